/** A stable merge sort of positions that can pause, as the built-in sort cannot. */
import type { Comparator } from "../comparator.ts";
import { isDue, type Work } from "../work.ts";

/** The built-in sort takes a few milliseconds for a run of this length. */
const RUN = 1 << 13;
const UNITS_PER_COMPARISON = 4;

function* merge(
  left: Int32Array,
  right: Int32Array,
  target: Int32Array,
  compare: Comparator,
): Work<void> {
  let fromLeft = 0;
  let fromRight = 0;
  while (fromLeft < left.length && fromRight < right.length) {
    const place = fromLeft + fromRight;
    const isLeftFirst = compare(left[fromLeft], right[fromRight]) <= 0;
    target[place] = isLeftFirst ? left[fromLeft++] : right[fromRight++];
    if (isDue(UNITS_PER_COMPARISON)) {
      yield;
    }
  }
  target.set(left.subarray(fromLeft), fromLeft + fromRight);
  target.set(right.subarray(fromRight), left.length + fromRight);
}

/** Sorts in place. */
export function* sortPositions(positions: Int32Array, compare: Comparator): Work<void> {
  if (positions.length <= RUN) {
    positions.sort(compare);
    if (isDue(positions.length * UNITS_PER_COMPARISON * Math.log2(RUN))) {
      yield;
    }
    return;
  }
  const middle = positions.length >> 1;
  yield* sortPositions(positions.subarray(0, middle), compare);
  yield* sortPositions(positions.subarray(middle), compare);
  // The merge never writes past the next position that it reads from the right half.
  yield* merge(positions.slice(0, middle), positions.subarray(middle), positions, compare);
}

/** The positions from `start` up to `end`, sorted. */
export function* sortedRange(start: number, end: number, compare: Comparator): Work<Int32Array> {
  const positions = new Int32Array(end - start).map((_, index) => start + index);
  yield* sortPositions(positions, compare);
  return positions;
}
