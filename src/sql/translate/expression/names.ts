/** Decides what a name in an expression is, short of finding its column, which the binder does. */
import type { Span } from "../../../plan/errors.ts";
import type { Expression } from "../../../plan/expression/expression.ts";
import type { Attribute } from "../../../plan/relation.ts";
import { unsupported } from "../../text/faults.ts";
import type { Scope } from "../context.ts";

/** Functions that the standard writes without parentheses. A column of the same name comes first. */
const BARE_CALLS: ReadonlyMap<string, string> = new Map([
  ["current_date", "current_date"],
  ["current_timestamp", "current_timestamp"],
  ["localtimestamp", "current_timestamp"],
]);

export function translateName(parts: readonly string[], span: Span, scope: Scope): Expression {
  const [first, second] = parts.map((part) => part.toLowerCase());
  const matches = ({ key, qualifier }: Attribute): boolean =>
    key === first || (qualifier === first && key === second);
  const name = { kind: "name", parts, span } as const;
  if (scope.aliases.has(first)) {
    return scope.aliasHint ? { ...name, hint: scope.aliasHint } : name;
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
  const isOuter = scope.outerColumns.some((columns) => columns.some(matches));
  if (isOuter && !isLocal) {
    const what = `A correlated subquery (\`${parts.join(".")}\` belongs to the query around it)`;
    const wayOut = "Use a window function, as in max(x) OVER (PARTITION BY key), or a join.";
    throw unsupported(what, wayOut, span);
  }
  return name;
}
