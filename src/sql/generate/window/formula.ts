/** Writes an aggregate that Spark lacks by the formula that its definition gives. */
import { Binder } from "../../../plan/bind/binder.ts";
import type { Bound } from "../../../plan/expression/bound.ts";
import { type Expression, mapChildren, nameOf } from "../../../plan/expression/expression.ts";
import { printExpression } from "../../../plan/expression/print.ts";
import { findFunction } from "../../../plan/functions/registry.ts";
import type { AggregateCall } from "../../../plan/operator.ts";
import { planNode, relationOf } from "../../../plan/relation.ts";
import { parseExpression } from "../../index.ts";
import { anonymousColumn } from "../expressions.ts";

const NO_COLUMNS = relationOf(planNode({ kind: "values", columns: [], rows: [] }), []);

/** `add` gets each aggregate of the formula once, with the call's DISTINCT, FILTER and window. */
export function expandFormula<Call extends AggregateCall>(
  formula: string,
  call: Call,
  add: (part: Call) => Bound,
): Bound {
  const [x, y] = call.args;
  const known = new Map(Object.entries({ x, y }));
  const bind = (expression: Expression): Bound =>
    new Binder(NO_COLUMNS).bind(expression, {
      name: "A formula",
      lookUp: (name) => (name.kind === "name" ? known.get(name.parts[0]) : undefined),
    });
  const withParts = (expression: Expression): Expression => {
    const definition = expression.kind === "call" ? findFunction(expression.name) : undefined;
    if (expression.kind !== "call" || definition?.kind !== "aggregate") {
      return mapChildren(expression, withParts);
    }
    const text = printExpression(expression);
    if (!known.has(text)) {
      const { name } = definition;
      const { args, type } = definition.resolve(expression.args.map(bind));
      known.set(text, add({ ...call, name, args, column: anonymousColumn(name, type) }));
    }
    return nameOf(text);
  };
  return bind(withParts(parseExpression(formula)));
}
