/** Zstandard, within the size limit. */
import { Decompress } from "fzstd";
import { ByteBuilder } from "../byte-builder.ts";

export function unzstd(bytes: Uint8Array): Uint8Array {
  const output = new ByteBuilder(bytes.length);
  new Decompress((piece) => output.append(piece)).push(bytes, true);
  return output.bytes();
}
