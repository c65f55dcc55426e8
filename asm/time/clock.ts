/** Splits times into days and clocks, works on the clocks, and joins them again. */
import { get, put } from "../order/elements";
import { AMOUNTS, CLOCKS, DAYS, TIMES } from "./block";
import { MICROS_PER_DAY } from "./calendar";

/** A day's microseconds are a multiple of 2^13. Without those bits, a time is exact as a double. */
const LOW_BITS: i32 = 13;

/** Adding 1.5 * 2^52 to a whole double leaves the number in its low bits, which SIMD cannot convert. */
const BIAS: f64 = 6755399441055744;

function toDoubles(integers: v128): v128 {
  return f64x2.sub(i64x2.add(integers, f64x2.splat(BIAS)), f64x2.splat(BIAS));
}

function toIntegers(doubles: v128): v128 {
  return i64x2.sub(f64x2.add(doubles, f64x2.splat(BIAS)), f64x2.splat(BIAS));
}

/** Stores two whole doubles as rows of `DAYS`. */
function storeInts(row: i32, doubles: v128): void {
  const words = f64x2.add(doubles, f64x2.splat(BIAS));
  v128.store64_lane(DAYS + 4 * row, v128.shuffle<i32>(words, words, 0, 2, 0, 2), 0);
}

function wholeUnits(amounts: v128, size: f64): v128 {
  return f64x2.floor(f64x2.div(amounts, f64x2.splat(size)));
}

/** From `TIMES` to `DAYS` and `CLOCKS`. */
export function splitTimes(count: i32): void {
  const dayLength = f64(MICROS_PER_DAY >> LOW_BITS);
  for (let row = 0; row < count; row += 2) {
    const times = v128.load(TIMES + 8 * row);
    const days = wholeUnits(toDoubles(i64x2.shr_s(times, LOW_BITS)), dayLength);
    const midnights = i64x2.shl(toIntegers(f64x2.mul(days, f64x2.splat(dayLength))), LOW_BITS);
    v128.store(CLOCKS + 8 * row, toDoubles(i64x2.sub(times, midnights)));
    storeInts(row, days);
  }
}

/** From `DAYS`, and `CLOCKS` unless the times are `atMidnight`, to `TIMES`. */
export function joinTimes(count: i32, atMidnight: bool): void {
  const dayLength = i32x4.splat(i32(MICROS_PER_DAY >> LOW_BITS));
  for (let row = 0; row < count; row += 2) {
    const days = v128.load64_zero(DAYS + 4 * row);
    const midnights = i64x2.shl(i64x2.extmul_low_i32x4_s(days, dayLength), LOW_BITS);
    const clocks = atMidnight ? i64x2.splat(0) : toIntegers(v128.load(CLOCKS + 8 * row));
    v128.store(TIMES + 8 * row, i64x2.add(midnights, clocks));
  }
}

/** Rounds `CLOCKS` down to a multiple of `size`. */
export function floorClocks(count: i32, size: f64): void {
  for (let row = 0; row < count; row += 2) {
    const units = wholeUnits(v128.load(CLOCKS + 8 * row), size);
    v128.store(CLOCKS + 8 * row, f64x2.mul(units, f64x2.splat(size)));
  }
}

/** Puts in `DAYS` the whole units of `size` that each clock is past a multiple of 60 of them. */
export function clockParts(count: i32, size: f64): void {
  for (let row = 0; row < count; row += 2) {
    const units = wholeUnits(v128.load(CLOCKS + 8 * row), size);
    storeInts(row, f64x2.sub(units, f64x2.mul(wholeUnits(units, 60), f64x2.splat(60))));
  }
}

/** Adds `sign` times the whole days of `AMOUNTS` to `TIMES`, and leaves there what is over. */
export function addWholeDays(count: i32, sign: i32): void {
  for (let row = 0; row < count; row++) {
    const amount = get<i64>(AMOUNTS, row);
    const over = amount % MICROS_PER_DAY;
    put<i64>(TIMES, row, get<i64>(TIMES, row) + (amount - over) * sign);
    put<i64>(AMOUNTS, row, over);
  }
}

/** Adds `factor` times the microseconds in `AMOUNTS` to `TIMES`. */
export function addMicros(count: i32, factor: i32): void {
  for (let row = 0; row < count; row++) {
    put<i64>(TIMES, row, get<i64>(TIMES, row) + get<i64>(AMOUNTS, row) * factor);
  }
}
