/**
 * Ranks values a stretch of frames at a time, after Suomela ("Median filtering is equivalent to
 * sorting", 2014). A frame needs only the order of the values near it, so where frames are narrow the
 * sort and the bag both stay in the processor's cache, however long the table is.
 */
import { slice } from "../../../columns/select.ts";
import type { Vector } from "../../../columns/vector.ts";
import { rankValues, takeVector } from "../../order/index.ts";
import type { Pointer, Scratch } from "../../wasm/scratch.ts";
import type { Request } from "../request.ts";
import { allOf, type Codes, leavesFor, rankCodes, type TargetRange } from "../sweep.ts";
import { type Frames, measure, type Piece } from "../targets.ts";

export interface Stretch {
  readonly range: TargetRange;
  /** Good for the positions in these targets' frames. Their rows are rows of `values`. */
  readonly ranks: Codes;
  readonly values: Vector;
  /** Turns `ranks.rowByCode`, in place, into rows of the input. */
  inputRows(): Pointer;
}

const FEWEST_ROWS = 1 << 14;
/** Neighbouring stretches both rank the frame where they meet, so a stretch is several frames long. */
const FRAMES_PER_STRETCH = 4;

function int32At(array: Pointer, index: number, scratch: Scratch): number {
  return scratch.view(Int32Array, array + 4 * index, 1)[0];
}

async function rankStretch(
  range: TargetRange,
  outline: Piece,
  { call, args, targets, workspace }: Request<Frames>,
): Promise<Stretch> {
  const { scratch } = workspace;
  const { permutation } = targets.rows;
  const first = int32At(outline.starts, range.from, scratch);
  const end = int32At(outline.ends, range.to - 1, scratch);
  const values =
    permutation === 0
      ? slice(args[0], first, end)
      : await takeVector(args[0], { rows: permutation + 4 * first, count: end - first }, workspace);
  const { ranks, count, rows } = await rankValues(values, workspace, call.descending);
  const inputRows = (): Pointer => {
    const rowByRank = scratch.view(Int32Array, rows, count);
    const order = permutation !== 0 && scratch.view(Int32Array, permutation, end);
    rowByRank.set(rowByRank.map((row) => (order ? order[first + row] : first + row)));
    return rows;
  };
  // Kernels index the codes by position, and addresses wrap around, so this one may be negative.
  const codes = ranks - 4 * first;
  return {
    range,
    values,
    inputRows,
    ranks: { codes, count, leaves: leavesFor(count), rowByCode: rows },
  };
}

/** Calls `work` on stretches that cover all targets. What it allocates is released after each. */
export async function forEachStretch(
  request: Request<Frames>,
  work: (stretch: Stretch) => Promise<void>,
): Promise<void> {
  const { call, args, targets, workspace } = request;
  const { scratch } = workspace;
  const { pieces } = targets;
  const count = targets.results.rowCount;
  const outline = { starts: pieces[0].starts, ends: pieces[pieces.length - 1].ends };
  const widest = await scratch.scope(
    () => measure({ ...targets, pieces: [outline] }, scratch).widest,
  );
  const rowsPerTarget = Math.max(targets.rows.rowCount / count, 1);
  const length = Math.ceil(Math.max(FEWEST_ROWS, FRAMES_PER_STRETCH * widest) / rowsPerTarget);
  // A string's rank costs a sort of its whole dictionary, which is not worth repeating.
  if (count === 0 || length >= count || targets.movesBack || args[0].layout !== "fixed") {
    const ranks = await rankCodes(args[0], targets, workspace, call.descending);
    return work({
      range: allOf(targets),
      ranks,
      values: args[0],
      inputRows: () => ranks.rowByCode,
    });
  }
  for (let from = 0; from < count; from += length) {
    const range = { from, to: Math.min(from + length, count), count };
    await scratch.scope(async () => work(await rankStretch(range, outline, request)));
  }
}
