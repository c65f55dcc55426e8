/** Checks and casts the arguments of aggregate and window functions. */
import { SashframeError } from "../../errors.ts";
import type { Bound } from "../../expression/bound.ts";
import { isAnsiInterval } from "../../types/cast.ts";
import { castTo } from "../../types/coercion.ts";
import {
  arrayType,
  BOOLEAN,
  DOUBLE,
  INT,
  isDatetime,
  isInteger,
  isNumeric,
  isOrdered,
  typeName,
} from "../../types/data-type.ts";
import { type Literal, literal } from "../../types/value.ts";
import type { Signature } from "../definition.ts";

const LARGEST_INT = 2 ** 31 - 1;

export function mismatch(name: string, wanted: string, argument: Bound): SashframeError {
  const subject = argument.kind === "column" ? `\`${argument.name}\`` : "its argument";
  return new SashframeError(
    "TYPE_MISMATCH",
    `${name} needs ${wanted}, but ${subject} has the type ${typeName(argument.type)}. Cast it, or use another column.`,
    argument.kind === "column" ? { column: argument.name } : {},
  );
}

function isUntyped({ type }: Bound): boolean {
  return type.kind === "string" || type.kind === "void";
}

/** A number of any type. Text and NULL are read as doubles. */
export function numeric(name: string, argument: Bound, wanted = "numbers"): Bound {
  if (isUntyped(argument)) {
    return castTo(argument, DOUBLE);
  }
  if (!isNumeric(argument.type)) {
    throw mismatch(name, wanted, argument);
  }
  return argument;
}

/** A number to compute on in floating point. The engine widens all but decimals as it reads them. */
export function approximate(name: string, argument: Bound, wanted?: string): Bound {
  const number = numeric(name, argument, wanted);
  return number.type.kind === "decimal" ? castTo(number, DOUBLE) : number;
}

/** For a function of numbers that gives a double. */
export function resolveDoubles(args: readonly Bound[], name: string): Signature {
  return { args: args.map((value) => approximate(name, value)), type: DOUBLE };
}

export function integral(name: string, argument: Bound): Bound {
  if (argument.type.kind === "void") {
    return castTo(argument, INT);
  }
  if (!isInteger(argument.type)) {
    throw mismatch(name, "integers", argument);
  }
  return argument;
}

export function logical(name: string, argument: Bound): Bound {
  if (argument.type.kind !== "boolean" && !isUntyped(argument)) {
    throw mismatch(name, "booleans", argument);
  }
  return castTo(argument, BOOLEAN);
}

export function ordered(name: string, argument: Bound): Bound {
  if (!isOrdered(argument.type)) {
    throw mismatch(name, "values that can be compared", argument);
  }
  return argument;
}

const ARITHMETIC = new Map<string, (left: number, right: number) => number>([
  ["negative", (operand) => -operand],
  ["positive", (operand) => operand],
  ["+", (left, right) => left + right],
  ["-", (left, right) => left - right],
  ["*", (left, right) => left * right],
  ["/", (left, right) => left / right],
]);

/** The value of a constant such as `-2` or `1 / 4`, or NaN for anything else. With `takesTimes`, an interval is microseconds. */
export function numberIn(argument: Bound, takesTimes = false): number {
  switch (argument.kind) {
    case "literal": {
      const { type, value } = argument;
      const exponent = type.kind === "decimal" ? `e-${type.scale}` : "";
      const isNumber = isNumeric(type) || (takesTimes && type.kind === "dayTimeInterval");
      return isNumber ? Number(`${value}${exponent}`) : Number.NaN;
    }
    case "cast": {
      const number = numberIn(argument.operand, takesTimes);
      return isInteger(argument.type) ? Math.trunc(number) : number;
    }
    case "call": {
      const [left, right] = argument.args.map((arg) => numberIn(arg, takesTimes));
      return ARITHMETIC.get(argument.name)?.(left, right) ?? Number.NaN;
    }
    default:
      return Number.NaN;
  }
}

export function notConstant(name: string, role: string, wanted: string): SashframeError {
  return new SashframeError("INVALID_ARGUMENT", `The ${role} of ${name} must be ${wanted}.`);
}

/** A constant int, such as the offset of `lag`. */
export function wholeConstant(name: string, role: string, argument: Bound, least?: 1): Literal {
  const number = numberIn(argument);
  const lowest = least ?? -LARGEST_INT;
  if (!Number.isInteger(number) || number < lowest || number > LARGEST_INT) {
    throw notConstant(name, role, `a constant integer from ${lowest} to ${LARGEST_INT}`);
  }
  return literal(INT, number);
}

/** A number of rows: a constant int, or an integer that each row has of its own. */
export function wholeSteps(name: string, role: string, argument: Bound, least?: 1): Bound {
  const varies = argument.kind !== "literal" && Number.isNaN(numberIn(argument));
  return varies ? integral(name, argument) : wholeConstant(name, role, argument, least);
}

/** A number, date, time or interval, which is what lies on an axis. Text and NULL are read as doubles. */
export function measurable(name: string, argument: Bound): Bound {
  const { type } = argument;
  const isTemporal = isDatetime(type) || isAnsiInterval(type);
  return isTemporal ? argument : numeric(name, argument, "numbers, dates, times or intervals");
}

export function flagConstant(name: string, role: string, argument: Bound): boolean {
  if (argument.kind !== "literal" || typeof argument.value !== "boolean") {
    throw notConstant(name, role, "the constant true or false");
  }
  return argument.value;
}

function fractionIn(name: string, argument: Bound): number {
  const fraction = numberIn(argument);
  if (!(fraction >= 0 && fraction <= 1)) {
    throw notConstant(name, "fraction", "a constant from 0 to 1, or an array of such constants");
  }
  return fraction;
}

function elementsOf(array: Bound): readonly Bound[] {
  if (array.kind === "literal" && array.type.kind === "array" && Array.isArray(array.value)) {
    const { element } = array.type;
    return array.value.map((value) => literal(element, value));
  }
  if (array.kind === "cast") {
    return elementsOf(array.operand);
  }
  return array.kind === "call" && array.name === "array" ? array.args : [];
}

/** A double from 0 to 1, or an array of at least one. */
export function fractionConstant(name: string, argument: Bound): Literal {
  const elements = elementsOf(argument);
  if (elements.length === 0) {
    return literal(DOUBLE, fractionIn(name, argument));
  }
  const fractions = elements.map((element) => fractionIn(name, element));
  return literal(arrayType(DOUBLE), fractions);
}
