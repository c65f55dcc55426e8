/** Exponentially weighted means, variances and deviations. */
import { Decayed, RECORD_BYTES, Storage } from "../../../../asm/window/codes.ts";
import { bothValid } from "../../../columns/validity.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { MethodOf } from "../../../plan/functions/window/traits.ts";
import type { WindowCall } from "../../../plan/operator.ts";
import { ONE_DAY } from "../../../plan/types/calendar.ts";
import { decayOf } from "../../../plan/window/decay.ts";
import { deliverValues, loadWords } from "../../aggregate/words.ts";
import { type Placement, scatterValidity, type Workspace } from "../../order/index.ts";
import { evaluate } from "../../scalar/evaluate.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import type { OrderedWindow } from "../edges.ts";
import { flagsOf, seriesKernels } from "./kernels.ts";

const RESULTS = { mean: Decayed.Mean, variance: Decayed.Variance, deviation: Decayed.Deviation };

/** A double for each position: how much of their weight the earlier values keep there. */
async function factorsOf(
  key: Vector,
  halfLife: number,
  order: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  const { rowCount } = order;
  const times = await loadWords([key], Storage.Int64, order, workspace);
  const inKeyUnits = key.type.kind === "date" ? halfLife / Number(ONE_DAY) : halfLife;
  const evenCount = rowCount + (rowCount % 2);
  await inChunks(evenCount, workspace.task, (from, to) =>
    seriesKernels(workspace.scratch).decayFactors(
      times,
      inKeyUnits,
      evenCount - to,
      evenCount - from,
    ),
  );
  return times;
}

export async function decayRows(
  { result }: MethodOf<"decay">,
  call: WindowCall,
  { input, order, orderKeys }: OrderedWindow,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const kernels = seriesKernels(scratch);
  const { by, rate, adjusts, skipsNulls } = decayOf(call);
  const series = await evaluate(call.args[0], input, task);
  const key = by === "time" ? orderKeys[0].vector : undefined;
  // A row without a time has no weight, and no result.
  const timed = key?.validity ?? null;
  const values = await loadWords([series], Storage.Float64, order, workspace);
  const present = await flagsOf(bothValid(series.validity, timed), order, workspace);
  const factors = key ? await factorsOf(key, rate, order, workspace) : 0;
  const record = scratch.allocate(RECORD_BYTES);
  const { starts } = order.partitions;
  kernels.openDecay(
    record,
    values,
    present,
    starts,
    factors,
    RESULTS[result],
    adjusts,
    skipsNulls,
    rate,
  );
  await inChunks(order.rowCount, task, (from, to) => kernels.decayRows(record, from, to));
  const validity = bothValid(await scatterValidity(present, order, workspace), timed);
  return deliverValues(call.column.type, values, validity, order, workspace);
}
