/** Snappy's raw format, which starts with the size of its content. */
import { snappyUncompress } from "hyparquet/src/snappy.js";
import { readVarInt } from "hyparquet/src/thrift.js";
import { checkFileSize } from "../../protocol/files.ts";
import { dataViewOf } from "../byte-builder.ts";

export function unsnappy(bytes: Uint8Array): Uint8Array {
  const size = readVarInt({ view: dataViewOf(bytes), offset: 0 }) >>> 0;
  checkFileSize(size);
  const output = new Uint8Array(size);
  snappyUncompress(bytes, output);
  return output;
}
