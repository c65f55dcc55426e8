/** Finds, for each left row of a join, the right rows whose keys are equal to its own. */
import { concat } from "../../columns/select.ts";
import { bothValid } from "../../columns/validity.ts";
import type { Vector } from "../../columns/vector.ts";
import { denseIds, type Groups, groupRows, orderByGroup, type Workspace } from "../order/index.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";

export interface KeyPair {
  readonly left: Vector;
  readonly right: Vector;
  readonly nullSafe: boolean;
}

/** A left row's candidates are the `sizes[row]` right rows from `list[firsts[row]]` on, all i32. */
export interface Candidates {
  readonly leftCount: number;
  readonly rightCount: number;
  readonly pairCount: number;
  readonly firsts: Pointer;
  readonly sizes: Pointer;
  readonly list: Pointer;
}

/** The right rows' groups and then the left's. Any key that can be grouped can be joined on. */
async function groupBothSides(
  keys: readonly KeyPair[],
  rowCount: number,
  workspace: Workspace,
): Promise<Pick<Groups, "count" | "ids">> {
  const isSimple = keys.length === 1 && !keys[0].nullSafe;
  const dense = isSimple ? await denseIds(keys[0].right, keys[0].left, workspace) : null;
  if (dense) {
    return dense;
  }
  const both = keys.map(({ left, right }) => concat(left.type, [right, left]));
  return groupRows(both, rowCount, workspace);
}

export async function findCandidates(
  keys: readonly KeyPair[],
  leftCount: number,
  rightCount: number,
  workspace: Workspace,
): Promise<Candidates> {
  const { scratch, task } = workspace;
  const groups = await groupBothSides(keys, leftCount + rightCount, workspace);
  const { permutation, partitions } = await orderByGroup(groups, rightCount, workspace);
  const strictKeys = keys.filter((key) => !key.nullSafe);
  const validity = strictKeys.map((key) => key.left.validity).reduce(bothValid, null);
  const valid = validity ? scratch.copyIn(validity) : 0;
  const firsts = groups.ids + 4 * rightCount;
  const sizes = scratch.allocate(4 * leftCount);
  let pairCount = 0;
  await inChunks(leftCount, task, (start, end) => {
    pairCount += scratch.kernels.locateMatches(firsts, valid, start, end, partitions.starts, sizes);
  });
  return { leftCount, rightCount, pairCount, firsts, sizes, list: permutation };
}

/** A byte for each left row: 1 where it has a candidate. */
export function flagCandidates({ leftCount, sizes }: Candidates, scratch: Scratch): Uint8Array {
  const counts = scratch.view(Int32Array, sizes, leftCount);
  const flags = new Uint8Array(leftCount);
  for (let row = 0; row < leftCount; row++) {
    flags[row] = Math.min(counts[row], 1);
  }
  return flags;
}

/** Row numbers of both sides, pair by pair. */
export interface Pairs {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

const CHUNK_PAIRS = 1 << 16;

/** All the pairs, in left and then right order. Each chunk overwrites the one before it. */
export function* chunksOfPairs(candidates: Candidates, scratch: Scratch): Iterable<Pairs> {
  const { firsts, sizes, list, pairCount } = candidates;
  const most = Math.min(pairCount, CHUNK_PAIRS);
  const cursor = scratch.allocateZeroed(8);
  const listed = scratch.allocate(8 * most);
  // A chunk is copied out, since its reader may allocate.
  const chunk = new Int32Array(2 * most);
  for (let done = 0; done < pairCount; done += most) {
    const count = Math.min(most, pairCount - done);
    scratch.kernels.listMatches(firsts, sizes, list, cursor, count, listed, listed + 4 * count);
    chunk.set(scratch.view(Int32Array, listed, 2 * count));
    yield { left: chunk.subarray(0, count), right: chunk.subarray(count, 2 * count) };
  }
}
