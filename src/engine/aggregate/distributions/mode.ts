/** The most frequent value. */
import type { Vector } from "../../../columns/vector.ts";
import { allocateZeroed } from "../../order/index.ts";
import type { Request } from "../request.ts";
import { openBag, sweepOver } from "../sweep.ts";
import type { Frames } from "../targets.ts";
import { deliverPicks } from "../words.ts";
import { distributionKernels } from "./kernels.ts";
import { forEachStretch, inputRows, rankSpan } from "./stretches.ts";

export async function mode(request: Request<Frames>): Promise<Vector> {
  const { args, targets, workspace } = request;
  const { scratch, task } = workspace;
  const kernels = distributionKernels(scratch);
  const sizes = scratch.allocate(4 * targets.results.rowCount);
  const picks = scratch.allocate(4 * targets.results.rowCount);
  await forEachStretch(request, { sorted: args }, async (stretch) => {
    const { ranks } = await rankSpan(stretch, request);
    const rows = await inputRows(ranks.rowByCode, ranks.count, stretch, request);
    const bag = openBag(ranks, targets, sizes, scratch);
    const nodes = await allocateZeroed(16 * ranks.leaves, workspace);
    kernels.openFrequencyTree(bag, nodes, ranks.leaves, rows, picks);
    return sweepOver(stretch.range, task, (from, to) => kernels.sweepModes(bag, from, to));
  });
  return deliverPicks(args[0], picks, targets.results, workspace);
}
