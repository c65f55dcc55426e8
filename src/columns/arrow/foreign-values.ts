/** How values of types that other systems have, and Spark's model here lacks, are held without loss. */
import { SashframeError } from "../../plan/errors.ts";
import {
  type DataType,
  type DayTimeUnit,
  decimalType,
  MAX_DECIMAL_PRECISION,
  STRING,
  type YearMonthUnit,
} from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import { vectorOfStrings } from "../strings.ts";
import type { StringVector } from "../vector.ts";

export type TimeUnit = "second" | "millisecond" | "microsecond" | "nanosecond";

export const DAY_TO_SECOND: DataType = { kind: "dayTimeInterval", from: "day", to: "second" };
export const YEAR_TO_MONTH: DataType = { kind: "yearMonthInterval", from: "year", to: "month" };

/** Nanoseconds are rounded down, so that a time never moves into the next second. */
export function toMicroseconds(count: bigint, unit: TimeUnit): bigint {
  if (unit === "nanosecond") {
    return (count < 0n ? count - 999n : count) / 1000n;
  }
  const microseconds = count * { second: 1_000_000n, millisecond: 1000n, microsecond: 1n }[unit];
  if (microseconds !== BigInt.asIntN(64, microseconds)) {
    throw new SashframeError(
      "ARITHMETIC_OVERFLOW",
      `A time of ${count} ${unit}s is outside the range of timestamps and intervals.`,
    );
  }
  return microseconds;
}

/** A time of day as `HH:mm:ss`, with any fraction. */
export function timeOfDayText(microseconds: bigint): string {
  const clock = new Date(Number(microseconds / 1000n)).toISOString().slice(11, 19);
  const fraction = String(microseconds % 1_000_000n).padStart(6, "0");
  return `${clock}.${fraction}`.replace(/\.?0*$/, "");
}

export function hexText(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function uuidText(bytes: Uint8Array): string {
  return hexText(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Binary values as text where all of them are UTF-8, and otherwise all in hexadecimal. */
export function binaryAsText(values: readonly (Uint8Array | null)[]): StringVector {
  try {
    return vectorOfStrings(values.map((bytes) => bytes && strictDecoder.decode(bytes)));
  } catch (thrown) {
    if (!(thrown instanceof TypeError)) {
      throw thrown;
    }
    return vectorOfStrings(values.map((bytes) => bytes && hexText(bytes)));
  }
}

/** A two's-complement integer of any width, most significant byte first. */
export function bigEndianInteger(bytes: Uint8Array): bigint {
  let value = 0n;
  for (const byte of bytes) {
    value = (value << 8n) | BigInt(byte);
  }
  return BigInt.asIntN(8 * bytes.length, value);
}

export interface DecimalForm {
  readonly type: DataType;
  fromDigits(digits: bigint): Value;
}

/** A decimal of any precision and scale: as a DECIMAL where one holds it, and otherwise as its digits. */
export function decimalForm(precision: number, scale: number): DecimalForm {
  const zeros = Math.max(-scale, 0);
  const factor = 10n ** BigInt(zeros);
  const places = Math.max(scale, 0);
  const width = Math.max(precision + zeros, places);
  if (width <= MAX_DECIMAL_PRECISION) {
    return { type: decimalType(width, places), fromDigits: (digits) => digits * factor };
  }
  const fromDigits = (digits: bigint): string => {
    const text = String((digits < 0n ? -digits : digits) * factor).padStart(places + 1, "0");
    const fraction = places === 0 ? "" : `.${text.slice(-places)}`;
    return `${digits < 0n ? "-" : ""}${text.slice(0, text.length - places)}${fraction}`;
  };
  return { type: STRING, fromDigits };
}

/** The interval type that `typeName` calls `name`, which formats without intervals keep as metadata. */
export function intervalNamed(name: unknown): DataType | undefined {
  const text = typeof name === "string" ? name : "";
  const dayTime = /^interval (day|hour|minute|second)(?: to (hour|minute|second))?$/.exec(text);
  if (dayTime) {
    const [, from, to = from] = dayTime;
    return { kind: "dayTimeInterval", from: from as DayTimeUnit, to: to as DayTimeUnit };
  }
  const yearMonth = /^interval (year|month)(?: to (month))?$/.exec(text);
  if (yearMonth) {
    const [, from, to = from] = yearMonth;
    return { kind: "yearMonthInterval", from: from as YearMonthUnit, to: to as YearMonthUnit };
  }
  return undefined;
}

/** An IEEE 754 half-precision number, from its 16 bits. */
export function halfToNumber(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 0x1f;
  const fraction = bits & 0x3ff;
  if (exponent === 0x1f) {
    return fraction === 0 ? sign * Infinity : NaN;
  }
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}
