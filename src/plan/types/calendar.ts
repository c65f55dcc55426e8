/** The proleptic Gregorian calendar, on days and microseconds since 1970. Kernels have asm/time/calendar.ts. */

export const MICROS_PER_SECOND = 1_000_000;
export const MICROS_PER_MINUTE = 60_000_000;
export const MICROS_PER_HOUR = 3_600_000_000;
export const SECONDS_PER_DAY = 86_400;
export const MILLIS_PER_DAY = 1000 * SECONDS_PER_DAY;
export const MICROS_PER_DAY = MICROS_PER_SECOND * SECONDS_PER_DAY;
/** A day as an interval holds it. */
export const ONE_DAY = BigInt(MICROS_PER_DAY);

/** The calendar repeats every era of 400 years. */
export const DAYS_PER_ERA = 146_097;
/** Counting from 1 March of year 0 puts each leap day at the end of its year. */
const DAYS_BEFORE_1970 = 719_468;

/** Months and days count from 1. */
export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** The remainder that has the divisor's sign. */
export function floorMod(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

/** The quotient by a positive divisor, rounded down. */
export function floorDivide(value: bigint, divisor: bigint): bigint {
  const quotient = value / divisor;
  return quotient * divisor > value ? quotient - 1n : quotient;
}

function daysBeforeYearOfEra(year: number): number {
  return year * 365 + (year >> 2) - Math.floor(year / 100);
}

/** Days since 1970-01-01 (Howard Hinnant's method). It does not check that the date exists. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const era = Math.floor(marchYear / 400);
  const dayOfYear = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1;
  const dayOfEra = daysBeforeYearOfEra(marchYear - era * 400) + dayOfYear;
  return era * DAYS_PER_ERA + dayOfEra - DAYS_BEFORE_1970;
}

export function civilFromDays(days: number): CivilDate {
  const era = Math.floor((days + DAYS_BEFORE_1970) / DAYS_PER_ERA);
  const dayOfEra = (days + DAYS_BEFORE_1970 - era * DAYS_PER_ERA) | 0;
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0);
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0;
  const dayOfYear = dayOfEra - daysBeforeYearOfEra(yearOfEra);
  const marchMonth = ((5 * dayOfYear + 2) / 153) | 0;
  return {
    year: era * 400 + yearOfEra + (marchMonth < 10 ? 0 : 1),
    month: ((marchMonth + 2) % 12) + 1,
    day: dayOfYear - (((153 * marchMonth + 2) / 5) | 0) + 1,
  };
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) {
    return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  }
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** The date's days since 1970, unless there is no such date or a DATE cannot hold it. */
export function checkedDays(year: number, month: number, day: number): number | undefined {
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) {
    return undefined;
  }
  const days = daysFromCivil(year, month, day);
  return days === (days | 0) ? days : undefined;
}

/** The same day of a later or earlier month, or that month's last day if it is shorter. */
export function addMonths(days: number, months: number): number {
  const date = civilFromDays(days);
  const total = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return daysFromCivil(year, month, Math.min(date.day, daysInMonth(year, month)));
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(days: number): number {
  return floorMod(days + 3, 7);
}

/** From 1. */
export function dayOfYear(days: number): number {
  return days - daysFromCivil(civilFromDays(days).year, 1, 0);
}

/** The date of a timestamp. */
export function daysOf(micros: bigint): number {
  const rounded = Number(micros);
  return Number.isSafeInteger(rounded)
    ? Math.floor(rounded / MICROS_PER_DAY)
    : Number(floorDivide(micros, ONE_DAY));
}

/** The microseconds since a timestamp's midnight. */
export function timeOfDay(micros: bigint): number {
  const rounded = Number(micros);
  return floorMod(Math.abs(rounded) < 2 ** 52 ? rounded : Number(micros % ONE_DAY), MICROS_PER_DAY);
}

/** The timestamp that is `time` microseconds after a date's midnight. */
export function microsOf(days: number, time = 0): bigint {
  return BigInt(days) * ONE_DAY + BigInt(time);
}

export function addMonthsToTimestamp(micros: bigint, months: number): bigint {
  return microsOf(addMonths(daysOf(micros), months), timeOfDay(micros));
}
