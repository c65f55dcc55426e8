/** Which columns a step makes, which it gives, and which it mentions. */
import type { Bound, ColumnId, ColumnReference } from "./expression/bound.ts";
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
    case "previousRows":
    case "recursion":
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
    if (operator.kind === "aggregate" || "sources" in operator) {
      break;
    }
  }
  return ids.flat();
}

/** Whether a piece of a plan is an object or a list that could hold a column. */
function hasParts(piece: unknown): piece is { readonly kind?: unknown } {
  return typeof piece === "object" && piece !== null && (piece as Bound).kind !== "literal";
}

/** Each mention of a column in some piece of a plan, whether it is made there or read. */
export function* columnsIn(piece: unknown): Generator<ColumnReference> {
  if (hasParts(piece) && piece.kind === "column") {
    yield piece as ColumnReference;
  } else if (hasParts(piece)) {
    for (const part of Object.values(piece)) {
      yield* columnsIn(part);
    }
  }
}

/** A copy of some piece of a plan that reads other columns in place of some. */
export function withColumnsReplaced<Piece>(
  piece: Piece,
  others: ReadonlyMap<ColumnId, ColumnReference>,
): Piece {
  if (!hasParts(piece)) {
    return piece;
  }
  if (piece.kind === "column") {
    return (others.get((piece as unknown as ColumnReference).id) ?? piece) as Piece;
  }
  const parts = Object.entries(piece).map(([key, part]) => [
    key,
    withColumnsReplaced(part, others),
  ]);
  return Object.assign(Array.isArray(piece) ? [] : {}, Object.fromEntries(parts));
}
