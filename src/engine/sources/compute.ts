/** Steps that add columns row by row. */
import { fixedVector } from "../../columns/vector.ts";
import { type ColumnId, referencesOf } from "../../plan/expression/bound.ts";
import type { Compute, RowIndex } from "../../plan/operator.ts";
import { type Batch, type StepContext, withVectors } from "../batch.ts";
import { evaluate } from "../scalar/evaluate.ts";
import { inChunks } from "../wasm/chunks.ts";

/** A column that only leads to others is let go after its last use, so a long chain holds few at once. */
export async function runCompute(
  { columns }: Compute,
  [input]: readonly Batch[],
  { keep, task }: StepContext,
): Promise<Batch> {
  const reads = columns.map(({ expression }) => referencesOf(expression).map(({ id }) => id));
  const lastUse = new Map<ColumnId, number>(
    reads.flatMap((ids, index) => ids.map((id) => [id, index])),
  );
  const vectors = new Map(input.vectors);
  const batch = { rowCount: input.rowCount, vectors };
  for (const [index, { column, expression }] of columns.entries()) {
    vectors.set(column.id, await evaluate(expression, batch, task));
    for (const id of reads[index]) {
      if (lastUse.get(id) === index && !keep.has(id)) {
        vectors.delete(id);
      }
    }
    task.report({ stage: "Computing columns", fraction: (index + 1) / columns.length });
    await task.checkpoint();
  }
  return batch;
}

export async function runRowIndex(
  { column }: RowIndex,
  [input]: readonly Batch[],
  { task }: StepContext,
): Promise<Batch> {
  const positions = new Int32Array(input.rowCount);
  await inChunks(positions.length, task, (start, end) => {
    for (let row = start; row < end; row++) {
      positions[row] = row;
    }
  });
  return withVectors(input, [[column.id, fixedVector(column.type, positions)]]);
}
