/** Steps that give the rows of a stored or a written-out table. */
import { valueReader, vectorOf } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import type { Bound, ColumnId } from "../../plan/expression/bound.ts";
import { checkRowCount } from "../../plan/limits.ts";
import type { Scan, Values } from "../../plan/operator.ts";
import type { Value } from "../../plan/types/value.ts";
import { rowsIn } from "../../protocol/stored-table.ts";
import type { Task } from "../../protocol/task.ts";
import type { Batch, Environment, StepContext } from "../batch.ts";
import { evaluate } from "../scalar/evaluate.ts";

/** Aggregates count in 32 bits. */
const MOST_COUNTED = 2 ** 31 - 1;

export async function runScan(
  scan: Scan,
  _inputs: readonly Batch[],
  context: StepContext,
  { findTable }: Environment,
): Promise<Batch> {
  const table = findTable(scan.table);
  const { parts = [] } = table;
  let chosen: number[] | undefined;
  if (scan.needed && parts.length > 0) {
    const { partsNeeded } = await import("./skipping.ts");
    chosen = await partsNeeded(scan, scan.needed, parts, context.task);
    context.note(`reads ${chosen.length} of ${parts.length} files or row groups`);
  }
  const rowCount = chosen ? rowsIn(parts, chosen) : table.rowCount;
  if (!(scan.needed?.isOnlyCounted && rowCount <= MOST_COUNTED)) {
    checkRowCount(rowCount, `What is read of \`${scan.table.name}\``);
  }
  const vectors = new Map<ColumnId, Vector>();
  for (const { column, index } of scan.columns) {
    if (context.keep.has(column.id)) {
      vectors.set(column.id, await table.vector(index, context.task, chosen));
    }
  }
  return { rowCount, vectors };
}

const ONE_ROW: Batch = { rowCount: 1, vectors: new Map() };

async function constantOf(cell: Bound, task: Task): Promise<Value> {
  return valueReader(await evaluate(cell, ONE_ROW, task))(0);
}

export async function runValues(
  { columns, rows }: Values,
  _inputs: readonly Batch[],
  { task }: StepContext,
): Promise<Batch> {
  const vectors = new Map<ColumnId, Vector>();
  for (const [index, column] of columns.entries()) {
    const values: Value[] = [];
    for (const row of rows) {
      const cell = row[index];
      values.push(cell.kind === "literal" ? cell.value : await constantOf(cell, task));
    }
    vectors.set(column.id, vectorOf(column.type, values));
  }
  return { rowCount: rows.length, vectors };
}
