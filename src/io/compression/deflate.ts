/** Deflate and gzip, a piece at a time, so that a cancellation or the size limit can end them. */
import { Gunzip, Gzip, Inflate } from "fflate";
import type { Task } from "../../protocol/task.ts";
import { ByteBuilder, dataViewOf } from "../byte-builder.ts";
import { checkChecksum, checkIntact, crc32 } from "./crc32.ts";
import { expandAtOnce, expandWithPauses } from "./frames.ts";

/** Deflate expands a thousandfold at most, so this bounds each step's output too. */
const PIECE_BYTES = 1 << 14;
const GZIP_HEADER_BYTES = 10;
const GZIP_TRAILER_BYTES = 8;
const [HAS_HEADER_CHECKSUM, HAS_EXTRA_FIELD, HAS_NAME, HAS_COMMENT] = [2, 4, 8, 16];

interface Stream {
  push(piece: Uint8Array, isLast: boolean): void;
}

function* piecesOf(bytes: Uint8Array): Generator<[piece: Uint8Array, isLast: boolean]> {
  for (let start = 0; start === 0 || start < bytes.length; start += PIECE_BYTES) {
    yield [bytes.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= bytes.length];
  }
}

async function feed(stream: Stream, bytes: Uint8Array, task: Task): Promise<void> {
  for (const piece of piecesOf(bytes)) {
    stream.push(...piece);
    await task.checkpoint();
  }
}

export async function inflate(bytes: Uint8Array, task: Task): Promise<Uint8Array> {
  const output = new ByteBuilder(bytes.length);
  await feed(new Inflate((piece) => output.append(piece)), bytes, task);
  return output.bytes();
}

/** Checks the header of the member at `start`, if it has a checksum. */
function checkHeader(bytes: Uint8Array, start: number): void {
  const flags = bytes[start + 3];
  if (!(flags & HAS_HEADER_CHECKSUM)) {
    return;
  }
  const view = dataViewOf(bytes);
  let end = start + GZIP_HEADER_BYTES;
  end += flags & HAS_EXTRA_FIELD ? 2 + view.getUint16(end, true) : 0;
  for (const hasText of [HAS_NAME, HAS_COMMENT]) {
    end = flags & hasText ? bytes.indexOf(0, end) + 1 : end;
  }
  checkChecksum(crc32(bytes.subarray(start, end)) & 0xffff, view.getUint16(end, true));
}

/**
 * Takes several members end to end, and checks each one's checksum and size. Tapes and block devices pad
 * a file with zeros, which the library would take for another member. So it is given the file only up to
 * one zero past the last other byte, which is somewhere in the last trailer.
 */
function* expandGzip(bytes: Uint8Array, output: ByteBuilder): Generator<void> {
  const view = dataViewOf(bytes);
  const unpadded = bytes.findLastIndex((byte) => byte !== 0) + 1;
  let checksum = 0;
  let memberStart = 0;
  const isTrailer = (start: number): boolean =>
    start >= 0 &&
    start + GZIP_TRAILER_BYTES <= bytes.length &&
    view.getUint32(start, true) === checksum &&
    view.getUint32(start + 4, true) === output.length - memberStart;
  const stream = new Gunzip((piece) => {
    output.append(piece);
    checksum = crc32(piece, checksum);
  });
  stream.onmember = (start) => {
    checkIntact(isTrailer(start - GZIP_TRAILER_BYTES));
    checkHeader(bytes, start);
    checksum = 0;
    memberStart = output.length;
  };
  checkHeader(bytes, 0);
  for (const piece of piecesOf(bytes.subarray(0, unpadded + 1))) {
    stream.push(...piece);
    yield;
  }
  const lastTrailers = Array.from({ length: GZIP_TRAILER_BYTES + 1 }, (_, back) => unpadded - back);
  checkIntact(lastTrailers.some(isTrailer));
}

export function gunzip(bytes: Uint8Array, task: Task): Promise<Uint8Array> {
  return expandWithPauses(expandGzip, bytes, task);
}

export function gunzipPage(bytes: Uint8Array, size: number): Uint8Array {
  return expandAtOnce(expandGzip, bytes, size);
}

export async function gzip(bytes: Uint8Array, task: Task): Promise<Uint8Array> {
  const output = new ByteBuilder();
  await feed(new Gzip({ mtime: 0 }, (piece) => output.append(piece)), bytes, task);
  return output.bytes();
}
