/** LZ4's frame format, which Feather files use. A block may copy from those before it. */
import type { Task } from "../../protocol/task.ts";
import { ByteBuilder, dataViewOf } from "../byte-builder.ts";
import { checkChecksum, checkIntact } from "./crc32.ts";
import { expandAtOnce, expandWithPauses, framesMarked } from "./frames.ts";
import { xxhash32 } from "./xxhash32.ts";

const FRAME_MARK = 0x184d2204;
const FLAGS_AT = 4;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
const HAS_CONTENT_CHECKSUM = 0x04;
const HAS_DICTIONARY = 0x01;
const IS_STORED = 0x80000000;
const SHORTEST_MATCH = 4;

/** A block is sequences: some literal bytes, then (but for the last) a copy of earlier output. */
function expandBlock(block: Uint8Array, output: ByteBuilder): void {
  let position = 0;
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = block[position++] === 255) {
      length += block[position];
    }
    return length;
  };
  while (position < block.length) {
    const token = block[position++];
    const literalCount = lengthFrom(token >> 4);
    for (const end = Math.min(position + literalCount, block.length); position < end; position++) {
      output.push(block[position]);
    }
    if (position < block.length) {
      const distance = block[position] | (block[position + 1] << 8);
      position += 2;
      output.repeat(distance, lengthFrom(token & 15) + SHORTEST_MATCH);
    }
  }
}

/** A block without a frame, as in Parquet. */
export function unlz4Block(block: Uint8Array, size: number): Uint8Array {
  const output = new ByteBuilder(size);
  expandBlock(block, output);
  return output.bytes();
}

/** Expands the frame that `bytes` start with, checks all three kinds of checksum, and gives its length. */
function* expandFrame(bytes: Uint8Array, output: ByteBuilder): Generator<void, number> {
  const view = dataViewOf(bytes);
  const flags = bytes[FLAGS_AT];
  const outputStart = output.length;
  let position =
    FLAGS_AT + 2 + (flags & HAS_CONTENT_SIZE ? 8 : 0) + (flags & HAS_DICTIONARY ? 4 : 0);
  checkChecksum((xxhash32(bytes.subarray(FLAGS_AT, position)) >> 8) & 0xff, bytes[position++]);
  const nextWord = (): number => {
    position += 4;
    return view.getUint32(position - 4, true);
  };
  for (let header = nextWord(); header !== 0; header = nextWord()) {
    const start = position;
    position += header & ~IS_STORED;
    const block = bytes.subarray(start, position);
    if (flags & HAS_BLOCK_CHECKSUMS) {
      checkChecksum(xxhash32(block), nextWord());
    }
    if (header & IS_STORED) {
      output.append(block);
    } else {
      expandBlock(block, output);
    }
    yield;
  }
  const content = output.bytes().subarray(outputStart);
  if (flags & HAS_CONTENT_SIZE) {
    checkIntact(BigInt(content.length) === view.getBigUint64(FLAGS_AT + 2, true));
  }
  if (flags & HAS_CONTENT_CHECKSUM) {
    checkChecksum(xxhash32(content), nextWord());
  }
  return position;
}

const expand = framesMarked(FRAME_MARK, expandFrame);

export function unlz4(bytes: Uint8Array, task: Task): Promise<Uint8Array> {
  return expandWithPauses(expand, bytes, task);
}

export function unlz4Page(bytes: Uint8Array): Uint8Array {
  return expandAtOnce(expand, bytes, 2 * bytes.length);
}
