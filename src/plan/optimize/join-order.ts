/** Reorders inner joins that, as written, would pair up tables with no equality between them. */
import { type Bound, type ColumnId, newColumn, referencesOf } from "../expression/bound.ts";
import {
  allOf,
  asJoinKey,
  cannotFail,
  conjunctsOf,
  equalityOf,
  isVolatile,
  readsOnly,
} from "../expression/conditions.ts";
import type { Join, JoinKey, SortKey } from "../operator.ts";
import { inputsFirst } from "../relation.ts";
import { INT } from "../types/data-type.ts";
import { type Draft, filtered, isInnerJoin, sharedSteps } from "./draft.ts";

/** Some of the tables, joined. */
interface Part {
  readonly step: Draft;
  readonly ids: Set<ColumnId>;
  /** Its tables, by their written positions. Rows are ordered by the first, then by the next. */
  readonly tables: readonly number[];
}

/** A tree of inner joins, taken apart. */
interface Cluster {
  readonly parts: Part[];
  readonly conditions: Bound[];
}

function sideOf(join: Join, side: "left" | "right"): Set<ColumnId> {
  const keyIds = join.keys.flatMap((key) => referencesOf(key[side])).map(({ id }) => id);
  return new Set([...join[`${side}Columns`], ...keyIds]);
}

/** Takes `top` apart for as long as its inputs are `loose`, and removes those from the set. */
function clusterAt(top: Draft, loose: Set<Draft>, shared: ReadonlySet<Draft>): Cluster {
  const parts: Part[] = [];
  const conditions: Bound[][] = [];
  const waiting = [{ step: top, ids: new Set<ColumnId>() }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { step } = next;
    if ((step !== top && shared.has(step)) || !loose.delete(step)) {
      parts.push({ ...next, tables: [parts.length] });
      continue;
    }
    const join = step.operator as Join;
    conditions.push([...join.keys.map(equalityOf), ...conjunctsOf(join.residual)]);
    waiting.push({ step: step.inputs[1], ids: sideOf(join, "right") });
    waiting.push({ step: step.inputs[0], ids: sideOf(join, "left") });
  }
  return { parts, conditions: conditions.reverse().flat() };
}

/** The earliest two parts with an equality between them, or else with any condition, or else at all. */
function nextPair({ parts, conditions }: Cluster): number[] {
  const positions = new Map(parts.flatMap(({ ids }, index) => [...ids].map((id) => [id, index])));
  let best = [2, 0, 1];
  for (const condition of conditions) {
    const read = new Set(referencesOf(condition).map(({ id }) => positions.get(id) as number));
    if (read.size === 2) {
      const [first, second] = [Math.min(...read), Math.max(...read)];
      const rank = asJoinKey(condition, parts[first].ids, parts[second].ids) ? 0 : 1;
      if ((rank - best[0] || first - best[1] || second - best[2]) < 0) {
        best = [rank, first, second];
      }
    }
  }
  return best.slice(1);
}

/** Joins two parts on what reads only them. A test that can fail waits until all keys have matched. */
function joinPair({ parts, conditions }: Cluster, first: number, second: number): Cluster {
  const [left, right] = [parts[first], parts[second]];
  const ids = new Set([...left.ids, ...right.ids]);
  const keys: JoinKey[] = conditions.flatMap((each) => asJoinKey(each, left.ids, right.ids) ?? []);
  const others = conditions.filter((each) => !asJoinKey(each, left.ids, right.ids));
  const isDue = (test: Bound): boolean =>
    readsOnly(test, ids) && (keys.length === 0 || cannotFail(test));
  const residual = allOf(others.filter(isDue));
  const operator: Join = {
    kind: "join",
    type: keys.length > 0 || residual ? "inner" : "cross",
    keys,
    residual,
    leftColumns: [...left.ids],
    rightColumns: [...right.ids],
  };
  const step = { operator, inputs: [left.step, right.step] };
  const joined = { step, ids, tables: [...left.tables, ...right.tables] };
  return {
    parts: parts.with(first, joined).toSpliced(second, 1),
    conditions: others.filter((test) => !isDue(test)),
  };
}

function joinAll(written: Cluster): Part {
  let cluster = written;
  while (cluster.parts.length > 1) {
    const [first, second] = nextPair(cluster);
    cluster = joinPair(cluster, first, second);
  }
  const [whole] = cluster.parts;
  return { ...whole, step: filtered(whole.step, cluster.conditions) };
}

/** The joins in their better order, then a sort that puts the rows in the order of the written ones. */
function reordered({ parts, conditions }: Cluster): Draft {
  const { step, tables } = joinAll({ parts, conditions });
  // The sort is stable, so the last tables need no key if they are already in order among themselves.
  const lastMoved = tables.findLastIndex(
    (_, table) => tables.indexOf(table) > tables.indexOf(table + 1) && table + 1 < tables.length,
  );
  if (lastMoved < 0) {
    return step;
  }
  const keys: SortKey[] = [];
  const numbered = parts.map((part, table): Part => {
    if (table > lastMoved) {
      return part;
    }
    const column = newColumn(`row_of_table_${table + 1}`, INT);
    keys.push({ expression: column, descending: false, nullsFirst: true });
    const operator = { kind: "rowIndex", column, restoresOrder: true } as const;
    const ids = new Set([...part.ids, column.id]);
    return { ...part, step: { operator, inputs: [part.step] }, ids };
  });
  const operator = { kind: "sort", keys, limit: null, restoresOrder: true } as const;
  return { operator, inputs: [joinAll({ parts: numbered, conditions }).step] };
}

/** Rewrites the plan in place. Joins that all have keys stay as they were written. */
export function orderJoins(root: Draft): void {
  const shared = sharedSteps(root);
  const steps = inputsFirst(root);
  const loose = new Set<Draft>();
  for (const step of steps) {
    const { operator, inputs } = step;
    if (
      isInnerJoin(operator) &&
      (operator.keys.length === 0 || inputs.some((input) => loose.has(input)))
    ) {
      loose.add(step);
    }
  }
  for (const step of steps.reverse()) {
    if (!loose.has(step)) {
      continue;
    }
    const cluster = clusterAt(step, loose, shared);
    const ids = cluster.parts.flatMap((part) => [...part.ids]);
    // Two reads of one table may share the id of a column that only a lower join uses.
    const areDistinct = new Set(ids).size === ids.length;
    const { parts, conditions } = cluster;
    if (parts.length > 2 && conditions.length > 0 && areDistinct && !conditions.some(isVolatile)) {
      Object.assign(step, reordered(cluster));
    }
  }
}
