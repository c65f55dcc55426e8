/** Drives the kernels that move a bag of values from frame to frame. */
import { RECORD_BYTES } from "../../../asm/window/codes.ts";
import type { Vector } from "../../columns/vector.ts";
import type { Task } from "../../protocol/task.ts";
import { gather, groupRows, rankValues, type Workspace } from "../order/index.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";
import { type Frames, pieceTable } from "./targets.ts";

/** Dense codes that stand for the values. */
export interface Codes {
  /** An i32 for each position. */
  readonly codes: Pointer;
  readonly count: number;
  /** A power of two above every code, for the trees that have a leaf for each. */
  readonly leaves: number;
  /** For each code, an input row that holds its value. */
  readonly rowByCode: Pointer;
}

export function leavesFor(count: number): number {
  return 2 ** (32 - Math.clz32(Math.max(count - 1, 1)));
}

/** Codes that are equal where the rows' values are. */
export async function equalityCodes(
  vectors: readonly Vector[],
  frames: Frames,
  workspace: Workspace,
): Promise<Codes> {
  const { ids, count, firstRows } = await groupRows(vectors, vectors[0].length, workspace);
  const codes = await gather(ids, 4, frames.rows, workspace);
  return { codes, count, leaves: leavesFor(count), rowByCode: firstRows };
}

/** Codes that are in the order of the values, too. */
export async function rankCodes(
  vector: Vector,
  frames: Frames,
  workspace: Workspace,
  descending = false,
): Promise<Codes> {
  const { ranks, count, rows } = await rankValues(vector, workspace, descending);
  const codes = await gather(ranks, 4, frames.rows, workspace);
  return { codes, count, leaves: leavesFor(count), rowByCode: rows };
}

/** An empty bag's record. It will write to `sizes` an i32 for each frame: how many values it held. */
export function openBag(
  { codes, count }: Codes,
  frames: Frames,
  sizes: Pointer,
  scratch: Scratch,
): Pointer {
  const bag = scratch.allocate(RECORD_BYTES);
  const counts = scratch.allocateZeroed(4 * (count + 1));
  const table = pieceTable(frames, scratch);
  scratch.kernels.openTally(bag, codes, counts, sizes, table, frames.pieces.length);
  return bag;
}

/** An empty ordered set of ranks. */
export function rankSet({ leaves }: Codes, scratch: Scratch): Pointer {
  return scratch.allocateZeroed(Math.max(leaves / 4, 8));
}

const TARGETS_PER_CALL = 1 << 14;

/** Some consecutive targets, of `count` in all. */
export interface TargetRange {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

export function allOf({ results }: Frames): TargetRange {
  return { from: 0, to: results.rowCount, count: results.rowCount };
}

/** Calls `step`, which returns the first target that it left unanswered, until none is left. */
export async function sweepOver(
  { from, to, count }: TargetRange,
  task: Task,
  step: (from: number, to: number) => number,
): Promise<void> {
  for (let next = from; next < to; ) {
    next = step(next, Math.min(to, next + TARGETS_PER_CALL));
    task.report({ stage: "Computing aggregates", fraction: next / count });
    await task.checkpoint();
  }
}

/** Writes to `sizes` an i32 for each frame, its number of distinct values. */
export async function countDistinctCodes(
  codes: Codes,
  frames: Frames,
  sizes: Pointer,
  { scratch, task }: Workspace,
): Promise<void> {
  const bag = openBag(codes, frames, sizes, scratch);
  await sweepOver(allOf(frames), task, (from, to) =>
    scratch.kernels.sweepDistinctCounts(bag, from, to),
  );
}
