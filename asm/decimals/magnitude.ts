/** One unsigned number of 128 bits, which the functions here change in place. */

export let high: u64 = 0;
export let low: u64 = 0;
/** Once a step has overflowed, the number is worthless until the next `setMagnitude`. */
export let isLost = false;

const HALF: u64 = 0xffffffff;

export function setMagnitude(newHigh: u64, newLow: u64): void {
  high = newHigh;
  low = newLow;
  isLost = false;
}

export function lose(): void {
  isLost = true;
}

export function negate(): void {
  high = ~high + u64(low == 0);
  low = 0 - low;
}

/** Adds modulo 2^128. */
export function addWide(otherHigh: u64, otherLow: u64): void {
  low += otherLow;
  high += otherHigh + u64(low < otherLow);
}

function highProduct(a: u64, b: u64): u64 {
  const middle = (a >> 32) * (b & HALF) + (((a & HALF) * (b & HALF)) >> 32);
  const crossed = (a & HALF) * (b >> 32) + (middle & HALF);
  return (a >> 32) * (b >> 32) + (middle >> 32) + (crossed >> 32);
}

/** A product of 2^126 or more is lost, which leaves room for a sign and a sum. */
export function multiplyBy(factor: u64): void {
  isLost = isLost || (high != 0 && clz(high) + clz(factor) < 64);
  const upper = high * factor;
  high = upper + highProduct(low, factor);
  low *= factor;
  isLost = isLost || high < upper || high >> 62 != 0;
}

/** Gives the remainder. Each step brings down as many bits as fit beside it. The divisor is below 2^63. */
export function divideBy(divisor: u64): u64 {
  if (high == 0) {
    const whole = low / divisor;
    const rest = low - whole * divisor;
    low = whole;
    return rest;
  }
  const upper = high < divisor ? 0 : high / divisor;
  let remainder = high - upper * divisor;
  let pending = low;
  high = upper;
  for (let left: u64 = 64; left > 0; ) {
    const bits = min(left, clz(divisor));
    const part = (remainder << bits) | (pending >> (64 - bits));
    const digit = part / divisor;
    remainder = part - digit * divisor;
    low = (low << bits) | digit;
    pending <<= bits;
    left -= bits;
  }
  return remainder;
}

/** Rounds half up. */
export function divideRounding(divisor: u64): void {
  const remainder = divideBy(divisor);
  addWide(0, u64(2 * remainder >= divisor));
}

/** Shifts the number, which is not 0, until its top bit is set. Gives by how many bits. */
export function normalise(): i32 {
  let shift = 0;
  if (high == 0) {
    high = low;
    low = 0;
    shift = 64;
  }
  const bits = clz(high);
  if (bits > 0) {
    high = (high << bits) | (low >> (64 - bits));
    low <<= bits;
  }
  return shift + i32(bits);
}
