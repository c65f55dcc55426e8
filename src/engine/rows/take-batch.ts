/** Picks rows of a batch, moving only the columns that later steps need. */
import { slice } from "../../columns/select.ts";
import type { FixedVector, Vector } from "../../columns/vector.ts";
import type { ColumnId } from "../../plan/expression/bound.ts";
import type { Batch, StepContext } from "../batch.ts";
import { type RowList, takeVector } from "../order/index.ts";
import type { Scratch } from "../wasm/scratch.ts";

function isEveryRow(rows: Int32Array, rowCount: number): boolean {
  if (rows.length !== rowCount) {
    return false;
  }
  let row = 0;
  while (row < rowCount && rows[row] === row) {
    row++;
  }
  return row === rowCount;
}

/** The `keep` columns of the listed rows. A row of -1 is all NULL. */
export async function takeBatch(batch: Batch, list: RowList, context: StepContext): Promise<Batch> {
  const { keep, scratch, task } = context;
  const rows = scratch.view(Int32Array, list.rows, list.count);
  if (isEveryRow(rows, batch.rowCount)) {
    return batch;
  }
  const kept = [...batch.vectors].filter(([id]) => keep.has(id));
  const vectors = new Map<ColumnId, Vector>();
  for (const [id, vector] of kept) {
    vectors.set(id, await takeVector(vector, list, context));
    task.report({ stage: "Moving rows", fraction: vectors.size / kept.length });
  }
  return { rowCount: list.count, vectors };
}

/** The `keep` columns of the rows from `start` up to `end`, without a copy. */
export function sliceBatch(batch: Batch, start: number, end: number, { keep }: StepContext): Batch {
  const kept = [...batch.vectors].filter(([id]) => keep.has(id));
  const vectors = new Map(kept.map(([id, vector]) => [id, slice(vector, start, end)]));
  return { rowCount: end - start, vectors };
}

/** The rows where a boolean is true, and so not NULL. */
export function rowsWhere(condition: Vector, scratch: Scratch): RowList {
  const { values, validity, length } = condition as FixedVector;
  const bitmap = scratch.allocate((length + 7) >> 3);
  const most = scratch.kernels.packBitmap(scratch.copyIn(values), length, bitmap);
  const rows = scratch.allocate(4 * most);
  const valid = validity ? scratch.copyIn(validity) : 0;
  return { rows, count: scratch.kernels.listBitmap(bitmap, valid, length, rows) };
}
