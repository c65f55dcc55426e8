/** Numbers as people write them, and the narrowest type that holds a column of them without loss. */
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  isFloating,
  MAX_DECIMAL_PRECISION,
} from "../../plan/types/data-type.ts";
import { fitted, parseDecimal, scaleOf } from "../../plan/types/decimal.ts";
import type { Value } from "../../plan/types/value.ts";
import type { DecimalSeparator } from "../../protocol/files.ts";

export interface WrittenNumber {
  /** As JavaScript reads it: "-1234.5", "1e-7", "NaN". */
  readonly plain: string;
  /** A currency sign or "%", or "". */
  readonly unit: string;
}

function digitsPattern(point: string, group: string): RegExp {
  const western = `[1-9]\\d{0,2}(?<gap>[${group} '’\u00a0\u202f\u2009])\\d{3}(?:\\k<gap>\\d{3})*`;
  const indian = `[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}`;
  return new RegExp(`^(${western}|${indian}|\\d*)(?:[${point}](\\d*))?(?:[eE]([+-]?\\d{1,4}))?$`);
}

const DIGITS = { ".": digitsPattern(".", ","), ",": digitsPattern(",", ".") };
const DRESSING = /^([+-]?)\s?(\p{Sc}|R\$|US\$)?\s?([+-]?)([\d.,](?:.*[\d.,])?)\s?(\p{Sc}|%)?(-?)$/u;
const SPECIAL = /^([+-]?)(?:(NaN|nan|NAN)|[Ii]nf(?:inity)?|INF(?:INITY)?|∞)$/;
/** Leading zeros, a telephone's plus, an IP address, or an exponent that is as likely a letter. */
const CODE = /^(-?0\d|\+[\d ]{7,}$|(\d{1,3}\.){3}\d{1,3}$|\d{2,}[eE]\d+$)/;
const LONGEST_NUMBER = 400;

/** What looks like a code is a number only in a column that is declared to hold numbers. */
export function parseNumber(
  text: string,
  point: DecimalSeparator,
  isDeclared: boolean,
): WrittenNumber | undefined {
  const special = SPECIAL.exec(text);
  if (special) {
    return { plain: special[2] ? "NaN" : `${special[1]}Infinity`, unit: "" };
  }
  const inner = /^\((.*)\)$/.exec(text)?.[1];
  const dressed =
    text.length > LONGEST_NUMBER ? null : DRESSING.exec((inner ?? text).replace("−", "-"));
  const digits = dressed && DIGITS[point].exec(dressed[4]);
  if (!dressed || !digits || (!isDeclared && (CODE.test(text) || /^0\d/.test(dressed[4])))) {
    return undefined;
  }
  const [, signBefore, unitBefore, signAfter, , unitAfter, signLast] = dressed;
  const [, grouped, , fraction = "", exponent] = digits;
  const sign = signBefore + signAfter + signLast + (inner === undefined ? "" : "-");
  if (sign.length > 1 || (unitBefore && unitAfter) || grouped + fraction === "") {
    return undefined;
  }
  const unit = unitBefore ?? unitAfter ?? "";
  const whole = `${sign === "-" ? "-" : ""}${grouped.replace(/\D/g, "") || "0"}`;
  const mantissa = fraction === "" ? whole : `${whole}.${fraction}`;
  const isScaled = exponent !== undefined || unit === "%";
  const plain = isScaled
    ? `${mantissa}e${Number(exponent ?? 0) - (unit === "%" ? 2 : 0)}`
    : mantissa;
  return Number.isFinite(Number(plain)) ? { plain, unit } : undefined;
}

function significantDigits(plain: string): string {
  return plain.replace(/e.*|\D/g, "").replace(/^0+|0+$/g, "");
}

/**
 * Whether a double would lose digits that were meant. Seventeen digits are how programs print doubles,
 * unless most of them stand before the point, as in a large sum of money.
 */
function needsDecimal(plain: string, wholeDigits: number): boolean {
  if (plain.length <= 15) {
    return false;
  }
  const digits = significantDigits(plain);
  const isPrintedDouble = digits.length <= 17 && wholeDigits <= 12;
  return !isPrintedDouble && digits !== significantDigits(Number(plain).toExponential());
}

/** Undefined for whole numbers too long for any type, which are identifiers and stay text. */
export function narrowestType(numbers: readonly string[]): DataType | undefined {
  let whole = 1;
  let scale = 0;
  let integer: DataType | undefined = INT;
  let isExact = false;
  for (const plain of numbers) {
    if (/[eNI]/.test(plain)) {
      return DOUBLE;
    }
    const point = plain.indexOf(".");
    const wholeDigits = (point < 0 ? plain.length : point) - (plain[0] === "-" ? 1 : 0);
    whole = Math.max(whole, wholeDigits);
    scale = Math.max(scale, point < 0 ? 0 : plain.length - point - 1);
    isExact ||= needsDecimal(plain, wholeDigits);
    if (point < 0 && wholeDigits > 9 && integer && fitted(integer, BigInt(plain)) === undefined) {
      integer = fitted(BIGINT, BigInt(plain)) === undefined ? undefined : BIGINT;
    }
  }
  const decimal =
    whole + scale <= MAX_DECIMAL_PRECISION ? decimalType(whole + scale, scale) : undefined;
  if (scale === 0) {
    return integer ?? decimal;
  }
  return isExact ? (decimal ?? DOUBLE) : DOUBLE;
}

/** Whether the number has digits past `scale` places that are not zeros. */
export function hasDigitsPast(plain: string, scale: number): boolean {
  const [mantissa, exponent = "0"] = plain.toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.replace("-", "").split(".");
  return /[1-9]/.test(
    (whole + fraction).slice(Math.max(0, whole.length + Number(exponent) + scale)),
  );
}

/** The number as a value of a numeric type. A fraction fits no integer; a decimal rounds, as in Spark. */
export function numberAs(type: DataType, plain: string): Value | undefined {
  if (isFloating(type)) {
    const value = type.kind === "float" ? Math.fround(Number(plain)) : Number(plain);
    return Number.isFinite(value) || /[NI]/.test(plain) ? value : undefined;
  }
  if (type.kind === "int" && /^-?\d{1,9}$/.test(plain)) {
    return Number(plain) | 0;
  }
  if (type.kind !== "decimal" && hasDigitsPast(plain, 0)) {
    return undefined;
  }
  const digits = parseDecimal(plain, scaleOf(type));
  return digits === undefined ? undefined : fitted(type, digits);
}
