/** What the arithmetic operators mean on dates, timestamps and intervals. */
import type { Bound } from "../../../expression/bound.ts";
import { isAnsiInterval } from "../../../types/cast.ts";
import { castTo, commonType } from "../../../types/coercion.ts";
import {
  BIGINT,
  DATE,
  type DataType,
  INT,
  isDatetime,
  isInteger,
  isInterval,
  STRING,
  TIMESTAMP,
} from "../../../types/data-type.ts";
import { UNIT_SIZE } from "../../../types/time/interval-text.ts";
import { literal } from "../../../types/value.ts";
import { call, mismatch, numericArgument } from "../define.ts";

const DAYS: DataType = { kind: "dayTimeInterval", from: "day", to: "day" };
export const DAY_TO_SECOND: DataType = { kind: "dayTimeInterval", from: "day", to: "second" };
export const YEAR_TO_MONTH: DataType = { kind: "yearMonthInterval", from: "year", to: "month" };

/** A count of days to add to a date. As in Spark, a bigint needs a cast. */
export function dayCount(name: string, arg: Bound): Bound {
  const { kind } = arg.type;
  if (kind === "bigint" || !(isInteger(arg.type) || kind === "void" || kind === "string")) {
    throw mismatch(name, "a count of days as an int (cast it to int)", [arg]);
  }
  return castTo(arg, INT);
}

export function withBigint(name: string, left: Bound, right: bigint): Bound {
  return call(name, [left, literal(BIGINT, right)], BIGINT);
}

function isZero(bound: Bound): boolean {
  return bound.kind === "literal" && (bound.value === 0 || bound.value === 0n);
}

/** A timestamp moved by months and days of the calendar, and then by microseconds that pass. */
export function movedBy(time: Bound, months: Bound, days: Bound, micros: Bound): Bound {
  return Object.entries({ MONTH: months, DAY: days, MICROSECOND: micros })
    .filter(([, count]) => !isZero(count))
    .reduce(
      (start, [unit, count]) =>
        call("timestampadd", [literal(STRING, unit), castTo(count, BIGINT), start], TIMESTAMP),
      time,
    );
}

/** The sum of each part times its factor, leaving out those that are 0. */
function weighted(parts: readonly Bound[], factors: readonly bigint[]): Bound {
  const terms = parts.flatMap((part, index) => {
    if (isZero(part)) {
      return [];
    }
    return factors[index] === 1n
      ? castTo(part, BIGINT)
      : withBigint("*", castTo(part, BIGINT), factors[index]);
  });
  return terms.length === 0
    ? literal(BIGINT, 0n)
    : terms.reduce((sum, term) => call("+", [sum, term], BIGINT));
}

/** A time plus or minus `make_interval(…)`, whose value no column can hold. */
function shiftedByParts(name: string, time: Bound, parts: readonly Bound[]): Bound {
  const sign = name === "-" || name === "try_subtract" ? -1n : 1n;
  const [years, months, weeks, days, hours, minutes, seconds] = parts;
  const fraction = isZero(seconds)
    ? seconds
    : call("unix_micros", [call("timestamp_seconds", [seconds], TIMESTAMP)], BIGINT);
  const micros = weighted(
    [hours, minutes, fraction],
    [sign * UNIT_SIZE.hour, sign * UNIT_SIZE.minute, sign],
  );
  const moved = movedBy(
    castTo(time, TIMESTAMP),
    weighted([years, months], [12n * sign, sign]),
    weighted([weeks, days], [7n * sign, sign]),
    micros,
  );
  return time.type.kind === "date" && !isZero(micros) ? moved : castTo(moved, time.type);
}

function shifted(name: string, time: Bound, offset: Bound): Bound | undefined {
  const { type } = offset;
  if (offset.kind === "call" && offset.name === "make_interval") {
    return shiftedByParts(name, time, offset.args);
  }
  if (offset.kind === "literal" && type.kind === "calendarInterval" && offset.value !== null) {
    const [months, micros] = offset.value as [number, bigint];
    const byMonths = shifted(name, time, literal(YEAR_TO_MONTH, months));
    const rest = literal(micros % UNIT_SIZE.day === 0n ? DAYS : DAY_TO_SECOND, micros);
    return byMonths && shifted(name, byMonths, rest);
  }
  if (type.kind === "yearMonthInterval") {
    return isDatetime(time.type) ? call(name, [time, offset], time.type) : undefined;
  }
  if (type.kind !== "dayTimeInterval") {
    return time.type.kind === "date" ? call(name, [time, dayCount(name, offset)], DATE) : undefined;
  }
  if (time.type.kind === "date" && type.to === "day") {
    return call(name, [time, offset], DATE);
  }
  const sum = call(name, [castTo(time, TIMESTAMP), offset], TIMESTAMP);
  return time.type.kind === "string" ? castTo(sum, STRING) : sum;
}

function isTimeLike({ type }: Bound): boolean {
  return isDatetime(type) || type.kind === "string";
}

function timeSum(
  operation: "+" | "-",
  [left, right]: readonly Bound[],
  name: string,
): Bound | undefined {
  const common = commonType([left.type, right.type]);
  if (common && isAnsiInterval(common)) {
    return call(name, [castTo(left, common), castTo(right, common)], common);
  }
  if (common && isDatetime(common) && operation === "-") {
    const type = common.kind === "date" ? DAYS : DAY_TO_SECOND;
    return call(name, [castTo(left, common), castTo(right, common)], type);
  }
  const [time, offset] = operation === "+" && !isTimeLike(left) ? [right, left] : [left, right];
  if (!isTimeLike(time) || isTimeLike(offset)) {
    return undefined;
  }
  return shifted(name, time, offset.type.kind === "void" ? literal(DAY_TO_SECOND, null) : offset);
}

/** A sum or difference in which a date, a timestamp or an interval takes part. */
export function bindTimeSum(operation: "+" | "-", args: readonly Bound[], name: string): Bound {
  const sum = timeSum(operation, args, name);
  if (!sum) {
    const others = operation === "-" ? "two times, " : "";
    throw mismatch(name, `${others}a time and an interval, or two intervals of one kind`, args);
  }
  return sum;
}

/** An interval times or over a number, or the times that one interval goes into another. */
export function bindIntervalScaling(
  operation: "*" | "/" | "div",
  args: readonly Bound[],
  name: string,
): Bound {
  const [interval, other] =
    operation === "*" && !isInterval(args[0].type) ? [args[1], args[0]] : args;
  if (operation === "div") {
    const common = commonType([interval.type, other.type]);
    if (!common || !isAnsiInterval(common)) {
      throw mismatch(name, "two intervals of one kind", args);
    }
    return call(name, [castTo(interval, common), castTo(other, common)], BIGINT);
  }
  if (!isAnsiInterval(interval.type) || isInterval(other.type)) {
    throw mismatch(name, "an interval of days or of months, and a number", args);
  }
  const type = interval.type.kind === "dayTimeInterval" ? DAY_TO_SECOND : YEAR_TO_MONTH;
  return call(name, [interval, numericArgument(name, other)], type);
}
