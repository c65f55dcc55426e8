/** Rounding, powers, logarithms, trigonometry and random numbers. */
import type { Bound } from "../../expression/bound.ts";
import { isAnsiInterval } from "../../types/cast.ts";
import { castTo } from "../../types/coercion.ts";
import {
  BIGINT,
  BOOLEAN,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  INT,
  isFloating,
  isInteger,
  MAX_DECIMAL_PRECISION,
  STRING,
} from "../../types/data-type.ts";
import { asDecimalType } from "../../types/decimal.ts";
import { numberPicture } from "../../types/number-picture.ts";
import { literal } from "../../types/value.ts";
import type { ScalarDefinition } from "../definition.ts";
import { bindSigned } from "./arithmetic.ts";
import { bindCase } from "./conditions.ts";
import {
  also,
  argumentAs,
  type Bind,
  call,
  constantOf,
  definer,
  numericArgument,
  typed,
  unified,
} from "./define.ts";

/** Rounding up can add a whole digit. */
function roundedType({ precision, scale }: DecimalType, digits: number): DataType {
  const whole = Math.max(precision - scale + 1, 1 - digits);
  const kept = Math.max(0, Math.min(scale, digits));
  return decimalType(Math.min(whole + kept, MAX_DECIMAL_PRECISION), kept);
}

const bindRound: Bind = ([arg, scale = literal(INT, 0)], name) => {
  const value = numericArgument(name, arg);
  const digits = constantOf(name, "scale", scale, INT) as number | null;
  const type = value.type.kind === "decimal" ? roundedType(value.type, digits ?? 0) : value.type;
  return call(name, [value, literal(INT, digits)], type);
};

function asDecimal(value: Bound): Bound {
  const forFloating = value.type.kind === "float" ? decimalType(14, 7) : decimalType(30, 15);
  return castTo(value, isFloating(value.type) ? forFloating : asDecimalType(value.type));
}

const bindWhole: Bind = ([arg, scale], name) => {
  const value = numericArgument(name, arg);
  const { type } = value;
  if (scale) {
    return bindRound([asDecimal(value), scale], name);
  }
  if (type.kind === "decimal") {
    return type.scale === 0 ? value : call(name, [value], roundedType(type, 0));
  }
  return isInteger(type) ? castTo(value, BIGINT) : call(name, [castTo(value, DOUBLE)], BIGINT);
};

/** Spark has no such function, so it is written with `floor` and `ceil`. */
export const bindTruncate: Bind = ([arg, ...scale], name) => {
  const value = numericArgument(name, arg);
  const isNegative = call("<", [value, castTo(literal(INT, 0), value.type)], BOOLEAN);
  const [up, down] = ["ceil", "floor"].map((rounding) => bindWhole([value, ...scale], rounding));
  const truncated = bindCase([{ when: isNegative, result: up }], down);
  return isFloating(value.type) ? castTo(truncated, value.type) : truncated;
};

const onDoubles = typed([DOUBLE], DOUBLE);

const bindSign: Bind = (args, name) =>
  isAnsiInterval(args[0].type) ? call(name, args, DOUBLE) : onDoubles(args, name);

const bindWidthBucket: Bind = (args, name) => {
  const values = args.slice(0, 3);
  return values.every(({ type }) => isAnsiInterval(type))
    ? call(name, [...unified(name, values), argumentAs(name, args[3], BIGINT)], BIGINT)
    : typed([DOUBLE, DOUBLE, DOUBLE, BIGINT], BIGINT)(args, name);
};

const bindFormatNumber: Bind = ([value, form], name) => {
  const checked = form.type.kind === "string" ? form : argumentAs(name, form, INT);
  return call(name, [numericArgument(name, value), checked], STRING);
};

/** `to_char` of a number. */
export const bindPictured: Bind = ([value, format], name) => {
  const picture = constantOf(name, "format", format, STRING) as string | null;
  numberPicture(picture ?? "9");
  return call(name, [asDecimal(numericArgument(name, value)), literal(STRING, picture)], STRING);
};

const bindRandom: Bind = ([seed = literal(INT, 0)], name) =>
  call(name, [literal(BIGINT, constantOf(name, "seed", seed, BIGINT) ?? 0n)], DOUBLE);

const define = definer("Mathematics");

/** A function of one double, shown at `input`. */
export function unary(
  name: string,
  summary: string,
  input: number,
  result: string,
): ScalarDefinition {
  return define(`${name}(x)`, summary, [`${name}(${input})`, result], onDoubles);
}

export const mathsDefinitions: readonly ScalarDefinition[] = [
  define("abs(x)", "The number or interval without its sign.", ["abs(-2)", "2"], bindSigned),
  define("sign(x)", "-1, 0 or 1, as a double.", ["sign(-2)", "-1.0"], bindSign, also("signum")),
  define(
    "round(x[, scale])",
    "Rounds to `scale` decimal places, with halves away from zero.",
    ["round(2.345, 2)", "2.35"],
    bindRound,
  ),
  define(
    "bround(x[, scale])",
    "Rounds to `scale` decimal places, with halves to the even neighbour.",
    ["bround(2.5)", "2"],
    bindRound,
  ),
  define("floor(x[, scale])", "Rounds down.", ["floor(-1.5)", "-2"], bindWhole),
  define("ceil(x[, scale])", "Rounds up.", ["ceil(1.2)", "2"], bindWhole, also("ceiling")),
  define(
    "truncate(x[, scale])",
    "Rounds towards zero; `trunc` does the same for a number.",
    ["truncate(-1.59, 1)", "-1.5"],
    bindTruncate,
  ),
  define(
    "format_number(x, scale)",
    "The number with commas between thousands, rounded half to even. A pattern such as '#,##0.0%' may stand for the scale.",
    ["format_number(1234567.891, 2)", "1,234,567.89"],
    bindFormatNumber,
  ),
  unary("sqrt", "The square root.", 9, "3.0"),
  unary("cbrt", "The cube root.", 27, "3.0"),
  define("pow(x, y)", "`x` to the power `y`.", ["pow(2, 10)", "1024.0"], onDoubles, also("power")),
  define(
    "factorial(n)",
    "The product of 1 to `n`; NULL unless `n` is from 0 to 20.",
    ["factorial(20)", "2432902008176640000"],
    typed([INT], BIGINT),
  ),
  define("hypot(x, y)", "The length of the hypotenuse.", ["hypot(3, 4)", "5.0"], onDoubles),
  unary("exp", "e to the power `x`.", 0, "1.0"),
  unary("expm1", "`exp(x) - 1`, accurate near zero.", 0, "0.0"),
  unary("ln", "The natural logarithm; NULL unless `x` is positive.", 1, "0.0"),
  define(
    "log([base, ]x)",
    "The logarithm, natural unless a base is given; NULL unless both are positive.",
    ["log(2, 8)", "3.0"],
    (args, name) => onDoubles(args, args.length > 1 ? name : "ln"),
    { arity: [1, 2] },
  ),
  unary("log10", "The logarithm to base 10.", 1000, "3.0"),
  unary("log2", "The logarithm to base 2.", 8, "3.0"),
  unary("log1p", "`ln(1 + x)`, accurate near zero.", 0, "0.0"),
  unary("sin", "The sine of an angle in radians.", 0, "0.0"),
  unary("cos", "The cosine of an angle in radians.", 0, "1.0"),
  unary("tan", "The tangent of an angle in radians.", 0, "0.0"),
  unary("cot", "The cotangent of an angle in radians.", 0, "Infinity"),
  unary("asin", "The inverse sine, in radians.", 0, "0.0"),
  unary("acos", "The inverse cosine, in radians.", 1, "0.0"),
  unary("atan", "The inverse tangent, in radians.", 0, "0.0"),
  define(
    "atan2(y, x)",
    "The angle of the point (x, y), in radians.",
    ["atan2(0, 1)", "0.0"],
    onDoubles,
  ),
  unary("sinh", "The hyperbolic sine.", 0, "0.0"),
  unary("cosh", "The hyperbolic cosine.", 0, "1.0"),
  unary("tanh", "The hyperbolic tangent.", 0, "0.0"),
  unary("radians", "Degrees as radians.", 180, "3.141592653589793"),
  define("degrees(x)", "Radians as degrees.", ["degrees(pi())", "180.0"], onDoubles),
  define("pi()", "The number π.", ["pi()", "3.141592653589793"], () => literal(DOUBLE, Math.PI)),
  define("e()", "Euler's number.", ["e()", "2.718281828459045"], () => literal(DOUBLE, Math.E)),
  define(
    "width_bucket(x, low, high, count)",
    "Which of `count` equal buckets holds the number or interval, from 1; 0 below them and `count + 1` above.",
    ["width_bucket(5.3, 0, 10, 5)", "3"],
    bindWidthBucket,
  ),
  define(
    "rand([seed])",
    "A uniform random double from 0 up to 1, as Spark draws them in its first partition.",
    ["rand(42)", "0.619189370225301"],
    bindRandom,
    also("random"),
  ),
  define(
    "randn([seed])",
    "A random double from the standard normal distribution.",
    ["round(randn(42), 4)", "2.3845"],
    bindRandom,
  ),
  define(
    "monotonically_increasing_id()",
    "The row's position from 0, as a bigint.",
    ["monotonically_increasing_id()", "0"],
    typed([], BIGINT),
  ),
];
