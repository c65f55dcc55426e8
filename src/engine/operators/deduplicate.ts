/** Keeps the first row of each distinct combination of keys. */
import type { Deduplicate } from "../../plan/operator.ts";
import { type Batch, type StepContext, vectorIn } from "../batch.ts";
import { groupRows } from "../order/index.ts";
import { takeBatch } from "../rows/take-batch.ts";

export async function runDeduplicate(
  { keys }: Deduplicate,
  [input]: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const vectors = keys.map(({ id }) => vectorIn(input, id));
  const { firstRows, count } = await groupRows(vectors, input.rowCount, context);
  return takeBatch(input, { rows: firstRows, count }, context);
}
