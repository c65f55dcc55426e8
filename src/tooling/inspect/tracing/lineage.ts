/** Follows a result's columns back through its plan to the window calls that they come from. */

import type { DataFrame } from "../../../api/data-frame.ts";
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  referencesOf,
} from "../../../plan/expression/bound.ts";
import type { AggregateCall, Operator, Window, WindowCall } from "../../../plan/operator.ts";
import { columnsOf, inputsFirst, type PlanNode } from "../../../plan/relation.ts";
import { callExpressions } from "../../../plan/window/call-expressions.ts";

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

/** Columns that the traced one depends on, each with the number of windows that lie between them. */
type Wanted = Map<ColumnId, number>;

/** A node still to visit. */
interface Lead {
  readonly node: PlanNode;
  readonly wanted: Wanted;
  readonly route: Route | null;
}

/** `keys` are what decides which rows the call takes together. */
function definitionOf(call: AggregateCall, keys: Bound[]): Definition {
  return { column: call.column, reads: [...callExpressions([call]), ...keys] };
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
        ...operator.calls.map((call) =>
          definitionOf(
            call,
            operator.keys.map((key) => key.expression),
          ),
        ),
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

/** Every column of a plan that a window function computes or has a part in: any, or the one that gives `only`. */
function windowedIds(root: PlanNode, only?: ColumnId): Set<ColumnId> {
  const ids = new Set<ColumnId>();
  for (const { operator } of inputsFirst(root)) {
    for (const definition of definitionsOf(operator)) {
      const isSource =
        only === undefined ? operator.kind === "window" : definition.column.id === only;
      if (isSource || idsRead(definition).some((id) => ids.has(id))) {
        ids.add(definition.column.id);
      }
    }
  }
  return ids;
}

/**
 * Says of each column whether a window function has a part in its values: any, or one traced call.
 *
 * @example
 * windowedColumns(session.sql("SELECT id, id / sum(id) OVER () FROM range(4)")); // [false, true]
 */
export function windowedColumns(frame: DataFrame, only?: { readonly origin: Origin }): boolean[] {
  const ids = windowedIds(frame.relation.node, only?.origin.call.column.id);
  return columnsOf(frame.relation).map(({ id }) => ids.has(id));
}

/** What is wanted of each input of a node. It uses up `wanted`, so that a long chain copies nothing. */
function wantedOfInputs(operator: Operator, wanted: Wanted, windowed: Set<ColumnId>): Wanted[] {
  function passedOn(pairs: (readonly [from: ColumnId, to: ColumnId])[]): Wanted {
    const kept = pairs.filter(([from, to]) => windowed.has(from) && wanted.has(to));
    return new Map(kept.map(([from, to]) => [from, wanted.get(to) as number]));
  }
  if (operator.kind === "union") {
    return operator.sources.map((source) =>
      passedOn(source.map(({ id }, index) => [id, operator.columns[index].id])),
    );
  }
  if ("leftColumns" in operator) {
    const sides = [operator.leftColumns, operator.rightColumns];
    return sides.map((side) => passedOn(side.map((id) => [id, id])));
  }
  for (const definition of definitionsOf(operator).toReversed()) {
    const depth = wanted.get(definition.column.id);
    if (depth !== undefined) {
      wanted.delete(definition.column.id);
      const deeper = operator.kind === "window" ? depth + 1 : depth;
      for (const id of idsRead(definition).filter((read) => windowed.has(read))) {
        wanted.set(id, Math.min(deeper, wanted.get(id) ?? deeper));
      }
    }
  }
  return [wanted];
}

/** The window calls behind a column: in the order written, but each before the calls that it reads. */
export function originsOf(root: PlanNode, column: ColumnReference): Origin[] {
  const windowed = windowedIds(root);
  const origins: (Origin & { readonly depth: number })[] = [];
  const leads: Lead[] = [{ node: root, wanted: new Map([[column.id, 0]]), route: null }];
  for (let lead = leads.pop(); lead && origins.length < MOST_ORIGINS; lead = leads.pop()) {
    const { node, wanted, route } = lead;
    const { operator } = node;
    for (const call of operator.kind === "window" ? operator.calls : []) {
      const depth = wanted.get(call.column.id);
      if (depth !== undefined) {
        origins.push({ node, window: operator as Window, call, route, depth });
      }
    }
    const further = wantedOfInputs(operator, wanted, windowed).map((ofInput, input) => ({
      node: node.inputs[input],
      wanted: ofInput,
      route: { reader: node, input, onward: route },
    }));
    leads.push(...further.filter((next) => next.node && next.wanted.size > 0).reverse());
  }
  return origins.sort((a, b) => a.depth - b.depth || a.call.column.id - b.call.column.id);
}

/** The columns that `columns` are made from, at any remove, and themselves. */
function idsBehind(root: PlanNode, columns: readonly ColumnReference[]): Set<ColumnId> {
  const ids = new Set(columns.map(({ id }) => id));
  for (const { operator } of inputsFirst(root).reverse()) {
    for (const definition of definitionsOf(operator).toReversed()) {
      for (const id of ids.has(definition.column.id) ? idsRead(definition) : []) {
        ids.add(id);
      }
    }
  }
  return ids;
}

/**
 * The calls that the author wrote and no column comes from, in the order written: those that only a
 * filter, a sort or a subquery reads.
 */
export function unshownOrigins(root: PlanNode, columns: readonly ColumnReference[]): Origin[] {
  const shown = idsBehind(root, columns);
  const origins: Origin[] = [];
  const routes = new Map<PlanNode, Route | null>([[root, null]]);
  // A map's iterator also reaches what is added on the way.
  for (const [node, route] of routes) {
    const { operator } = node;
    for (const call of operator.kind === "window" ? operator.calls : []) {
      if (!shown.has(call.column.id) && call.written?.spans.length) {
        origins.push({ node, window: operator as Window, call, route });
      }
    }
    for (const [input, below] of node.inputs.entries()) {
      routes.set(below, routes.get(below) ?? { reader: node, input, onward: route });
    }
  }
  return origins.sort((a, b) => a.call.column.id - b.call.column.id);
}

/**
 * How many calls `traceWindows` would give for a column, without the work and the code of describing them.
 *
 * @example
 * countWindows(session.sql("SELECT id / sum(id) OVER () FROM range(4)"), 0); // 1
 */
export function countWindows({ relation }: DataFrame, column: number | null): number {
  const columns = columnsOf(relation);
  return (
    column === null
      ? unshownOrigins(relation.node, columns)
      : originsOf(relation.node, columns[column])
  ).length;
}
