/** Groups rows in several ways at once, as ROLLUP, CUBE and GROUPING SETS ask. */
import { SashframeError } from "../errors.ts";
import { type Bound, type ColumnId, type ColumnReference, newColumn } from "../expression/bound.ts";
import type { AggregateCall, ComputedColumn } from "../operator.ts";
import { type PlanNode, planNode } from "../relation.ts";
import { computing, copyOf } from "../steps.ts";
import { BOOLEAN } from "../types/data-type.ts";
import { literal } from "../types/value.ts";

/** As in Spark and PostgreSQL. A cube of twelve keys has this many. */
const MOST_SETS = 4096;

export function checkSetCount(count: number): void {
  if (count > MOST_SETS) {
    const message = `A query may group in ${MOST_SETS} ways at most, and this one asks for more. Use fewer keys.`;
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
}

/** All the keys, then all but the last, and so on down to none. */
export function rollupOf<Key>(keys: readonly Key[]): Key[][] {
  return Array.from({ length: keys.length + 1 }, (_, dropped) =>
    keys.slice(0, keys.length - dropped),
  );
}

/** Every choice of the keys, from all to none. */
export function cubeOf<Key>(keys: readonly Key[]): Key[][] {
  checkSetCount(2 ** keys.length);
  const ofRest = keys.length > 1 ? cubeOf(keys.slice(1)) : [[]];
  return keys.length > 0 ? [...ofRest.map((set) => [keys[0], ...set]), ...ofRest] : ofRest;
}

/** A column that tells which of some keys a row's set leaves out: a bit for each, the first highest. */
export interface SetMarker {
  readonly column: ColumnReference;
  readonly keys: readonly ColumnId[];
}

export interface GroupingSets {
  readonly keys: readonly ComputedColumn[];
  readonly calls: readonly AggregateCall[];
  readonly sets: readonly ReadonlySet<ColumnId>[];
  readonly markers: readonly SetMarker[];
  /** Whether there is a grand total even of no rows. In Spark there is none, unless it is the only set. */
  readonly totalsNoRows: boolean;
}

function markerValue({ column: { type }, keys }: SetMarker, set: ReadonlySet<ColumnId>): Bound {
  const bits = keys.reduce((higher, id) => 2n * higher + (set.has(id) ? 0n : 1n), 0n);
  return literal(type, type.kind === "bigint" ? bits : Number(bits));
}

/** An aggregate for each set, end to end. A key is NULL in the rows of a set that leaves it out. */
export function groupedBySets(rows: PlanNode, grouping: GroupingSets): PlanNode {
  const { keys, calls, sets, markers, totalsNoRows } = grouping;
  const computed = keys.map(({ column, expression }) => ({ ...copyOf(column), expression }));
  const keyed = computing(
    rows,
    computed.filter(({ expression }) => expression.kind !== "column"),
  );
  const values = computed.map(({ column, expression }) =>
    expression.kind === "column" ? expression : column,
  );
  const parts = sets.map((set) => {
    const ownKeys = keys.map(({ column }, index) => ({
      column: newColumn(column.name, column.type),
      expression: set.has(column.id) ? values[index] : literal(column.type, null),
    }));
    const ownCalls = calls.map((call) => ({ ...call, column: copyOf(call.column).column }));
    const ownMarkers = markers.map((marker) => ({
      ...copyOf(marker.column),
      expression: markerValue(marker, set),
    }));
    const groupKeys = ownKeys.filter(({ expression }) => expression.kind === "column");
    const absent = ownKeys.filter(({ expression }) => expression.kind === "literal");
    if (groupKeys.length === 0 && sets.length > 1 && !totalsNoRows) {
      groupKeys.push({ column: newColumn("total", BOOLEAN), expression: literal(BOOLEAN, true) });
    }
    const groups = planNode({ kind: "aggregate", keys: groupKeys, calls: ownCalls }, keyed);
    const columns = [...ownKeys, ...ownCalls, ...ownMarkers].map(({ column }) => column);
    return { node: computing(groups, [...absent, ...ownMarkers]), columns };
  });
  const columns = [...keys, ...calls, ...markers].map(({ column }) => column);
  const sources = parts.map((part) => part.columns);
  return planNode({ kind: "union", columns, sources }, ...parts.map(({ node }) => node));
}
