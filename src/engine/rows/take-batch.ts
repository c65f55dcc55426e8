/** Picks rows of a batch, moving only the columns that later steps need. */
import { slice } from "../../columns/select.ts";
import type { FixedVector, Vector } from "../../columns/vector.ts";
import type { ColumnId } from "../../plan/expression/bound.ts";
import type { Batch, StepContext } from "../batch.ts";
import { copyIn, type RowList, takeVector, type Workspace } from "../order/index.ts";
import { inChunks } from "../wasm/chunks.ts";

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

/** The rows where a boolean is `wanted`, and so not NULL. */
export async function rowsWhere(
  condition: Vector,
  workspace: Workspace,
  wanted = true,
): Promise<RowList> {
  const { scratch } = workspace;
  const { values, validity, length } = condition as FixedVector;
  const bitmap = scratch.allocate((length + 7) >> 3);
  const trues = scratch.kernels.packBitmap(await copyIn(values, workspace), length, bitmap);
  const rows = scratch.allocate(4 * (wanted ? trues : length - trues));
  const valid = validity ? scratch.copyIn(validity) : 0;
  let count = 0;
  await inChunks(length, workspace.task, (start, end) => {
    count += scratch.kernels.listBitmap(bitmap, wanted, valid, start, end, rows + 4 * count);
  });
  return { rows, count };
}
