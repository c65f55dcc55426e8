/** Binds the subqueries that stand in expressions. */
import { type Question, withAnswer } from "../correlation/subqueries.ts";
import { atSpan, SashframeError } from "../errors.ts";
import {
  type Bound,
  type ColumnId,
  type ColumnReference,
  newColumn,
  newParameter,
} from "../expression/bound.ts";
import { allOf, isVolatile } from "../expression/conditions.ts";
import type { Expression, OuterReference, SubqueryExpression } from "../expression/expression.ts";
import { columnNameOf } from "../expression/print.ts";
import type { Subquery } from "../operator.ts";
import { columnsOf } from "../relation.ts";
import { castTo, comparable } from "../types/coercion.ts";
import { BOOLEAN } from "../types/data-type.ts";
import type { Binder, Clause } from "./binder.ts";

/** What IN compares with a subquery's columns: one value, or those of a row such as `(a, b)`. */
function comparedValues(value: Expression, width: number): readonly Expression[] {
  const isRow = value.kind === "call" && value.name === "named_struct" && width > 1;
  return isRow ? value.args.filter((_, index) => index % 2 === 1) : [value];
}

/** Whether the subquery is more than the engine answers in one step, and is rewritten as joins. */
export function becomesJoins({ test, relation, outerReferences }: SubqueryExpression): boolean {
  const isPlain = test.kind !== "in" || (!test.comparison && relation.attributes.length === 1);
  return outerReferences !== undefined || !isPlain;
}

/** The column of the outer rows that holds each parameter's values. */
export function bindParameters(
  references: readonly OuterReference[],
  binder: Binder,
  clause: Clause,
): Map<ColumnId, ColumnReference> {
  return new Map(
    references.map(({ parameter, value }) => {
      const bound = castTo(binder.bindKey(value, clause, "passed to a subquery"), parameter.type);
      return [parameter.id, binder.materialize(bound, parameter.name)];
    }),
  );
}

function checkWidth(width: number, wanted: number): void {
  if (width !== wanted) {
    const rule =
      wanted === 1
        ? "used as a value must have one column"
        : `compared with ${wanted} values must have as many columns`;
    throw new SashframeError("INVALID_ARGUMENT", `A subquery ${rule}, and this one has ${width}.`);
  }
}

/** Each value beside the subquery's column that it is compared with, both of one type. */
function bindPairs(
  { test, relation }: SubqueryExpression,
  binder: Binder,
  clause: Clause,
): [Bound, Bound][] {
  const columns = columnsOf(relation);
  if (test.kind !== "in") {
    checkWidth(test.kind === "scalar" ? columns.length : 1, 1);
    return [];
  }
  const values = test.comparison ? [test.value] : comparedValues(test.value, columns.length);
  checkWidth(columns.length, values.length);
  return values.map((value, index) =>
    comparable(binder.bindKey(value, clause, "compared"), columns[index]),
  );
}

export function bindSubquery(
  expression: SubqueryExpression,
  binder: Binder,
  clause: Clause,
): Bound {
  const { test, relation, outerReferences = [], span } = expression;
  const pairs = bindPairs(expression, binder, clause);
  const [inner] = columnsOf(relation);
  const column = newColumn(columnNameOf(expression), test.kind === "scalar" ? inner.type : BOOLEAN);
  const simple =
    test.kind === "scalar" ? ({ kind: "scalar", inner } as const) : ({ kind: "exists" } as const);
  if (!becomesJoins(expression)) {
    const asked: Subquery["test"] =
      test.kind === "in" ? { kind: "in", value: pairs[0][0], inner: pairs[0][1] } : simple;
    binder.addStep({ kind: "subquery", column, test: asked }, relation.node);
    return column;
  }
  const values = bindParameters(outerReferences, binder, clause);
  // A compared value is one more thing that the subquery reads of the outer row.
  const compared = pairs.map(([value, ofInner]) => {
    const parameter = newParameter(value.kind === "column" ? value.name : "compared", value.type);
    values.set(parameter.id, binder.materialize(value, parameter.name));
    return [parameter, ofInner] as const;
  });
  const question: Question =
    test.kind === "in"
      ? {
          kind: "any",
          comparison: test.comparison ?? "=",
          pairs: compared,
          nullIsFalse: test.nullIsFalse ?? false,
        }
      : simple;
  const guards = (clause.guards?.() ?? []).map(
    (guard) => clause.grouping?.overGroups(guard) ?? guard,
  );
  const guard = guards.some(isVolatile) ? null : allOf(guards);
  const lookup = { inner: relation.node, question, values, guard, column };
  binder.addSteps((outer, base) => atSpan(span, () => withAnswer(outer, base, lookup)));
  return column;
}
