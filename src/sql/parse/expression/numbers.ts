/** Gives a number in SQL text the type that Spark gives it. */
import type { Span } from "../../../plan/errors.ts";
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  MAX_DECIMAL_PRECISION,
  SMALLINT,
  TINYINT,
} from "../../../plan/types/data-type.ts";
import { type Literal, literal } from "../../../plan/types/value.ts";
import { excerpt, syntaxError } from "../../text/faults.ts";

const NUMBER = /^([+-]?)(\d*)(\.\d*)?(?:e([+-]?\d+))?(bd|[lsydf])?$/i;

const INTEGER_SUFFIXES: ReadonlyMap<string, { type: DataType; bits: number }> = new Map([
  ["Y", { type: TINYINT, bits: 8 }],
  ["S", { type: SMALLINT, bits: 16 }],
  ["L", { type: BIGINT, bits: 64 }],
]);

function fits(value: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, value) === value;
}

/** The narrowest of int and bigint that holds a whole number. */
export function integerLiteral(value: bigint): Literal | undefined {
  if (fits(value, 32)) {
    return literal(INT, Number(value));
  }
  return fits(value, 64) ? literal(BIGINT, value) : undefined;
}

function decimalLiteral(sign: string, digits: string, scale: number): Literal | undefined {
  const significant = digits.replace(/^0+/, "") || "0";
  const zeros = Math.max(0, -scale);
  const precision = Math.max(significant.length + zeros, scale);
  if (precision > MAX_DECIMAL_PRECISION) {
    return undefined;
  }
  const unscaled = BigInt(sign + significant + "0".repeat(zeros));
  return literal(decimalType(precision, scale + zeros), unscaled);
}

function readNumber(text: string): Literal | undefined {
  const [, sign = "", whole = "", fraction = "", exponent, letters = ""] = NUMBER.exec(text) ?? [];
  const suffix = letters.toUpperCase();
  if (suffix === "D" || suffix === "F" || (exponent !== undefined && suffix === "")) {
    const double = Number.parseFloat(text);
    const value = suffix === "F" ? Math.fround(double) : double;
    return Number.isFinite(value) ? literal(suffix === "F" ? FLOAT : DOUBLE, value) : undefined;
  }
  const decimals = fraction.slice(1);
  const decimal = decimalLiteral(sign, whole + decimals, decimals.length - Number(exponent ?? 0));
  if (suffix === "BD" || typeof decimal?.value !== "bigint") {
    return decimal;
  }
  const isWhole = fraction === "" && exponent === undefined;
  const integer = INTEGER_SUFFIXES.get(suffix);
  if (!integer) {
    return (isWhole && integerLiteral(decimal.value)) || decimal;
  }
  if (!isWhole || !fits(decimal.value, integer.bits)) {
    return undefined;
  }
  return literal(integer.type, integer.type === BIGINT ? decimal.value : Number(decimal.value));
}

/** The literal for a number token, with its sign if it has one. */
export function numberLiteral(text: string, span: Span): Literal {
  const number = readNumber(text);
  if (!number) {
    const message = `The number ${excerpt(text)} does not fit its type. A decimal holds ${MAX_DECIMAL_PRECISION} digits; the suffix D makes a double.`;
    throw syntaxError(message, span);
  }
  return number;
}
