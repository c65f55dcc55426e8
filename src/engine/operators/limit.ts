/** Keeps a stretch of rows, without copying their values. */
import type { Limit } from "../../plan/operator.ts";
import type { Batch, StepContext } from "../batch.ts";
import { sliceBatch } from "../rows/take-batch.ts";

export async function runLimit(
  { offset, count }: Limit,
  [input]: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const start = Math.min(offset, input.rowCount);
  const end = Math.min(start + (count ?? input.rowCount), input.rowCount);
  return sliceBatch(input, start, end, context);
}
