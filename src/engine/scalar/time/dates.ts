/** Functions of dates. */

import { DatePart } from "../../../../asm/time/codes.ts";
import {
  civilFromDays,
  dayOfYear,
  daysFromCivil,
  daysInMonth,
  floorMod,
  weekdayOf,
} from "../../../plan/types/calendar.ts";
import { fitted } from "../../../plan/types/decimal.ts";
import { WEEKDAYS } from "../../../plan/types/time/pattern-fields.ts";
import { type TimeUnit, timeUnitOf } from "../../../plan/types/time/units.ts";
import { inTurn, kernel } from "../bulk/lanes.ts";
import type { Implementation, Implementations } from "../node.ts";
import { byNumber, byRule, byValue, invalidValue } from "../strict.ts";
import { bySteps, datePartStep } from "./kernels.ts";

/** The first day of the year, quarter, month or week; of a shorter unit, the day itself. */
export function firstDayOf({ name, months }: TimeUnit, days: number): number {
  if (months === 0) {
    return name === "week" ? days - weekdayOf(days) : days;
  }
  const { year, month } = civilFromDays(days);
  return daysFromCivil(year, month - ((month - 1) % months), 1);
}

/** The kernels' name for the first day of each unit that is longer than a day. */
export const FIRST_DAYS: ReadonlyMap<string | undefined, DatePart> = new Map([
  ["year", DatePart.FirstOfYear],
  ["quarter", DatePart.FirstOfQuarter],
  ["month", DatePart.FirstOfMonth],
  ["week", DatePart.Monday],
]);

function field(part: DatePart, exact: (days: number) => number): Implementation {
  return (args, type) => byRule(args, type, { exact, bulk: bySteps(datePartStep(part)) });
}

/** As in Spark, a unit that is unknown or shorter than a week gives NULL. */
const trunc: Implementation = ([date, unitName], type) => {
  const exact = (days: number, text: string): number | null => {
    const unit = timeUnitOf(text);
    return unit && FIRST_DAYS.has(unit.name) ? firstDayOf(unit, days) : null;
  };
  const text = String(unitName.constant);
  const part = FIRST_DAYS.get(timeUnitOf(text)?.name);
  return part === undefined
    ? byRule([date, unitName], type, { exact })
    : field(part, (days) => exact(days, text) as number)([date], type);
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

/** A week belongs to the year of its Thursday. */
function isoWeek(days: number): number {
  return Math.ceil(dayOfYear(days - weekdayOf(days) + 3) / 7);
}

export const dateFunctions: Implementations = {
  year: field(DatePart.Year, (days) => civilFromDays(days).year),
  quarter: field(DatePart.Quarter, (days) => Math.ceil(civilFromDays(days).month / 3)),
  month: field(DatePart.Month, (days) => civilFromDays(days).month),
  day: field(DatePart.Day, (days) => civilFromDays(days).day),
  weekofyear: field(DatePart.IsoWeek, isoWeek),
  dayofyear: field(DatePart.DayOfYear, dayOfYear),
  dayofweek: field(DatePart.DayOfWeek, (days) => weekdayOf(days + 1) + 1),
  weekday: field(DatePart.Weekday, weekdayOf),
  last_day: (args, type) =>
    byRule(args, type, {
      exact: (days: number) => fitted(type, BigInt(lastDay(days))),
      bulk: bySteps((kernels, count) => kernels.lastDays(count)),
    }),
  next_day: byValue(nextDay),
  trunc,
  date_add: byNumber((days, count) => days + count, kernel("add")),
  date_sub: byNumber((days, count) => days - count, kernel("subtract")),
  datediff: byNumber((end, start) => end - start, kernel("subtract")),
  date_from_unix_date: byNumber((days) => days, inTurn()),
};
