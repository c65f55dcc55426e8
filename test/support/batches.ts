/** Runs one operator on batches made of test columns. */
import { valuesOf, vectorOf } from "../../src/columns/values.ts";
import { newColumn } from "../../src/plan/expression/bound.ts";
import { INT } from "../../src/plan/types/data-type.ts";
import { inStep, rowsUpTo } from "./ordered-columns.ts";

/** A batch of `vectors` with a reference to each, and to one more column, `row`, that numbers the rows. */
export function batchOf(rowCount, vectors = []) {
  const all = [vectorOf(INT, rowsUpTo(rowCount)), ...vectors];
  const [row, ...references] = all.map((vector) => newColumn("c", vector.type));
  const byId = new Map([row, ...references].map(({ id }, index) => [id, all[index]]));
  return { batch: { rowCount, vectors: byId }, row, references };
}

/** The rows of the operator's result, as arrays of the `wanted` columns. */
export function resultOf(run, operator, inputs, wanted) {
  const keep = wanted.map(({ id }) => id);
  return inStep(async (step) => {
    const batches = inputs.map(({ batch }) => batch);
    const { rowCount, vectors } = await run(operator, batches, step);
    const values = keep.map((id) => valuesOf(vectors.get(id)));
    if (values.some((column) => column.length !== rowCount)) {
      throw new Error("a column's length is not the batch's");
    }
    return rowsUpTo(rowCount).map((row) => values.map((column) => column[row]));
  }, keep);
}
