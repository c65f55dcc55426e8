/** PostgreSQL's operators and functions whose meaning depends on their arguments' types. */
import type { Bound } from "../../plan/expression/bound.ts";
import { applied } from "../../plan/functions/registry.ts";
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
    return castTo(applied("div", dividend, divisor), commonType(types) as DataType);
  }
  if (!types.every((type) => isInteger(type) || type.kind === "decimal")) {
    return applied("/", dividend, divisor);
  }
  const { whole, scale } = digitsOf(dividend);
  const room = MAX_DECIMAL_PRECISION - whole - digitsOf(divisor).scale;
  const widened = Math.max(scale, Math.min(room, QUOTIENT_SCALE.most));
  const type = room < QUOTIENT_SCALE.least ? DOUBLE : decimalType(whole + widened, widened);
  return applied("/", castTo(dividend, type), divisor);
};

/** Dates differ by a number of days, and a date with an interval is a timestamp. */
export function addOrSubtract(operator: "+" | "-"): BindAs {
  return (args) => {
    const hasDate = args.some((arg) => is("date", arg));
    if (hasDate && operator === "-" && args.every((arg) => is("date", arg) || is("string", arg))) {
      return applied("datediff", ...args.map((arg) => castTo(arg, DATE)));
    }
    const hasInterval = args.some(({ type }) => type.kind.endsWith("Interval"));
    const moved = args.map((arg) =>
      hasInterval && is("date", arg) ? castTo(arg, TIMESTAMP) : arg,
    );
    return applied(operator, ...moved);
  };
}

/** `||` also puts a value at either end of an array. */
export const concatenate: BindAs = (args) => {
  const hasArray = args.some((arg) => is("array", arg));
  return applied(
    "concat",
    ...args.map((arg) => (hasArray && !is("array", arg) ? applied("array", arg) : arg)),
  );
};

/** Arrays count from 1, and give NULL outside their bounds. */
export const subscript: BindAs = ([collection, key]) =>
  is("array", collection)
    ? applied("get", collection, applied("-", key, int(1)))
    : bindItem(collection, key);

/** The values of `array_agg` out of their arrays of one, or NULL where there are none. */
export const collected: BindAs = ([wrapped]) =>
  applied(
    "if",
    applied(">", applied("size", wrapped), int(0)),
    applied("flatten", wrapped),
    literal(VOID, null),
  );

/** A numeric rounds a half away from zero, and a double to the even side. */
export function rounded(value: Bound): Bound {
  if (is("decimal", value)) {
    return castTo(value, decimalType(MAX_DECIMAL_PRECISION, 0));
  }
  return isFloating(value) ? applied("bround", value) : value;
}

export const round: BindAs = (args) =>
  applied(args.length === 1 && isFloating(args[0]) ? "bround" : "round", ...args);

/** Spark's result is a whole type, which would then divide as one. */
export function rounding(name: "floor" | "ceil"): BindAs {
  return (args) => {
    const result = applied(name, ...args);
    return isInteger(result.type) ? castTo(result, DOUBLE) : result;
  };
}

/** A part is a numeric, and Sunday is day 0. */
export const datePart: BindAs = (args) => {
  const part = applied("date_part", ...args);
  const isWeekday = args[0].kind === "literal" && String(args[0].value).toLowerCase() === "dow";
  const counted = isWeekday ? applied("-", part, int(1)) : part;
  return isInteger(counted.type)
    ? castTo(counted, decimalType(digitsOf(counted).whole, 0))
    : counted;
};

/** A start before the text uses up some of the length, and a text in its place is a regular expression. */
export const substring: BindAs = (args) => {
  const [text, start, length] = args;
  if (start?.kind === "literal" && typeof start.value === "string" && args.length === 2) {
    const found = applied("regexp_extract", text, start, int(Math.min(groupCount(start.value), 1)));
    return applied("if", applied("rlike", text, start), found, literal(STRING, null));
  }
  if (!start || args.length > 3 || (start.kind === "literal" && Number(start.value) > 0)) {
    return applied("substring", ...args);
  }
  const lost = applied("if", applied(">", start, int(0)), int(0), applied("-", int(1), start));
  const rest = length ? [applied("-", length, lost)] : [];
  return applied("substring", text, applied("+", start, lost), ...rest);
};

/** A negative count leaves out so many characters from the other end. */
export function textEnd(name: "left" | "right"): BindAs {
  return (args) => {
    const [text, count] = args;
    if (args.length !== 2 || (count.kind === "literal" && Number(count.value) >= 0)) {
      return applied(name, ...args);
    }
    const remaining = applied("+", applied("length", text), count);
    return applied(name, text, applied("if", applied("<", count, int(0)), remaining, count));
  };
}
