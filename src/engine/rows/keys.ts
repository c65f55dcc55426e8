/** Evaluates the keys that operators order and group by. */
import type { Vector } from "../../columns/vector.ts";
import type { Bound } from "../../plan/expression/bound.ts";
import type { SortKey } from "../../plan/operator.ts";
import type { Task } from "../../protocol/task.ts";
import type { Batch } from "../batch.ts";
import type { OrderKey } from "../order/index.ts";
import { evaluate } from "../scalar/evaluate.ts";

export async function evaluateKeys(
  keys: readonly Bound[],
  batch: Batch,
  task: Task,
): Promise<Vector[]> {
  const vectors: Vector[] = [];
  for (const key of keys) {
    vectors.push(await evaluate(key, batch, task));
  }
  return vectors;
}

export async function evaluateSortKeys(
  keys: readonly SortKey[],
  batch: Batch,
  task: Task,
): Promise<OrderKey[]> {
  const evaluated: OrderKey[] = [];
  for (const { expression, descending, nullsFirst } of keys) {
    evaluated.push({ vector: await evaluate(expression, batch, task), descending, nullsFirst });
  }
  return evaluated;
}
