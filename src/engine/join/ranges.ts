/**
 * Candidates for joins on inequalities. The right rows are sorted within their groups, and each left row is
 * left the stretch that lies within its limits, so the cost follows the matches. The stretches are found by
 * merging with the left rows in order, or where that is cheaper, by a binary search for each.
 */
import { bothValid, isValid, type Validity } from "../../columns/validity.ts";
import { fixedVector, type Vector } from "../../columns/vector.ts";
import { INT } from "../../plan/types/data-type.ts";
import {
  allocateZeroed,
  bitsFor,
  gather,
  orderRows,
  type Placement,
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
import { comparableKeys } from "./comparable-keys.ts";
import { rangeKernels } from "./kernels.ts";
import type { Axis, Limit, RangeTests } from "./range-tests.ts";

/** A search costs several cache misses. */
const SEARCHES_BETWEEN_CHECKPOINTS = 1 << 17;

const MOST_SEARCHED_ROWS = 1 << 16;
const MOST_SEARCHED_PER_GROUP = 128;

/** Fixed by the kernel that searches. */
const SEARCH_WORK_BYTES = 1024;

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
  /** The left rows in order of their first limit, where they are to be merged with the right ones. */
  readonly mergeOrder: Placement | undefined;
}

/** A search of a side that fits the cache, or of a small group, costs less than sorting the left rows. */
async function mergeOrderOf(
  { limits: [{ left }] }: Axis,
  keys: AxisKeys,
  { count, leftCount, rightCount }: JoinGroups,
  workspace: Workspace,
): Promise<Placement | undefined> {
  if (rangeKernels(workspace.scratch).areAscending(keys.limits[0], leftCount)) {
    return { rowCount: leftCount, permutation: 0 };
  }
  if (rightCount <= MOST_SEARCHED_ROWS || rightCount <= MOST_SEARCHED_PER_GROUP * count) {
    return undefined;
  }
  return orderRows(
    [],
    [{ vector: left, descending: false, nullsFirst: true }],
    leftCount,
    workspace,
  );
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
  const mergeOrder =
    tests.sorted && keys && (await mergeOrderOf(tests.sorted, keys, groups, silent));
  return { groups: { ...groups, leftValidity }, rows, keys, mergeOrder };
}

/** Cuts each left row's candidates down to those within its limits. */
async function narrow(
  { leftCount, rightCount, ...inInputOrder }: Candidates,
  { listed, limits: limitKeys }: AxisKeys,
  limits: readonly Limit[],
  mergeOrder: Placement | undefined,
  workspace: Workspace,
): Promise<void> {
  const { scratch, task } = workspace;
  const { mergeMatches, narrowMatches } = rangeKernels(scratch);
  const order = mergeOrder ?? { rowCount: leftCount, permutation: 0 };
  const firsts = await gather(inInputOrder.firsts, 4, order, workspace);
  const sizes = await gather(inInputOrder.sizes, 4, order, workspace);
  for (const [index, { rightIsAbove, isStrict }] of limits.entries()) {
    const bounds = await gather(limitKeys[index], 8, order, workspace);
    const merges = mergeOrder !== undefined && index === 0;
    const kernel = merges ? mergeMatches : narrowMatches;
    const room = await allocateZeroed(merges ? 4 * rightCount : SEARCH_WORK_BYTES, workspace);
    const narrowChunk = (start: number, end: number): void =>
      kernel(firsts, sizes, start, end, bounds, listed, rightIsAbove, isStrict, room);
    await inChunks(leftCount, task, narrowChunk, SEARCHES_BETWEEN_CHECKPOINTS);
  }
  await inChunks(order.permutation === 0 ? 0 : leftCount, task, (start, end) => {
    scratch.kernels.scatterRows(firsts, 4, order.permutation, start, end, inInputOrder.firsts);
    scratch.kernels.scatterRows(sizes, 4, order.permutation, start, end, inInputOrder.sizes);
  });
}

/** `limits` are those of the sorted axis that the side was made with, though they may face either way. */
export async function candidatesWithin(
  { groups, rows, keys, mergeOrder }: SortedSide,
  limits: readonly Limit[],
  sieved: Axis | undefined,
  workspace: Workspace,
): Promise<Candidates> {
  const { scratch } = workspace;
  const candidates = await candidatesAmong(rows, groups, workspace);
  if (keys) {
    await scratch.scope(() => narrow(candidates, keys, limits, mergeOrder, workspace));
  }
  const pairCount = rangeKernels(scratch).countMatches(candidates.sizes, groups.leftCount);
  const silent = { ...workspace, note: () => {} };
  return { ...candidates, pairCount, sieve: sieved && (await sieveOf(sieved, candidates, silent)) };
}
