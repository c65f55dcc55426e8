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
/** Letters need a space between them and the digits, or USD100 would be a number. */
const CURRENCY_WORD = "EUR|USD|GBP|CHF|CAD|AUD|JPY|SEK|NOK|DKK|PLN|CZK|zł|Kč|kr";
const UNIT_BEFORE = `\\p{Sc}|R\\$|US\\$|(?:${CURRENCY_WORD})(?=\\s)`;
const UNIT_AFTER = `\\p{Sc}|%|(?<=\\s)(?:${CURRENCY_WORD})`;
const DRESSING = new RegExp(
  `^([+-]?)\\s?(${UNIT_BEFORE})?\\s*([+-]?)([\\d.,](?:.*[\\d.,])?)\\s?(${UNIT_AFTER})?(-?)$`,
  "u",
);
/** Excel's accounting format writes a dash beside the currency sign for zero. */
const ACCOUNTING_ZERO = /^(?:(\p{Sc})\s*-|-\s+(\p{Sc}))$/u;
/** A negative amount, with any currency sign outside the brackets. */
const BRACKETED = /^(\p{Sc}?)\s*\((.*)\)$/u;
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
  const zero = ACCOUNTING_ZERO.exec(text);
  if (zero) {
    return { plain: "0", unit: zero[1] ?? zero[2] };
  }
  const inner = BRACKETED.exec(text)?.slice(1).join("");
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

/** What a column's numbers ask of its type. */
export class NumberRange {
  #wholeDigits = 1;
  #scale = 0;
  #integer: DataType | undefined = INT;
  #needsDecimal = false;
  /** An exponent, NaN or Infinity. */
  #needsDouble = false;
  #outgrowsDouble = false;

  add(plain: string): void {
    if (/[eNI]/.test(plain)) {
      this.#needsDouble = true;
      return;
    }
    const point = plain.indexOf(".");
    const wholeDigits = (point < 0 ? plain.length : point) - (plain[0] === "-" ? 1 : 0);
    this.#wholeDigits = Math.max(this.#wholeDigits, wholeDigits);
    this.#scale = Math.max(this.#scale, point < 0 ? 0 : plain.length - point - 1);
    this.#needsDecimal ||= needsDecimal(plain, wholeDigits);
    if (point < 0 && wholeDigits > 9) {
      const value = BigInt(plain);
      this.#outgrowsDouble ||= needsDecimal(plain, wholeDigits) && BigInt(Number(plain)) !== value;
      if (this.#integer && fitted(this.#integer, value) === undefined) {
        this.#integer = fitted(BIGINT, value) === undefined ? undefined : BIGINT;
      }
    }
  }

  /** Undefined where no type holds every whole number exactly: such are identifiers, and stay text. */
  narrowestType(): DataType | undefined {
    const double = this.#outgrowsDouble ? undefined : DOUBLE;
    if (this.#needsDouble) {
      return double;
    }
    const precision = this.#wholeDigits + this.#scale;
    const decimal =
      precision <= MAX_DECIMAL_PRECISION ? decimalType(precision, this.#scale) : undefined;
    if (this.#scale === 0) {
      return this.#integer ?? decimal;
    }
    return this.#needsDecimal ? (decimal ?? double) : DOUBLE;
  }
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
