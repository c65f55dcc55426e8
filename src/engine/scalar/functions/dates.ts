/** Functions of dates. */

import {
  addMonths,
  checkedDays,
  civilFromDays,
  dayOfYear,
  daysFromCivil,
  daysInMonth,
  floorMod,
  weekdayOf,
} from "../../../plan/types/calendar.ts";
import { WEEKDAYS } from "../../../plan/types/time/pattern-fields.ts";
import { type TimeUnit, timeUnitOf } from "../../../plan/types/time/units.ts";
import { inTurn, kernel, loopOf } from "../lanes.ts";
import type { Implementation, Implementations } from "../node.ts";
import { byNumber, byRule, byValue, compiledOnce, invalidValue } from "../strict.ts";

/** The first day of the year, quarter, month or week; of a shorter unit, the day itself. */
export function firstDayOf({ name, months }: TimeUnit, days: number): number {
  if (months === 0) {
    return name === "week" ? days - weekdayOf(days) : days;
  }
  const { year, month } = civilFromDays(days);
  return daysFromCivil(year, month - ((month - 1) % months), 1);
}

/** As in Spark, a unit that is unknown or shorter than a week gives NULL. */
const trunc: Implementation = (args, type) => {
  const truncation = compiledOnce((text) => {
    const unit = timeUnitOf(text);
    return (days: number) =>
      unit && (unit.months > 0 || unit.name === "week") ? firstDayOf(unit, days) : null;
  });
  const { constant } = args[1];
  return byRule(args, type, {
    exact: (days: number, unit: string) => truncation(unit)(days),
    loop: typeof constant === "string" ? loopOf(truncation(constant)) : undefined,
  });
};

function lastDay(days: number): number {
  const { year, month, day } = civilFromDays(days);
  return days - day + daysInMonth(year, month);
}

function nextDay(days: number, name: string): number {
  const wanted = name.toLowerCase();
  const weekday = WEEKDAYS.findIndex((full) =>
    [2, 3, 9].some((end) => full.slice(0, end).toLowerCase() === wanted),
  );
  if (weekday < 0) {
    throw invalidValue(`'${name}' is no day of the week. Write one like 'Mon' or 'Monday'.`);
  }
  return days + 1 + floorMod(weekday - weekdayOf(days) - 1, 7);
}

function makeDate(year: number, month: number, day: number): number {
  const days = checkedDays(year, month, day);
  if (days === undefined) {
    throw invalidValue(`There is no date with year ${year}, month ${month} and day ${day}.`);
  }
  return days;
}

/** A week belongs to the year of its Thursday. */
function isoWeek(days: number): number {
  return Math.ceil(dayOfYear(days - weekdayOf(days) + 3) / 7);
}

export const dateFunctions: Implementations = {
  year: byNumber((days) => civilFromDays(days).year),
  quarter: byNumber((days) => Math.ceil(civilFromDays(days).month / 3)),
  month: byNumber((days) => civilFromDays(days).month),
  day: byNumber((days) => civilFromDays(days).day),
  weekofyear: byNumber(isoWeek),
  dayofyear: byNumber(dayOfYear),
  dayofweek: byNumber((days) => weekdayOf(days + 1) + 1),
  weekday: byNumber(weekdayOf),
  last_day: byNumber(lastDay),
  next_day: byValue(nextDay),
  make_date: byValue(makeDate),
  trunc,
  date_add: byNumber((days, count) => days + count, kernel("add")),
  date_sub: byNumber((days, count) => days - count, kernel("subtract")),
  datediff: byNumber((end, start) => end - start, kernel("subtract")),
  add_months: byNumber(addMonths),
  unix_date: byNumber((days) => days, inTurn()),
  date_from_unix_date: byNumber((days) => days, inTurn()),
};
