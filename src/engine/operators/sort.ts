/** A stable sort. When few of the first rows are needed, it sorts only those that may be among them. */
import type { Sort } from "../../plan/operator.ts";
import type { Batch, StepContext } from "../batch.ts";
import { leadingRows, type OrderKey, orderRows, takeVector } from "../order/index.ts";
import { evaluateSortKeys } from "../rows/keys.ts";
import { sliceBatch, takeBatch } from "../rows/take-batch.ts";

/** A heap beats the radix sort while it holds no more than one row in this many. */
const ROWS_PER_HEAP_ENTRY = 32;

async function sortTop(
  input: Batch,
  keys: readonly OrderKey[],
  count: number,
  context: StepContext,
): Promise<Batch> {
  const { scratch } = context;
  context.note(`top ${count} by a heap`);
  const leading = await leadingRows([], keys, input.rowCount, { count, distinct: false }, context);
  const leadingKeys: OrderKey[] = [];
  for (const key of keys) {
    leadingKeys.push({ ...key, vector: await takeVector(key.vector, leading, context) });
  }
  const { permutation } = await orderRows([], leadingKeys, leading.count, context);
  if (permutation !== 0) {
    scratch.kernels.translateKeys(permutation, count, leading.rows);
  }
  return takeBatch(input, { rows: permutation || leading.rows, count }, context);
}

export async function runSort(
  operator: Sort,
  [input]: readonly Batch[],
  context: StepContext,
): Promise<Batch> {
  const count = Math.min(operator.limit ?? input.rowCount, input.rowCount);
  if (count === 0) {
    return sliceBatch(input, 0, 0, context);
  }
  const keys = await evaluateSortKeys(operator.keys, input, context.task);
  if (count * ROWS_PER_HEAP_ENTRY <= input.rowCount) {
    return sortTop(input, keys, count, context);
  }
  const { permutation } = await orderRows([], keys, input.rowCount, context);
  return permutation === 0
    ? sliceBatch(input, 0, count, context)
    : takeBatch(input, { rows: permutation, count }, context);
}
