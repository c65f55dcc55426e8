/** Makes dates, timestamps and intervals from their parts. */
import type { SashframeError } from "../../../plan/errors.ts";
import { checkedDays, MICROS_PER_MINUTE, microsOf } from "../../../plan/types/calendar.ts";
import { fitted, formatDecimal } from "../../../plan/types/decimal.ts";
import { UNIT_SIZE } from "../../../plan/types/time/interval-text.ts";
import { requireZone, toInstant, UTC } from "../../../plan/types/time/zone.ts";
import type { Value } from "../../../plan/types/value.ts";
import type { Implementation, Implementations } from "../node.ts";
import { byRule, byValue, invalidValue } from "../strict.ts";

function makeDate(year: number, month: number, day: number): number {
  const days = checkedDays(year, month, day);
  if (days === undefined) {
    throw invalidValue(`There is no date with year ${year}, month ${month} and day ${day}.`);
  }
  return days;
}

type TimestampParts = [
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  micros: bigint,
  zone?: string,
];

function noSuchTime([year, month, day, hour, minute, micros]: readonly Value[]): SashframeError {
  const second = Number(formatDecimal(micros as bigint, 6));
  return invalidValue(
    `There is no time with year ${year}, month ${month}, day ${day}, hour ${hour}, minute ${minute} and second ${second}. Use try_make_timestamp to get NULL instead.`,
  );
}

/** As in Spark, a second of exactly 60 is the start of the next minute. */
function makeTimestamp(lenient: boolean): Implementation {
  return (args, type, zone = UTC) => {
    const exact = (
      ...[year, month, day, hour, minute, micros, named]: TimestampParts
    ): Value | undefined => {
      const clocks = named === undefined ? zone : requireZone(named);
      const days = checkedDays(year, month, day);
      const isClock = hour >= 0 && hour < 24 && minute >= 0 && minute < 60;
      if (days === undefined || !isClock || micros < 0n || micros > UNIT_SIZE.minute) {
        return undefined;
      }
      const local = microsOf(days, (60 * hour + minute) * MICROS_PER_MINUTE) + micros;
      return fitted(type, toInstant(local, clocks));
    };
    return byRule(args, type, { exact, fault: lenient ? null : noSuchTime });
  };
}

/** The sum of the arguments, each times the size of its unit. */
function intervalOf(...sizes: bigint[]): Implementation {
  return (args, type) => {
    const exact = (...counts: (number | bigint)[]): Value | undefined =>
      fitted(
        type,
        sizes.reduce((sum, size, index) => sum + size * BigInt(counts[index]), 0n),
      );
    return byRule(args, type, { exact });
  };
}

export const makingFunctions: Implementations = {
  make_date: byValue(makeDate),
  make_timestamp: makeTimestamp(false),
  try_make_timestamp: makeTimestamp(true),
  // The seconds are a decimal of six places, whose digits count microseconds.
  make_dt_interval: intervalOf(UNIT_SIZE.day, UNIT_SIZE.hour, UNIT_SIZE.minute, 1n),
  make_ym_interval: intervalOf(UNIT_SIZE.year, UNIT_SIZE.month),
};
