/** The steps that carry on a SELECT, other than window functions. */
import { type Bound, type ColumnId, newColumn, referencesOf } from "../../plan/expression/bound.ts";
import { conjunctsOf } from "../../plan/expression/conditions.ts";
import type {
  Aggregate,
  Compute,
  Deduplicate,
  Explode,
  Limit,
  Sort,
  Subquery,
} from "../../plan/operator.ts";
import { BOOLEAN, INT } from "../../plan/types/data-type.ts";
import { blockOver, type OrderKey } from "./block.ts";
import { aggregateSql, expressionsOf, followsOrder, stableCall } from "./calls.ts";
import { apply, ONE } from "./expressions.ts";
import { unwrap } from "./names.ts";
import type { Select } from "./select.ts";
import { refuse } from "./statement.ts";
import { isConstant, isVolatile, looksLikePosition, type Term, termOf } from "./term.ts";
import { MOST_ROWS } from "./window/frame.ts";
import { addRowNumber } from "./window/over.ts";

/** Each column is forgotten after its last use, so that a long chain of replacements stays narrow. */
export function addCompute(select: Select, { columns }: Compute, keep: readonly ColumnId[]): void {
  const reads = columns.map(({ expression }) => referencesOf(expression).map(({ id }) => id));
  const lastUse = new Map(reads.flatMap((ids, index) => ids.map((id) => [id, index])));
  const kept = new Set(keep);
  columns.forEach(({ column, expression }, index) => {
    select.compute(column, expression);
    const spent = reads[index].filter((id) => lastUse.get(id) === index && !kept.has(id));
    if (spent.length > 0) {
      select.retain([...select.block.terms.keys()].filter((id) => !spent.includes(id)));
    }
  });
}

export function addFilter(select: Select, condition: Bound): void {
  if (isVolatile(condition)) {
    select.settleOrder();
  }
  if (select.has("window", "volatile")) {
    select.close();
  }
  select.admitOverRows([condition], ["subquery"]);
  select.block.conditions.push(...conjunctsOf(condition).map((part) => conditionSql(select, part)));
}

/** Where only truth counts, IN and NOT IN over a subquery need no guard for NULL. */
function conditionSql(select: Select, condition: Bound): string {
  const isNegated = condition.kind === "call" && condition.name === "not";
  const tested = isNegated ? condition.args[0] : condition;
  const membership = tested.kind === "column" && termOf(select.block.terms, tested).membership;
  return membership ? membership[Number(isNegated)] : select.write(condition).sql;
}

/** Sorts are stable, so the order that the rows had breaks the ties of the new one. */
export function addSort(select: Select, { keys }: Sort): void {
  if (select.block.limit) {
    select.close();
  }
  const order = keys
    .filter((key) => !isConstant(key.expression))
    .map(
      (key): OrderKey => ({ ...key, expression: select.columnFor(key.expression, "sort_key()") }),
    );
  const all = [...order, ...select.block.order];
  const ids = all.map((key) => key.expression.id);
  select.block.order = all.filter((key, index) => ids.indexOf(key.expression.id) === index);
}

export function addLimit(select: Select, { offset, count }: Limit): void {
  if (offset + (count ?? 0) > MOST_ROWS) {
    refuse(`a limit or an offset past row ${MOST_ROWS}`, "Use a filter to choose the rows.");
  }
  if (select.block.limit) {
    select.close();
  }
  select.block.limit = { offset, count };
}

export function addDeduplicate(
  select: Select,
  { keys }: Deduplicate,
  keep: readonly ColumnId[],
): void {
  if (keys.length === 0) {
    addLimit(select, { kind: "limit", offset: 0, count: 1 });
    return;
  }
  const keyIds = new Set(keys.map((key) => key.id));
  const needed = [...keep, ...select.block.order.map((key) => key.expression.id)];
  if (needed.every((id) => keyIds.has(id))) {
    if (select.block.limit) {
      select.close();
    }
    select.retain(keyIds);
    select.block.distinct = true;
    return;
  }
  const occurrence = newColumn("occurrence", INT);
  addRowNumber(select, occurrence, { partitionBy: keys, orderBy: [] });
  addFilter(select, apply("=", BOOLEAN, occurrence, ONE));
}

export function addAggregate(select: Select, { keys, calls }: Aggregate): void {
  if (keys.length === 0 && calls.length === 0) {
    select.block = blockOver(null, []);
    return;
  }
  if (calls.some(followsOrder)) {
    select.settleOrder();
  }
  // GROUP BY takes a number for a position, and Spark allows nothing volatile in an aggregate.
  const groups = keys.map(({ expression }) => {
    return isConstant(expression)
      ? select.columnFor(expression, "group_key")
      : select.stabilize(expression);
  });
  const stableCalls = calls.map((call) => stableCall(select, call));
  select.admitOverRows([...groups, ...stableCalls.flatMap(expressionsOf)]);
  if (groups.some((group) => looksLikePosition(select.write(group)))) {
    select.close();
  }
  const terms = new Map<ColumnId, Term>();
  keys.forEach(({ column }, index) => {
    const group = groups[index];
    const path = group.kind === "column" ? termOf(select.block.terms, group).path : null;
    terms.set(column.id, { ...select.write(group), name: column.name, path });
  });
  for (const call of stableCalls) {
    const name = select.statement.nameOf(call.column);
    const sql = aggregateSql(select, call);
    terms.set(call.column.id, { sql, traits: ["aggregate"], windows: [], name, path: null });
  }
  const groupBy = groups.map((group) => unwrap(select.write(group).sql));
  select.block = {
    ...select.block,
    terms,
    groupBy,
    order: orderOfGroups(select.block.order, keys),
  };
}

/** Groups come in order of first appearance: the rows' order, as far as that is by the groups' keys. */
function orderOfGroups(order: readonly OrderKey[], keys: Aggregate["keys"]): OrderKey[] {
  const kept: OrderKey[] = [];
  for (const key of order) {
    const group = keys.find(
      ({ expression }) => expression.kind === "column" && expression.id === key.expression.id,
    );
    if (!group) {
      break;
    }
    kept.push({ ...key, expression: group.column });
  }
  return kept;
}

export function addExplode(select: Select, { collection, columns }: Omit<Explode, "kind">): void {
  if (select.has("window", "volatile", "subquery")) {
    select.close();
  }
  select.admitOverRows([collection]);
  const sql = `explode(${unwrap(select.write(collection).sql)})`;
  select.closeWithGenerator(sql, columns);
}

export function addSubquery(select: Select, { column, test }: Subquery, inner: Select): void {
  inner.block.order = inner.block.limit ? inner.block.order : [];
  const answer = test.kind === "exists" ? null : inner.columnFor(test.inner, "value");
  inner.retain(answer ? [answer.id] : []);
  if (!inner.isBare) {
    inner.close();
  }
  const list = answer ? inner.write(answer).sql : "1";
  const query = `(SELECT ${list} FROM ${inner.block.source?.lines[0]})`;
  const plain = { traits: ["subquery"], windows: [] } as const;
  if (test.kind !== "in") {
    select.admitOverRows([]);
    select.add(column, { ...plain, sql: test.kind === "exists" ? `(EXISTS ${query})` : query });
    return;
  }
  const value = select.stabilize(test.value);
  select.admitOverRows([value]);
  const { sql } = select.write(value);
  const membership = [`(${sql} IN ${query})`, `(${sql} NOT IN ${query})`] as const;
  // As a value, Spark's IN gives false where SQL's gives NULL.
  const guarded = `CASE WHEN ${membership[0]} THEN true WHEN ${membership[1]} THEN false END`;
  select.add(column, { ...plain, sql: guarded, membership });
}
