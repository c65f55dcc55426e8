/** Refuses illegal frames, and brings legal ones to the form that `frame.ts` describes. */
import { SashframeError } from "../errors.ts";
import { literalName, literalSql, printBound } from "../expression/print.ts";
import type { SortKey } from "../operator.ts";
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DOUBLE,
  decimalType,
  isFloating,
  isInteger,
  isNumeric,
  MAX_DECIMAL_PRECISION,
  typeName,
} from "../types/data-type.ts";
import { powerOfTen, rescale } from "../types/decimal.ts";
import { formatValue } from "../types/text.ts";
import { UNIT_SIZE } from "../types/time/interval-text.ts";
import { type Literal, literal } from "../types/value.ts";
import { type Frame, type FrameBound, UP_TO_PEERS, WHOLE_PARTITION } from "./frame.ts";
import { frameSql } from "./frame-sql.ts";

const LARGEST_BIGINT = 2n ** 63n - 1n;
const MICROS_PER_DAY = UNIT_SIZE.day;

function refuse(reason: string): never {
  throw new SashframeError("INVALID_FRAME", reason);
}

/** An interval as months and microseconds; undefined for any other constant. */
function intervalParts({ type, value }: Literal): readonly [number, bigint] | undefined {
  switch (type.kind) {
    case "yearMonthInterval":
      return [value as number, 0n];
    case "dayTimeInterval":
      return [0, value as bigint];
    case "calendarInterval":
      return value as [number, bigint];
    default:
      return undefined;
  }
}

/** An offset as a number, to order bounds by. An interval counts in days, a month as 30. */
function offsetSize(offset: Literal): number {
  const interval = intervalParts(offset);
  if (interval) {
    return interval[0] * 30 + Number(interval[1]) / Number(MICROS_PER_DAY);
  }
  return Number(formatValue(offset.type, offset.value));
}

/** Where a bound lies from the current row: negative before it, and infinite if unbounded. */
export function signedOffset(bound: FrameBound): number {
  switch (bound.kind) {
    case "unboundedPreceding":
      return -Infinity;
    case "preceding":
      return 0 - offsetSize(bound.offset);
    case "currentRow":
      return 0;
    case "following":
      return offsetSize(bound.offset);
    case "unboundedFollowing":
      return Infinity;
  }
}

function negated(offset: Literal): Literal {
  const interval = intervalParts(offset);
  if (interval && offset.type.kind === "calendarInterval") {
    return literal(offset.type, [0 - interval[0], -interval[1]]);
  }
  const { value } = offset;
  return literal(offset.type, typeof value === "bigint" ? -value : 0 - (value as number));
}

/** A negative offset points the other way, and one as large as a bigint can be has no end. */
function plainBound(bound: FrameBound): FrameBound {
  if (!("offset" in bound)) {
    return bound;
  }
  const { type, value } = bound.offset;
  const interval = value === null ? undefined : intervalParts(bound.offset);
  if (value === null || Number.isNaN(value) || !(isNumeric(type) || interval)) {
    refuse(`A frame's offset must be a number or an interval, not ${literalSql(bound.offset)}.`);
  }
  if (interval && interval[0] * Number(interval[1]) < 0) {
    refuse(`The parts of the offset ${literalSql(bound.offset)} must all have one sign.`);
  }
  const size = offsetSize(bound.offset);
  if (size < 0) {
    const kind = bound.kind === "preceding" ? "following" : "preceding";
    return plainBound({ kind, offset: negated(bound.offset) });
  }
  if (size === Infinity || (type.kind === "bigint" && (value as bigint) >= LARGEST_BIGINT)) {
    return { kind: bound.kind === "preceding" ? "unboundedPreceding" : "unboundedFollowing" };
  }
  return bound;
}

/** The checks that need nothing but the frame itself. */
export function checkFrameShape(written: Frame): Frame {
  const frame = { ...written, start: plainBound(written.start), end: plainBound(written.end) };
  if (frame.start.kind === "unboundedFollowing") {
    refuse("A frame cannot start at UNBOUNDED FOLLOWING.");
  }
  if (frame.end.kind === "unboundedPreceding") {
    refuse("A frame cannot end at UNBOUNDED PRECEDING.");
  }
  if (signedOffset(frame.start) > signedOffset(frame.end)) {
    refuse(
      `The frame ${frameSql(frame, literalName)} starts after it ends. Give the earlier bound first.`,
    );
  }
  return frame;
}

/** A numeric offset's digits at `scale`, cut off there. */
function digitsAt(offset: Literal, scale: number): bigint {
  const [mantissa, exponent = "0"] = formatValue(offset.type, offset.value).split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const shift = scale + Number(exponent) - fraction.length;
  const digits = BigInt(whole + fraction);
  return shift >= 0 ? digits * powerOfTen(shift) : digits / powerOfTen(-shift);
}

function atMost(value: bigint, limit: bigint): bigint {
  return value < limit ? value : limit;
}

function wholeOffset(offset: Literal, counted: string): Literal {
  if (!isNumeric(offset.type) || !Number.isInteger(offsetSize(offset))) {
    const written = literalName(offset);
    refuse(`${counted}, so an offset must be a whole number, not ${written}.`);
  }
  return literal(BIGINT, atMost(digitsAt(offset, 0), LARGEST_BIGINT));
}

function rangeKey(orderBy: readonly SortKey[]): SortKey["expression"] {
  if (orderBy.length === 0) {
    refuse("A RANGE frame with an offset needs an order key to measure it on. Add ORDER BY.");
  }
  if (orderBy.length > 1) {
    refuse(
      `A RANGE frame with an offset needs exactly one order key, and this window has ${orderBy.length}. ` +
        "Order by one key, or use ROWS or GROUPS.",
    );
  }
  return orderBy[0].expression;
}

/** As in Spark, a numeric offset takes the key's type: an integer key cuts off its fraction. */
function rangeOffset(offset: Literal, orderBy: readonly SortKey[]): Literal {
  const key = rangeKey(orderBy);
  const { type } = key;
  const about = `The order key ${printBound(key)} is of type ${typeName(type)}`;
  const interval = intervalParts(offset);
  if (isNumeric(type) && interval) {
    refuse(`${about}, so a RANGE offset must be a number, not an interval.`);
  }
  if (isInteger(type)) {
    return literal(BIGINT, atMost(digitsAt(offset, 0), LARGEST_BIGINT));
  }
  if (isFloating(type)) {
    return literal(DOUBLE, offsetSize(offset));
  }
  if (type.kind === "decimal") {
    const rounded = rescale(digitsAt(offset, type.scale + 1), type.scale + 1, type.scale);
    const largest = powerOfTen(MAX_DECIMAL_PRECISION) - 1n;
    return literal(decimalType(MAX_DECIMAL_PRECISION, type.scale), atMost(rounded, largest));
  }
  if (type.kind === "date" && !interval) {
    const days = wholeOffset(offset, `${about} and counts in days`).value as bigint;
    const wholeDays = atMost(days, LARGEST_BIGINT / MICROS_PER_DAY);
    return literal(CALENDAR_INTERVAL, [0, wholeDays * MICROS_PER_DAY]);
  }
  if (type.kind !== "date" && type.kind !== "timestamp") {
    refuse(
      `${about}, and a RANGE offset needs a number, date or timestamp to measure on. ` +
        "Cast the key, or use ROWS or GROUPS.",
    );
  }
  if (!interval) {
    refuse(`${about}, so a RANGE offset must be an interval, such as '30 days', not a number.`);
  }
  if (type.kind === "date" && interval[1] % MICROS_PER_DAY !== 0n) {
    refuse(`${about}, so a RANGE offset must be whole days. Cast the key to a timestamp.`);
  }
  return literal(CALENDAR_INTERVAL, interval);
}

/** The frame in force for a window with this order. Null stands for SQL's default. */
export function resolveFrame(written: Frame | null, orderBy: readonly SortKey[]): Frame {
  if (written === null) {
    return orderBy.length > 0 ? UP_TO_PEERS : WHOLE_PARTITION;
  }
  const frame = checkFrameShape(written);
  if (frame.unit === "groups" && orderBy.length === 0) {
    refuse("A GROUPS frame counts groups of peers, so it needs an order. Add ORDER BY.");
  }
  const resolve = (bound: FrameBound): FrameBound => {
    if (!("offset" in bound)) {
      return bound;
    }
    const offset =
      frame.unit === "range"
        ? rangeOffset(bound.offset, orderBy)
        : wholeOffset(bound.offset, `A ${frame.unit.toUpperCase()} frame counts ${frame.unit}`);
    return { kind: bound.kind, offset };
  };
  return { ...frame, start: resolve(frame.start), end: resolve(frame.end) };
}
