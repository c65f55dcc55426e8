/**
 * Exact arithmetic on decimals whose digits are too many for a lane. The operands are integers of 1 to 16
 * bytes in `LEFT` and `RIGHT`, and results go to `RESULTS`. A row whose steps pass 126 bits is listed
 * in `MISSES`, as is one whose result does not fit. Each kernel gives the count of those.
 */
import {
  addWide,
  divideBy,
  divideRounding,
  high,
  isLost,
  lose,
  low,
  multiplyBy,
  negate,
  normalise,
  setMagnitude,
} from "./decimals/magnitude";

/** The rows in a block. */
export const BLOCK: i32 = 4096;
export const LEFT: usize = memory.data(16 * BLOCK, 16);
export const RIGHT: usize = memory.data(16 * BLOCK, 16);
export const RESULTS: usize = memory.data(16 * BLOCK, 16);
export const MISSES: usize = memory.data(4 * BLOCK, 16);

/** The largest powers that multiply within 64 bits, and that divide quickly. */
const MOST_MULTIPLIED = 19;
const MOST_DIVIDED = 9;
const MOST_FIVES = 13;

const POWERS_OF_TEN = memory.data(8 * (MOST_MULTIPLIED + 1), 8);
for (let exponent = 0, power: u64 = 1; exponent <= MOST_MULTIPLIED; exponent++, power *= 10) {
  store<u64>(POWERS_OF_TEN + 8 * exponent, power);
}

function powerOfTen(exponent: i32): u64 {
  return load<u64>(POWERS_OF_TEN + 8 * exponent);
}

let leftWidth = 16;
let rightWidth = 16;
/** The least magnitude that the result's type cannot hold. */
let limitHigh: u64 = 0;
let limitLow: u64 = 0;
let missCount = 0;

function addZeros(zeros: i32): void {
  for (let left = zeros; left > 0; left -= MOST_MULTIPLIED) {
    multiplyBy(powerOfTen(min(left, MOST_MULTIPLIED)));
  }
}

/** Rounds half up, for which only the last division's remainder matters. */
function dropDigits(digits: i32): void {
  let left = digits;
  for (; left > MOST_DIVIDED; left -= MOST_DIVIDED) {
    divideBy(powerOfTen(MOST_DIVIDED));
  }
  if (left > 0) {
    divideRounding(powerOfTen(left));
  }
}

/** To be called before each kernel. */
export function beginDecimals(firstWidth: i32, secondWidth: i32, precision: i32): void {
  leftWidth = firstWidth;
  rightWidth = secondWidth;
  missCount = 0;
  setMagnitude(0, 1);
  addZeros(precision);
  limitHigh = high;
  limitLow = low;
}

/** Sets the magnitude to an operand's, and gives whether that is negative. */
function read(operands: usize, width: i32, row: i32): bool {
  const spareBits = i64(64 - 8 * min(width, 8));
  const first = (load<i64>(operands + row * width) << spareBits) >> spareBits;
  const second = width == 16 ? load<i64>(operands + row * width, 8) : first >> 63;
  setMagnitude(second, first);
  if (second < 0) {
    negate();
  }
  return second < 0;
}

function miss(row: i32): void {
  store<i32>(MISSES + 4 * missCount++, row);
}

function write(row: i32, isNegative: bool): void {
  if (isLost || high > limitHigh || (high == limitHigh && low >= limitLow)) {
    miss(row);
  }
  if (isNegative) {
    negate();
  }
  store<u64>(RESULTS + 16 * row, low);
  store<u64>(RESULTS + 16 * row, high, 8);
}

/** Drops digits of the left operand, rounding half up, and then appends zeros. */
export function rescaleDecimals(count: i32, dropped: i32, zeros: i32): i32 {
  for (let row = 0; row < count; row++) {
    const isNegative = read(LEFT, leftWidth, row);
    dropDigits(dropped);
    addZeros(zeros);
    write(row, isNegative);
  }
  return missCount;
}

/** The zeros bring the two to one scale. */
export function addDecimals(
  count: i32,
  leftZeros: i32,
  rightZeros: i32,
  dropped: i32,
  subtracts: bool,
): i32 {
  for (let row = 0; row < count; row++) {
    const takesAway = read(RIGHT, rightWidth, row) != subtracts;
    addZeros(rightZeros);
    const isRightLost = isLost || high >> 62 != 0;
    const rightHigh = high;
    const rightLow = low;
    let isNegative = read(LEFT, leftWidth, row);
    addZeros(leftZeros);
    if (isRightLost || high >> 62 != 0) {
      lose();
    }
    if (isNegative != takesAway) {
      negate();
    }
    // This is now the result, taken with the sign of the right term.
    addWide(rightHigh, rightLow);
    isNegative = takesAway != i64(high) < 0;
    if (i64(high) < 0) {
      negate();
    }
    dropDigits(dropped);
    write(row, isNegative);
  }
  return missCount;
}

export function multiplyDecimals(count: i32, dropped: i32): i32 {
  for (let row = 0; row < count; row++) {
    const isRightNegative = read(RIGHT, rightWidth, row);
    const rightHigh = high;
    let factor = low;
    const isNegative = read(LEFT, leftWidth, row) != isRightNegative;
    const areBothWide = rightHigh != 0 && high != 0;
    if (rightHigh != 0) {
      const left = low;
      setMagnitude(rightHigh, factor);
      factor = left;
    }
    multiplyBy(factor);
    if (areBothWide) {
      lose();
    }
    dropDigits(dropped);
    write(row, isNegative);
  }
  return missCount;
}

/** The zeros are appended to the dividend. */
export function divideDecimals(count: i32, zeros: i32): i32 {
  for (let row = 0; row < count; row++) {
    const isRightNegative = read(RIGHT, rightWidth, row);
    const divisor = low;
    if (high != 0 || i64(divisor) <= 0) {
      miss(row);
      continue;
    }
    const isNegative = read(LEFT, leftWidth, row) != isRightNegative;
    addZeros(zeros);
    divideRounding(divisor);
    write(row, isNegative);
  }
  return missCount;
}

/** Gives a byte a row: bit 0, 1 or 2 of `answers`, as the left is less, equal or greater. */
export function compareDecimals(count: i32, answers: i32): i32 {
  for (let row = 0; row < count; row++) {
    const leftHigh = load<i64>(LEFT + 16 * row, 8);
    const rightHigh = load<i64>(RIGHT + 16 * row, 8);
    const leftLow = load<u64>(LEFT + 16 * row);
    const rightLow = load<u64>(RIGHT + 16 * row);
    const lowOrder = i32(leftLow >= rightLow) + i32(leftLow > rightLow);
    const order = leftHigh == rightHigh ? lowOrder : 2 * i32(leftHigh > rightHigh);
    store<u8>(RESULTS + row, (answers >> order) & 1);
  }
  return 0;
}

/**
 * Gives the nearest double. Dividing by a power of five leaves at least 57 bits for a scale up to 30, and
 * the lowest is set if anything was dropped, so that the one rounding is right.
 */
export function decimalsToDoubles(count: i32, scale: i32): i32 {
  for (let row = 0; row < count; row++) {
    const isNegative = read(LEFT, leftWidth, row);
    let value: f64 = 0;
    if ((high | low) != 0) {
      let exponent = 64 - scale - normalise();
      let remainders: u64 = 0;
      for (let left = scale; left > 0; left -= MOST_FIVES) {
        const fives = min(left, MOST_FIVES);
        remainders |= divideBy(powerOfTen(fives) >> fives);
      }
      exponent -= normalise();
      value =
        f64(high | u64((low | remainders) != 0)) * reinterpret<f64>(i64(exponent + 1023) << 52);
    }
    store<f64>(RESULTS + 8 * row, isNegative ? -value : value);
  }
  return 0;
}
