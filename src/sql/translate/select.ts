/** Turns one SELECT, with the ORDER BY that belongs to it, into a relation. */

import { filter, type SelectBlock, selectBlock, withColumns } from "../../plan/build/index.ts";
import { atSpan } from "../../plan/errors.ts";
import {
  childrenOf,
  type Expression,
  mapChildren,
  nameOf,
  type SortOrder,
} from "../../plan/expression/expression.ts";
import { printExpression } from "../../plan/expression/print.ts";
import type { Relation } from "../../plan/relation.ts";
import { faultAt } from "../text/faults.ts";
import type { OrderSyntax, SelectSyntax, Syntax } from "../tree.ts";
import { type Context, type Scope, scopeOf } from "./context.ts";
import { translateCondition, translateKey, translateOrders } from "./expression/expressions.ts";
import { defineWindows } from "./expression/windows.ts";
import { visibleColumns } from "./from.ts";
import { withRanking } from "./ranking.ts";
import { refuseParallelSeries, translateItem, withListedNames } from "./select-items.ts";
import { withSessionNamed } from "./session-window.ts";

const ALIAS_IN_WHERE =
  "WHERE runs before the SELECT's list, so it cannot see an alias. Use QUALIFY for a window " +
  "function, HAVING for an aggregate, or a subquery.";

/** Whether the keys are just the word ALL. A column or an alias of that name comes first. */
function meansAll(keys: readonly Syntax[], { columns, aliases }: Scope): boolean {
  const [key] = keys;
  const isWord = keys.length === 1 && key.kind === "name" && /^all$/i.test(key.parts.join("."));
  return isWord && !aliases.has("all") && !columns.some((column) => column.key === "all");
}

/** The keys of ORDER BY, with ALL spelled out as the position of each column. */
function orderKeys(orderBy: readonly OrderSyntax[], width: number, scope: Scope): SortOrder[] {
  const [first] = orderBy;
  const keys = orderBy.map(({ expression }) => expression);
  const isStar = keys.length === 1 && keys[0].kind === "star";
  if (!isStar && !meansAll(keys, scope)) {
    return translateOrders(orderBy, scope);
  }
  return Array.from({ length: width }, (_, index) => ({
    ...first,
    expression: { kind: "ordinal", position: index + 1 },
  }));
}

function namesWindow(expression: Expression): boolean {
  const isWindow = expression.kind === "name" && expression.parts[0].toLowerCase() === "window";
  return isWindow || childrenOf(expression).some(namesWindow);
}

function isBucket(expression: Expression): boolean {
  return expression.kind === "call" && expression.name.toLowerCase() === "window";
}

/** After `GROUP BY window(time, '1 hour')`, Spark has each group's bucket as the column `window`. */
function selectWithBuckets(rows: Relation, block: SelectBlock): Relation {
  const keys = block.groupBy === "all" ? [] : (block.groupBy ?? []);
  const bucket = keys.find(isBucket);
  const sortKeys = block.orderBy?.map(({ expression }) => expression) ?? [];
  if (!bucket || ![...block.items, ...sortKeys].some(namesWindow)) {
    return selectBlock(rows, block);
  }
  const bucketed = withColumns(rows, [["window", bucket]]);
  const written = printExpression(bucket);
  // Computed again, a sliding bucket would repeat the rows again.
  const reusing = (part: Expression): Expression =>
    isBucket(part) && printExpression(part) === written
      ? nameOf("window")
      : mapChildren(part, reusing);
  return selectBlock(bucketed, {
    ...block,
    items: block.items.map(reusing),
    groupBy: keys.map(reusing),
    having: block.having && reusing(block.having),
    qualify: block.qualify && reusing(block.qualify),
    orderBy: block.orderBy?.map((order) => ({ ...order, expression: reusing(order.expression) })),
  });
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
  refuseParallelSeries(select.items);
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
  const condition = where && translateCondition(where, { ...scope, aliasHint: ALIAS_IN_WHERE });
  const block: SelectBlock = {
    items: items.map(({ expression }) => expression),
    groupBy:
      groupBy && !select.groupingSets && meansAll(groupBy, scope)
        ? "all"
        : groupBy?.map((key) => translateKey(key, scope)),
    groupingSets: select.groupingSets,
    totalsNoRows: select.totalsNoRows,
    having: having ? translateCondition(having, scope) : undefined,
    qualify: qualify ? translateCondition(qualify, scope) : undefined,
    distinct,
    orderBy: orderKeys(orderBy, items.length, scope),
  };
  const rows = condition ? filter(source, condition) : source;
  const selected = atSpan(span, () =>
    selectWithBuckets(rows, withRanking(withSessionNamed(block), select, tiedCount, scope)),
  );
  return withListedNames(selected, items, span);
}
