/**
 * Reads PLAIN values as typed arrays, a page at a time. No value becomes an object. Fresh memory is dear, so
 * the buffer that the values are in is taken over, and may be overwritten.
 */

import { stringVector } from "../../../columns/strings.ts";
import type { StringVector } from "../../../columns/vector.ts";
import { ONE_DAY } from "../../../plan/types/calendar.ts";
import { dataViewOf } from "../../byte-builder.ts";

/** Longer texts are copied by the runtime, whose call costs more than a short loop. */
const LONGEST_LOOPED = 96;
const JULIAN_DAY_OF_1970 = 2_440_588;

function checkHolds(plain: Uint8Array, size: number): void {
  if (!(size >= 0 && size <= plain.length)) {
    throw new Error("a page ends before its values do");
  }
}

interface ArrayClass<Numbers> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, start: number, length: number): Numbers;
}

/** The values where they lie, or moved back a little if they must be aligned. */
export function numbers<Numbers>(
  Class: ArrayClass<Numbers>,
  plain: Uint8Array,
  count: number,
): Numbers {
  const size = count * Class.BYTES_PER_ELEMENT;
  checkHolds(plain, size);
  const start = plain.byteOffset - (plain.byteOffset % Class.BYTES_PER_ELEMENT);
  if (start < plain.byteOffset) {
    new Uint8Array(plain.buffer).copyWithin(start, plain.byteOffset, plain.byteOffset + size);
  }
  return new Class(plain.buffer as ArrayBuffer, start, count);
}

export function booleans(plain: Uint8Array, count: number): Uint8Array {
  checkHolds(plain, count / 8);
  const flags = new Uint8Array(count);
  for (let index = 0; index < count; index++) {
    flags[index] = (plain[index >> 3] >> (index & 7)) & 1;
  }
  return flags;
}

function textsAt(offsets: Int32Array, bytes: Uint8Array, count: number): StringVector {
  const codes = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    codes[index] = index;
  }
  return stringVector(codes, { offsets, bytes });
}

export function fixedTexts(plain: Uint8Array, count: number, width: number): StringVector {
  const bytes = numbers(Uint8Array, plain, count * width);
  const offsets = new Int32Array(Math.max(count, 1) + 1).map((_, index) => index * width);
  return textsAt(count === 0 ? offsets.fill(0) : offsets, bytes, count);
}

/** Each text comes after its length, so closing those gaps leaves the texts end to end. */
export function texts(plain: Uint8Array, count: number): StringVector {
  checkHolds(plain, 4 * count);
  const view = dataViewOf(plain);
  const offsets = new Int32Array(Math.max(count, 1) + 1);
  let end = 0;
  for (let index = 0, from = 0; index < count; index++) {
    const length = view.getInt32(from, true);
    from += 4;
    if (length >>> 0 > LONGEST_LOOPED || from + length + 4 > plain.length) {
      checkHolds(plain, length < 0 ? length : from + length);
      plain.copyWithin(end, from, from + length);
    } else {
      // The last word may pass the text's end, but by less than the gap.
      for (let byte = 0; byte < length; byte += 4) {
        view.setInt32(end + byte, view.getInt32(from + byte, true), true);
      }
    }
    from += length;
    end += length;
    offsets[index + 1] = end;
  }
  return textsAt(offsets, plain.subarray(0, end), count);
}

/** Little-endian integers of `width` words as 128 bits each. */
export function widenedDigits(plain: Uint8Array, count: number, width: 1 | 2): BigInt64Array {
  checkHolds(plain, 4 * width * count);
  const view = dataViewOf(plain);
  const words = new Int32Array(4 * count);
  for (let index = 0; index < count; index++) {
    const low = view.getInt32(4 * width * index, true);
    const high = width === 1 ? low >> 31 : view.getInt32(8 * index + 4, true);
    words[4 * index] = low;
    words[4 * index + 1] = high;
    words[4 * index + 2] = words[4 * index + 3] = high >> 31;
  }
  return new BigInt64Array(words.buffer);
}

/** Big-endian integers of up to 16 bytes as 128 bits each. */
export function reversedDigits(plain: Uint8Array, count: number, width: number): BigInt64Array {
  checkHolds(plain, width * count);
  const bytes = new Uint8Array(16 * count);
  for (let index = 0; index < count; index++) {
    const first = width * index;
    for (let byte = 0; byte < width; byte++) {
      bytes[16 * index + byte] = plain[first + width - 1 - byte];
    }
    for (let byte = width; byte < 16 && plain[first] >= 0x80; byte++) {
      bytes[16 * index + byte] = 0xff;
    }
  }
  return new BigInt64Array(bytes.buffer);
}

/** Rounded down, so that a time never moves into the next second. */
export function microsOfNanos(plain: Uint8Array, count: number): BigInt64Array {
  const times = numbers(BigInt64Array, plain, count);
  for (let index = 0; index < count; index++) {
    const nanos = times[index];
    times[index] = nanos < 0n ? (nanos + 1n) / 1000n - 1n : nanos / 1000n;
  }
  return times;
}

/**
 * Spark's and Impala's timestamps: nanoseconds, then a Julian day. Spark lets the sum overflow for the far
 * future, which wrapping it in the same way undoes.
 */
export function microsOfInt96(plain: Uint8Array, count: number): BigInt64Array {
  checkHolds(plain, 12 * count);
  const view = dataViewOf(plain);
  const times = new BigInt64Array(count);
  for (let index = 0; index < count; index++) {
    const days = view.getInt32(12 * index + 8, true) - JULIAN_DAY_OF_1970;
    const nanos = view.getInt32(12 * index + 4, true) * 2 ** 32 + view.getUint32(12 * index, true);
    times[index] = BigInt.asIntN(64, BigInt(days) * ONE_DAY + BigInt(Math.floor(nanos / 1000)));
  }
  return times;
}
