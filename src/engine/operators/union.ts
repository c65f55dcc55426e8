/** Puts its inputs end to end. */

import { concatenating } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";
import type { ColumnId } from "../../plan/expression/bound.ts";
import { checkRowCount } from "../../plan/limits.ts";
import type { Union } from "../../plan/operator.ts";
import { stepwise } from "../../protocol/task.ts";
import { type Batch, type StepContext, vectorIn } from "../batch.ts";

export async function runUnion(
  { columns, sources }: Union,
  inputs: readonly Batch[],
  { keep, task }: StepContext,
): Promise<Batch> {
  const rowCount = inputs.reduce((sum, input) => sum + input.rowCount, 0);
  checkRowCount(rowCount, "The union");
  const vectors = new Map<ColumnId, Vector>();
  for (const [position, { id, type }] of columns.entries()) {
    if (keep.has(id)) {
      const parts = inputs.map((input, index) => vectorIn(input, sources[index][position].id));
      vectors.set(id, await stepwise(concatenating(type, parts), task));
    }
  }
  return { rowCount, vectors };
}
