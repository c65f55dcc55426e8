/** Transformations that choose and order rows, and leave the columns alone. */
import { Binder, type Clause } from "../bind/binder.ts";
import { asKey } from "../bind/checks.ts";
import { referenceTo } from "../bind/names.ts";
import { SashframeError } from "../errors.ts";
import type { ColumnReference } from "../expression/bound.ts";
import type { Expression, SortOrder } from "../expression/expression.ts";
import { columnsOf, planNode, type Relation } from "../relation.ts";
import { rowsPassing } from "./conditions.ts";

const WHERE: Clause = {
  name: "A filter (WHERE)",
  seesHidden: true,
  advice: {
    window:
      "Rows are filtered before windows are computed. In SQL, use QUALIFY; " +
      "on a DataFrame, add the value with withColumn and filter on that.",
    aggregate: "In SQL, use HAVING; on a DataFrame, filter after agg, by the column's name.",
  },
};

const SORT: Clause = {
  name: "A sort (ORDER BY)",
  takesWindows: true,
  seesHidden: true,
  advice: { aggregate: "Compute it with the other aggregates, and sort by its name." },
};

export function filter(relation: Relation, expression: Expression): Relation {
  return { ...relation, node: rowsPassing(relation, expression, WHERE) };
}

function withoutOrdinal(expression: Expression, { attributes }: Relation): Expression {
  return expression.kind === "ordinal"
    ? referenceTo(atPosition(attributes, expression.position, "ORDER BY"))
    : expression;
}

export function atPosition<Item>(items: readonly Item[], position: number, clause: string): Item {
  const item = items[position - 1];
  if (item === undefined) {
    const message = `${clause} ${position} names no column: positions run from 1 to ${items.length}.`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return item;
}

export function sort(
  relation: Relation,
  orders: readonly SortOrder[],
  isWithinPartitions = false,
): Relation {
  const binder = new Binder(relation);
  const keys = orders.map((order) =>
    binder.bindOrder({ ...order, expression: withoutOrdinal(order.expression, relation) }, SORT),
  );
  binder.addStep({
    kind: "sort",
    keys,
    limit: null,
    ...(isWithinPartitions && { isWithinPartitions }),
  });
  return { ...relation, node: binder.build() };
}

export function limit(
  relation: Relation,
  rows: { offset: number; count: number | null },
): Relation {
  const { offset, count } = rows;
  for (const [what, value] of [
    ["An offset", offset],
    ["A limit", count === null ? 0 : count],
  ] as const) {
    if (!Number.isInteger(value) || value < 0) {
      const message = `${what} must be a whole number, 0 or more, not ${typeof value === "number" ? value : `a value of type ${typeof value}`}.`;
      throw new SashframeError("INVALID_ARGUMENT", message);
    }
  }
  return { ...relation, node: planNode({ kind: "limit", offset, count }, relation.node) };
}

export function deduplicate(relation: Relation, columns: readonly ColumnReference[]): Relation {
  const keys = columns.map((column) => asKey(column, "compared"));
  const node = planNode({ kind: "deduplicate", keys }, relation.node);
  return { node, attributes: relation.attributes, hidden: [] };
}

export function distinct(relation: Relation): Relation {
  return deduplicate(relation, columnsOf(relation));
}
