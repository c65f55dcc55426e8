/** Functions that give rows: range, generate_series, explode and unnest. */

import { rangeOf, renameAll, selectBlock } from "../../plan/build/index.ts";
import { atSpan } from "../../plan/errors.ts";
import { type Call, callOf, type Expression, nameOf } from "../../plan/expression/expression.ts";
import { generatorDefinitions } from "../../plan/functions/generators.ts";
import { findFunction, refuseIfOnlyInSpark } from "../../plan/functions/registry.ts";
import type { Relation } from "../../plan/relation.ts";
import { didYouMean } from "../../plan/suggest.ts";
import { arrayType, INT, TIMESTAMP } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import { faultAt, unsupported } from "../text/faults.ts";
import { intervalOfText } from "../text/interval.ts";
import type { CallSyntax } from "../tree.ts";
import type { Scope } from "./context.ts";
import { fold, requireWhole, wholeValue } from "./expression/constants.ts";
import { translateClause, translateExpression } from "./expression/expressions.ts";

const GENERATORS = [...generatorDefinitions.map(({ name }) => name), "unnest", "generate_series"];

export function isNamedAfterCall(name: string): boolean {
  return ["unnest", "generate_series"].includes(name.toLowerCase());
}

function checkArguments(call: Call | CallSyntax, fewest: number, most: number, form: string): void {
  if (call.span && (call.args.length < fewest || call.args.length > most)) {
    throw faultAt("INVALID_ARGUMENT", `Write this as ${call.name}(${form}).`, call.span);
  }
}

function choose(when: Expression, result: Expression, otherwise: Expression | null): Expression {
  return { kind: "case", branches: [{ when, result }], otherwise };
}

/** Unlike `sequence`, a series whose step leads away from its end is empty. */
function seriesArray(args: readonly Expression[]): Expression {
  const [first, last, writtenStep = literal(INT, 1)] = args;
  const areTexts = [first, last].every((bound) => typeof fold(bound)?.value === "string");
  const [start, stop] = [first, last].map(
    (operand): Expression =>
      areTexts ? { kind: "cast", operand, type: TIMESTAMP, lenient: false } : operand,
  );
  const constant = fold(writtenStep);
  const step = typeof constant?.value === "string" ? intervalOfText(constant.value) : writtenStep;
  const ascends = callOf(">", callOf("+", start, step), start);
  const reaches = choose(ascends, callOf("<=", start, stop), callOf(">=", start, stop));
  return choose(reaches, callOf("sequence", start, stop, step), null);
}

/** The call as `explode`, if it is another engine's way to write that; otherwise the call itself. */
export function seriesAsRows(call: Call): Call {
  const name = call.name.toLowerCase();
  if (name === "generate_series") {
    checkArguments(call, 2, 3, "start, stop[, step]");
    return { ...call, name: "explode", args: [seriesArray(call.args)] };
  }
  if (name === "unnest") {
    checkArguments(call, 1, 1, "array");
    return { ...call, name: "explode" };
  }
  return call;
}

/** The cast, or for PostgreSQL's `generate_series(…)::date` the generator over a cast of its array. */
export function castEachRow(cast: Extract<Expression, { kind: "cast" }>): Expression {
  const { operand, type } = cast;
  if (operand.kind !== "call" || operand.name !== "explode" || operand.args.length !== 1) {
    return cast;
  }
  return { ...operand, args: [{ ...cast, operand: operand.args[0], type: arrayType(type) }] };
}

/** The rows of `range`, or of a series of constant whole numbers. Neither reads another table. */
export function translateRange(call: CallSyntax, scope: Scope): Relation | undefined {
  if (call.name === "range") {
    checkArguments(call, 1, 4, "[start, ]end[, step]");
    const values = call.args.map((arg) => requireWhole(arg, "An argument of range", scope));
    const [start, end, step = 1n] = values.length === 1 ? [0n, ...values] : values;
    return rangeOf(start, end, step);
  }
  if (call.name !== "generate_series" || call.args.length > 3) {
    return undefined;
  }
  const values = call.args.map((arg) => wholeValue(translateExpression(arg, scope)));
  const [start, stop, step = 1n] = values;
  if (start === undefined || stop === undefined || values.includes(undefined)) {
    return undefined;
  }
  const series = rangeOf(start, stop + (step < 0n ? -1n : 1n), step);
  // In PostgreSQL the type follows the bounds, and decides whether a sum divides with a fraction.
  const isInt =
    scope.dialect.name === "postgres" &&
    [start, stop].every((bound) => BigInt.asIntN(32, bound) === bound);
  const asInt: Expression = { kind: "cast", operand: nameOf("id"), type: INT, lenient: false };
  return renameAll(isInt ? selectBlock(series, { items: [asInt] }) : series, [call.name]);
}

/** The generated columns alone, over a plan that repeats each row of `input` for them. */
export function translateGenerator(
  syntax: CallSyntax,
  outer: boolean,
  input: Relation,
  scope: Scope,
): Relation {
  const { name, span } = syntax;
  if (name === "table") {
    throw unsupported(
      `The table function ${name}`,
      "There are explode, range and generate_series.",
      span,
    );
  }
  if (!GENERATORS.includes(name) && findFunction(name)?.kind !== "generator") {
    atSpan(span, () => refuseIfOnlyInSpark(name));
    const advice = findFunction(name)
      ? " Call it in the SELECT's list."
      : didYouMean(name, ["range", ...GENERATORS]);
    throw faultAt("UNKNOWN_FUNCTION", `There is no table function \`${name}\`.${advice}`, span);
  }
  const call = translateClause(syntax, scope) as Call;
  const needsOuter = outer && findFunction(`${call.name}_outer`);
  const generated = selectBlock(input, {
    items: [needsOuter ? { ...call, name: `${call.name}_outer` } : call],
  });
  const isRenamed = isNamedAfterCall(name) && generated.attributes.length === 1;
  return isRenamed ? renameAll(generated, [name]) : generated;
}
