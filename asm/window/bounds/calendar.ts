/**
 * Adds calendar months to a date. Years run from March, which puts the leap day last, as in Howard
 * Hinnant's "chrono-Compatible Low-Level Date Algorithms".
 */

const DAYS_FROM_YEAR_ZERO: i64 = 719_468;
const DAYS_IN_400_YEARS: i64 = 146_097;
const MONTHS_IN_400_YEARS: i64 = 4800;

export function floorDivide(dividend: i64, divisor: i64): i64 {
  return (dividend < 0 ? dividend - divisor + 1 : dividend) / divisor;
}

/** The first day of a month, where month 0 is March of the year 0. */
function firstDayOf(month: i64): i64 {
  const era = floorDivide(month, MONTHS_IN_400_YEARS);
  const monthOfEra = i32(month - era * MONTHS_IN_400_YEARS);
  const year = monthOfEra / 12;
  const dayOfEra = year * 365 + year / 4 - year / 100 + (153 * (monthOfEra % 12) + 2) / 5;
  return era * DAYS_IN_400_YEARS + dayOfEra - DAYS_FROM_YEAR_ZERO;
}

function monthOf(day: i64): i64 {
  // Months differ so little from their mean length that this is at most one off.
  const guess = floorDivide((day + DAYS_FROM_YEAR_ZERO) * MONTHS_IN_400_YEARS, DAYS_IN_400_YEARS);
  return guess - i64(firstDayOf(guess) > day) + i64(firstDayOf(guess + 1) <= day);
}

/** The same day of another month, or that month's last day if it is too short. */
export function addMonths(day: i64, months: i64): i64 {
  const month = monthOf(day);
  const sameDay = firstDayOf(month + months) + day - firstDayOf(month);
  return min(sameDay, firstDayOf(month + months + 1) - 1);
}
