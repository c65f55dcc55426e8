/** Keeps the rows for which a condition is true. */
import type { Filter } from "../../plan/operator.ts";
import type { Batch, StepContext } from "../batch.ts";
import { rowsWhere, takeBatch } from "../rows/take-batch.ts";
import { evaluate } from "../scalar/evaluate.ts";

export async function runFilter(
  { condition }: Filter,
  [input]: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const flags = await evaluate(condition, input, context.task);
  return takeBatch(input, await rowsWhere(flags, context), context);
}
