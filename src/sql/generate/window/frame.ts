/** Writes a ROWS or RANGE frame in the forms that Spark accepts. */

import { literalSql } from "../../../plan/expression/print.ts";
import type { SortKey } from "../../../plan/operator.ts";
import {
  BIGINT,
  type DataType,
  type DecimalType,
  decimalType,
  MAX_DECIMAL_PRECISION,
} from "../../../plan/types/data-type.ts";
import { formatValue } from "../../../plan/types/text.ts";
import { UNIT_SIZE } from "../../../plan/types/time/interval-text.ts";
import { type Literal, literal } from "../../../plan/types/value.ts";
import type { Frame, FrameBound, FrameUnit } from "../../../plan/window/frame.ts";
import { isUnbounded, offsetsOf } from "../../../plan/window/frame.ts";
import { frameSql } from "../../../plan/window/frame-sql.ts";
import { cast } from "../expressions.ts";
import { refuse } from "../statement.ts";

/** Spark counts rows in an int, in a partition and in LIMIT. */
export const MOST_ROWS = 2 ** 31 - 1;

/** An int key plus an offset up to this stays an int for all but the largest keys. */
const LARGEST_INT_OFFSET = 1_000_000n;

const MICROSECONDS = { DAY: UNIT_SIZE.day, HOUR: UNIT_SIZE.hour, MINUTE: UNIT_SIZE.minute };

type Interval = readonly [months: number, microseconds: bigint];

/** Where a bound of a ROWS or GROUPS frame lies: negative before the current row. */
export function positionOf(bound: FrameBound): number {
  switch (bound.kind) {
    case "unboundedPreceding":
      return -Infinity;
    case "unboundedFollowing":
      return Infinity;
    case "currentRow":
      return 0;
    case "preceding":
      return -Number(bound.offset.value);
    case "following":
      return Number(bound.offset.value);
  }
}

function boundAt(position: number): FrameBound {
  if (!Number.isFinite(position)) {
    return { kind: position < 0 ? "unboundedPreceding" : "unboundedFollowing" };
  }
  if (position === 0) {
    return { kind: "currentRow" };
  }
  const offset = literal(BIGINT, BigInt(Math.min(Math.abs(position), MOST_ROWS)));
  return { kind: position < 0 ? "preceding" : "following", offset };
}

/** A frame between two positions. One that reaches past any partition is unbounded. */
export function frameBetween(unit: FrameUnit, start: number, end: number): Frame {
  return {
    unit,
    start: boundAt(start <= -MOST_ROWS ? -Infinity : start),
    end: boundAt(end >= MOST_ROWS ? Infinity : end),
    exclude: "none",
  };
}

export function isZero({ value }: Literal): boolean {
  return [value].flat().every((part) => Number(part) === 0);
}

/** Spark casts a RANGE offset to the key's type and adds in that type, so the key must have room. */
function roomyType(key: DataType, offsets: readonly Literal[]): DataType {
  switch (key.kind) {
    case "tinyint":
    case "smallint":
      return BIGINT;
    case "int":
      return offsets.some(({ value }) => (value as bigint) > LARGEST_INT_OFFSET) ? BIGINT : key;
    case "decimal":
      return roomyDecimal(key, offsets);
    default:
      return key;
  }
}

function roomyDecimal({ precision, scale }: DecimalType, offsets: readonly Literal[]): DataType {
  const digits = Math.max(precision, ...offsets.map(({ value }) => String(value).length));
  return decimalType(Math.min(digits + 1, MAX_DECIMAL_PRECISION), scale);
}

/** Spark wants both offsets in one unit, and has no literal that holds both months and days. */
function intervalWriter(intervals: readonly Interval[]): (interval: Interval) => string {
  if (intervals.every(([, microseconds]) => microseconds === 0n)) {
    return ([months]) => `INTERVAL '${months}' MONTH`;
  }
  if (intervals.some(([months]) => months !== 0)) {
    refuse("a RANGE frame that mixes months with days or times", "Use one or the other.");
  }
  for (const [unit, size] of Object.entries(MICROSECONDS)) {
    if (intervals.every(([, microseconds]) => microseconds % size === 0n)) {
      return ([, microseconds]) => `INTERVAL '${microseconds / size}' ${unit}`;
    }
  }
  return ([, microseconds]) => {
    const seconds = formatValue(decimalType(MAX_DECIMAL_PRECISION, 6), microseconds);
    return `INTERVAL '${seconds.replace(/\.?0+$/, "")}' SECOND`;
  };
}

function offsetSql(offset: Literal, all: readonly Literal[]): string {
  if (offset.type.kind === "calendarInterval") {
    return intervalWriter(all.map(({ value }) => value as Interval))(offset.value as Interval);
  }
  return offset.type.kind === "double"
    ? literalSql(offset)
    : formatValue(offset.type, offset.value);
}

function withoutZero(bound: FrameBound): FrameBound {
  return "offset" in bound && isZero(bound.offset) ? { kind: "currentRow" } : bound;
}

/** The order of a window, with its key widened where a RANGE offset calls for that. */
export function orderFor(frame: Frame, orderBy: readonly SortKey[]): readonly SortKey[] {
  const offsets = offsetsOf(frame).filter((offset) => !isZero(offset));
  if (frame.unit !== "range" || offsets.length === 0) {
    return orderBy;
  }
  const [{ expression }] = orderBy;
  return [{ ...orderBy[0], expression: cast(expression, roomyType(expression.type, offsets)) }];
}

/** The frame clause, or nothing where it is the one that Spark assumes. */
export function frameClause(written: Frame, isOrdered: boolean): string {
  const frame =
    written.unit === "rows"
      ? frameBetween("rows", positionOf(written.start), positionOf(written.end))
      : { ...written, start: withoutZero(written.start), end: withoutZero(written.end) };
  if (!isOrdered && (isUnbounded(frame) || frame.unit === "range")) {
    return "";
  }
  const { start, end } = frame;
  if (frame.unit === "range" && start.kind === "unboundedPreceding" && end.kind === "currentRow") {
    return "";
  }
  const unit = isUnbounded(frame) ? "rows" : frame.unit;
  return frameSql({ ...frame, unit }, (offset) => offsetSql(offset, offsetsOf(frame)));
}
