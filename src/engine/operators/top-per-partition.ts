/** Drops the rows that cannot rank among the first few of their partition, before any sort. */
import type { TopPerPartition } from "../../plan/operator.ts";
import type { Batch, StepContext } from "../batch.ts";
import { leadingRows } from "../order/index.ts";
import { evaluateKeys, evaluateSortKeys } from "../rows/keys.ts";
import { sliceBatch, takeBatch } from "../rows/take-batch.ts";

/** A heap without repeats is searched from end to end, so a larger one costs more than the sort. */
const MOST_DISTINCT = 128;

export async function runTopPerPartition(
  { partitionBy, orderBy, ranking, count }: TopPerPartition,
  [input]: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const distinct = ranking === "dense_rank";
  if (count < 1) {
    return sliceBatch(input, 0, 0, context);
  }
  if (count >= input.rowCount || (distinct && count > MOST_DISTINCT)) {
    context.note("all rows kept");
    return input;
  }
  const partitionKeys = await evaluateKeys(partitionBy, input, context.task);
  const orderKeys = await evaluateSortKeys(orderBy, input, context.task);
  context.note(`top ${count} by a heap for each partition`);
  const lead = { count, distinct };
  const rows = await leadingRows(partitionKeys, orderKeys, input.rowCount, lead, context);
  return takeBatch(input, rows, context);
}
