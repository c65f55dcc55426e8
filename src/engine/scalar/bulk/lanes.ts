/**
 * Every fixed-width type as doubles, so that one set of SIMD loops (asm/lanes.ts) serves them all.
 *
 * A double holds a whole number exactly below 2^53, which covers nearly every bigint, timestamp and
 * decimal in practice. A value past that is read as NaN, and a result that is NaN or does not fit its
 * type is a miss: its row is then computed again, alone and exactly.
 */

import type { instantiate } from "../../../../build/lanes.js";
import moduleBytes from "../../../../build/lanes-bytes.js";
import { bytesOfHex } from "../../../columns/hex.ts";
import {
  type FixedArray,
  type FixedVector,
  slotsPerRow,
  type Vector,
} from "../../../columns/vector.ts";
import { type DataType, isFloating } from "../../../plan/types/data-type.ts";
import { bitsOf } from "../../../plan/types/decimal.ts";

type Kernels = Awaited<ReturnType<typeof instantiate>>;
/** The kernels that take nothing but a count of rows. */
type Operation = {
  [Name in keyof Kernels]: Kernels[Name] extends (count: number) => void ? Name : never;
}[keyof Kernels];

/** The kernels, and views of their memory, which never grows. */
export interface Lanes {
  readonly kernels: Kernels;
  /** The first operand, and then the result. */
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly wide: BigInt64Array;
  readonly ints: Int32Array;
  readonly misses: Int32Array;
}

let shared: Lanes | undefined;

/** One instance serves all, since nothing stays in it from one call of `computeLanes` to the next. */
function sharedLanes(): Lanes {
  if (!shared) {
    const bytes = bytesOfHex(moduleBytes);
    const kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as Kernels;
    const { buffer } = kernels.memory;
    const rows = Number(kernels.BLOCK);
    shared = {
      kernels,
      left: new Float64Array(buffer, Number(kernels.LEFT), rows),
      right: new Float64Array(buffer, Number(kernels.RIGHT), rows),
      wide: new BigInt64Array(buffer, Number(kernels.RAW), 2 * rows),
      ints: new Int32Array(buffer, Number(kernels.RAW), rows),
      misses: new Int32Array(buffer, Number(kernels.MISSES), rows),
    };
  }
  return shared;
}

/** Replaces the first `count` left lanes by a function of them and of the right lanes. */
export type Loop = (lanes: Lanes, count: number) => void;

/** One of the kernels' operations; with `operand`, that takes the place of the right lanes. */
export function kernel(operation: Operation, operand?: number): Loop {
  return ({ kernels, right }, count) => {
    if (operand !== undefined) {
      right.fill(operand, 0, count);
    }
    kernels[operation](count);
  };
}

/** Loops one after another. With none, the lanes stay as they are. */
export function inTurn(...loops: Loop[]): Loop {
  return (lanes, count) => {
    for (const loop of loops) {
      loop(lanes, count);
    }
  };
}

export function times(factor: number): Loop {
  return factor === 1 ? inTurn() : kernel("multiply", factor);
}

export function over(divisor: number): Loop {
  return divisor === 1 ? inTurn() : kernel("divide", divisor);
}

export function flooredOver(divisor: number): Loop {
  return inTurn(over(divisor), kernel("roundDown"));
}

/** Calls a function for each lane: slower than a kernel, and far faster than values. Null is a miss. */
export function loopOf(compute: (a: number, b: number) => number | null): Loop {
  return ({ left, right }, count) => {
    for (let row = 0; row < count; row++) {
      left[row] = compute(left[row], right[row]) ?? Number.NaN;
    }
  };
}

/** The largest power of ten that a double holds exactly is the 22nd; any other spoils its lanes. */
export function lanePower(exponent: number): number {
  return exponent >= 0 && exponent <= 22 ? Number(`1e${exponent}`) : Number.NaN;
}

/** Reads a block of a vector into the left or the right lanes. A `factor` is for 64 bits or more only. */
export function readLanes(
  lanes: Lanes,
  target: Float64Array,
  vector: Vector,
  start: number,
  end: number,
  factor = 1,
): void {
  const { values, type } = vector as FixedVector;
  const slots = slotsPerRow(type);
  if (values instanceof BigInt64Array) {
    lanes.wide.set(values.subarray(start * slots, end * slots));
    lanes.kernels.readWide(target.byteOffset, end - start, 8 * slots, factor);
  } else {
    target.set(values.subarray(start, end));
  }
}

/** The least and the most that a lane may hold to be stored as a value of `type`. */
function rangeOf(type: DataType): [number, number] {
  if (isFloating(type)) {
    return [-Number.MAX_VALUE, Number.MAX_VALUE];
  }
  const bound = type.kind === "decimal" ? 10 ** type.precision - 1 : 2 ** (bitsOf(type) - 1) - 1;
  const most = Math.min(bound, Number.MAX_SAFE_INTEGER);
  return [-most, most];
}

function writeLanes(
  { kernels, left, wide, ints }: Lanes,
  count: number,
  type: DataType,
  target: FixedArray,
  start: number,
): void {
  if (target instanceof BigInt64Array) {
    const slots = slotsPerRow(type);
    kernels.writeWide(count, 8 * slots);
    target.set(wide.subarray(0, count * slots), start * slots);
  } else if (isFloating(type)) {
    target.set(left.subarray(0, count), start);
  } else {
    kernels.writeInts(count);
    target.set(ints.subarray(0, count), start);
  }
}

/**
 * Has `fill` put each block of rows in the left lanes, and stores them in the output. `misses` has a
 * slot for every row; the rows that missed are listed there, and their count is the result.
 */
export function computeLanes(
  { type, values }: { readonly type: DataType; readonly values: FixedArray },
  misses: Int32Array,
  fill: (lanes: Lanes, start: number, end: number) => void,
): number {
  const lanes = sharedLanes();
  const [least, most] = rangeOf(type);
  let missCount = 0;
  for (let start = 0; start < misses.length; start += lanes.left.length) {
    const end = Math.min(start + lanes.left.length, misses.length);
    fill(lanes, start, end);
    writeLanes(lanes, end - start, type, values, start);
    const found = lanes.kernels.findMisses(end - start, least, most);
    for (let index = 0; index < found; index++) {
      misses[missCount++] = start + lanes.misses[index];
    }
  }
  return missCount;
}
