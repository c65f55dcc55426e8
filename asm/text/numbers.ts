/** Casts between text and numbers. They take what is plainly written, and leave the rest as misses. */
import { advance, close, cursor, hasRoom, miss, values } from "./output";
import { endOf, startOf } from "./rows";

const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** Any number of this many digits fits an i64, and of the second many a double. */
const MOST_DIGITS = 18;
const MOST_DOUBLE_DIGITS = 15;

function powerOfTen(exponent: i32): i64 {
  let power: i64 = 1;
  for (let left = exponent; left > 0; left--) {
    power *= 10;
  }
  return power;
}

/** What `readNumber` found: the digits without their point and sign, and how many follow the point. */
let digits: i64 = 0;
let places = 0;
let isNegative = false;

/** Reads `[-]digits[.digits]`, and gives the count of digits, or 0 if the text is anything else. */
function readNumber(start: usize, end: usize): i32 {
  isNegative = load<u8>(start) == MINUS;
  const first = start + usize(isNegative);
  let point: usize = 0;
  let value: i64 = 0;
  if (first >= end || i32(end - first) > MOST_DIGITS + 1) {
    return 0;
  }
  for (let at = first; at < end; at++) {
    const digit = u32(load<u8>(at)) - ZERO;
    if (digit <= 9) {
      value = 10 * value + digit;
    } else if (load<u8>(at) == POINT && point == 0 && at + 1 < end) {
      point = at;
    } else {
      return 0;
    }
  }
  digits = value;
  places = point == 0 ? 0 : i32(end - point - 1);
  return i32(end - first) - i32(point != 0);
}

function storeWhole(row: i32, width: i32, whole: i64): void {
  const target = values + row * width;
  // The next row overwrites what is too much for a narrow type.
  store<i64>(target, whole);
  if (width == 16) {
    store<i64>(target, whole >> 63, 8);
  }
}

/** Gives integers of `width` bytes, or a decimal's digits at `scale`, of a magnitude up to `most`. */
export function parseExact(count: i32, texts: usize, width: i32, scale: i32, most: f64): void {
  for (let row = 0; row < count; row++) {
    const length = inline.always(readNumber(startOf(texts, row), endOf(texts, row)));
    const magnitude = digits * inline.always(powerOfTen(scale - places));
    const isPlain = length > 0 && places <= scale && length + scale - places <= MOST_DIGITS;
    if (!isPlain || f64(magnitude) >= most) {
      miss(row);
    }
    inline.always(storeWhole(row, width, isNegative ? -magnitude : magnitude));
  }
}

/** Where the digits and the power of ten are both exact, one division rounds correctly (Clinger). */
export function parseDouble(count: i32, texts: usize): void {
  for (let row = 0; row < count; row++) {
    const length = inline.always(readNumber(startOf(texts, row), endOf(texts, row)));
    if (length == 0 || length > MOST_DIGITS || digits > i64(1) << 53) {
      miss(row);
    }
    const magnitude = f64(digits) / f64(inline.always(powerOfTen(places)));
    store<f64>(values + 8 * row, isNegative ? -magnitude : magnitude);
  }
}

/** A sign, "0.", and 38 places. */
const LONGEST_NUMBER = 41;
const SPELLING = memory.data(2 * 48, 16);

function putDecimal(whole: i64, scale: i32): void {
  const end = SPELLING + 48;
  let at = end;
  let rest = u64(abs(whole));
  for (let place = 0; rest != 0 || place <= scale; place++) {
    if (place == scale && scale > 0) {
      store<u8>(--at, POINT);
    }
    store<u8>(--at, ZERO + u8(rest % 10));
    rest /= 10;
  }
  if (whole < 0) {
    store<u8>(--at, MINUS);
  }
  if (inline.always(hasRoom(LONGEST_NUMBER))) {
    for (let copied: usize = 0; at + copied < end; copied += 16) {
      v128.store(cursor + copied, v128.load(at + copied));
    }
    advance(end - at);
  }
}

/** Takes integers of `width` bytes, or a decimal's digits at `scale`. */
export function formatExact(count: i32, numbers: usize, width: i32, scale: i32): void {
  const spareBits = i64(64 - 8 * min(width, 8));
  for (let row = 0; row < count; row++) {
    const whole = (load<i64>(numbers + row * width) << spareBits) >> spareBits;
    if (width == 16 && load<i64>(numbers + row * width, 8) != whole >> 63) {
      miss(row);
    } else {
      inline.always(putDecimal(whole, scale));
    }
    inline.always(close());
  }
}

/**
 * Takes the doubles that Java writes with no exponent and in 15 digits. Texts of that length never share
 * a double, so the first that reads back rightly is the shortest.
 */
export function formatDouble(count: i32, numbers: usize): void {
  const limit = f64(powerOfTen(MOST_DOUBLE_DIGITS));
  for (let row = 0; row < count; row++) {
    const value = load<f64>(numbers + 8 * row);
    const isPlain = (abs(value) >= 1e-3 && abs(value) < 1e7) || reinterpret<i64>(value) == 0;
    let scale = 1;
    let power: f64 = 10;
    while (isPlain && abs(value) * power < limit && nearest(value * power) / power != value) {
      scale++;
      power *= 10;
    }
    if (isPlain && abs(value) * power < limit) {
      putDecimal(i64(nearest(value * power)), scale);
    } else {
      miss(row);
    }
    close();
  }
}
