/** Snappy's raw format, which starts with the size of its content, by the WebAssembly build of hysnappy. */
import { readVarInt } from "hyparquet/src/thrift.js";
import { snappyCompressor, snappyUncompressor } from "hysnappy";
import { checkFileSize } from "../../protocol/files.ts";
import { dataViewOf } from "../byte-builder.ts";

/** Three bytes can stand for 64 at most. */
const GREATEST_RATIO = 22;
/** WebAssembly's memory never shrinks, so anything larger gets an instance that goes with it. */
const LARGEST_SHARED = 1 << 24;

let compress: ReturnType<typeof snappyCompressor> | undefined;
let uncompress: ReturnType<typeof snappyUncompressor> | undefined;

export function snappy(bytes: Uint8Array): Uint8Array {
  compress ??= snappyCompressor();
  return (bytes.length > LARGEST_SHARED ? snappyCompressor() : compress)(bytes);
}

export function unsnappy(bytes: Uint8Array): Uint8Array {
  const size = readVarInt({ view: dataViewOf(bytes), offset: 0 }) >>> 0;
  if (size > GREATEST_RATIO * bytes.length) {
    throw new Error("compressed data gives a wrong size");
  }
  checkFileSize(size);
  uncompress ??= snappyUncompressor();
  return (size > LARGEST_SHARED ? snappyUncompressor() : uncompress)(bytes, size);
}
