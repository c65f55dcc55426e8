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

function leavesFor(count: number): number {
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
): Promise<Codes> {
  const { ranks, count, rows } = await rankValues(vector, workspace);
  const codes = await gather(ranks, 4, frames.rows, workspace);
  return { codes, count, leaves: leavesFor(count), rowByCode: rows };
}

/** An empty bag's record, and the i32 for each frame in which it will write how many values it held. */
export function openBag(
  { codes, count }: Codes,
  frames: Frames,
  scratch: Scratch,
): { bag: Pointer; sizes: Pointer } {
  const bag = scratch.allocate(RECORD_BYTES);
  const sizes = scratch.allocate(4 * frames.results.rowCount);
  const counts = scratch.allocateZeroed(4 * (count + 1));
  const table = pieceTable(frames, scratch);
  scratch.kernels.openTally(bag, codes, counts, sizes, table, frames.pieces.length);
  return { bag, sizes };
}

/** An empty ordered set of ranks. */
export function rankSet({ leaves }: Codes, scratch: Scratch): Pointer {
  return scratch.allocateZeroed(Math.max(leaves / 4, 8));
}

export const STAGE = "Computing aggregates";
const TARGETS_PER_CALL = 1 << 16;

/** Calls `step`, which returns the first target that it left unanswered, until none is left. */
export async function sweepAll(
  count: number,
  task: Task,
  step: (from: number, to: number) => number,
): Promise<void> {
  for (let next = 0; next < count; ) {
    next = step(next, Math.min(count, next + TARGETS_PER_CALL));
    task.report({ stage: STAGE, fraction: next / count });
    await task.checkpoint();
  }
}

/** An i32 for each frame, its number of distinct values. */
export async function distinctSizes(
  codes: Codes,
  frames: Frames,
  { scratch, task }: Workspace,
): Promise<Pointer> {
  const { bag, sizes } = openBag(codes, frames, scratch);
  await sweepAll(frames.results.rowCount, task, (from, to) =>
    scratch.kernels.sweepDistinctCounts(bag, from, to),
  );
  return sizes;
}
