/** Short ways to write the steps that rewrites are made of. */
import { type Bound, type ColumnId, type ColumnReference, newColumn } from "./expression/bound.ts";
import type { AggregateCall, ComputedColumn, JoinKey, JoinType } from "./operator.ts";
import { idsGivenBy } from "./operator-columns.ts";
import { type PlanNode, planNode } from "./relation.ts";
import type { DataType } from "./types/data-type.ts";

export function computing(node: PlanNode, columns: readonly ComputedColumn[]): PlanNode {
  return columns.length > 0 ? planNode({ kind: "compute", columns }, node) : node;
}

export function copyOf(column: ColumnReference): ComputedColumn {
  return { column: newColumn(column.name, column.type), expression: column };
}

export function plainCall(name: string, type: DataType, ...args: Bound[]): AggregateCall {
  const column = newColumn(name, type);
  return { column, name, args, distinct: false, ignoreNulls: false, filter: null };
}

/** A join that gives every column of `left`, and `rightColumns`. */
export function joining(
  type: JoinType,
  [left, right]: readonly PlanNode[],
  keys: readonly JoinKey[],
  rightColumns: readonly ColumnId[],
): PlanNode {
  const leftColumns = idsGivenBy(left);
  return planNode(
    { kind: "join", type, keys, residual: null, leftColumns, rightColumns },
    left,
    right,
  );
}
