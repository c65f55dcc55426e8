/**
 * Parses plainly written numbers. Each parser stores its value and gives true, or gives false for the
 * slower path to decide: codes with leading zeros, digits that a double would lose, any other spelling.
 */
import { PLAIN_FRACTION, sight } from "./sightings";

/** The host's correctly rounded conversion, for the rare number that the quick methods cannot settle. */
declare function nearestDouble(digits: u64, exponent: i32): f64;

const MINUS = 45;
const PLUS = 43;
const ZERO = 48;
const LOWER_E = 101;

/** Powers of ten from -POWER_RANGE to POWER_RANGE: 64 leading bits, the binary exponent, the double. */
const POWER_RANGE = 64;
const POWER_BYTES = 24;
let powers: usize = 0;

export function setPowersOfTen(table: usize): void {
  powers = table;
}

/** Above 9 for anything but a digit. */
export function digitAt(position: usize): u32 {
  return u32(load<u8>(position)) - ZERO;
}

/** Stands for a text that is not all digits. */
const NOT_DIGITS = u32.MAX_VALUE;

/** One to eight digits at once and without a branch, by adding neighbours within a word: pairs, fours, eights. */
function shortDigits(start: usize, length: usize): u32 {
  let digits = (load<u64>(start) ^ 0x3030303030303030) << (64 - 8 * u64(length));
  const areDigits = ((digits | (digits + 0x7676767676767676)) & 0x8080808080808080) == 0;
  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
  return select<u32>(u32(digits * 10000 + (digits >> 32)), NOT_DIGITS, areDigits);
}

export function parseBigint(start: usize, end: usize, target: usize): bool {
  const negative = load<u8>(start) == MINUS;
  const first = start + usize(negative);
  if (first == end || end - first > 19 || (digitAt(first) == 0 && end - first > 1)) {
    return false;
  }
  let magnitude: u64 = 0;
  for (let position = first; position < end; position++) {
    const digit = digitAt(position);
    if (digit > 9) {
      return false;
    }
    magnitude = magnitude * 10 + digit;
  }
  store<u64>(target, negative ? 0 - magnitude : magnitude);
  return magnitude <= u64(i64.MAX_VALUE);
}

/** May write eight bytes, of which the next row overwrites four. */
export function parseInt32(start: usize, end: usize, target: usize): bool {
  const negative = load<u8>(start) == MINUS;
  const first = start + usize(negative);
  if (end - first - 1 >= 8) {
    return parseBigint(start, end, target) && load<i64>(target) == load<i32>(target);
  }
  const magnitude = inline.always(shortDigits(first, end - first));
  store<i32>(target, select<i32>(-i32(magnitude), i32(magnitude), negative));
  return magnitude != NOT_DIGITS && (digitAt(first) != 0 || end - first == 1);
}

function highProduct(left: u64, right: u64): u64 {
  const low = (left & 0xffffffff) * (right & 0xffffffff);
  const middle = (left >> 32) * (right & 0xffffffff) + (low >> 32);
  const crossed = (left & 0xffffffff) * (right >> 32) + (middle & 0xffffffff);
  return (left >> 32) * (right >> 32) + (middle >> 32) + (crossed >> 32);
}

/**
 * The double nearest to digits × 10^exponent. Where both factors are exact doubles, one operation rounds
 * correctly (Clinger). Otherwise a 64-bit product is at most one too low, which decides the rounding
 * unless it lands beside a halfway point (Eisel and Lemire).
 */
function scaled(digits: u64, exponent: i32): f64 {
  if (digits <= u64(1) << 53 && abs(exponent) <= 22) {
    const exact = load<f64>(powers + POWER_BYTES * (POWER_RANGE + abs(exponent)), 16);
    return exponent < 0 ? f64(i64(digits)) / exact : f64(i64(digits)) * exact;
  }
  if (digits == 0 || abs(exponent) > POWER_RANGE) {
    return nearestDouble(digits, exponent);
  }
  const power = powers + POWER_BYTES * (POWER_RANGE + exponent);
  const shift = clz(digits);
  const product = highProduct(digits << shift, load<u64>(power));
  const dropped = 10 + (product >> 63);
  const half = u64(1) << (dropped - 1);
  const remainder = product & (2 * half - 1);
  if (remainder == half || remainder == half - 1) {
    return nearestDouble(digits, exponent);
  }
  const mantissa = (product >> dropped) + u64(remainder > half);
  const binaryExponent = load<i64>(power, 8) + 64 + i64(dropped) - i64(shift);
  return f64(i64(mantissa)) * reinterpret<f64>((binaryExponent + 1023) << 52);
}

/** The value of an exponent such as `e-7` that fills the text, or i32.MIN_VALUE. */
function parseExponent(start: usize, end: usize): i32 {
  const sign = load<u8>(start + 1);
  const first = start + (sign == MINUS || sign == PLUS ? 2 : 1);
  if ((load<u8>(start) | 32) != LOWER_E || first >= end || end - first > 3) {
    return i32.MIN_VALUE;
  }
  let value = 0;
  for (let position = first; position < end; position++) {
    if (digitAt(position) > 9) {
      return i32.MIN_VALUE;
    }
    value = value * 10 + i32(digitAt(position));
  }
  return sign == MINUS ? -value : value;
}

export function parseDouble(start: usize, end: usize, target: usize, point: i32): bool {
  const negative = load<u8>(start) == MINUS;
  const first = start + usize(negative);
  let position = first;
  let digits: u64 = 0;
  while (position < end && digitAt(position) <= 9) {
    digits = digits * 10 + digitAt(position++);
  }
  const whole = i32(position - first);
  const startsWithZero = digitAt(first) == 0;
  if (whole == 0 || (startsWithZero && whole > 1)) {
    return false;
  }
  let significant = startsWithZero ? 0 : whole;
  let places = 0;
  if (position + 1 < end && i32(load<u8>(position)) == point) {
    const fraction = ++position;
    while (position < end && digitAt(position) <= 9) {
      digits = digits * 10 + digitAt(position++);
      significant += i32(digits != 0);
    }
    places = i32(position - fraction);
    if (places == 0) {
      return false;
    }
    sight(places != 3 || whole > 3 || startsWithZero ? PLAIN_FRACTION : 0);
  }
  let exponent = 0;
  if (position < end) {
    // Without a fraction or a sign, as in 12E3, this may be a code.
    const mayBeCode = places == 0 && digitAt(position + 1) <= 9;
    exponent = parseExponent(position, end);
    if (exponent == i32.MIN_VALUE || exponent > 280 || significant > 19 || mayBeCode) {
      return false;
    }
  } else if (significant > (whole > 12 ? 15 : 17)) {
    return false;
  }
  const magnitude = scaled(digits, exponent - places);
  store<f64>(target, negative ? -magnitude : magnitude);
  return true;
}

/** Any number of this many digits fits an i64. */
const MOST_DECIMAL_DIGITS = 18;
let decimalWholeDigits = 0;
let decimalScale = 0;

export function setDecimalType(precision: i32, scale: i32): void {
  decimalWholeDigits = min(precision, MOST_DECIMAL_DIGITS) - scale;
  decimalScale = scale;
}

/** Stores the 128 bits of a number that fits the decimal type as it is, without rounding. */
export function parseDecimal(start: usize, end: usize, target: usize, point: i32): bool {
  const negative = load<u8>(start) == MINUS;
  const first = start + usize(negative);
  let position = first;
  let digits: i64 = 0;
  while (position < end && digitAt(position) <= 9) {
    digits = digits * 10 + digitAt(position++);
  }
  const whole = i32(position - first);
  const startsWithZero = digitAt(first) == 0;
  let places = 0;
  if (position + 1 < end && i32(load<u8>(position)) == point) {
    for (position++; position < end && digitAt(position) <= 9; places++) {
      digits = digits * 10 + digitAt(position++);
    }
    sight(places != 3 || whole > 3 || startsWithZero ? PLAIN_FRACTION : 0);
  }
  for (let place = places; place < decimalScale; place++) {
    digits *= 10;
  }
  const value = negative ? -digits : digits;
  store<i64>(target, value);
  store<i64>(target, value >> 63, 8);
  return (
    position == end &&
    whole > 0 &&
    whole - i32(startsWithZero) <= decimalWholeDigits &&
    places <= decimalScale
  );
}
