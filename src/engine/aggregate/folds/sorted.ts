/** Folds that take each frame's rows in the order of one argument, whatever the window's order is. */
import type { Vector } from "../../../columns/vector.ts";
import { inChunks } from "../../wasm/chunks.ts";
import { sortPositions, wholeStretch } from "../distributions/stretches.ts";
import { inSweepOrder } from "../jumps.ts";
import type { Request } from "../request.ts";
import { leavesFor } from "../sweep.ts";
import { type Frames, outlineOf } from "../targets.ts";
import { deliverFolded, foldToVector } from "./run.ts";
import { type FoldJob, foldDistinct } from "./strategies.ts";

/** Whether the argument, which the job holds as doubles, never falls within a frame. */
async function ascends(
  argument: number,
  job: FoldJob,
  { args, targets, workspace }: Request<Frames>,
): Promise<boolean> {
  const { scratch, task } = workspace;
  const { rowCount } = targets.rows;
  const count = targets.results.rowCount;
  const stride = args.length;
  const runStarts = scratch.view(Int32Array, scratch.allocate(4 * rowCount), rowCount);
  const values = scratch.view(Float64Array, job.values, stride * rowCount);
  await inChunks(rowCount, task, (from, to) => {
    for (let position = from; position < to; position++) {
      const at = stride * position + argument;
      const goesOn = position > 0 && values[at - stride] <= values[at];
      runStarts[position] = goesOn ? runStarts[position - 1] : position;
    }
  });
  const outline = outlineOf(targets);
  const starts = scratch.view(Int32Array, outline.starts, count);
  const ends = scratch.view(Int32Array, outline.ends, count);
  let holds = true;
  await inChunks(count, task, (from, to) => {
    for (let target = from; holds && target < to; target++) {
      holds = starts[target] === ends[target] || runStarts[ends[target] - 1] <= starts[target];
    }
  });
  return holds;
}

/** Frames that are in order already slide as any others. Otherwise each row has a leaf in a sorted tree. */
export async function foldSortedBy(
  argument: number,
  job: FoldJob,
  request: Request<Frames>,
): Promise<Vector> {
  const { args, workspace } = request;
  if (await workspace.scratch.scope(() => ascends(argument, job, request))) {
    return foldToVector(job, request);
  }
  workspace.note("sorted tree");
  const count = request.targets.rows.rowCount;
  const key = { vector: args[argument], descending: false, nullsFirst: true };
  const { places, rows } = await sortPositions(
    [key],
    await wholeStretch([key.vector], request),
    request,
  );
  const codes = { codes: places, count, leaves: leavesFor(count), rowByCode: rows };
  const targets = await inSweepOrder(request.targets, workspace);
  const folded = await foldDistinct(job, codes, targets, workspace);
  return deliverFolded(job, folded, { ...request, targets });
}
