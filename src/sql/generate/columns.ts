/** Finds the best name for each column of a query. Renaming takes no step, so it shows only in references. */
import type { ColumnId, ColumnReference } from "../../plan/expression/bound.ts";
import { columnsIn } from "../../plan/operator-columns.ts";
import type { Query } from "../../plan/query.ts";
import { isAnonymous } from "./names.ts";

export type Columns = ReadonlyMap<ColumnId, ColumnReference>;

/** Each column under the first name that a person gave it, if any did. */
export function columnsOf({ steps, output }: Query): Columns {
  const columns = new Map<ColumnId, ColumnReference>();
  const functionNames = new Map<ColumnId, string>();
  for (const { operator } of steps) {
    for (const { column } of "calls" in operator ? operator.calls : []) {
      functionNames.set(column.id, column.name);
    }
  }
  for (const column of columnsIn([steps.map((step) => step.operator), output])) {
    const known = columns.get(column.id);
    if (!known || isAnonymous(known.name)) {
      const isUnnamed = functionNames.get(column.id) === column.name;
      columns.set(column.id, isUnnamed ? { ...column, name: `${column.name}()` } : column);
    }
  }
  return columns;
}
