/** The arithmetic and bitwise operators, and the types of their results. */
import type { Bound } from "../../expression/bound.ts";
import { isAnsiInterval } from "../../types/cast.ts";
import { castTo, commonType, operandType, withDaysCounted } from "../../types/coercion.ts";
import {
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  INT,
  isDatetime,
  isFloating,
  isInteger,
  isInterval,
  isNumeric,
} from "../../types/data-type.ts";
import { asDecimalType, boundedDecimal, fitted } from "../../types/decimal.ts";
import { literal, type Value } from "../../types/value.ts";
import type { ScalarDefinition } from "../definition.ts";
import {
  also,
  argumentAs,
  type Bind,
  call,
  definer,
  infix,
  mismatch,
  numericArgument,
} from "./define.ts";
import { bindIntervalScaling, bindTimeSum } from "./time/arithmetic.ts";

type Operation = "+" | "-" | "*" | "/" | "%" | "div";

/** The fractional digits that a result keeps even when its whole digits need the room. */
const LEAST_SCALE = 6;

function decimalResult(operation: Operation, left: DecimalType, right: DecimalType): DataType {
  const leftWhole = left.precision - left.scale;
  const rightWhole = right.precision - right.scale;
  const scale = Math.max(left.scale, right.scale);
  switch (operation) {
    case "+":
    case "-":
      return boundedDecimal(Math.max(leftWhole, rightWhole) + 1, scale, LEAST_SCALE);
    case "*":
      return boundedDecimal(leftWhole + rightWhole + 1, left.scale + right.scale, LEAST_SCALE);
    case "/": {
      const quotientScale = Math.max(LEAST_SCALE, left.scale + right.precision + 1);
      return boundedDecimal(leftWhole + right.scale, quotientScale, LEAST_SCALE);
    }
    case "%":
      return boundedDecimal(Math.min(leftWhole, rightWhole), scale, LEAST_SCALE);
    case "div":
      return BIGINT;
  }
}

function bindNumbers(operation: Operation, args: readonly Bound[], name: string): Bound {
  const common = commonType(args.map((arg) => arg.type));
  const whole = operation === "div";
  if (!common || !(isNumeric(common) || common.kind === "void") || (whole && isFloating(common))) {
    throw mismatch(name, whole ? "integers, decimals or intervals" : "numbers", args);
  }
  if (common.kind === "decimal" && !(operation === "/" && args[0].type.kind === "void")) {
    const [left, right] = args.map((arg, side) =>
      arg.type.kind === "void" ? common : asDecimalType(operandType(arg, args[1 - side])),
    );
    const type = decimalResult(operation, left, right);
    return call(name, [castTo(args[0], left), castTo(args[1], right)], type);
  }
  const plain = operation === "/" || common.kind === "void" ? DOUBLE : common;
  const type = whole ? BIGINT : plain;
  // A string beside an integer must be an integer, even where the result is a double.
  const operands = args.map((arg) =>
    castTo(arg.type.kind === "string" ? castTo(arg, common) : arg, type),
  );
  return call(name, operands, type);
}

function arithmetic(operation: Operation): Bind {
  return (given, name) => {
    const args = ["+", "-", "%"].includes(operation) ? withDaysCounted(given) : given;
    const hasInterval = args.some(({ type }) => isInterval(type));
    if (operation === "+" || operation === "-") {
      if (hasInterval || args.some(({ type }) => isDatetime(type))) {
        return bindTimeSum(operation, args, name);
      }
    } else if (hasInterval && operation !== "%") {
      return bindIntervalScaling(operation, args, name);
    }
    return bindNumbers(operation, args, name);
  };
}

/** A function of a number or an interval whose result has the same type. */
export const bindSigned: Bind = ([arg], name) => {
  const operand = isAnsiInterval(arg.type) ? arg : numericArgument(name, arg);
  return call(name, [operand], operand.type);
};

function negated(type: DataType, value: Value): Value | undefined {
  if (Array.isArray(value)) {
    return type.kind === "calendarInterval" ? [0 - value[0], -value[1]] : undefined;
  }
  if (value === null || !(isNumeric(type) || isAnsiInterval(type))) {
    return undefined;
  }
  return isFloating(type) ? -(value as number) : fitted(type, -BigInt(value as number | bigint));
}

/** A negated literal is a literal, so that `-2` can stand wherever one is required. */
const bindNegative: Bind = (args, name) => {
  const [arg] = args;
  const value = arg.kind === "literal" ? negated(arg.type, arg.value) : undefined;
  return value === undefined ? bindSigned(args, name) : literal(arg.type, value);
};

const bindBitwise: Bind = (args, name) => {
  const common = commonType(args.map((arg) => arg.type));
  const type = common?.kind === "void" ? INT : common;
  if (!type || !isInteger(type)) {
    throw mismatch(name, "integers", args);
  }
  return call(
    name,
    args.map((arg) => castTo(arg, type)),
    type,
  );
};

/** As in Java, anything narrower than a bigint is shifted as an int. */
const bindShift: Bind = ([value, bits], name) => {
  const type = value.type.kind === "bigint" ? BIGINT : INT;
  return call(name, [argumentAs(name, value, type), argumentAs(name, bits, INT)], type);
};

const define = definer("Arithmetic");

export const arithmeticDefinitions: readonly ScalarDefinition[] = [
  define(
    "a + b",
    "The sum; also a date plus days, or a date, timestamp or interval plus an interval.",
    ["1 + 2", "3"],
    arithmetic("+"),
    infix("+"),
  ),
  define(
    "a - b",
    "The difference; two dates or timestamps give an interval.",
    ["5 - 2", "3"],
    arithmetic("-"),
    infix("-"),
  ),
  define(
    "a * b",
    "The product of two numbers, or of an interval and a number.",
    ["2 * 1.5", "3.0"],
    arithmetic("*"),
    infix("*"),
  ),
  define(
    "a / b",
    "The quotient; two integers give a double.",
    ["7 / 2", "3.5"],
    arithmetic("/"),
    infix("/"),
  ),
  define("a % b", "The remainder, with the sign of `a`.", ["-7 % 3", "-1"], arithmetic("%"), {
    ...infix("%"),
    ...also("mod"),
  }),
  define(
    "a div b",
    "The whole part of the quotient, as a bigint.",
    ["7 div 2", "3"],
    arithmetic("div"),
    infix("div"),
  ),
  define(
    "pmod(a, b)",
    "The remainder that is not negative.",
    ["pmod(-7, 3)", "2"],
    arithmetic("%"),
  ),
  define("negative(a)", "The negation, also written `-a`.", ["negative(2)", "-2"], bindNegative, {
    print: ([operand]) => `(- ${operand})`,
  }),
  define("positive(a)", "The number itself, also written `+a`.", ["positive(2)", "2"], bindSigned, {
    print: ([operand]) => `(+ ${operand})`,
  }),
  define(
    "try_add(a, b)",
    "The sum, or NULL on overflow.",
    ["try_add(2147483647, 1)", "NULL"],
    arithmetic("+"),
  ),
  define(
    "try_subtract(a, b)",
    "The difference, or NULL on overflow.",
    ["try_subtract(-2147483647, 2)", "NULL"],
    arithmetic("-"),
  ),
  define(
    "try_multiply(a, b)",
    "The product, or NULL on overflow.",
    ["try_multiply(2147483647, 2)", "NULL"],
    arithmetic("*"),
  ),
  define(
    "try_divide(a, b)",
    "The quotient, or NULL where `b` is zero.",
    ["try_divide(1, 0)", "NULL"],
    arithmetic("/"),
  ),
  define(
    "try_mod(a, b)",
    "The remainder, or NULL where `b` is zero.",
    ["try_mod(1, 0)", "NULL"],
    arithmetic("%"),
  ),
  define("a & b", "The bits set in both integers.", ["6 & 3", "2"], bindBitwise, infix("&")),
  define("a | b", "The bits set in either integer.", ["6 | 3", "7"], bindBitwise, infix("|")),
  define("a ^ b", "The bits set in just one integer.", ["6 ^ 3", "5"], bindBitwise, infix("^")),
  define("~a", "The integer with every bit flipped.", ["~0", "-1"], bindBitwise, {
    name: "~",
    arity: [1, 1],
    print: ([operand]) => `~${operand}`,
  }),
  define(
    "shiftleft(value, bits)",
    "The integer's bits moved left; also written `<<`.",
    ["shiftleft(1, 3)", "8"],
    bindShift,
  ),
  define(
    "shiftright(value, bits)",
    "The bits moved right, keeping the sign; also written `>>`.",
    ["shiftright(-8, 1)", "-4"],
    bindShift,
  ),
  define(
    "shiftrightunsigned(value, bits)",
    "The bits moved right, with zeros coming in; also written `>>>`.",
    ["shiftrightunsigned(-8, 28)", "15"],
    bindShift,
  ),
];
