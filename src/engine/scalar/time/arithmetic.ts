/** Adds intervals to times, and measures between times, by the calendar of a zone. */
import {
  addMonths,
  type CivilDate,
  civilFromDays,
  daysInMonth,
  daysOf,
  floorMod,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  microsOf,
  SECONDS_PER_DAY,
  timeOfDay,
} from "../../../plan/types/calendar.ts";
import { BIGINT, DATE, INT, TIMESTAMP } from "../../../plan/types/data-type.ts";
import { fitted } from "../../../plan/types/decimal.ts";
import { type TimeUnit, timeUnitOf } from "../../../plan/types/time/units.ts";
import { type TimeZone, toInstant, UTC } from "../../../plan/types/time/zone.ts";
import type { Value } from "../../../plan/types/value.ts";
import { kernel, type Loop, loopOf } from "../bulk/lanes.ts";
import { arithmeticFault, arithmeticFunctions } from "../functions/arithmetic.ts";
import { constantNode, type Implementation, type Implementations, type Node } from "../node.ts";
import { byRule, type Rule } from "../strict.ts";
import { bySteps, join, type Step, split, toInstantStep, toLocalStep } from "./kernels.ts";
import { localDays, shiftTime } from "./local-time.ts";
import { wallClock } from "./zones.ts";

type Sign = 1 | -1;

function monthsStep(sign: Sign): Step {
  return (kernels, count) => kernels.addMonthsToDays(count, sign);
}

function dateByMonths(sign: Sign): Rule {
  return {
    exact: (days: number, months: number) => fitted(DATE, BigInt(addMonths(days, sign * months))),
    bulk: bySteps(monthsStep(sign)),
  };
}

export function timestampByMonths(sign: Sign, zone: TimeZone): Rule {
  return {
    exact: (time: bigint, months: number) =>
      fitted(TIMESTAMP, shiftTime(time, sign * months, 0n, zone)),
    bulk: bySteps(toLocalStep(zone), split, monthsStep(sign), join, toInstantStep(zone, true)),
  };
}

export function timestampByMicros(sign: Sign, zone: TimeZone): Rule {
  const days: Step = (kernels, count) => kernels.addWholeDays(count, sign);
  const rest: Step = (kernels, count) => kernels.addMicros(count, sign);
  const byCalendar = zone === UTC ? [] : [toLocalStep(zone), days, toInstantStep(zone, true)];
  return {
    exact: (time: bigint, micros: bigint) =>
      fitted(TIMESTAMP, shiftTime(time, 0, BigInt(sign) * micros, zone)),
    bulk: bySteps(...byCalendar, rest),
  };
}

/** As in Spark, the difference of two timestamps is that of their wall clocks. */
function sum(name: string, sign: Sign): Implementation {
  return (args, type, zone = UTC) => {
    if (args[1].type.kind === "timestamp") {
      return arithmeticFunctions[name](
        args.map((arg) => wallClock(arg, zone)),
        type,
      );
    }
    const byMonths = type.kind === "date" ? dateByMonths : timestampByMonths;
    const rule = (args[1].type.kind === "yearMonthInterval" ? byMonths : timestampByMicros)(
      sign,
      zone,
    );
    const lenientName = sign > 0 ? "try_add" : "try_subtract";
    const fault = name === lenientName ? null : arithmeticFault(name, lenientName, args, type);
    return byRule(args, type, { ...rule, fault });
  };
}

/** A date, and the microseconds since its midnight. */
type DayAndTime = readonly [days: number, time: number];

function dayAndTime(micros: bigint): DayAndTime {
  return [daysOf(micros), timeOfDay(micros)];
}

/** A function of two times, on lanes. */
function onLanes(compute: (first: DayAndTime, second: DayAndTime) => number): Loop {
  return loopOf((first, second) =>
    Number.isNaN(first + second)
      ? null
      : compute(
          [Math.floor(first / MICROS_PER_DAY), floorMod(first, MICROS_PER_DAY)],
          [Math.floor(second / MICROS_PER_DAY), floorMod(second, MICROS_PER_DAY)],
        ),
  );
}

function isLastOfMonth({ year, month, day }: CivilDate): boolean {
  return day === daysInMonth(year, month);
}

function monthsApart(end: DayAndTime, start: DayAndTime, rounds: boolean): number {
  const to = civilFromDays(end[0]);
  const from = civilFromDays(start[0]);
  const whole = 12 * (to.year - from.year) + to.month - from.month;
  if (to.day === from.day || (isLastOfMonth(to) && isLastOfMonth(from))) {
    return whole;
  }
  const clocks = Math.floor(end[1] / MICROS_PER_SECOND) - Math.floor(start[1] / MICROS_PER_SECOND);
  const months = whole + ((to.day - from.day) * SECONDS_PER_DAY + clocks) / (31 * SECONDS_PER_DAY);
  return rounds ? Math.round(months * 1e8) / 1e8 + 0 : months;
}

/** As in Spark, the time of day is what has passed since midnight, whatever the clocks did. */
const monthsBetween: Implementation = (args, type, zone = UTC) => {
  const inZone = (instant: bigint): DayAndTime => {
    const days = localDays(instant, zone);
    return [days, Number(instant - toInstant(microsOf(days), zone))];
  };
  const rounding = args.length > 2 ? args[2].constant : true;
  const takesLanes = zone === UTC && typeof rounding === "boolean";
  return byRule(args, type, {
    exact: (end: bigint, start: bigint, rounds = true) =>
      monthsApart(inZone(end), inZone(start), rounds),
    loop: takesLanes ? onLanes((end, start) => monthsApart(end, start, rounding)) : undefined,
  });
};

/** A month is complete when the end reaches the start's day of the month and time of day. */
function wholeMonths(start: DayAndTime, end: DayAndTime): number {
  const direction = Math.sign(end[0] - start[0]);
  const unfinished = Math.sign(start[1] - end[1]) === direction ? direction : 0;
  const from = civilFromDays(start[0]);
  const to = civilFromDays(end[0] - unfinished);
  const months = 12 * (to.year - from.year) + to.month - from.month;
  return Math.trunc(months + (to.day - from.day) / 32);
}

/** The binder has checked the unit. */
function unitIn({ constant }: Node): TimeUnit {
  return timeUnitOf(constant as string) as TimeUnit;
}

const timestampDiff: Implementation = ([unit, ...times], type, zone = UTC) => {
  const { months, micros } = unitIn(unit);
  const args = times.map((time) => wallClock(time, zone));
  if (months > 0) {
    return byRule(args, type, {
      exact: (start: bigint, end: bigint) =>
        BigInt(wholeMonths(dayAndTime(start), dayAndTime(end))) / BigInt(months),
      loop: onLanes((start, end) => Math.trunc(wholeMonths(start, end) / months)),
    });
  }
  return byRule(args, type, {
    exact: (start: bigint, end: bigint) => fitted(type, (end - start) / BigInt(micros)),
    loop: loopOf((start, end) =>
      Number.isSafeInteger(end - start) ? Math.trunc((end - start) / micros) : null,
    ),
  });
};

/** Units shorter than a day are time that passes, however many there are. */
const timestampAdd: Implementation = ([unit, count, time], type, zone = UTC) => {
  const { months, micros } = unitIn(unit);
  if (months === 0 && (micros < MICROS_PER_DAY || zone === UTC)) {
    return byRule([count, time], type, {
      exact: (units: bigint, start: bigint) => fitted(type, start + units * BigInt(micros)),
      loop: kernel("add"),
      factors: [micros],
    });
  }
  const { constant } = count;
  if (typeof constant === "bigint" && BigInt.asIntN(16, constant) === constant) {
    return months > 0
      ? byRule(
          [time, constantNode(INT, Number(constant) * months)],
          type,
          timestampByMonths(1, zone),
        )
      : byRule(
          [time, constantNode(BIGINT, constant * BigInt(micros))],
          type,
          timestampByMicros(1, zone),
        );
  }
  const exact = (units: bigint, start: bigint): Value | undefined =>
    BigInt.asIntN(32, units) === units
      ? fitted(type, shiftTime(start, Number(units) * months, units * BigInt(micros), zone))
      : undefined;
  return byRule([count, time], type, { exact });
};

export const timeArithmeticFunctions: Implementations = {
  "+ of a time": sum("+", 1),
  "- of a time": sum("-", -1),
  "try_add of a time": sum("try_add", 1),
  "try_subtract of a time": sum("try_subtract", -1),
  add_months: (args, type) => byRule(args, type, dateByMonths(1)),
  months_between: monthsBetween,
  timestampdiff: timestampDiff,
  timestampadd: timestampAdd,
};
