/** `array_sort` with a lambda: a merge sort in which each round takes one step of every merge at once. */
import { take } from "../../../columns/select.ts";
import { isValid } from "../../../columns/validity.ts";
import type { FixedVector, ListVector } from "../../../columns/vector.ts";
import { type Chunk, countInto, type Implementation, type Node } from "../node.ts";
import { invalidValue } from "../strict.ts";
import { resumable, type Work } from "../work.ts";
import { runLambda } from "./lambdas.ts";
import { listsOf, pickAll, pickEach } from "./lists.ts";

const MOST_MERGES_AT_ONCE = 4096;

/** Two neighbouring runs of a row, and how far each has been merged. */
interface Merge {
  readonly row: number;
  left: number;
  right: number;
  readonly middle: number;
  readonly end: number;
}

/** The pairs of runs of `width` elements, a few thousand at a time. */
function* mergesOf({ offsets, length }: ListVector, width: number): Generator<Merge[]> {
  let merges: Merge[] = [];
  for (let row = 0; row < length; row++) {
    for (let left = offsets[row]; left + width < offsets[row + 1]; left += 2 * width) {
      const middle = left + width;
      const end = Math.min(middle + width, offsets[row + 1]);
      if (merges.push({ row, left, right: middle, middle, end }) === MOST_MERGES_AT_ONCE) {
        yield merges;
        merges = [];
      }
    }
  }
  yield merges;
}

/** Moves one element, and if that uses up its run, the rest of the other. Gives whether more are left. */
function step(merge: Merge, isRightFirst: boolean, from: Int32Array, to: Int32Array): boolean {
  const { middle, end } = merge;
  const place = merge.left + merge.right - middle;
  to[place] = isRightFirst ? from[merge.right++] : from[merge.left++];
  if (merge.right === end) {
    to.set(from.subarray(merge.left, middle), place + 1);
  }
  // What is left of the right run is in its place already.
  return merge.left < middle && merge.right < end;
}

function* sorted(lists: ListVector, lambda: Node, chunk: Chunk): Work<Int32Array> {
  const { offsets, elements: vector } = lists;
  const longest = offsets.reduce(
    (most, end, row) => Math.max(most, end - (offsets[row - 1] ?? 0)),
    0,
  );
  const order = countInto(new Int32Array(vector.length));
  for (let width = 1; width < longest; width *= 2) {
    const before = order.slice();
    for (let merges of mergesOf(lists, width)) {
      while (merges.length > 0) {
        const owners = Int32Array.from(merges, ({ row }) => row);
        const later = { vector, rows: Int32Array.from(merges, ({ right }) => before[right]) };
        const earlier = { vector, rows: Int32Array.from(merges, ({ left }) => before[left]) };
        const { values, validity } = (yield* runLambda(lambda, chunk, owners, [
          later,
          earlier,
        ])) as FixedVector;
        if (merges.some((_, index) => !isValid(validity, index))) {
          throw invalidValue(
            "The lambda of `array_sort` gave NULL. It must give an int for every pair.",
          );
        }
        merges = merges.filter((merge, index) => step(merge, values[index] < 0, before, order));
        yield;
      }
    }
  }
  return order;
}

export const sortByLambda: Implementation = ([array, lambda], type) =>
  resumable(function* (chunk) {
    const lists = yield* pickEach(listsOf([array], chunk), type, pickAll);
    return { ...lists, elements: take(lists.elements, yield* sorted(lists, lambda, chunk)) };
  });
