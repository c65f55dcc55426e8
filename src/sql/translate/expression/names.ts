/** Decides what a name in an expression is, short of finding its column, which the binder does. */
import type { Span } from "../../../plan/errors.ts";
import type { Expression } from "../../../plan/expression/expression.ts";
import type { Attribute } from "../../../plan/relation.ts";
import { isNested } from "../../../plan/types/cast.ts";
import type { Scope } from "../context.ts";
import { outerColumn } from "./subqueries.ts";

/** Functions that the standard and Oracle write without parentheses. A column of the same name comes first. */
const BARE_CALLS: ReadonlyMap<string, string> = new Map([
  ["current_date", "current_date"],
  ["current_timestamp", "current_timestamp"],
  ["grouping__id", "grouping_id"],
  ["localtimestamp", "current_timestamp"],
  ["sysdate", "current_timestamp"],
  ["systimestamp", "current_timestamp"],
]);

export function translateName(parts: readonly string[], span: Span, scope: Scope): Expression {
  const [first, second] = parts.map((part) => part.toLowerCase());
  const matches = ({ key, qualifier }: Attribute): boolean =>
    key === first || (qualifier === first && key === second);
  const name = { kind: "name", parts, span } as const;
  if (scope.aliases.has(first)) {
    // An alias that this clause cannot see does not hide a column of the query around it.
    const seesOuter = scope.aliasHint && !scope.columns.some(matches);
    return (seesOuter && outerColumn(parts, span, scope)) || { ...name, hint: scope.aliasHint };
  }
  const bareCall = second === undefined ? BARE_CALLS.get(first) : undefined;
  if (bareCall && !scope.columns.some(matches)) {
    return { kind: "call", name: bareCall, args: [], span };
  }
  const isLocal = scope.columns.some((column) => matches(column) || column.qualifier === first);
  if (!isLocal && parts.length > 2 && scope.columns.some(({ qualifier }) => qualifier === second)) {
    // The first part is a schema, as in `public.sales.day`.
    return { ...name, parts: parts.slice(1) };
  }
  const isColumn = scope.columns.some(
    ({ key, qualifier, column }) =>
      (qualifier === first && key === second) ||
      (key === first && (second === undefined || isNested(column.type))),
  );
  return (isColumn ? undefined : outerColumn(parts, span, scope)) ?? name;
}
