/** LZ4's frame format, which Feather files use. A block may copy from those before it. */
import { ByteBuilder, dataViewOf, hasMark } from "../byte-builder.ts";

const MAGIC = "\x04\x22\x4d\x18";
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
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

export function unlz4(frame: Uint8Array): Uint8Array {
  if (!hasMark(frame, MAGIC)) {
    throw new Error("an LZ4 frame has the wrong signature");
  }
  const view = dataViewOf(frame);
  const flags = frame[MAGIC.length];
  const output = new ByteBuilder(2 * frame.length);
  let position = MAGIC.length + 3 + (flags & HAS_CONTENT_SIZE ? 8 : 0);
  for (
    let header = view.getUint32(position, true);
    header !== 0;
    header = view.getUint32(position, true)
  ) {
    const end = position + 4 + (header & ~IS_STORED);
    const block = frame.subarray(position + 4, end);
    if (header & IS_STORED) {
      output.append(block);
    } else {
      expandBlock(block, output);
    }
    position = end + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  return output.bytes();
}
