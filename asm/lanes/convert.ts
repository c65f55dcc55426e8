/** Moves whole numbers into lanes and out again, and finds the results that do not fit. */
import { LEFT, MISSES, RAW } from "./memory";

const SAFE: f64 = 9007199254740991;

/** Reads integers of `width` 8 or 16 bytes, times a whole `factor`. What passes 2^53 becomes NaN. */
export function readWide(lanes: usize, count: i32, width: i32, factor: f64): void {
  for (let row = 0; row < count; row++) {
    const low = load<i64>(RAW + row * width);
    const fitsInLow = width == 8 || load<i64>(RAW + row * width, 8) == low >> 63;
    const value = <f64>low * factor;
    store<f64>(lanes + 8 * row, fitsInLow && abs(value) <= SAFE ? value : NaN);
  }
}

/** Lists the rows whose lanes are NaN or outside `least` to `most`, and gives their count. */
export function findMisses(count: i32, least: f64, most: f64): i32 {
  const low = f64x2.splat(least);
  const high = f64x2.splat(most);
  let misses = 0;
  for (let row = 0; row < count; row += 2) {
    const pair = v128.load(LEFT + 8 * row);
    const inRange = i64x2.bitmask(v128.and(f64x2.ge(pair, low), f64x2.le(pair, high)));
    if (inRange == 3) {
      continue;
    }
    for (let lane = 0; lane < 2 && row + lane < count; lane++) {
      store<i32>(MISSES + 4 * misses, row + lane);
      misses += ~(inRange >> lane) & 1;
    }
  }
  return misses;
}

/** Writes the lanes as i32. One that is NaN becomes 0. */
export function writeInts(count: i32): void {
  for (let row = 0; row < count; row += 2) {
    const pair = i32x4.trunc_sat_f64x2_s_zero(v128.load(LEFT + 8 * row));
    v128.store64_lane(RAW + 4 * row, pair, 0);
  }
}

/** Writes the lanes as integers of `width` 8 or 16 bytes. */
export function writeWide(count: i32, width: i32): void {
  for (let row = 0; row < count; row++) {
    const whole = <i64>load<f64>(LEFT + 8 * row);
    store<i64>(RAW + row * width, whole);
    if (width == 16) {
      store<i64>(RAW + row * width, whole >> 63, 8);
    }
  }
}
