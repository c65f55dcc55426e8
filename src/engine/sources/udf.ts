/** The step that sends rows to a JavaScript function in the caller's thread, a batch at a time. */
import { concat, slice } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";
import type { Udf } from "../../plan/operator.ts";
import { type Batch, type Environment, type StepContext, withVectors } from "../batch.ts";
import { evaluate } from "../scalar/evaluate.ts";

/** Few enough that the caller's thread, which may be a page's, is not held for long. */
export const BATCH_ROWS = 16_384;

export async function runUdf(
  { column, udf, args }: Udf,
  [input]: readonly Batch[],
  { task }: StepContext,
  { callUdf }: Environment,
): Promise<Batch> {
  const whole: Vector[] = [];
  for (const arg of args) {
    whole.push(await evaluate(arg, input, task));
  }
  const results: Vector[] = [];
  for (let start = 0; start < input.rowCount; start += BATCH_ROWS) {
    const end = Math.min(start + BATCH_ROWS, input.rowCount);
    const parts = whole.map((vector) => slice(vector, start, end));
    results.push(await callUdf({ udf, args: parts, rowCount: end - start }));
    task.report({ stage: `Calling ${udf.name}`, fraction: end / input.rowCount });
    await task.checkpoint();
  }
  return withVectors(input, [[column.id, concat(column.type, results)]]);
}
