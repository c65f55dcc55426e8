/** Finds, for each left row of a join, the right rows whose keys are equal to its own. */
import { concat } from "../../columns/select.ts";
import { bothValid, isValid, type Validity } from "../../columns/validity.ts";
import type { Vector } from "../../columns/vector.ts";
import { groupRows, orderByGroup, type Workspace } from "../order/index.ts";

export interface KeyPair {
  readonly left: Vector;
  readonly right: Vector;
  readonly nullSafe: boolean;
}

/** Left row `l` is in group `ids[l]`, whose right rows are `rows[starts[group]]` up to the next start. */
export interface CandidateViews {
  readonly ids: Int32Array;
  readonly starts: Int32Array;
  readonly rows: Int32Array;
}

export interface Candidates {
  readonly leftCount: number;
  readonly rightCount: number;
  /** Good until the next allocation. */
  views(): CandidateViews;
}

/** Moves the left rows with a NULL key to `emptyGroup`. */
function setNullsAside(ids: Int32Array, validity: Validity, emptyGroup: number): void {
  for (let row = 0; validity !== null && row < ids.length; row++) {
    if (!isValid(validity, row)) {
      ids[row] = emptyGroup;
    }
  }
}

/** Both sides are grouped as one column, so any key that can be grouped can be joined on. */
export async function findCandidates(
  keys: readonly KeyPair[],
  leftCount: number,
  rightCount: number,
  workspace: Workspace,
): Promise<Candidates> {
  const { scratch } = workspace;
  const both = keys.map(({ left, right }) => concat(left.type, [right, left]));
  const groups = await groupRows(both, rightCount + leftCount, workspace);
  const count = groups.count + 1;
  const order = await orderByGroup({ ids: groups.ids, count }, rightCount, workspace);
  const views = (): CandidateViews => ({
    ids: scratch.view(Int32Array, groups.ids + 4 * rightCount, leftCount),
    starts: scratch.view(Int32Array, order.partitions.starts, count + 1),
    rows: scratch.view(Int32Array, order.permutation, rightCount),
  });
  const strictKeys = keys.filter((key) => !key.nullSafe);
  const validity = strictKeys.map((key) => key.left.validity).reduce(bothValid, null);
  setNullsAside(views().ids, validity, groups.count);
  return { leftCount, rightCount, views };
}

/** A byte for each left row: 1 where it has a candidate. */
export function flagCandidates(candidates: Candidates): Uint8Array {
  const { ids, starts } = candidates.views();
  const flags = new Uint8Array(ids.length);
  for (let row = 0; row < ids.length; row++) {
    flags[row] = starts[ids[row] + 1] > starts[ids[row]] ? 1 : 0;
  }
  return flags;
}

/** How many pairs there are, and how many left rows are in none. */
export function countCandidates(candidates: Candidates): { pairs: number; lonely: number } {
  const { ids, starts } = candidates.views();
  let pairs = 0;
  let lonely = 0;
  for (let row = 0; row < ids.length; row++) {
    const size = starts[ids[row] + 1] - starts[ids[row]];
    pairs += size;
    lonely += size === 0 ? 1 : 0;
  }
  return { pairs, lonely };
}

/** Row numbers of both sides, pair by pair. */
export interface Pairs {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

const CHUNK_PAIRS = 1 << 16;

/** Where a walk through the pairs stands: at a left row, with some of its candidates done. */
interface Cursor {
  row: number;
  done: number;
}

function fillChunk({ ids, starts, rows }: CandidateViews, cursor: Cursor, chunk: Pairs): number {
  const { left, right } = chunk;
  let { row, done } = cursor;
  let count = 0;
  for (; row < ids.length; row++, done = 0) {
    const first = starts[ids[row]];
    const size = starts[ids[row] + 1] - first;
    for (; done < size && count < left.length; done++, count++) {
      left[count] = row;
      right[count] = rows[first + done];
    }
    if (done < size) {
      break;
    }
  }
  Object.assign(cursor, { row, done });
  return count;
}

/** All `pairCount` pairs, in left and then right order. Each chunk overwrites the one before it. */
export function* chunksOfPairs(candidates: Candidates, pairCount: number): Iterable<Pairs> {
  const size = Math.min(pairCount, CHUNK_PAIRS);
  const chunk = { left: new Int32Array(size), right: new Int32Array(size) };
  const cursor = { row: 0, done: 0 };
  while (cursor.row < candidates.leftCount) {
    const count = fillChunk(candidates.views(), cursor, chunk);
    yield { left: chunk.left.subarray(0, count), right: chunk.right.subarray(0, count) };
  }
}
