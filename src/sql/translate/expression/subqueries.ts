/** Translates the subqueries that stand inside expressions. */
import { referenceTo } from "../../../plan/bind/names.ts";
import { filter, selectBlock } from "../../../plan/build/index.ts";
import type { Span } from "../../../plan/errors.ts";
import { callOf, type Expression } from "../../../plan/expression/expression.ts";
import type { Relation } from "../../../plan/relation.ts";
import { unsupported } from "../../text/faults.ts";
import type { QuerySyntax } from "../../tree.ts";
import type { Scope } from "../context.ts";
import { translateQuery } from "../queries.ts";

export function translateSubquery(query: QuerySyntax, scope: Scope): Relation {
  return translateQuery(query, { ...scope, outerColumns: [...scope.outerColumns, scope.columns] });
}

/** The rows that have no NULL, each as one struct. */
function completeRows(relation: Relation): Relation {
  const columns = relation.attributes.map(referenceTo);
  const complete = columns.reduce(
    (rows, column) => filter(rows, callOf("isnotnull", column)),
    relation,
  );
  return selectBlock(complete, { items: [callOf("struct", ...columns)] });
}

/**
 * `value IN (query)`. Several columns are compared as structs, which is true exactly when SQL's test is
 * but never NULL, and so will do only where NULL and false come to the same.
 */
export function membership(
  value: Expression,
  relation: Relation,
  span: Span,
  { nullIsFalse }: Scope,
): Expression {
  const isRow =
    value.kind === "call" && value.name === "named_struct" && relation.attributes.length > 1;
  if (isRow && !nullIsFalse) {
    const what = "IN over several columns, other than as a plain condition,";
    throw unsupported(what, "For NOT IN, use an ANTI JOIN.", span);
  }
  return {
    kind: "subquery",
    test: { kind: "in", value },
    relation: isRow ? completeRows(relation) : relation,
    span,
  };
}
