/** A table as the worker keeps it. */
import type { Table, Vector } from "../columns/vector.ts";
import type { Field } from "../plan/types/data-type.ts";
import type { Task } from "./task.ts";

/** Columns are asked for one at a time, so that a format can decode only those that a query uses. */
export interface StoredTable {
  readonly fields: readonly Field[];
  readonly rowCount: number;
  vector(index: number, task: Task): Promise<Vector>;
}

export function storedTable({ fields, rowCount, vectors }: Table): StoredTable {
  return { fields, rowCount, vector: async (index) => vectors[index] };
}
