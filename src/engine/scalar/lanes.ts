/**
 * Every fixed-width type as doubles, so that one loop serves them all.
 *
 * A double holds a whole number exactly below 2^53, which covers nearly every bigint, timestamp and
 * decimal in practice. A value past that is read as NaN, and a result that is NaN or does not fit its
 * type is a miss: its row is then computed again, alone and exactly.
 */
import { type FixedArray, type FixedVector, type Vector, wordsOf } from "../../columns/vector.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { type Node, reusable } from "./node.ts";

const WORD = 2 ** 32;
const SAFE = Number.MAX_SAFE_INTEGER;

/** Computes every lane of `target` from the same lane of its operands. */
export type Loop = (target: Float64Array, a: Float64Array, b: Float64Array) => void;

/** The largest power of ten that a double holds exactly is the 22nd; any other spoils its lanes. */
export function lanePower(exponent: number): number {
  return exponent >= 0 && exponent <= 22 ? Number(`1e${exponent}`) : Number.NaN;
}

/** The nearest whole number, or NaN if a rounding error in `value` could change which that is. */
export function nearestWhole(value: number): number {
  const nearest = Math.floor(value + 0.5);
  return 0.5 - Math.abs(value - nearest) > Math.abs(value) * 2 ** -50 ? nearest : Number.NaN;
}

function readBigints(words: Int32Array, lanes: Float64Array): void {
  for (let row = 0; row < lanes.length; row++) {
    const value = words[2 * row + 1] * WORD + (words[2 * row] >>> 0);
    lanes[row] = Math.abs(value) <= SAFE ? value : Number.NaN;
  }
}

function readDecimals(words: Int32Array, lanes: Float64Array): void {
  for (let row = 0; row < lanes.length; row++) {
    const high = words[4 * row + 1];
    const value = high * WORD + (words[4 * row] >>> 0);
    const fitsInHalf = words[4 * row + 2] === high >> 31 && words[4 * row + 3] === high >> 31;
    lanes[row] = fitsInHalf && Math.abs(value) <= SAFE ? value : Number.NaN;
  }
}

function scaleWholes(lanes: Float64Array, factor: number): void {
  for (let row = 0; row < lanes.length; row++) {
    const value = lanes[row] * factor;
    lanes[row] = Math.abs(value) <= SAFE ? value : Number.NaN;
  }
}

/** Reads a node's vectors as lanes; those of an exact type may be multiplied by a whole `factor`. */
export function laneReader(node: Node, factor = 1): (vector: Vector) => Float64Array {
  const buffer = reusable(Float64Array);
  let last: Vector | undefined;
  return (vector) => {
    const { values, type, length } = vector as FixedVector;
    if (values instanceof Float64Array) {
      return values;
    }
    const lanes = buffer(length);
    if (vector === last && node.constant !== undefined) {
      return lanes;
    }
    last = vector;
    if (values instanceof BigInt64Array) {
      (type.kind === "decimal" ? readDecimals : readBigints)(wordsOf(values), lanes);
    } else {
      lanes.set(values);
    }
    if (factor !== 1) {
      scaleWholes(lanes, factor);
    }
    return lanes;
  };
}

// Each loop below sees few classes of array, which keeps it fast, and gives its count of misses.

function findNonFinite(lanes: Float64Array, misses: Int32Array): number {
  let count = 0;
  for (let row = 0; row < lanes.length; row++) {
    if (!(Math.abs(lanes[row]) < Infinity)) {
      misses[count++] = row;
    }
  }
  return count;
}

function storeInts(lanes: Float64Array, target: Int32Array, misses: Int32Array): number {
  let count = 0;
  for (let row = 0; row < lanes.length; row++) {
    const whole = lanes[row] | 0;
    target[row] = whole;
    if (whole !== lanes[row]) {
      misses[count++] = row;
    }
  }
  return count;
}

function storeNarrow(
  lanes: Float64Array,
  target: Uint8Array | Int8Array | Int16Array,
  misses: Int32Array,
): number {
  let count = 0;
  for (let row = 0; row < lanes.length; row++) {
    target[row] = lanes[row];
    if (target[row] !== lanes[row]) {
      misses[count++] = row;
    }
  }
  return count;
}

function storeWide(
  lanes: Float64Array,
  words: Int32Array,
  limit: number,
  misses: Int32Array,
): number {
  const width = (words.length / lanes.length) | 0;
  let count = 0;
  for (let row = 0; row < lanes.length; row++) {
    const value = lanes[row];
    const high = Math.floor(value / WORD) | 0;
    words[row * width] = value | 0;
    words[row * width + 1] = high;
    if (width === 4) {
      words[row * width + 2] = high >> 31;
      words[row * width + 3] = high >> 31;
    }
    if (!(Math.abs(value) <= limit)) {
      misses[count++] = row;
    }
  }
  return count;
}

/** Writes lanes as values of `type`, lists the rows that missed, and gives how many did. */
export function storeLanes(
  lanes: Float64Array,
  type: DataType,
  target: FixedArray,
  misses: Int32Array,
): number {
  if (target instanceof Float64Array || target instanceof Float32Array) {
    if (target !== lanes) {
      target.set(lanes);
    }
    return findNonFinite(lanes, misses);
  }
  if (target instanceof BigInt64Array) {
    const limit =
      type.kind === "decimal" ? Math.min(SAFE, lanePower(Math.min(type.precision, 16)) - 1) : SAFE;
    return storeWide(lanes, wordsOf(target), limit, misses);
  }
  return target instanceof Int32Array
    ? storeInts(lanes, target, misses)
    : storeNarrow(lanes, target, misses);
}
