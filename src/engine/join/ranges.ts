/**
 * Candidates for joins on inequalities. The right rows are sorted within their groups, and a binary search
 * leaves each left row the stretch that lies within its limits, so the cost follows the matches. Left rows that
 * are in order already are merged with them instead.
 */

import { concatenating } from "../../columns/select.ts";
import { bothValid, isValid, type Validity } from "../../columns/validity.ts";
import { type FixedVector, fixedVector, type Vector } from "../../columns/vector.ts";
import { INT } from "../../plan/types/data-type.ts";
import { stepwise } from "../../protocol/task.ts";
import {
  allocateZeroed,
  bitsFor,
  gather,
  hasOneKey,
  orderRows,
  rankValues,
  stageKeys,
  type Workspace,
} from "../order/index.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import {
  type Candidates,
  candidatesAmong,
  type JoinGroups,
  type RightRows,
  type Sieve,
} from "./candidates.ts";
import { rangeKernels } from "./kernels.ts";
import type { Axis, Limit, RangeTests } from "./range-tests.ts";

/** A search costs several cache misses. */
const SEARCHES_BETWEEN_CHECKPOINTS = 1 << 17;

/** Fixed by the kernel that searches. */
const SEARCH_WORK_BYTES = 1024;

async function ownKeys(vector: FixedVector, workspace: Workspace): Promise<Pointer> {
  const { scratch } = workspace;
  const target = scratch.allocate(8 * vector.length);
  await stageKeys(vector, workspace, ({ keys, wide, start, count }) => {
    if (wide) {
      scratch.write(target + 8 * start, scratch.view(BigInt64Array, keys, count));
    } else {
      rangeKernels(scratch).widenKeys(keys, count, target + 8 * start);
    }
  });
  return target;
}

/** For vectors of one type, an i64 for each row of each, which order as the values do. */
async function comparableKeys(
  vectors: readonly Vector[],
  workspace: Workspace,
): Promise<Pointer[]> {
  const { scratch } = workspace;
  const keys: Pointer[] = [];
  if (vectors.every(hasOneKey)) {
    for (const vector of vectors) {
      keys.push(await ownKeys(vector, workspace));
    }
    return keys;
  }
  const all = await stepwise(concatenating(vectors[0].type, vectors), workspace.task);
  let { ranks } = await rankValues(all, workspace);
  for (const { length } of vectors) {
    const target = scratch.allocate(8 * length);
    rangeKernels(scratch).widenKeys(ranks, length, target);
    keys.push(target);
    ranks += 4 * length;
  }
  return keys;
}

/** The right rows that can match, by group and then by `key`. The others come after all groups. */
async function sortRight(
  { ids, count, rightCount }: JoinGroups,
  key: Vector | undefined,
  validity: Validity,
  workspace: Workspace,
): Promise<RightRows> {
  const { scratch, task } = workspace;
  const groups = scratch.view(Int32Array, ids, rightCount).slice();
  await inChunks(validity ? rightCount : 0, task, (start, end) => {
    for (let row = start; row < end; row++) {
      groups[row] = isValid(validity, row) ? groups[row] : count;
    }
  });
  const starts = scratch.allocateZeroed(4 * (count + 1));
  await scratch.scope(() => {
    const copy = scratch.copyIn(groups);
    return inChunks(rightCount, task, (start, end) =>
      scratch.kernels.sizeGroups(copy, start, end, starts),
    );
  });
  scratch.kernels.startsFromCounts(starts, count + 1);
  const vectors = [fixedVector(INT, groups), ...(key ? [key] : [])];
  const keys = vectors.map((vector) => ({ vector, descending: false, nullsFirst: true }));
  const { permutation } = await orderRows([], keys, rightCount, workspace);
  return { starts, list: permutation || (await everyRow(rightCount, workspace)) };
}

async function everyRow(count: number, { scratch, task }: Workspace): Promise<Pointer> {
  const list = scratch.allocate(4 * count);
  await inChunks(count, task, (start, end) => {
    const rows = scratch.view(Int32Array, list, count);
    for (let row = start; row < end; row++) {
      rows[row] = row;
    }
  });
  return list;
}

/** An axis as keys: the right side's in input order and in the order of the list, and each limit's. */
export interface AxisKeys {
  readonly right: Pointer;
  readonly listed: Pointer;
  readonly limits: readonly Pointer[];
}

async function keysOfAxis(
  { right, limits }: Axis,
  list: Pointer,
  workspace: Workspace,
): Promise<AxisKeys> {
  const [rightKeys, ...limitKeys] = await comparableKeys(
    [right, ...limits.map(({ left }) => left)],
    workspace,
  );
  const listed = await gather(
    rightKeys,
    8,
    { rowCount: right.length, permutation: list },
    workspace,
  );
  return { right: rightKeys, listed, limits: limitKeys };
}

async function sieveOf(axis: Axis, candidates: Candidates, workspace: Workspace): Promise<Sieve> {
  const { scratch, task } = workspace;
  const { buildSieve, keysToThresholds } = rangeKernels(scratch);
  const { leftCount, rightCount, list, sizes } = candidates;
  const [{ rightIsAbove, isStrict }] = axis.limits;
  const {
    listed,
    limits: [thresholds],
  } = await keysOfAxis(axis, list, workspace);
  await inChunks(leftCount, task, (start, end) => {
    keysToThresholds(thresholds, start, end, !rightIsAbove, isStrict, sizes);
  });
  // The leaves past the list may hold anything, since no row's stretch reaches them.
  const leaves = 2 ** bitsFor(rightCount);
  const tree = scratch.allocate(16 * leaves);
  await inChunks(rightCount, task, (start, end) => {
    scratch.write(
      tree + 8 * (leaves + start),
      scratch.view(BigInt64Array, listed + 8 * start, end - start),
    );
  });
  await inChunks(2 * leaves - 1, task, (start, end) => {
    buildSieve(tree, leaves, 2 * leaves - end, 2 * leaves - start, !rightIsAbove);
  });
  return { tree, leaves, thresholds };
}

/** The right rows in order, ready to be searched by one or more sets of limits. */
export interface SortedSide {
  readonly groups: JoinGroups;
  readonly rows: RightRows;
  readonly keys: AxisKeys | undefined;
}

/** A NULL on either side of an inequality matches nothing. */
export async function sortedSideOf(
  groups: JoinGroups,
  tests: RangeTests,
  workspace: Workspace,
): Promise<SortedSide> {
  const silent = { ...workspace, note: () => {} };
  const axes = [tests.sorted, tests.sieved].flatMap((axis) => axis ?? []);
  const rightValidity = axes
    .map(({ right }) => right.validity)
    .reduce(bothValid, tests.rightValidity);
  const ofLimits = axes.flatMap(({ limits }) => limits.map(({ left }) => left.validity));
  const leftValidity = [groups.leftValidity, ...ofLimits].reduce(bothValid, tests.leftValidity);
  const rows = await sortRight(groups, tests.sorted?.right, rightValidity, silent);
  const keys = tests.sorted && (await keysOfAxis(tests.sorted, rows.list, silent));
  return { groups: { ...groups, leftValidity }, rows, keys };
}

/** `limits` are those of the sorted axis that the side was made with, though they may face either way. */
export async function candidatesWithin(
  { groups, rows, keys }: SortedSide,
  limits: readonly Limit[],
  sieved: Axis | undefined,
  workspace: Workspace,
): Promise<Candidates> {
  const { scratch, task } = workspace;
  const { areAscending, mergeMatches, narrowMatches, countMatches } = rangeKernels(scratch);
  const whole = await candidatesAmong(rows, groups, workspace);
  const { leftCount, firsts, sizes } = whole;
  const work = scratch.allocate(SEARCH_WORK_BYTES);
  const merges = keys !== undefined && areAscending(keys.limits[0], leftCount);
  const passed = merges ? await allocateZeroed(4 * groups.rightCount, workspace) : 0;
  let pairCount = 0;
  const narrowChunk = (start: number, end: number): void => {
    keys?.limits.forEach((bounds, index) => {
      const { rightIsAbove, isStrict } = limits[index];
      const [narrow, room] = merges && index === 0 ? [mergeMatches, passed] : [narrowMatches, work];
      narrow(firsts, sizes, start, end, bounds, keys.listed, rightIsAbove, isStrict, room);
    });
    pairCount += countMatches(sizes, start, end);
  };
  await inChunks(leftCount, task, narrowChunk, SEARCHES_BETWEEN_CHECKPOINTS);
  const silent = { ...workspace, note: () => {} };
  return { ...whole, pairCount, sieve: sieved && (await sieveOf(sieved, whole, silent)) };
}
