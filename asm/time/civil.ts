/**
 * The calendar's fields of four dates at once, by the method of Neri and Schneider's "Euclidean Affine
 * Functions and Applications to Calendar Algorithms". It holds for 30,000 years either side of 1970.
 */
import { DAYS_BEFORE_1970, DAYS_PER_ERA } from "./calendar";
import { DatePart } from "./codes";

/** Dates are moved this many eras on, so that nothing is negative. */
const ERAS_AHEAD: i32 = 82;
const DAYS_AHEAD: i32 = DAYS_BEFORE_1970 + ERAS_AHEAD * DAYS_PER_ERA;

function plus(lanes: v128, amount: i32): v128 {
  return i32x4.add(lanes, i32x4.splat(amount));
}

function times(lanes: v128, factor: i32): v128 {
  return i32x4.mul(lanes, i32x4.splat(factor));
}

/** Divides lanes below 2^31 by multiplying with a reciprocal, for a `divisor` that is no power of two. */
function over(lanes: v128, divisor: u32): v128 {
  const shift = 31 - clz(divisor);
  const reciprocal = i32x4.splat(i32((u64(1) << (32 + shift)) / divisor + 1));
  const low = i64x2.extmul_low_i32x4_u(lanes, reciprocal);
  const high = i64x2.extmul_high_i32x4_u(lanes, reciprocal);
  return i32x4.shr_u(v128.shuffle<i32>(low, high, 1, 3, 5, 7), shift);
}

/** From 0, for a week that starts `start` days after Monday. */
function weekdays(days: v128, start: i32): v128 {
  // The first of the days ahead is a Wednesday.
  const counted = plus(days, DAYS_AHEAD + 9 - start);
  return i32x4.sub(counted, times(inline.always(over(counted, 7)), 7));
}

/** The days from 1 March to a month that counts from March. */
function daysBeforeMonth(monthFromMarch: v128): v128 {
  return i32x4.shr_s(plus(times(monthFromMarch, 979), 18), 5);
}

/** A part that needs the year, the month or the day. Inlined for one part, it keeps only that one's work. */
function civilPart(days: v128, part: DatePart): v128 {
  const quarterDays = plus(i32x4.shl(days, 2), 4 * DAYS_AHEAD + 3);
  const century = inline.always(over(quarterDays, DAYS_PER_ERA));
  const ofCentury = v128.or(i32x4.sub(quarterDays, times(century, DAYS_PER_ERA)), i32x4.splat(3));
  const yearOfCentury = inline.always(over(ofCentury, 1461));
  const dayFromMarch = i32x4.shr_u(i32x4.sub(ofCentury, times(yearOfCentury, 1461)), 2);
  // A comparison gives -1 where it holds.
  const beforeMarch = i32x4.ge_s(dayFromMarch, i32x4.splat(306));
  if (part == DatePart.Year) {
    const marchYear = i32x4.add(times(century, 100), yearOfCentury);
    return plus(i32x4.sub(marchYear, beforeMarch), -400 * ERAS_AHEAD);
  }
  const monthFromMarch = i32x4.shr_u(plus(times(dayFromMarch, 2141), 1305), 16);
  const monthFromJanuary = i32x4.add(plus(monthFromMarch, 2), times(beforeMarch, 12));
  if (part == DatePart.Month) {
    return plus(monthFromJanuary, 1);
  }
  const quarter = i32x4.shr_u(times(monthFromJanuary, 11), 5);
  if (part == DatePart.Quarter) {
    return plus(quarter, 1);
  }
  const ofMonth = i32x4.sub(dayFromMarch, daysBeforeMonth(monthFromMarch));
  if (part == DatePart.Day || part == DatePart.FirstOfMonth) {
    return part == DatePart.Day ? plus(ofMonth, 1) : i32x4.sub(days, ofMonth);
  }
  const zero = i32x4.splat(0);
  const leapCount = v128.bitselect(century, yearOfCentury, i32x4.eq(yearOfCentury, zero));
  const isLeap = i32x4.eq(v128.and(leapCount, i32x4.splat(3)), zero);
  const afterFebruary = i32x4.sub(plus(dayFromMarch, 59), isLeap);
  const ofYear = v128.bitselect(plus(dayFromMarch, -306), afterFebruary, beforeMarch);
  if (part == DatePart.FirstOfQuarter) {
    const sinceStart = i32x4.sub(dayFromMarch, daysBeforeMonth(plus(times(quarter, 3), -2)));
    return i32x4.sub(days, v128.bitselect(ofYear, sinceStart, i32x4.eq(quarter, zero)));
  }
  return part == DatePart.DayOfYear ? plus(ofYear, 1) : i32x4.sub(days, ofYear);
}

export function datePart(days: v128, part: DatePart): v128 {
  if (part == DatePart.DayOfWeek) {
    return plus(inline.always(weekdays(days, 6)), 1);
  }
  const weekday = inline.always(weekdays(days, 0));
  if (part == DatePart.Weekday || part == DatePart.Monday) {
    return part == DatePart.Weekday ? weekday : i32x4.sub(days, weekday);
  }
  if (part == DatePart.IsoWeek) {
    // A week belongs to the year of its Thursday.
    const thursday = plus(i32x4.sub(days, weekday), 3);
    return inline.always(over(plus(inline.always(civilPart(thursday, DatePart.DayOfYear)), 6), 7));
  }
  return inline.always(civilPart(days, part));
}

/** The first days of months, which count from March of the first year ahead. */
function firstDays(months: v128): v128 {
  const year = inline.always(over(months, 12));
  const century = inline.always(over(year, 100));
  const leapDays = i32x4.add(i32x4.sub(i32x4.shr_u(year, 2), century), i32x4.shr_u(century, 2));
  const ofYear = daysBeforeMonth(i32x4.sub(months, times(year, 12)));
  return plus(i32x4.add(i32x4.add(times(year, 365), leapDays), ofYear), -DAYS_AHEAD);
}

/** The same day of another month, but no later than that month's last. `extraDays` are added to the day. */
export function monthsLater(days: v128, months: v128, extraDays: i32): v128 {
  const year = plus(inline.always(civilPart(days, DatePart.Year)), 400 * ERAS_AHEAD);
  const month = i32x4.add(inline.always(civilPart(days, DatePart.Month)), months);
  const target = i32x4.add(times(year, 12), plus(month, -3));
  const day = plus(inline.always(civilPart(days, DatePart.Day)), extraDays - 1);
  const last = plus(inline.always(firstDays(plus(target, 1))), -1);
  return i32x4.min_s(i32x4.add(inline.always(firstDays(target)), day), last);
}
