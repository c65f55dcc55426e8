/** Turns one SELECT, with the ORDER BY that belongs to it, into a relation. */
import { expandStar, requireColumn } from "../../plan/bind/names.ts";
import { filter, renameAll, type SelectBlock, selectBlock } from "../../plan/build/index.ts";
import { atPosition } from "../../plan/build/rows.ts";
import { withoutAlias } from "../../plan/build/select-item.ts";
import { atSpan, type Span } from "../../plan/errors.ts";
import { callOf, type Expression, type SortOrder } from "../../plan/expression/expression.ts";
import type { Relation } from "../../plan/relation.ts";
import { BIGINT, INT } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import { faultAt, unsupported } from "../text/faults.ts";
import type { OrderSyntax, SelectSyntax, StarSyntax, Syntax } from "../tree.ts";
import { type Context, type Scope, scopeOf } from "./context.ts";
import { translateClause, translateKey, translateOrders } from "./expressions.ts";
import { visibleColumns } from "./from.ts";
import { defineWindows } from "./windows.ts";

const ALIAS_IN_WHERE =
  "WHERE runs before the SELECT's list, so it cannot see an alias. Use QUALIFY for a window " +
  "function, HAVING for an aggregate, or a subquery.";

/** A result column, or the several that `explode(m) AS (k, v)` gives. */
interface Item {
  readonly expression: Expression;
  readonly names?: readonly string[];
}

function expandStarExcept({ qualifier, except, span }: StarSyntax, input: Relation): Expression[] {
  const all = atSpan(span, () => expandStar(qualifier, input));
  const dropped = new Set(except.map(({ text }) => text.toLowerCase()));
  for (const name of except) {
    atSpan(name.span, () =>
      requireColumn({ kind: "name", parts: [...qualifier, name.text] }, input),
    );
  }
  return all.flatMap((column) => {
    const name = column.kind === "name" ? column.parts.at(-1) : "name" in column && column.name;
    return dropped.has(String(name).toLowerCase()) ? [] : [{ ...column, span }];
  });
}

function translateItem(item: Syntax, input: Relation, scope: Scope): Item[] {
  if (item.kind === "star") {
    return expandStarExcept(item, input).map((expression) => ({ expression }));
  }
  if (item.kind === "aliases") {
    return [{ expression: translateClause(item.operand, scope), names: item.names }];
  }
  const expression = translateClause(item, scope, true);
  const isRenamed =
    item.kind === "call" && ["unnest", "generate_series"].includes(item.name.toLowerCase());
  return [
    {
      expression: isRenamed
        ? { kind: "alias", operand: expression, name: item.name, span: item.span }
        : expression,
    },
  ];
}

function withListedNames(relation: Relation, items: readonly Item[], span: Span): Relation {
  if (items.every(({ names }) => !names)) {
    return relation;
  }
  const names = items.flatMap<string | null>((item) => item.names ?? [null]);
  if (names.length !== relation.attributes.length) {
    throw faultAt(
      "INVALID_ARGUMENT",
      "A list of aliases needs one name for each column that it names.",
      span,
    );
  }
  return renameAll(
    relation,
    relation.attributes.map(({ column }, index) => names[index] ?? column.name),
  );
}

/** What a key stands for in a window, which knows neither positions nor that an alias comes first. */
function spelledOut(key: Expression, items: readonly Expression[]): Expression {
  if (key.kind === "ordinal") {
    return withoutAlias(atSpan(key.span, () => atPosition(items, key.position, "ORDER BY")));
  }
  const name = key.kind === "name" && key.parts.length === 1 ? key.parts[0].toLowerCase() : null;
  return withoutAlias(
    items.find((item) => item.kind === "alias" && item.name.toLowerCase() === name) ?? key,
  );
}

/** True for the rows that `ranking` puts among the first `count` of their partition. */
function amongFirst(
  ranking: string,
  count: bigint,
  keys: readonly Expression[],
  block: SelectBlock,
): Expression {
  const { items, orderBy = [] } = block;
  const inputOrder: SortOrder = {
    expression: literal(INT, 0),
    descending: false,
    nullsFirst: true,
  };
  const orders = orderBy.map((order) => ({
    ...order,
    expression: spelledOut(order.expression, items),
  }));
  const window = {
    partitionBy: keys.map((key) => spelledOut(key, items)),
    orderBy: orders.length > 0 ? orders : [inputOrder],
    frame: null,
  };
  return callOf("<=", { kind: "over", call: callOf(ranking), window }, literal(BIGINT, count));
}

/** DISTINCT ON and WITH TIES are both a QUALIFY on a rank. */
function withRanking(
  block: SelectBlock,
  select: SelectSyntax,
  tiedCount: bigint | null,
  scope: Scope,
): SelectBlock {
  const keys = select.distinctOn.map((key) => translateKey(key, scope));
  if (keys.length === 0 && tiedCount === null) {
    return block;
  }
  if (block.qualify || block.distinct || (keys.length > 0 && tiedCount !== null)) {
    const what = "Using two of DISTINCT, DISTINCT ON, QUALIFY and WITH TIES in this way";
    throw unsupported(what, "Move one of them to a subquery.", select.span);
  }
  const qualify =
    tiedCount === null
      ? amongFirst("row_number", 1n, keys, block)
      : amongFirst("rank", tiedCount, [], block);
  return { ...block, qualify };
}

/** The keys of ORDER BY, with ALL spelled out as the position of each column. */
function orderKeys(orderBy: readonly OrderSyntax[], width: number, scope: Scope): SortOrder[] {
  const [first] = orderBy;
  if (orderBy.length !== 1 || first.expression.kind !== "star") {
    return translateOrders(orderBy, scope);
  }
  return Array.from({ length: width }, (_, index) => ({
    ...first,
    expression: { kind: "ordinal", position: index + 1 },
  }));
}

/** The SELECT over `source`. With a `tiedCount`, keeps that many rows and any that tie with the last. */
export function translateSelect(
  source: Relation,
  select: SelectSyntax,
  orderBy: readonly OrderSyntax[],
  tiedCount: bigint | null,
  context: Context,
): Relation {
  const { where, groupBy, having, qualify, distinct, span } = select;
  const rowScope = {
    ...scopeOf(context, visibleColumns(source)),
    windows: defineWindows(select.windows),
  };
  const aliases = new Set<string>();
  const scope = { ...rowScope, aliases };
  const items = select.items.flatMap((item) => {
    const translated = translateItem(item, source, scope);
    if (item.kind === "alias") {
      aliases.add(item.name.toLowerCase());
    }
    return translated;
  });
  if (items.length === 0) {
    throw faultAt(
      "INVALID_ARGUMENT",
      "This SELECT has no columns. Name some, or a table after FROM.",
      span,
    );
  }
  const condition = where && translateClause(where, { ...scope, aliasHint: ALIAS_IN_WHERE });
  const block: SelectBlock = {
    items: items.map(({ expression }) => expression),
    groupBy: groupBy === "all" ? groupBy : groupBy?.map((key) => translateKey(key, scope)),
    having: having ? translateClause(having, scope) : undefined,
    qualify: qualify ? translateClause(qualify, scope) : undefined,
    distinct,
    orderBy: orderKeys(orderBy, items.length, scope),
  };
  const rows = condition ? filter(source, condition) : source;
  const selected = atSpan(span, () =>
    selectBlock(rows, withRanking(block, select, tiedCount, scope)),
  );
  return withListedNames(selected, items, span);
}
