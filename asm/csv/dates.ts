/** Parses ISO 8601 dates and timestamps. Each parser stores its value and gives true, or gives false. */
import { daysFromCivil, daysInMonth, MICROS_PER_DAY, MICROS_PER_SECOND } from "../time/calendar";
import { digitAt } from "./numbers";
import { CUT_TIME, INSTANT, sight, WALL_CLOCK } from "./sightings";

const DASH = 45;
const PLUS = 43;
const COLON = 58;
const POINT = 46;
const SPACE = 32;
const LETTER_T = 84;
const LETTER_Z = 90;

const DATE_LENGTH: usize = 10;
const INVALID = i32.MIN_VALUE;

/** Above 99 unless both are digits. */
function twoDigits(position: usize): i32 {
  const tens = digitAt(position);
  const units = digitAt(position + 1);
  return max(tens, units) > 9 ? 100 : i32(tens * 10 + units);
}

/** Days since 1970 of `yyyy-MM-dd`. */
function daysAt(start: usize): i32 {
  const century = twoDigits(start);
  const yearOfCentury = twoDigits(start + 2);
  const year = century * 100 + yearOfCentury;
  const month = twoDigits(start + 5);
  const day = twoDigits(start + 8);
  const hasDashes = load<u8>(start, 4) == DASH && load<u8>(start, 7) == DASH;
  if (!hasDashes || max(century, yearOfCentury) > 99 || year == 0) {
    return INVALID;
  }
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth(year, month)) {
    return INVALID;
  }
  return daysFromCivil(year, month, day);
}

export function parseDate(start: usize, end: usize, target: usize): bool {
  const days = end - start == DATE_LENGTH ? daysAt(start) : INVALID;
  store<i32>(target, days);
  return days != INVALID;
}

/** The minutes of `HH:mm`, with hours up to `lastHour`. */
function minutesAt(start: usize, lastHour: i32): i32 {
  const hour = twoDigits(start);
  const minute = twoDigits(start + 3);
  const isClock = load<u8>(start, 2) == COLON && hour <= lastHour && minute <= 59;
  return isClock ? hour * 60 + minute : INVALID;
}

/** The minutes ahead of UTC of nothing, `Z` or `+HH:mm`. From -12:00 on, it may end a span of time. */
function offsetAt(start: usize, end: usize): i32 {
  const sign = load<u8>(start);
  if (start == end || (start + 1 == end && sign == LETTER_Z)) {
    return 0;
  }
  if (start + 6 != end || (sign != PLUS && sign != DASH)) {
    return INVALID;
  }
  const minutes = minutesAt(start + 1, sign == DASH ? 11 : 17);
  return sign == DASH && minutes != INVALID ? -minutes : minutes;
}

export function parseTimestamp(start: usize, end: usize, target: usize): bool {
  const divider = load<u8>(start + DATE_LENGTH);
  let position = start + DATE_LENGTH + 6;
  if (position > end || (divider != SPACE && divider != LETTER_T)) {
    return false;
  }
  const days = daysAt(start);
  const minutes = minutesAt(start + DATE_LENGTH + 1, 23);
  let seconds = 0;
  let micros = 0;
  if (position + 3 <= end && load<u8>(position) == COLON) {
    seconds = twoDigits(position + 1);
    position += 3;
    if (position + 1 < end && load<u8>(position) == POINT && digitAt(position + 1) <= 9) {
      position++;
      for (let unit = 100000; position < end && digitAt(position) <= 9; unit /= 10) {
        sight(unit == 0 && digitAt(position) != 0 ? CUT_TIME : 0);
        micros += unit * i32(digitAt(position++));
      }
    }
  }
  const offset = offsetAt(position, end);
  const clockSeconds = (i64(minutes) - offset) * 60 + seconds;
  store<i64>(target, MICROS_PER_DAY * days + MICROS_PER_SECOND * clockSeconds + micros);
  sight(position == end ? WALL_CLOCK : INSTANT);
  return days != INVALID && minutes != INVALID && offset != INVALID && seconds <= 59;
}
