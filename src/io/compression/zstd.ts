/** Zstandard (RFC 8878), a block at a time, so that a cancellation or the size limit can end it. */
import { Decompress } from "fzstd";
import type { Task } from "../../protocol/task.ts";
import { type ByteBuilder, dataViewOf } from "../byte-builder.ts";
import { checkChecksum } from "./crc32.ts";
import { expandAtOnce, expandWithPauses, framesMarked } from "./frames.ts";
import { xxhash64 } from "./xxhash64.ts";

const FRAME_MARK = 0xfd2fb528;
const HAS_CHECKSUM = 0x04;
const IS_SINGLE_SEGMENT = 0x20;
const REPEATED_BYTE = 1;

function headerLength(descriptor: number): number {
  const isSingleSegment = (descriptor & IS_SINGLE_SEGMENT) !== 0;
  const windowBytes = isSingleSegment ? 0 : 1;
  const dictionaryBytes = [0, 1, 2, 4][descriptor & 3];
  const sizeBytes = [1 - windowBytes, 2, 4, 8][descriptor >> 6];
  return 5 + windowBytes + dictionaryBytes + sizeBytes;
}

/** Expands the frame that `bytes` start with, and gives its length. The library ignores checksums. */
function* expandFrame(bytes: Uint8Array, output: ByteBuilder): Generator<void, number> {
  const view = dataViewOf(bytes);
  const stream = new Decompress((piece) => output.append(piece));
  const outputStart = output.length;
  const descriptor = bytes[4];
  const checksumBytes = descriptor & HAS_CHECKSUM ? 4 : 0;
  let end = headerLength(descriptor);
  for (let start = 0, isLast = false; !isLast; start = end) {
    const header = bytes[end] | (bytes[end + 1] << 8) | (bytes[end + 2] << 16);
    isLast = (header & 1) === 1;
    end += 3 + (((header >> 1) & 3) === REPEATED_BYTE ? 1 : header >> 3);
    end += isLast ? checksumBytes : 0;
    if (end > bytes.length) {
      throw new Error("it ends within a block");
    }
    stream.push(bytes.subarray(start, end), isLast);
    yield;
  }
  if (checksumBytes > 0) {
    const hash = yield* xxhash64(output.bytes().subarray(outputStart));
    checkChecksum(Number(BigInt.asUintN(32, hash)), view.getUint32(end - checksumBytes, true));
  }
  return end;
}

const expand = framesMarked(FRAME_MARK, expandFrame);

export function unzstd(bytes: Uint8Array, task: Task): Promise<Uint8Array> {
  return expandWithPauses(expand, bytes, task);
}

export function unzstdPage(bytes: Uint8Array): Uint8Array {
  return expandAtOnce(expand, bytes, bytes.length);
}
