/** Which columns a step makes, and which it gives. */
import type { ColumnId, ColumnReference } from "./expression/bound.ts";
import type { Operator } from "./operator.ts";
import type { PlanNode } from "./relation.ts";

/** The columns that first appear in this step. */
export function columnsMadeBy(operator: Operator): readonly ColumnReference[] {
  switch (operator.kind) {
    case "scan":
    case "compute":
      return operator.columns.map(({ column }) => column);
    case "values":
    case "explode":
    case "union":
      return operator.columns;
    case "window":
      return operator.calls.map(({ column }) => column);
    case "aggregate":
      return [...operator.keys, ...operator.calls].map(({ column }) => column);
    case "windowFrame":
      return [operator.segment, operator.position];
    default:
      return "column" in operator ? [operator.column] : [];
  }
}

/** Every column that a step gives: its own, and those that it passes on. */
export function idsGivenBy(top: PlanNode): ColumnId[] {
  const ids: ColumnId[][] = [];
  for (let node: PlanNode | undefined = top; node; node = node.inputs[0]) {
    const { operator } = node;
    if ("leftColumns" in operator) {
      const givesRight = operator.type !== "semi" && operator.type !== "anti";
      return [...operator.leftColumns, ...(givesRight ? operator.rightColumns : []), ...ids.flat()];
    }
    ids.push(columnsMadeBy(operator).map(({ id }) => id));
    if (operator.kind === "aggregate" || operator.kind === "union") {
      break;
    }
  }
  return ids.flat();
}
