/**
 * The proleptic Gregorian calendar, for every kernel. Years run from March, which puts the leap day
 * last, as in Howard Hinnant's "chrono-Compatible Low-Level Date Algorithms".
 */

export const MICROS_PER_SECOND: i64 = 1_000_000;
export const MICROS_PER_DAY: i64 = 86_400 * MICROS_PER_SECOND;

/** From 1 March of the year 0 to 1 January 1970. */
export const DAYS_BEFORE_1970: i32 = 719_468;
/** The calendar repeats every era of 400 years. */
export const DAYS_PER_ERA: i32 = 146_097;
const MONTHS_PER_ERA: i64 = 4800;

export function floorDivide(dividend: i64, divisor: i64): i64 {
  return (dividend < 0 ? dividend - divisor + 1 : dividend) / divisor;
}

/** Months count from 1. */
export function daysInMonth(year: i32, month: i32): i32 {
  if (month == 2) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
  }
  return 30 + ((month + (month >> 3)) & 1);
}

/** The days from 1 March of the year 0 to a month of a year from March that is not negative. */
function daysBefore(year: u32, monthFromMarch: u32): u32 {
  return year * 365 + year / 4 - year / 100 + year / 400 + (153 * monthFromMarch + 2) / 5;
}

/** Days since 1970 of a date from the year 1 on. It does not check that the date exists. */
export function daysFromCivil(year: i32, month: i32, day: i32): i32 {
  const marchYear = month > 2 ? year : year - 1;
  return i32(daysBefore(marchYear, (month + 9) % 12)) + day - 1 - DAYS_BEFORE_1970;
}

/** The first day of a month, where month 0 is March of the year 0. */
export function firstDayOf(month: i64): i64 {
  const era = floorDivide(month, MONTHS_PER_ERA);
  const monthOfEra = u32(month - era * MONTHS_PER_ERA);
  return era * DAYS_PER_ERA + daysBefore(monthOfEra / 12, monthOfEra % 12) - DAYS_BEFORE_1970;
}

/** The month that holds a day, counted as `firstDayOf` counts. */
export function monthOf(day: i64): i64 {
  const era = floorDivide(day + DAYS_BEFORE_1970, DAYS_PER_ERA);
  const quarterDays = 4 * u32(day + DAYS_BEFORE_1970 - era * DAYS_PER_ERA) + 3;
  const ofCentury = (quarterDays % u32(DAYS_PER_ERA)) | 3;
  const year = 100 * (quarterDays / u32(DAYS_PER_ERA)) + ofCentury / 1461;
  const dayOfYear = (ofCentury % 1461) / 4;
  return era * MONTHS_PER_ERA + 12 * year + (5 * dayOfYear + 2) / 153;
}

/** The same day of another month, or that month's last day if it is too short. */
export function addMonths(day: i64, months: i64): i64 {
  const month = monthOf(day);
  const sameDay = firstDayOf(month + months) + day - firstDayOf(month);
  return min(sameDay, firstDayOf(month + months + 1) - 1);
}
