/** Functions of timestamps and intervals. */

import { SashframeError } from "../../../plan/errors.ts";
import {
  addMonthsToTimestamp,
  civilFromDays,
  daysInMonth,
  daysOf,
  floorDivide,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsOf,
  SECONDS_PER_DAY,
  timeOfDay,
} from "../../../plan/types/calendar.ts";
import { describeValue, saturatedBigint } from "../../../plan/types/cast.ts";
import { isFloating, isInteger, STRING } from "../../../plan/types/data-type.ts";
import { compilePattern } from "../../../plan/types/datetime-pattern.ts";
import { fitted, powerOfTen, scaleOf } from "../../../plan/types/decimal.ts";
import {
  INTERVAL_UNITS,
  type IntervalUnit,
  UNIT_SIZE,
} from "../../../plan/types/time/interval-text.ts";
import { type TimeUnit, timeUnitOf } from "../../../plan/types/time/units.ts";
import type { Value } from "../../../plan/types/value.ts";
import { flooredOver, inTurn, kernel, type Loop, loopOf, times } from "../lanes.ts";

import type { Implementation, Implementations, Node } from "../node.ts";
import { byRule, byValue, compiledOnce } from "../strict.ts";
import { firstDayOf } from "./dates.ts";

/** The whole units of `size` microseconds since the last multiple of `cycle` of them. */
function clockField(size: number, cycle: number): Implementation {
  const exact = (time: bigint): number => Math.floor(timeOfDay(time) / size) % cycle;
  return (args, type) =>
    byRule(args, type, {
      exact,
      loop: inTurn(flooredOver(size), kernel("positiveRemainder", cycle)),
    });
}

/** The binder leaves only these: a timestamp's seconds with their fraction, and an interval's fields. */
const datePart: Implementation = ([field, source], type) => {
  const unit = field.constant as IntervalUnit;
  const larger =
    unit === "year" || unit === "day"
      ? 0n
      : UNIT_SIZE[INTERVAL_UNITS[INTERVAL_UNITS.indexOf(unit) - 1]];
  const exact = (value: number | bigint): Value | undefined => {
    const amount = BigInt(source.type.kind === "timestamp" ? timeOfDay(value as bigint) : value);
    const within = larger ? amount % larger : amount;
    return fitted(type, unit === "second" ? within : within / UNIT_SIZE[unit]);
  };
  return byRule([source], type, { exact });
};

function isWithinDay({ months, micros }: TimeUnit): boolean {
  return months === 0 && micros <= MICROS_PER_DAY;
}

function truncation(unit: TimeUnit): Loop {
  if (isWithinDay(unit)) {
    return inTurn(flooredOver(unit.micros), times(unit.micros));
  }
  const toFirstDay = loopOf((days) => (Number.isNaN(days) ? null : firstDayOf(unit, days)));
  return inTurn(flooredOver(MICROS_PER_DAY), toFirstDay, times(MICROS_PER_DAY));
}

/** As in Spark, an unknown unit gives NULL. */
const dateTrunc: Implementation = ([unitName, time], type) => {
  const exact = (micros: bigint, text: string): Value | undefined => {
    const unit = timeUnitOf(text);
    if (!unit) {
      return null;
    }
    const clock = timeOfDay(micros);
    const rest = isWithinDay(unit) ? clock - (clock % unit.micros) : 0;
    return fitted(type, microsOf(firstDayOf(unit, daysOf(micros)), rest));
  };
  const fixed = timeUnitOf(String(unitName.constant));
  return byRule([time, unitName], type, {
    exact,
    loop: fixed && truncation(fixed),
  });
};

function monthsBetween(end: bigint, start: bigint, rounds = true): number {
  const [to, from] = [end, start].map((micros) => {
    const { year, month, day } = civilFromDays(daysOf(micros));
    const seconds = day * SECONDS_PER_DAY + Math.floor(timeOfDay(micros) / MICROS_PER_SECOND);
    return { months: 12 * year + month, day, seconds, isLast: day === daysInMonth(year, month) };
  });
  if (to.day === from.day || (to.isLast && from.isLast)) {
    return to.months - from.months;
  }
  const months = to.months - from.months + (to.seconds - from.seconds) / (31 * SECONDS_PER_DAY);
  return rounds ? Math.round(months * 1e8) / 1e8 + 0 : months;
}

/** A month is complete when the end reaches the start's day of the month and time of day. */
function wholeMonths(start: bigint, end: bigint): number {
  const days = daysOf(end) - daysOf(start);
  const unfinished =
    Math.sign(timeOfDay(start) - timeOfDay(end)) === Math.sign(days) ? Math.sign(days) : 0;
  const [from, to] = [daysOf(start), daysOf(end) - unfinished].map((date) => {
    const { year, month, day } = civilFromDays(date);
    return (12 * year + month) * 32 + day;
  });
  return Math.trunc((to - from) / 32);
}

/** The binder has checked the unit. */
function unitIn({ constant }: Node): TimeUnit {
  return timeUnitOf(constant as string) as TimeUnit;
}

const timestampDiff: Implementation = ([unit, ...args], type) => {
  const { months, micros } = unitIn(unit);
  if (months > 0) {
    return byRule(args, type, {
      exact: (start: bigint, end: bigint) => BigInt(wholeMonths(start, end)) / BigInt(months),
    });
  }
  return byRule(args, type, {
    exact: (start: bigint, end: bigint) => fitted(type, (end - start) / BigInt(micros)),
    loop: loopOf((start, end) =>
      Number.isSafeInteger(end - start) ? Math.trunc((end - start) / micros) : null,
    ),
  });
};

const timestampAdd: Implementation = ([unit, ...args], type) => {
  const { months, micros } = unitIn(unit);
  if (months > 0) {
    const exact = (count: bigint, time: bigint): Value | undefined =>
      BigInt.asIntN(32, count) === count
        ? fitted(type, addMonthsToTimestamp(time, Number(count) * months))
        : undefined;
    return byRule(args, type, { exact });
  }
  return byRule(args, type, {
    exact: (count: bigint, time: bigint) => fitted(type, time + count * BigInt(micros)),
    loop: kernel("add"),
    factors: [micros],
  });
};

function countOf(size: number): Implementation {
  const exact = (micros: bigint): bigint => floorDivide(micros, BigInt(size));
  return (args, type) => byRule(args, type, { exact, loop: flooredOver(size) });
}

function fromCount(size: number): Implementation {
  return (args, type) => {
    const from = args[0].type;
    if (isFloating(from)) {
      return byRule(args, type, {
        exact: (count: number) => (Number.isFinite(count) ? saturatedBigint(count * size) : null),
      });
    }
    const one = powerOfTen(scaleOf(from));
    const exact = (count: number | bigint): Value | undefined => {
      const scaled = BigInt(count) * BigInt(size);
      return scaled % one === 0n ? fitted(type, scaled / one) : undefined;
    };
    return byRule(args, type, { exact, loop: isInteger(from) ? times(size) : undefined });
  };
}

function parsing(lenient: boolean): Implementation {
  return (args, type) => {
    const patternOf = compiledOnce(compilePattern);
    const exact = (text: string, pattern: string): Value | undefined => {
      const micros = patternOf(pattern).parse(text);
      return micros !== undefined && type.kind === "date" ? daysOf(micros) : micros;
    };
    const fault = ([text, pattern]: readonly Value[]): SashframeError => {
      const column = args[0].name;
      const place = column === undefined ? "" : ` in \`${column}\``;
      const message = `The string ${describeValue(STRING, text)}${place} is no ${type.kind} of the pattern '${pattern}'. Use try_to_${type.kind} to get NULL instead.`;
      return new SashframeError("INVALID_CAST", message, { value: text as string, column });
    };
    return byRule(args, type, { exact, fault: lenient ? null : fault });
  };
}

const dateFormat: Implementation = (args, type) => {
  const patternOf = compiledOnce(compilePattern);
  return byRule(args, type, {
    exact: (time: bigint, pattern: string) => patternOf(pattern).format(time),
  });
};

export const timestampFunctions: Implementations = {
  hour: clockField(MICROS_PER_HOUR, 24),
  minute: clockField(MICROS_PER_MINUTE, 60),
  second: clockField(MICROS_PER_SECOND, 60),
  date_part: datePart,
  date_trunc: dateTrunc,
  months_between: byValue(monthsBetween),
  timestampdiff: timestampDiff,
  timestampadd: timestampAdd,
  unix_seconds: countOf(MICROS_PER_SECOND),
  unix_millis: countOf(1000),
  unix_micros: countOf(1),
  timestamp_seconds: fromCount(MICROS_PER_SECOND),
  timestamp_millis: fromCount(1000),
  timestamp_micros: fromCount(1),
  to_date: parsing(false),
  to_timestamp: parsing(false),
  try_to_date: parsing(true),
  try_to_timestamp: parsing(true),
  date_format: dateFormat,
};
