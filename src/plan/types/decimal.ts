/** Exact numbers: the ranges of the integer types, and decimals as digits with a scale. */
import {
  type DataType,
  type DecimalType,
  decimalType,
  MAX_DECIMAL_PRECISION,
} from "./data-type.ts";

const powers = [1n];

export function powerOfTen(exponent: number): bigint {
  while (powers.length <= exponent) {
    powers.push(10n * powers[powers.length - 1]);
  }
  return powers[exponent];
}

export function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The quotient, with halves rounded away from zero. */
export function divideHalfUp(dividend: bigint, divisor: bigint): bigint {
  const magnitude = (2n * absolute(dividend) + absolute(divisor)) / (2n * absolute(divisor));
  return dividend < 0n === divisor < 0n ? magnitude : -magnitude;
}

/** The quotient by a positive number, with halves rounded to the even neighbour. */
export function divideHalfEven(digits: bigint, divisor: bigint): bigint {
  const away = divideHalfUp(digits, divisor);
  const isTie = (2n * digits) % divisor === 0n && digits % divisor !== 0n;
  return isTie && away % 2n !== 0n ? digits / divisor : away;
}

/** The digits of the same number at another scale, rounded half up. */
export function rescale(digits: bigint, from: number, to: number): bigint {
  return to >= from ? digits * powerOfTen(to - from) : divideHalfUp(digits, powerOfTen(from - to));
}

export function scaleOf(type: DataType): number {
  return type.kind === "decimal" ? type.scale : 0;
}

/** The width of the integer that holds an integer, a date, a timestamp or an interval. */
export function bitsOf({ kind }: DataType): number {
  switch (kind) {
    case "tinyint":
      return 8;
    case "smallint":
      return 16;
    case "int":
    case "date":
    case "yearMonthInterval":
      return 32;
    default:
      return 64;
  }
}

/** A whole number (of a decimal: its digits) as a value of an exact type, if it is in range. */
export function fitted(type: DataType, whole: bigint): number | bigint | undefined {
  if (type.kind === "decimal") {
    return absolute(whole) < powerOfTen(type.precision) ? whole : undefined;
  }
  const bits = bitsOf(type);
  if (BigInt.asIntN(bits, whole) !== whole) {
    return undefined;
  }
  return bits === 64 ? whole : Number(whole);
}

const INTEGER_DIGITS: Readonly<Record<number, number>> = { 8: 3, 16: 5, 32: 10, 64: 20 };

/** The decimal type that Spark gives an integer type. */
export function asDecimalType(type: DataType): DecimalType {
  return type.kind === "decimal" ? type : decimalType(INTEGER_DIGITS[bitsOf(type)], 0);
}

/** Room for `whole` digits before the point; past 38 in all, the scale shrinks to `leastScale`. */
export function boundedDecimal(whole: number, scale: number, leastScale: number): DecimalType {
  if (whole + scale <= MAX_DECIMAL_PRECISION) {
    return decimalType(whole + scale, scale);
  }
  const kept = Math.max(MAX_DECIMAL_PRECISION - whole, Math.min(scale, leastScale));
  return decimalType(MAX_DECIMAL_PRECISION, kept);
}

export function formatDecimal(digits: bigint, scale: number): string {
  if (scale === 0) {
    return String(digits);
  }
  const text = String(absolute(digits)).padStart(scale + 1, "0");
  return `${digits < 0n ? "-" : ""}${text.slice(0, -scale)}.${text.slice(-scale)}`;
}

const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
/** More digits than any double has before its point. */
const MOST_DIGITS = 700;

/** The digits of a number such as "-1.5e3" at `scale`, rounded half up. */
export function parseDecimal(text: string, scale: number): bigint | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (!match) {
    return undefined;
  }
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const digits = (whole + fraction).replace(/^0+/, "");
  const kept = digits.length - fraction.length + Number(exponent) + scale;
  if (digits === "" || kept < 0) {
    return 0n;
  }
  if (kept > MOST_DIGITS) {
    return undefined;
  }
  const roundsUp = kept < digits.length && digits[kept] >= "5";
  const magnitude = BigInt(digits.slice(0, kept).padEnd(kept, "0")) + (roundsUp ? 1n : 0n);
  return sign === "-" ? -magnitude : magnitude;
}

/** The nearest double. */
export function decimalToNumber(digits: bigint, scale: number): number {
  return scale === 0 ? Number(digits) : Number(`${digits}e${-scale}`);
}
