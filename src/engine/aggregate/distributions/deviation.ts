/** The median of the values' distances from their median. */
import { RECORD_BYTES, Storage } from "../../../../asm/window/codes.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import type { Request } from "../request.ts";
import { allOf, sweepOver } from "../sweep.ts";
import { type Frames, measure, pieceTable } from "../targets.ts";
import { loadWords, validityOf } from "../words.ts";
import { distributionKernels } from "./kernels.ts";
import { deliverDoubles, numbersOf } from "./percentiles.ts";
import { forEachStretch, rankSpan } from "./stretches.ts";
import { buildWavelet } from "./wavelet.ts";

/** Up to this many rows, moving a frame's values costs less than searching for them. */
const NARROW_ROWS = 4096;

/** Returns false, with nothing done, if there is a NaN, which a sorted array of doubles has no place for. */
async function bySortedArray(
  out: Pointer,
  { args, targets, workspace }: Request<Frames>,
): Promise<boolean> {
  const { scratch, task } = workspace;
  const kernels = distributionKernels(scratch);
  const values = await loadWords(args, Storage.Float64, targets.rows, workspace);
  if (scratch.kernels.holdsNaN(values, targets.rows.rowCount)) {
    return false;
  }
  const { length } = targets.pieces;
  // One piece may have grown before the next has shrunk.
  const sorted = scratch.allocate(8 * NARROW_ROWS * length);
  const bag = scratch.allocate(RECORD_BYTES);
  kernels.openSortedArray(bag, values, sorted, pieceTable(targets, scratch), length, out);
  workspace.note("sorted array");
  await sweepOver(allOf(targets), task, (from, to) => kernels.sweepDeviations(bag, from, to));
  return true;
}

function byWavelet(sizes: Pointer, out: Pointer, request: Request<Frames>): Promise<void> {
  const { args, workspace } = request;
  const { scratch, task } = workspace;
  return forEachStretch(request, { sorted: args }, async (stretch) => {
    const { values, ranks } = await rankSpan(stretch, request);
    const byRank = await numbersOf(values, ranks, workspace);
    const wavelet = await buildWavelet(
      ranks.codes + 4 * stretch.first,
      ranks.count - 1,
      stretch,
      request,
    );
    await sweepOver(stretch.range, task, (from, to) =>
      distributionKernels(scratch).searchDeviations(wavelet, byRank, sizes, out, from, to),
    );
  });
}

export async function medianDeviation(request: Request<Frames>): Promise<Vector> {
  const { call, targets, workspace } = request;
  const { scratch } = workspace;
  const { sizes, widest } = await measure(targets, workspace);
  const out = scratch.allocate(8 * targets.results.rowCount);
  const slidesNarrowly = widest <= NARROW_ROWS && !targets.jumps;
  if (!(slidesNarrowly && (await scratch.scope(() => bySortedArray(out, request))))) {
    await byWavelet(sizes, out, request);
  }
  return deliverDoubles(
    call.column.type,
    out,
    await validityOf(sizes, targets.results, workspace),
    request,
  );
}
