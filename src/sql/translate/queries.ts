/** Turns a query into a relation: WITH, set operations, VALUES and LIMIT. */
import {
  aliasRelation,
  distinct,
  except,
  intersect,
  limit,
  oneRow,
  renameAll,
  selectBlock,
  union,
  valuesOf,
} from "../../plan/build/index.ts";
import { atSpan } from "../../plan/errors.ts";
import { type Expression, partsOf } from "../../plan/expression/expression.ts";
import type { Relation } from "../../plan/relation.ts";
import { selectAll } from "../parse/query/select.ts";
import { faultAt } from "../text/faults.ts";
import type { BodySyntax, Name, QuerySyntax, SetOperation, Syntax } from "../tree.ts";
import { withCommonTables } from "./common-tables.ts";
import { type Context, scopeOf } from "./context.ts";
import { requireWhole } from "./expression/constants.ts";
import { translateExpression } from "./expression/expressions.ts";
import { translateFrom } from "./from.ts";
import { translateSelect } from "./select.ts";

function needsSelect(cell: Expression): boolean {
  return partsOf(cell).some(({ kind }) => kind === "subquery" || kind === "boundName");
}

/** Rows of expressions as a table. Those with a subquery or an outer column need steps, and are SELECTs. */
export function rowsAsTable(
  rows: readonly (readonly Expression[])[],
  given: readonly string[],
): Relation {
  const names = rows[0].map((_, index) => given[index] ?? `col${index + 1}`);
  if (!rows.some((row) => row.some(needsSelect))) {
    return valuesOf(rows, names);
  }
  return renameAll(union(rows.map((items) => selectBlock(oneRow(), { items }))), names);
}

/** The query, with names for its columns if it is VALUES, so that a plan shows those and not `col1`. */
export function withValueNames(query: QuerySyntax, names: readonly Name[]): QuerySyntax {
  const { body, orderBy } = query;
  if (body.kind !== "values" || orderBy.length > 0) {
    return query;
  }
  return { ...query, body: { ...body, names: names.map(({ text }) => text) } };
}

/** Each run of unions becomes one step with many inputs, and has its duplicates removed once. */
function applySetOperations(
  first: Relation,
  operations: readonly SetOperation[],
  context: Context,
): Relation {
  let run = [first];
  operations.forEach(({ operator, all, operand, span }, index) => {
    const right = translateBody(operand, context);
    const next: SetOperation | undefined = operations[index + 1];
    atSpan(span, () => {
      if (operator !== "union") {
        run = [(operator === "intersect" ? intersect : except)(run[0], right, { all })];
        return;
      }
      run.push(right);
      if (next?.operator !== "union" || (next.all && !all)) {
        run = [all ? union(run) : distinct(union(run))];
      }
    });
  });
  return run[0];
}

function translateBody(body: BodySyntax, context: Context): Relation {
  switch (body.kind) {
    case "select":
      return translateOrdered(body, [], null, context);
    case "query":
      return translateQuery(body, context);
    case "setOperations":
      return applySetOperations(translateBody(body.first, context), body.rest, context);
    case "values": {
      const scope = scopeOf(context);
      const rows = body.rows.map((row) => row.map((cell) => translateExpression(cell, scope)));
      return atSpan(body.span, () => rowsAsTable(rows, body.names ?? []));
    }
  }
}

/** The ORDER BY of a plain SELECT may use columns that are not selected, so the two go together. */
function translateOrdered(
  body: BodySyntax,
  orderBy: QuerySyntax["orderBy"],
  tiedCount: bigint | null,
  context: Context,
): Relation {
  if (body.kind === "select") {
    const source = body.from ? translateFrom(body.from, context) : oneRow();
    return translateSelect(source, body, orderBy, tiedCount, context);
  }
  const relation = translateBody(body, context);
  if (orderBy.length === 0) {
    return relation;
  }
  return translateSelect(
    aliasRelation(relation, null),
    selectAll(null, body.span),
    orderBy,
    tiedCount,
    context,
  );
}

function translateCount(syntax: Syntax | null, clause: string, context: Context): bigint | null {
  const count = syntax && requireWhole(syntax, clause, scopeOf(context));
  if (syntax && count !== null && count < 0n) {
    throw faultAt(
      "INVALID_ARGUMENT",
      `${clause} cannot be negative, and this is ${count}.`,
      syntax.span,
    );
  }
  return count;
}

export function translateQuery(query: QuerySyntax, outer: Context): Relation {
  return outer.nesting.within(query.span, () => {
    const { commonTables, body, orderBy, withTies, span } = query;
    const context = commonTables.length > 0 ? withCommonTables(commonTables, outer) : outer;
    const count = translateCount(query.limit, "LIMIT", context);
    const offset = translateCount(query.offset, "OFFSET", context) ?? 0n;
    if (withTies && orderBy.length === 0) {
      throw faultAt("SYNTAX_ERROR", "WITH TIES needs an ORDER BY, to say which rows tie.", span);
    }
    const tiedCount = withTies && count ? offset + count : null;
    const relation = translateOrdered(body, orderBy, tiedCount, context);
    const kept = count === null || tiedCount !== null ? null : Number(count);
    return kept === null && offset === 0n
      ? relation
      : limit(relation, { offset: Number(offset), count: kept });
  });
}
