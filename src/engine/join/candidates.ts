/** Finds, for each left row of a join, the right rows whose keys are equal to its own. */

import { concatenating } from "../../columns/select.ts";
import { bothValid, type Validity } from "../../columns/validity.ts";
import type { Vector } from "../../columns/vector.ts";
import { stepwise } from "../../protocol/task.ts";
import { denseIds, type Groups, groupRows, orderByGroup, type Workspace } from "../order/index.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";

export interface KeyPair {
  readonly left: Vector;
  readonly right: Vector;
  readonly nullSafe: boolean;
}

/** The rows of both sides, in groups with equal keys. `ids` has the right rows' and then the left's. */
export interface JoinGroups extends Pick<Groups, "count" | "ids"> {
  readonly leftCount: number;
  readonly rightCount: number;
  /** The left rows that can match at all. */
  readonly leftValidity: Validity;
}

/** The right rows group by group, and each group's place in that list, all i32. */
export interface RightRows {
  readonly list: Pointer;
  readonly starts: Pointer;
}

/** Passes only the candidates whose value reaches the left row's threshold. See asm/join/draw.ts. */
export interface Sieve {
  readonly tree: Pointer;
  readonly leaves: number;
  readonly thresholds: Pointer;
}

/** A left row's candidates are the `sizes[row]` right rows from `list[firsts[row]]` on, all i32. */
export interface Candidates {
  readonly leftCount: number;
  readonly rightCount: number;
  /** Before any sieve. */
  readonly pairCount: number;
  readonly firsts: Pointer;
  readonly sizes: Pointer;
  readonly list: Pointer;
  readonly sieve?: Sieve;
}

/** Any key that can be grouped can be joined on. */
export async function groupBothSides(
  keys: readonly KeyPair[],
  leftCount: number,
  rightCount: number,
  workspace: Workspace,
): Promise<JoinGroups> {
  const silent = { ...workspace, note: () => {} };
  const isSimple = keys.length === 1 && !keys[0].nullSafe;
  const dense = isSimple ? await denseIds(keys[0].right, keys[0].left, silent) : null;
  const both: Vector[] = [];
  for (const { left, right } of dense ? [] : keys) {
    both.push(await stepwise(concatenating(left.type, [right, left]), workspace.task));
  }
  const { count, ids } = dense ?? (await groupRows(both, leftCount + rightCount, silent));
  const strictKeys = keys.filter((key) => !key.nullSafe);
  const leftValidity = strictKeys.map((key) => key.left.validity).reduce(bothValid, null);
  return { count, ids, leftCount, rightCount, leftValidity };
}

/** Each left row's whole group. */
export async function candidatesAmong(
  { list, starts }: RightRows,
  { ids, leftCount, rightCount, leftValidity }: JoinGroups,
  { scratch, task }: Workspace,
): Promise<Candidates> {
  const valid = leftValidity ? scratch.copyIn(leftValidity) : 0;
  const firsts = scratch.allocate(4 * leftCount);
  const sizes = scratch.allocate(4 * leftCount);
  const leftIds = ids + 4 * rightCount;
  let pairCount = 0;
  await inChunks(leftCount, task, (start, end) => {
    pairCount += scratch.kernels.locateMatches(leftIds, valid, start, end, starts, firsts, sizes);
  });
  return { leftCount, rightCount, pairCount, firsts, sizes, list };
}

/** Each left row's whole group, in input order. */
export async function equalCandidates(
  groups: JoinGroups,
  workspace: Workspace,
): Promise<Candidates> {
  const { permutation, partitions } = await orderByGroup(groups, groups.rightCount, workspace);
  return candidatesAmong({ list: permutation, starts: partitions.starts }, groups, workspace);
}

/** An i32 for each left row: its first or last candidate, or -1. `count` of the rows have one. */
export async function endCandidates(
  { leftCount, firsts, sizes, list }: Candidates,
  end: "first" | "last",
  { scratch, task }: Workspace,
): Promise<{ matches: Pointer; count: number }> {
  const matches = scratch.allocate(4 * leftCount);
  let count = 0;
  await inChunks(leftCount, task, (from, to) => {
    count += scratch.kernels.pickMatches(firsts, sizes, list, end === "last", from, to, matches);
  });
  return { matches, count };
}

/** A byte for each of `count` i32: 1 where it is at least `least`. */
export async function flagsOf(
  numbers: Pointer,
  count: number,
  least: number,
  { scratch, task }: Workspace,
): Promise<Uint8Array> {
  const flags = new Uint8Array(count);
  await inChunks(count, task, (start, end) => {
    const values = scratch.view(Int32Array, numbers, count);
    for (let row = start; row < end; row++) {
      flags[row] = (least - 1 - values[row]) >>> 31;
    }
  });
  return flags;
}
