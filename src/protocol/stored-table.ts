/** A table as the worker keeps it. */
import type { Table, Vector } from "../columns/vector.ts";
import type { Field } from "../plan/types/data-type.ts";
import type { Value } from "../plan/types/value.ts";
import type { Task } from "./task.ts";

/** What is known of a column within one part, without reading it. */
export interface Extent {
  /** No value is less than `least` or greater than `greatest`. Null where that is not known. */
  readonly least: Value;
  readonly greatest: Value;
  readonly mayHaveNulls: boolean;
  readonly mayHaveValues: boolean;
}

export const UNKNOWN_EXTENT: Extent = {
  least: null,
  greatest: null,
  mayHaveNulls: true,
  mayHaveValues: true,
};

/** A run of rows that can be left unread: a row group, or one of several files. */
export interface TablePart {
  readonly rowCount: number;
  extent(column: number): Extent;
}

/** Columns are asked for one at a time, so that a format can decode only those that a query uses. */
export interface StoredTable {
  readonly fields: readonly Field[];
  readonly rowCount: number;
  readonly parts?: readonly TablePart[];
  /** A column's rows: all of them, or those of the parts at the given positions, which ascend. */
  vector(index: number, task: Task, chosen?: readonly number[]): Promise<Vector>;
}

export function storedTable({ fields, rowCount, vectors }: Table): StoredTable {
  return { fields, rowCount, vector: async (index) => vectors[index] };
}

export function rowsIn(
  parts: readonly TablePart[],
  chosen: Iterable<number> = parts.keys(),
): number {
  return [...chosen].reduce((sum, position) => sum + parts[position].rowCount, 0);
}
