import type { Bound } from "../expression/bound.ts";
import { literalName, printBound } from "../expression/print.ts";
import type { ScalarDefinition } from "../functions/definition.ts";
import { requireFunction } from "../functions/registry.ts";
import type { SortKey } from "../operator.ts";
import { ONE_DAY } from "../types/calendar.ts";
import { isAnsiInterval } from "../types/cast.ts";
import { castTo, comparable } from "../types/coercion.ts";
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DOUBLE,
  decimalType,
  INT,
  isDatetime,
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
import {
  checkEnds,
  checkFrameShape,
  intervalParts,
  LARGEST_BIGINT,
  offsetSize,
  refuse,
  unbounded,
} from "./check-frame.ts";
import {
  type Frame,
  type FrameBound,
  type FrameUnit,
  UP_TO_PEERS,
  WHOLE_PARTITION,
} from "./frame.ts";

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

function aboutKey(key: Bound): string {
  return `The order key ${printBound(key)} is of type ${typeName(key.type)}`;
}

/** Refuses a key that has no distances, and an offset that is not one of them. */
function checkMeasure(key: Bound, { type: offset }: Bound): void {
  const { type } = key;
  const isInterval = isAnsiInterval(offset) || offset.kind === "calendarInterval";
  if (!isNumeric(type) && !isDatetime(type) && !isAnsiInterval(type)) {
    refuse(
      `${aboutKey(key)}, and a RANGE offset needs a number, date, timestamp or interval to measure on. ` +
        "Cast the key, or use ROWS or GROUPS.",
    );
  }
  if (!isInterval && !isNumeric(offset)) {
    refuse(
      `A frame's offset must be a number or an interval, not a value of type ${typeName(offset)}.`,
    );
  }
  if (isNumeric(type) && isInterval) {
    refuse(`${aboutKey(key)}, so a RANGE offset must be a number, not an interval.`);
  }
  if (!isNumeric(type) && type.kind !== "date" && !isInterval) {
    refuse(
      `${aboutKey(key)}, so a RANGE offset must be an interval, such as '30 days', not a number.`,
    );
  }
}

/** As in Spark, an offset takes the key's type: an integer key cuts off its fraction. */
function rangeOffset(offset: Literal, key: Bound): Literal {
  const { type } = key;
  const about = aboutKey(key);
  const interval = intervalParts(offset);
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
    const wholeDays = atMost(days, LARGEST_BIGINT / ONE_DAY);
    return literal(CALENDAR_INTERVAL, [0, wholeDays * ONE_DAY]);
  }
  const [months, micros] = interval as readonly [number, bigint];
  if (type.kind === "dayTimeInterval" || type.kind === "yearMonthInterval") {
    if (type.kind === "dayTimeInterval" ? months !== 0 : micros !== 0n) {
      refuse(`${about}, so a RANGE offset must be an interval of the same kind.`);
    }
    const unit = type.to === "second" ? 1n : UNIT_SIZE[type.to];
    return literal(CALENDAR_INTERVAL, [months - (months % Number(unit)), micros - (micros % unit)]);
  }
  if (type.kind === "date" && micros % ONE_DAY !== 0n) {
    refuse(`${about}, so a RANGE offset must be whole days. Cast the key to a timestamp.`);
  }
  return literal(CALENDAR_INTERVAL, [months, micros]);
}

type Measured = Extract<FrameBound<Bound>, { offset: unknown }>;

function rangeBound(bound: Measured, orderBy: readonly SortKey[]): FrameBound<Bound> {
  const key = rangeKey(orderBy);
  const { offset } = bound;
  checkMeasure(key, offset);
  if (offset.kind === "literal") {
    // Only floats can be infinitely far apart. An infinite offset stays an offset, and reaches no NULL.
    const isEndless = offsetSize(offset) === Infinity && !isFloating(key.type);
    return isEndless ? unbounded(bound) : { ...bound, offset: rangeOffset(offset, key) };
  }
  const operator = (bound.kind === "preceding") === orderBy[0].descending ? "+" : "-";
  // An integer key is widened so that its bound has room, and a date takes only an int.
  const from = isInteger(key.type) ? castTo(key, BIGINT) : key;
  const by = key.type.kind === "date" && isInteger(offset.type) ? castTo(offset, INT) : offset;
  const limit = (requireFunction(operator) as ScalarDefinition).bind([from, by]);
  return { ...bound, reach: comparable(key, limit) };
}

function countedBound(bound: Measured, unit: FrameUnit): FrameBound<Bound> {
  const { offset } = bound;
  const counted = `A ${unit.toUpperCase()} frame counts ${unit}`;
  if (offset.kind === "literal") {
    return { ...bound, offset: wholeOffset(offset, counted) };
  }
  if (!isInteger(offset.type)) {
    refuse(
      `${counted}, so an offset must be a whole number, and ${printBound(offset)} is of type ${typeName(offset.type)}.`,
    );
  }
  return bound;
}

/** The frame in force for a window with this order. Null stands for SQL's default. */
export function resolveFrame(
  written: Frame<Bound> | null,
  orderBy: readonly SortKey[],
): Frame<Bound> {
  if (written === null) {
    return orderBy.length > 0 ? UP_TO_PEERS : WHOLE_PARTITION;
  }
  const frame = checkFrameShape(written);
  if (frame.unit === "groups" && orderBy.length === 0) {
    refuse("A GROUPS frame counts groups of peers, so it needs an order. Add ORDER BY.");
  }
  const [start, end] = [frame.start, frame.end].map((bound) => {
    if (!("offset" in bound)) {
      return bound;
    }
    return frame.unit === "range" ? rangeBound(bound, orderBy) : countedBound(bound, frame.unit);
  });
  return checkEnds({ ...frame, start, end });
}
