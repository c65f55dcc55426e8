/** Works out the constants that shape a plan: frame offsets, LIMIT, and the bounds of a range. */
import { atSpan } from "../../../plan/errors.ts";
import type { Expression } from "../../../plan/expression/expression.ts";
import { explicitCast } from "../../../plan/types/coercion.ts";
import { BIGINT, CALENDAR_INTERVAL, isInteger } from "../../../plan/types/data-type.ts";
import { divideHalfUp } from "../../../plan/types/decimal.ts";
import { type Literal, literal } from "../../../plan/types/value.ts";
import { intervalParts } from "../../../plan/window/check-frame.ts";
import { faultAt } from "../../text/faults.ts";
import type { Syntax } from "../../tree.ts";
import type { Scope } from "../context.ts";
import { translateExpression } from "./expressions.ts";

const ARITHMETIC: ReadonlyMap<string, (left: bigint, right: bigint) => bigint> = new Map([
  ["+", (left, right) => left + right],
  ["-", (left, right) => left - right],
  ["*", (left, right) => left * right],
  ["negative", (left) => -left],
  ["positive", (left) => left],
]);

function amountOf({ type, value }: Literal): bigint | undefined {
  const isWhole =
    isInteger(type) || type.kind === "dayTimeInterval" || type.kind === "yearMonthInterval";
  return isWhole && value !== null ? BigInt(value as number | bigint) : undefined;
}

function intervalOf(months: number, micros: bigint): Literal | undefined {
  if (months !== (months | 0) || BigInt.asIntN(64, micros) !== micros) {
    return undefined;
  }
  return literal(CALENDAR_INTERVAL, [months, micros]);
}

/** The sum or the difference of two intervals of any kinds, or a whole part of one that has no months. */
function foldIntervals(
  name: string,
  [left, right]: readonly (Literal | undefined)[],
): Literal | undefined {
  const [first, second] = [left, right].map((arg) =>
    arg && arg.value !== null ? intervalParts(arg) : undefined,
  );
  if (first && second && (name === "+" || name === "-")) {
    const sign = name === "+" ? 1 : -1;
    return intervalOf(first[0] + sign * second[0], first[1] + BigInt(sign) * second[1]);
  }
  const divisor = name === "/" && right && isInteger(right.type) ? amountOf(right) : undefined;
  return first?.[0] === 0 && divisor ? intervalOf(0, divideHalfUp(first[1], divisor)) : undefined;
}

/** Sums and products of whole numbers, and multiples of an interval. */
function foldCall(name: string, args: readonly (Literal | undefined)[]): Literal | undefined {
  const operate = ARITHMETIC.get(name);
  const amounts = args.flatMap((arg) => (arg && amountOf(arg)) ?? []);
  const intervals = args.flatMap((arg) => (arg && !isInteger(arg.type) ? arg.type : []));
  const isTwoSided = name === "+" || name === "-";
  const isPlain = intervals.length === 0 || (intervals.length === 1 && !isTwoSided);
  if (!operate || !isPlain || amounts.length === 0 || amounts.length < args.length) {
    return undefined;
  }
  const result = operate(amounts[0], amounts[1]);
  const [type = BIGINT] = intervals;
  const inMonths = type.kind === "yearMonthInterval";
  const fits = BigInt.asIntN(inMonths ? 32 : 64, result) === result;
  return fits ? literal(type, inMonths ? Number(result) : result) : undefined;
}

export function fold(expression: Expression): Literal | undefined {
  switch (expression.kind) {
    case "literal":
      return literal(expression.type, expression.value);
    case "call": {
      const args = expression.args.map(fold);
      return foldCall(expression.name, args) ?? foldIntervals(expression.name, args);
    }
    case "cast": {
      const operand = fold(expression.operand);
      const { type, lenient, span } = expression;
      const result = operand && atSpan(span, () => explicitCast(operand, type, lenient));
      return result?.kind === "literal" ? result : undefined;
    }
    default:
      return undefined;
  }
}

/** The value of an expression that is a constant whole number. */
export function wholeValue(expression: Expression): bigint | undefined {
  const constant = fold(expression);
  return constant && isInteger(constant.type) ? amountOf(constant) : undefined;
}

/** `what` starts the sentence that refuses anything else. */
export function requireWhole(syntax: Syntax, what: string, scope: Scope): bigint {
  const value = wholeValue(translateExpression(syntax, scope));
  if (value === undefined) {
    const message = `${what} must be a constant whole number, such as 10, or a parameter.`;
    throw faultAt("INVALID_ARGUMENT", message, syntax.span);
  }
  return value;
}
