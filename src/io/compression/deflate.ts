/** Deflate and gzip, a piece at a time, so that a cancellation or the size limit can end them. */
import { Gunzip, Gzip, Inflate } from "fflate";
import type { Task } from "../../protocol/task.ts";
import { ByteBuilder, dataViewOf } from "../byte-builder.ts";
import { checkChecksum, crc32 } from "./crc32.ts";

/** Deflate expands a thousandfold at most, so this bounds each step's output too. */
const PIECE_BYTES = 1 << 14;
const GZIP_TRAILER_BYTES = 8;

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

/** Takes several members end to end, and checks each one's checksum. `finish` gives the content. */
function gunzipper(bytes: Uint8Array): { stream: Stream; finish(): Uint8Array } {
  const output = new ByteBuilder(bytes.length);
  let checksum = 0;
  const endMember = (end: number): Uint8Array => {
    checkChecksum(checksum, dataViewOf(bytes).getUint32(end - GZIP_TRAILER_BYTES, true));
    checksum = 0;
    return output.bytes();
  };
  const stream = new Gunzip((piece) => {
    output.append(piece);
    checksum = crc32(piece, checksum);
  });
  stream.onmember = endMember;
  return { stream, finish: () => endMember(bytes.length) };
}

export async function gunzip(bytes: Uint8Array, task: Task): Promise<Uint8Array> {
  const { stream, finish } = gunzipper(bytes);
  await feed(stream, bytes, task);
  return finish();
}

/** For a page of a Parquet file, which is too short to need a checkpoint. */
export function gunzipPage(bytes: Uint8Array): Uint8Array {
  const { stream, finish } = gunzipper(bytes);
  for (const piece of piecesOf(bytes)) {
    stream.push(...piece);
  }
  return finish();
}

export async function gzip(bytes: Uint8Array, task: Task): Promise<Uint8Array> {
  const output = new ByteBuilder();
  await feed(new Gzip({ mtime: 0 }, (piece) => output.append(piece)), bytes, task);
  return output.bytes();
}
