/** Writes DISTINCT ON and FETCH … WITH TIES as conditions on a window function. */
import type { SelectBlock } from "../../plan/build/index.ts";
import { atPosition } from "../../plan/build/rows.ts";
import { withoutAlias } from "../../plan/build/select-item.ts";
import { atSpan } from "../../plan/errors.ts";
import { callOf, type Expression, type SortOrder } from "../../plan/expression/expression.ts";
import { BIGINT, INT } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import { unsupported } from "../text/faults.ts";
import type { SelectSyntax } from "../tree.ts";
import type { Scope } from "./context.ts";
import { translateKey } from "./expression/expressions.ts";

/** All rows tie on a constant, and ties keep their order. */
export const INPUT_ORDER: SortOrder = {
  expression: literal(INT, 0),
  descending: false,
  nullsFirst: true,
};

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
  const orders = orderBy.map((order) => ({
    ...order,
    expression: spelledOut(order.expression, items),
  }));
  const window = {
    partitionBy: keys.map((key) => spelledOut(key, items)),
    orderBy: orders.length > 0 ? orders : [INPUT_ORDER],
    frame: null,
  };
  return callOf("<=", { kind: "over", call: callOf(ranking), window }, literal(BIGINT, count));
}

/** The block with the QUALIFY that its DISTINCT ON or its WITH TIES stands for, if it has either. */
export function withRanking(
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
