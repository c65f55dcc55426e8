/** The fields of timestamps and intervals, truncation, and counts since 1970. */

import {
  daysOf,
  floorDivide,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsOf,
  timeOfDay,
} from "../../../plan/types/calendar.ts";
import { saturatedBigint } from "../../../plan/types/cast.ts";
import { isFloating, isInteger } from "../../../plan/types/data-type.ts";
import { fitted, powerOfTen, scaleOf } from "../../../plan/types/decimal.ts";
import {
  INTERVAL_UNITS,
  type IntervalUnit,
  UNIT_SIZE,
} from "../../../plan/types/time/interval-text.ts";
import { type TimeUnit, timeUnitOf } from "../../../plan/types/time/units.ts";
import { type TimeZone, toLocal, UTC } from "../../../plan/types/time/zone.ts";
import type { Value } from "../../../plan/types/value.ts";
import { flooredOver, kernel, times } from "../bulk/lanes.ts";
import type { Implementation, Implementations } from "../node.ts";
import { byRule } from "../strict.ts";
import { FIRST_DAYS, firstDayOf } from "./dates.ts";
import {
  bySteps,
  datePartStep,
  join,
  midnights,
  type Step,
  split,
  toInstantStep,
  toLocalStep,
} from "./kernels.ts";
import { changeLocal } from "./local-time.ts";
import { wallClock } from "./zones.ts";

/** The hour, minute or second, whichever is `size` microseconds long. */
function clockField(size: number): Implementation {
  return (args, type, zone = UTC) =>
    byRule(args, type, {
      exact: (time: bigint) => Math.floor(timeOfDay(toLocal(time, zone)) / size) % 60,
      bulk: bySteps(toLocalStep(zone), split, (kernels, count) => kernels.clockParts(count, size)),
    });
}

/** The binder leaves only these: a timestamp's seconds with their fraction, and an interval's fields. */
const datePart: Implementation = ([field, source], type, zone = UTC) => {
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
  const loop =
    source.type.kind === "timestamp" ? kernel("positiveRemainder", MICROS_PER_MINUTE) : undefined;
  return byRule([wallClock(source, zone)], type, { exact, loop });
};

function truncated(instant: bigint, unit: TimeUnit, zone: TimeZone): bigint {
  return changeLocal(instant, zone, (local) => {
    const clock = timeOfDay(local);
    const rest = FIRST_DAYS.has(unit.name) ? 0 : clock - (clock % unit.micros);
    return microsOf(firstDayOf(unit, daysOf(local)), rest);
  });
}

function truncationSteps({ name, micros }: TimeUnit): Step[] {
  const firstDay = FIRST_DAYS.get(name);
  if (firstDay !== undefined) {
    return [datePartStep(firstDay), midnights];
  }
  return name === "day"
    ? [midnights]
    : [(kernels, count) => kernels.floorClocks(count, micros), join];
}

/** As in Spark, an unknown unit gives NULL. */
const dateTrunc: Implementation = ([unitName, time], type, zone = UTC) => {
  const fixed = timeUnitOf(String(unitName.constant));
  if (fixed) {
    return byRule([time], type, {
      exact: (instant: bigint) => fitted(type, truncated(instant, fixed, zone)),
      bulk: bySteps(toLocalStep(zone), split, ...truncationSteps(fixed), toInstantStep(zone, true)),
    });
  }
  const exact = (instant: bigint, text: string): Value | undefined => {
    const unit = timeUnitOf(text);
    return unit ? fitted(type, truncated(instant, unit, zone)) : null;
  };
  return byRule([time, unitName], type, { exact });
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

export const timestampFunctions: Implementations = {
  hour: clockField(MICROS_PER_HOUR),
  minute: clockField(MICROS_PER_MINUTE),
  second: clockField(MICROS_PER_SECOND),
  date_part: datePart,
  date_trunc: dateTrunc,
  unix_seconds: countOf(MICROS_PER_SECOND),
  unix_millis: countOf(1000),
  unix_micros: countOf(1),
  timestamp_seconds: fromCount(MICROS_PER_SECOND),
  timestamp_millis: fromCount(1000),
  timestamp_micros: fromCount(1),
};
