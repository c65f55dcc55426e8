/** PostgreSQL's operators and functions whose meaning depends on their arguments' types. */
import type { Bound } from "../../plan/expression/bound.ts";
import type { ScalarDefinition } from "../../plan/functions/definition.ts";
import { requireFunction } from "../../plan/functions/registry.ts";
import { invalidArgument } from "../../plan/functions/scalar/define.ts";
import { bindItem } from "../../plan/functions/scalar/index.ts";
import { castTo, commonType } from "../../plan/types/coercion.ts";
import {
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  isInteger,
  MAX_DECIMAL_PRECISION,
  STRING,
  TIMESTAMP,
  VOID,
} from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import { groupCount } from "./postgres-regex.ts";

export type BindAs = (args: readonly Bound[]) => Bound;

/** A call of one of Spark's functions. */
export function apply(name: string, ...args: Bound[]): Bound {
  const { arity, signature, bind } = requireFunction(name) as ScalarDefinition;
  if (args.length < arity[0] || args.length > arity[1]) {
    throw invalidArgument(`\`${name}\` cannot take ${args.length} arguments: ${signature}.`);
  }
  return bind(args);
}

export function int(value: number): Bound {
  return literal(INT, value);
}

function is(kind: DataType["kind"], value: Bound | undefined): boolean {
  return value?.type.kind === kind;
}

function isFloating(value: Bound | undefined): boolean {
  return is("double", value) || is("float", value);
}

const BIGINT_DIGITS = 19;

/** A sum of bigints is a numeric, and so divides with a fraction: `count(*) / sum(count(*)) OVER ()`. */
export const summand: BindAs = ([value]) =>
  is("bigint", value) ? castTo(value, decimalType(BIGINT_DIGITS, 0)) : value;

/** The fewest and the most digits after the point of a numeric quotient. Spark's may have as few as six. */
const QUOTIENT_SCALE = { least: 10, most: 16 };

function digitsOf({ type }: Bound): { whole: number; scale: number } {
  return type.kind === "decimal"
    ? { whole: type.precision - type.scale, scale: type.scale }
    : { whole: type.kind === "bigint" ? BIGINT_DIGITS : 10, scale: 0 };
}

/** Whole numbers give a whole number. A numeric too wide to leave room for a fraction divides as a double. */
export const divide: BindAs = ([dividend, divisor]) => {
  const types = [dividend.type, divisor.type];
  if (types.every(isInteger)) {
    return castTo(apply("div", dividend, divisor), commonType(types) as DataType);
  }
  if (!types.every((type) => isInteger(type) || type.kind === "decimal")) {
    return apply("/", dividend, divisor);
  }
  const { whole, scale } = digitsOf(dividend);
  const room = MAX_DECIMAL_PRECISION - whole - digitsOf(divisor).scale;
  const widened = Math.max(scale, Math.min(room, QUOTIENT_SCALE.most));
  const type = room < QUOTIENT_SCALE.least ? DOUBLE : decimalType(whole + widened, widened);
  return apply("/", castTo(dividend, type), divisor);
};

/** Dates differ by a number of days, and a date with an interval is a timestamp. */
export function addOrSubtract(operator: "+" | "-"): BindAs {
  return (args) => {
    const hasDate = args.some((arg) => is("date", arg));
    if (hasDate && operator === "-" && args.every((arg) => is("date", arg) || is("string", arg))) {
      return apply("datediff", ...args.map((arg) => castTo(arg, DATE)));
    }
    const hasInterval = args.some(({ type }) => type.kind.endsWith("Interval"));
    const moved = args.map((arg) =>
      hasInterval && is("date", arg) ? castTo(arg, TIMESTAMP) : arg,
    );
    return apply(operator, ...moved);
  };
}

/** `||` also puts a value at either end of an array. */
export const concatenate: BindAs = (args) => {
  const hasArray = args.some((arg) => is("array", arg));
  return apply(
    "concat",
    ...args.map((arg) => (hasArray && !is("array", arg) ? apply("array", arg) : arg)),
  );
};

/** Arrays count from 1, and give NULL outside their bounds. */
export const subscript: BindAs = ([collection, key]) =>
  is("array", collection)
    ? apply("get", collection, apply("-", key, int(1)))
    : bindItem(collection, key);

/** The values of `array_agg` out of their arrays of one, or NULL where there are none. */
export const collected: BindAs = ([wrapped]) =>
  apply(
    "if",
    apply(">", apply("size", wrapped), int(0)),
    apply("flatten", wrapped),
    literal(VOID, null),
  );

/** A numeric rounds a half away from zero, and a double to the even side. */
export function rounded(value: Bound): Bound {
  if (is("decimal", value)) {
    return castTo(value, decimalType(MAX_DECIMAL_PRECISION, 0));
  }
  return isFloating(value) ? apply("bround", value) : value;
}

export const round: BindAs = (args) =>
  apply(args.length === 1 && isFloating(args[0]) ? "bround" : "round", ...args);

/** Spark's result is a whole type, which would then divide as one. */
export function rounding(name: "floor" | "ceil"): BindAs {
  return (args) => {
    const result = apply(name, ...args);
    return isInteger(result.type) ? castTo(result, DOUBLE) : result;
  };
}

/** A part is a numeric, and Sunday is day 0. */
export const datePart: BindAs = (args) => {
  const part = apply("date_part", ...args);
  const isWeekday = args[0].kind === "literal" && String(args[0].value).toLowerCase() === "dow";
  const counted = isWeekday ? apply("-", part, int(1)) : part;
  return isInteger(counted.type)
    ? castTo(counted, decimalType(digitsOf(counted).whole, 0))
    : counted;
};

/** A start before the text uses up some of the length, and a text in its place is a regular expression. */
export const substring: BindAs = (args) => {
  const [text, start, length] = args;
  if (start?.kind === "literal" && typeof start.value === "string" && args.length === 2) {
    const found = apply("regexp_extract", text, start, int(Math.min(groupCount(start.value), 1)));
    return apply("if", apply("rlike", text, start), found, literal(STRING, null));
  }
  if (!start || args.length > 3 || (start.kind === "literal" && Number(start.value) > 0)) {
    return apply("substring", ...args);
  }
  const lost = apply("if", apply(">", start, int(0)), int(0), apply("-", int(1), start));
  const rest = length ? [apply("-", length, lost)] : [];
  return apply("substring", text, apply("+", start, lost), ...rest);
};

/** A negative count leaves out so many characters from the other end. */
export function textEnd(name: "left" | "right"): BindAs {
  return (args) => {
    const [text, count] = args;
    if (args.length !== 2 || (count.kind === "literal" && Number(count.value) >= 0)) {
      return apply(name, ...args);
    }
    const remaining = apply("+", apply("length", text), count);
    return apply(name, text, apply("if", apply("<", count, int(0)), remaining, count));
  };
}
