/** Translates subqueries, and the names in them that belong to a query around them. */
import { directReference, findColumn } from "../../../plan/bind/names.ts";
import { oneRow, selectBlock } from "../../../plan/build/index.ts";
import { atSpan, type Span } from "../../../plan/errors.ts";
import { newParameter } from "../../../plan/expression/bound.ts";
import {
  type Call,
  type Expression,
  mapChildren,
  type OuterReference,
  partsOf,
  type SubqueryTest,
} from "../../../plan/expression/expression.ts";
import { printExpression } from "../../../plan/expression/print.ts";
import { findFunction } from "../../../plan/functions/registry.ts";
import { columnsIn } from "../../../plan/operator-columns.ts";
import { type Attribute, columnsOf, inputsFirst, type Relation } from "../../../plan/relation.ts";
import type { QuerySyntax } from "../../tree.ts";
import type { Context, OuterQuery, Scope } from "../context.ts";
import { translateQuery } from "../queries.ts";

function relationWith(columns: readonly Attribute[]): Relation {
  const attributes = columns.filter(({ isJoinKey }) => !isJoinKey);
  return { ...oneRow(), attributes, hidden: columns.filter(({ isJoinKey }) => isJoinKey) };
}

/** The parameter that stands for `value`, an expression over the outer query's columns. */
function parameterFor(value: Expression, { columns, references }: OuterQuery): Expression {
  const label = printExpression(value);
  let reference = references.get(label);
  if (!reference) {
    const [{ name, type }] = columnsOf(selectBlock(relationWith(columns), { items: [value] }));
    reference = { parameter: newParameter(name, type), value };
    references.set(label, reference);
  }
  return { ...directReference(reference.parameter), span: value.span };
}

/** The name as a column of the nearest query around this one that has it, if any has. */
export function outerColumn(
  parts: readonly string[],
  span: Span,
  context: Context,
): Expression | undefined {
  for (const outer of context.outerQueries.toReversed()) {
    const match = atSpan(span, () =>
      findColumn({ kind: "name", parts }, relationWith(outer.columns)),
    );
    if (match) {
      const { qualifier, column } = match.attribute;
      const path = [...(qualifier === null ? [] : [qualifier]), column.name, ...match.fields];
      return parameterFor({ kind: "name", parts: path, span }, outer);
    }
  }
  return undefined;
}

/** An aggregate that reads only columns of a query around this one is computed by that query. */
export function outerAggregate(call: Call, { outerQueries }: Context): Expression | undefined {
  if (outerQueries.length === 0 || findFunction(call.name)?.kind !== "aggregate") {
    return undefined;
  }
  const parts = partsOf(call);
  const referenceIn = ({ references }: OuterQuery, part: Expression): OuterReference | undefined =>
    [...references.values()].find(
      ({ parameter }) => part.kind === "boundName" && part.column === parameter,
    );
  const owner = outerQueries.findLast((outer) => parts.some((part) => referenceIn(outer, part)));
  const isLocal = (part: Expression): boolean =>
    ["name", "star", "subquery"].includes(part.kind) || (part.kind === "boundName" && !part.column);
  if (!owner || parts.some(isLocal)) {
    return undefined;
  }
  const asOuter = (part: Expression): Expression =>
    referenceIn(owner, part)?.value ?? mapChildren(part, asOuter);
  return parameterFor(asOuter(call), owner);
}

export interface Nested {
  readonly relation: Relation;
  /** Absent if it reads no query around it; empty if it reads only those further out. */
  readonly outerReferences?: readonly OuterReference[];
}

/** Runs `translate` for a query that may name the columns of `scope`. */
export function nestedIn(scope: Scope, translate: (context: Context) => Relation): Nested {
  const outer: OuterQuery = { columns: scope.columns, references: new Map() };
  const outerQueries = [...scope.outerQueries, outer];
  const relation = translate({ ...scope, outerQueries });
  if (outerQueries.every(({ references }) => references.size === 0)) {
    return { relation };
  }
  const read = inputsFirst(relation.node).flatMap(({ operator }) => [...columnsIn(operator)]);
  const used = new Set(read.filter(({ isParameter }) => isParameter).map(({ id }) => id));
  const outerReferences = [...outer.references.values()].filter(({ parameter }) =>
    used.has(parameter.id),
  );
  return used.size > 0 ? { relation, outerReferences } : { relation };
}

export function translateSubquery(
  query: QuerySyntax,
  test: SubqueryTest,
  span: Span,
  scope: Scope,
): Expression {
  return {
    kind: "subquery",
    test,
    ...nestedIn(scope, (context) => translateQuery(query, context)),
    span,
  };
}
