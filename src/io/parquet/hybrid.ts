/** Parquet's encoding of levels and dictionary indices: runs of one number, between runs of packed ones. */
import { readVarInt } from "hyparquet/src/thrift.js";
import { type ByteBuilder, dataViewOf } from "../byte-builder.ts";

type Numbers = Uint8Array | Int32Array;

/** Packed numbers come in groups of this many. */
const GROUP = 8;
/** A number is read as the two words that start at its first byte. */
const PADDING = 8;
/** Repeats of fewer numbers than this stay packed. */
const SHORTEST_RUN = 4 * GROUP;

export function bitWidth(greatest: number): number {
  return 32 - Math.clz32(greatest);
}

function unpack(view: DataView, from: number, width: number, target: Numbers): void {
  const mask = -1 >>> (32 - width);
  const isWide = width > 25;
  for (let index = 0, byte = from, shift = 0; index < target.length; index++) {
    let bits = view.getInt32(byte, true) >>> shift;
    if (isWide && shift > 0) {
      bits |= view.getInt32(byte + 4, true) << (32 - shift);
    }
    target[index] = bits & mask;
    shift += width;
    byte += shift >> 3;
    shift &= 7;
  }
}

/** Fills `target` with numbers of `width` bits. */
export function readHybrid(bytes: Uint8Array, width: number, target: Numbers): void {
  if (width === 0) {
    target.fill(0);
    return;
  }
  const padded = new Uint8Array(bytes.length + PADDING);
  padded.set(bytes);
  const reader = { view: dataViewOf(padded), offset: 0 };
  for (let filled = 0; filled < target.length; ) {
    const header = readVarInt(reader) >>> 0;
    const isPacked = (header & 1) === 1;
    const length = (header >>> 1) * (isPacked ? GROUP : 1);
    const count = Math.min(length, target.length - filled);
    if (width > 32 || reader.offset + ((isPacked ? count : 1) * width) / 8 > bytes.length) {
      throw new Error("a page ends before its values do");
    }
    if (isPacked) {
      unpack(reader.view, reader.offset, width, target.subarray(filled, filled + count));
      reader.offset += (length / GROUP) * width;
    } else {
      const size = (width + 7) >> 3;
      const value = reader.view.getInt32(reader.offset, true) & (-1 >>> (32 - 8 * size));
      target.fill(value, filled, filled + count);
      reader.offset += size;
    }
    filled += count;
  }
}

function writeHeader(output: ByteBuilder, header: number): void {
  let rest = header;
  for (; rest >= 0x80; rest >>>= 7) {
    output.push(rest | 0x80);
  }
  output.push(rest);
}

function writePacked(output: ByteBuilder, numbers: Numbers, width: number): void {
  const groups = Math.ceil(numbers.length / GROUP);
  if (groups === 0) {
    return;
  }
  const words = new Int32Array(Math.ceil((groups * width) / 4) + 1);
  for (let index = 0, word = 0, shift = 0; index < numbers.length; index++) {
    words[word] |= numbers[index] << shift;
    shift += width;
    if (shift >= 32) {
      shift -= 32;
      words[++word] = shift === 0 ? 0 : numbers[index] >>> (width - shift);
    }
  }
  writeHeader(output, (groups << 1) | 1);
  output.append(new Uint8Array(words.buffer, 0, groups * width));
}

/** Only the last packed run may have an incomplete group, so a repeat is looked for where each group starts. */
export function writeHybrid(output: ByteBuilder, numbers: Numbers, width: number): void {
  let written = 0;
  for (let start = 0; start < numbers.length; ) {
    const value = numbers[start];
    let end = start + 1;
    while (end < numbers.length && numbers[end] === value) {
      end++;
    }
    if (end - start < SHORTEST_RUN) {
      start += GROUP;
      continue;
    }
    writePacked(output, numbers.subarray(written, start), width);
    writeHeader(output, (end - start) << 1);
    for (let shift = 0; shift < width; shift += 8) {
      output.push(value >>> shift);
    }
    written = start = end;
  }
  writePacked(output, numbers.subarray(written), width);
}
