/** Goes through a join's candidates a chunk of pairs at a time, so that memory follows the matches. */
import { SashframeError } from "../../plan/errors.ts";
import type { Bound } from "../../plan/expression/bound.ts";
import { bitsFor, type Workspace } from "../order/index.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";
import { type Candidates, endCandidates } from "./candidates.ts";
import { rangeKernels } from "./kernels.ts";
import { type Pairs, passing, type Sides } from "./sides.ts";

const CHUNK_PAIRS = 1 << 16;

/** Testing more pairs than this against a condition would take many minutes. */
const MOST_TESTED_PAIRS = 10_000_000_000;

export function checkTestedPairs(pairs: number): void {
  if (pairs > MOST_TESTED_PAIRS) {
    const count = pairs.toLocaleString("en-US");
    const limit = MOST_TESTED_PAIRS.toLocaleString("en-US");
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      `The join would test ${count} pairs of rows, and the limit is ${limit}. Add an equality or a range between its sides, or filter them first.`,
    );
  }
}

/** Copies pairs out of wasm memory, since their reader may allocate. Each chunk overwrites the last. */
function chunkReader(
  scratch: Scratch,
  most: number,
): (left: Pointer, right: Pointer, count: number) => Pairs {
  const chunk = new Int32Array(2 * Math.min(most, CHUNK_PAIRS));
  return (left, right, count) => {
    chunk.set(scratch.view(Int32Array, left, count));
    chunk.set(scratch.view(Int32Array, right, count), count);
    return { left: chunk.subarray(0, count), right: chunk.subarray(count, 2 * count) };
  };
}

/** All the pairs, in left and then right order, of candidates that stand in input order. */
export function* listedPairs(candidates: Candidates, scratch: Scratch): Iterable<Pairs> {
  const { firsts, sizes, list, pairCount } = candidates;
  const most = Math.min(pairCount, CHUNK_PAIRS);
  const cursor = scratch.allocateZeroed(8);
  const [left, right] = [scratch.allocate(4 * most), scratch.allocate(4 * most)];
  const read = chunkReader(scratch, most);
  for (let done = 0; done < pairCount; done += most) {
    const count = Math.min(most, pairCount - done);
    scratch.kernels.listMatches(firsts, sizes, list, cursor, count, left, right);
    yield read(left, right, count);
  }
}

/** Which of a row's candidates are drawn first. In input order, all of them are drawn at once. */
export type DrawingOrder = "first" | "last" | "input";

/**
 * Takes up to `quota` candidates away from each left row, and gives them in left order. Some chunks are
 * empty, so that the reader can pause.
 */
export function* drawnPairs(
  { leftCount, rightCount, pairCount, firsts, sizes, list, sieve }: Candidates,
  order: DrawingOrder,
  quota: number,
  scratch: Scratch,
): Iterable<Pairs> {
  const { drawMatches, sortMatches } = rangeKernels(scratch);
  const { tree = 0, leaves = 0, thresholds = 0 } = sieve ?? {};
  const most = Math.min(quota, rightCount);
  const room = Math.min(pairCount, CHUNK_PAIRS + most);
  const [left, right, spare] = [room, room, most].map((count) => scratch.allocate(4 * count));
  const counters = scratch.allocate(4 * 256);
  const cursor = scratch.allocateZeroed(4);
  const read = chunkReader(scratch, room);
  for (let row = 0; row < leftCount; row = scratch.view(Int32Array, cursor, 1)[0]) {
    const endRow = Math.min(leftCount, row + CHUNK_PAIRS);
    const count = drawMatches(
      firsts,
      sizes,
      list,
      tree,
      leaves,
      thresholds,
      order === "last",
      most,
      cursor,
      endRow,
      CHUNK_PAIRS,
      left,
      right,
    );
    if (order === "input") {
      sortMatches(left, right, count, bitsFor(rightCount), spare, counters);
    }
    for (let done = 0; done === 0 || done < count; done += CHUNK_PAIRS) {
      yield read(left + 4 * done, right + 4 * done, Math.min(CHUNK_PAIRS, count - done));
    }
  }
}

/**
 * An i32 for each left row: its first or last candidate that passes `condition`, or -1. Each round tests
 * four times as many of the unmatched rows' candidates as the last, so few are tested past the match.
 */
export async function firstMatches(
  candidates: Candidates,
  order: "first" | "last",
  condition: Bound | null,
  sides: Sides,
  workspace: Workspace,
): Promise<Pointer> {
  const { scratch, task } = workspace;
  const { leftCount, sieve } = candidates;
  if (!condition && !sieve) {
    return (await endCandidates(candidates, order, workspace)).matches;
  }
  const matches = scratch.allocate(4 * leftCount);
  scratch.view(Int32Array, matches, leftCount).fill(-1);
  const record = ({ left, right }: Pairs): void => {
    const found = scratch.view(Int32Array, matches, leftCount);
    const sizes = scratch.view(Int32Array, candidates.sizes, leftCount);
    for (let index = 0; index < left.length; index++) {
      if (found[left[index]] < 0) {
        found[left[index]] = right[index];
        sizes[left[index]] = 0;
      }
    }
  };
  let tested = 0;
  for (let quota = 1, before = -1; tested > before; quota *= 4) {
    before = tested;
    await scratch.scope(async () => {
      for (const pairs of drawnPairs(candidates, order, quota, scratch)) {
        tested += pairs.left.length;
        checkTestedPairs(tested);
        record(await passing(pairs, condition, sides, task));
        await task.checkpoint();
      }
    });
  }
  return matches;
}
