/** Translates the items of a select list, with each `*` spelled out. */
import { expandStar, requireColumn } from "../../plan/bind/names.ts";
import { renameAll } from "../../plan/build/index.ts";
import { atSpan, type Span } from "../../plan/errors.ts";
import type { Expression } from "../../plan/expression/expression.ts";
import type { Attribute, Relation } from "../../plan/relation.ts";
import { faultAt, unsupported } from "../text/faults.ts";
import type { StarSyntax, Syntax } from "../tree.ts";
import type { Scope } from "./context.ts";
import { translateClause } from "./expression/expressions.ts";
import { outerColumn } from "./expression/subqueries.ts";
import { isNamedAfterCall } from "./table-functions.ts";

/** A result column, or the several that `explode(m) AS (k, v)` gives. */
export interface Item {
  readonly expression: Expression;
  readonly names?: readonly string[];
}

function expandStarExcept({ qualifier, except, span }: StarSyntax, input: Relation): Expression[] {
  const all = atSpan(span, () => expandStar({ kind: "star", qualifier }, input));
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

/** The columns of `t.*`, if `t` is a table of a query around this one. */
function outerStar(
  { qualifier, except, span }: StarSyntax,
  input: Relation,
  scope: Scope,
): Expression[] | undefined {
  const table = qualifier.join(".").toLowerCase();
  const ofTable = (column: Attribute): boolean => column.qualifier === table;
  const isLocal = input.attributes.some((column) => ofTable(column) || column.key === table);
  const outer = scope.outerQueries.findLast(({ columns }) => columns.some(ofTable));
  if (isLocal || except.length > 0) {
    return undefined;
  }
  return outer?.columns
    .filter(ofTable)
    .flatMap(({ key }) => outerColumn([table, key], span, scope) ?? []);
}

export function translateItem(item: Syntax, input: Relation, scope: Scope): Item[] {
  if (item.kind === "star") {
    const columns = outerStar(item, input, scope) ?? expandStarExcept(item, input);
    return columns.map((expression) => ({ expression }));
  }
  if (item.kind === "aliases") {
    return [{ expression: translateClause(item.operand, scope), names: item.names }];
  }
  const expression = translateClause(item, scope, true);
  // PostgreSQL names these columns after the function, where Spark's explode gives `col`.
  if (item.kind === "call" && isNamedAfterCall(item.name)) {
    return [
      { expression: { kind: "alias", operand: expression, name: item.name, span: item.span } },
    ];
  }
  return [{ expression }];
}

/** PostgreSQL runs such calls side by side, where Spark's generators give every combination. */
export function refuseParallelSeries(items: readonly Syntax[]): void {
  const [, second] = items
    .map((item) => (item.kind === "alias" ? item.operand : item))
    .filter((item) => item.kind === "call" && isNamedAfterCall(item.name));
  if (second) {
    const wayOut = "Use posexplode on one array, and index the other by `pos`.";
    throw unsupported("A second unnest or generate_series in a SELECT's list", wayOut, second.span);
  }
}

export function withListedNames(relation: Relation, items: readonly Item[], span: Span): Relation {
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
