/** Follows a result's columns back through its plan to the window calls that they come from. */
import type { DataFrame } from "../../api/data-frame.ts";
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  referencesOf,
} from "../../plan/expression/bound.ts";
import type { AggregateCall, Operator, Window, WindowCall } from "../../plan/operator.ts";
import { columnsOf, inputsFirst, type PlanNode } from "../../plan/relation.ts";

/** Unions of unions can multiply the routes to one call without end. */
const MOST_ORIGINS = 16;

/** The way from a node up to the result: the node that reads it, and as which of its inputs. */
export interface Route {
  readonly reader: PlanNode;
  readonly input: number;
  readonly onward: Route | null;
}

/** A window call, and one way by which its rows reach the result. */
export interface Origin {
  readonly node: PlanNode;
  readonly window: Window;
  readonly call: WindowCall;
  readonly route: Route | null;
}

interface Definition {
  readonly column: ColumnReference;
  readonly reads: readonly Bound[];
}

/** A node still to visit, and the columns of it that the traced column depends on. */
interface Lead {
  readonly node: PlanNode;
  readonly wanted: Set<ColumnId>;
  readonly route: Route | null;
}

function definitionOf({ column, args, filter }: AggregateCall, keys: Bound[] = []): Definition {
  return { column, reads: [...args, ...(filter ? [filter] : []), ...keys] };
}

/** The columns that an operator makes from other columns, in the order that it makes them. */
function definitionsOf(operator: Operator): Definition[] {
  switch (operator.kind) {
    case "compute":
      return operator.columns.map(({ column, expression }) => ({ column, reads: [expression] }));
    case "udf":
      return [{ column: operator.column, reads: operator.args }];
    case "explode":
      return operator.columns.map((column) => ({ column, reads: [operator.collection] }));
    case "window": {
      const keys = [...operator.partitionBy, ...operator.orderBy.map((key) => key.expression)];
      return operator.calls.map((call) => definitionOf(call, keys));
    }
    case "aggregate":
      return [
        ...operator.keys.map(({ column, expression }) => ({ column, reads: [expression] })),
        ...operator.calls.map((call) => definitionOf(call)),
      ];
    case "union":
      return operator.columns.map((column, index) => ({
        column,
        reads: operator.sources.map((source) => source[index]),
      }));
    default:
      return [];
  }
}

function idsRead({ reads }: Definition): ColumnId[] {
  return reads.flatMap(referencesOf).map(({ id }) => id);
}

/** Every column of a plan that a window function computes or has a part in. */
function windowedIds(root: PlanNode): Set<ColumnId> {
  const ids = new Set<ColumnId>();
  for (const { operator } of inputsFirst(root)) {
    for (const definition of definitionsOf(operator)) {
      if (operator.kind === "window" || idsRead(definition).some((id) => ids.has(id))) {
        ids.add(definition.column.id);
      }
    }
  }
  return ids;
}

/**
 * Says of each column whether a window function has a part in its values.
 *
 * @example
 * windowedColumns(session.sql("SELECT id, id / sum(id) OVER () FROM range(4)")); // [false, true]
 */
export function windowedColumns(frame: DataFrame): boolean[] {
  const ids = windowedIds(frame.relation.node);
  return columnsOf(frame.relation).map(({ id }) => ids.has(id));
}

/** For each input of a node, the columns of it that the `wanted` ones depend on. Uses up `wanted`. */
function wantedOfInputs(operator: Operator, wanted: Set<ColumnId>): ColumnId[][] {
  if (operator.kind === "union") {
    return operator.sources.map((source) =>
      source.filter((_, index) => wanted.has(operator.columns[index].id)).map(({ id }) => id),
    );
  }
  if (operator.kind === "join") {
    const sides = [operator.leftColumns, operator.rightColumns];
    return sides.map((side) => side.filter((id) => wanted.has(id)));
  }
  for (const definition of definitionsOf(operator).toReversed()) {
    if (wanted.delete(definition.column.id)) {
      for (const id of idsRead(definition)) {
        wanted.add(id);
      }
    }
  }
  return [[...wanted]];
}

/** The window calls behind a column, nearest first. */
export function originsOf(root: PlanNode, column: ColumnReference): Origin[] {
  const windowed = windowedIds(root);
  const origins: Origin[] = [];
  const leads: Lead[] = [{ node: root, wanted: new Set([column.id]), route: null }];
  for (let lead = leads.pop(); lead && origins.length < MOST_ORIGINS; lead = leads.pop()) {
    const { node, wanted, route } = lead;
    const { operator } = node;
    if (operator.kind === "window") {
      const calls = operator.calls.filter((call) => wanted.has(call.column.id));
      origins.push(...calls.map((call) => ({ node, window: operator, call, route })));
    }
    const further = wantedOfInputs(operator, wanted).map((ids, input) => ({
      node: node.inputs[input],
      wanted: new Set(ids.filter((id) => windowed.has(id))),
      route: { reader: node, input, onward: route },
    }));
    leads.push(...further.filter((next) => next.node && next.wanted.size > 0).reverse());
  }
  return origins.slice(0, MOST_ORIGINS);
}
