/** Calendar arithmetic on single timestamps in a zone, as Spark does it. The kernels do the same in bulk. */
import {
  addMonthsToTimestamp,
  DAYS_PER_ERA,
  daysOf,
  floorDivide,
  MICROS_PER_DAY,
  ONE_DAY,
} from "../../../plan/types/calendar.ts";
import { offsetOf, type TimeZone, toInstant, toLocal } from "../../../plan/types/time/zone.ts";

/** Changes what the clock shows. If the result is shown twice, it keeps the instant's offset. */
export function changeLocal(
  instant: bigint,
  zone: TimeZone,
  change: (local: bigint) => bigint,
): bigint {
  return toInstant(change(toLocal(instant, zone)), zone, offsetOf(instant, zone));
}

export function localDays(instant: bigint, zone: TimeZone): number {
  return daysOf(toLocal(instant, zone));
}

/** Months and whole days move the date and keep the time of day. The rest is time that passes. */
export function shiftTime(instant: bigint, months: number, micros: bigint, zone: TimeZone): bigint {
  const over = micros % ONE_DAY;
  const moved = (local: bigint): bigint =>
    (months === 0 ? local : addMonthsToTimestamp(local, months)) + micros - over;
  return changeLocal(instant, zone, moved) + over;
}

/** Buckets of months or of microseconds, the other being 0. Bucket number 0 starts at `origin`. */
export interface Buckets {
  readonly months: number;
  readonly micros: bigint;
  readonly origin: bigint;
  readonly zone: TimeZone;
}

export const MEAN_MONTH = BigInt((MICROS_PER_DAY / 4800) * DAYS_PER_ERA);

/** Buckets shorter than a day are all of one length, whatever the clocks do. */
export function bucketStart({ months, micros, origin, zone }: Buckets, number: bigint): bigint {
  return months === 0 && micros < ONE_DAY
    ? origin + number * micros
    : shiftTime(origin, Number(number) * months, number * micros, zone);
}

export function bucketNumber(buckets: Buckets, instant: bigint): bigint {
  const { months, micros, origin } = buckets;
  let number = floorDivide(instant - origin, BigInt(months) * MEAN_MONTH + micros);
  while (bucketStart(buckets, number) > instant) {
    number--;
  }
  while (bucketStart(buckets, number + 1n) <= instant) {
    number++;
  }
  return number;
}
