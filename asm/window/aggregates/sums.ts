/** Sums of floats, and exact sums of integers and decimals. */
import { get, put } from "../../order/elements";
import { Step } from "../codes";
import { runFold } from "../folds/fold";
import { Word } from "../folds/word";
import { recordAt } from "../memory";

class FloatSum {
  identity(): f64 {
    return 0;
  }
  apply(left: f64, right: f64): f64 {
    return left + right;
  }
  applyLanes(left: v128, right: v128): v128 {
    return f64x2.add(left, right);
  }
}

/** For integers so small that all of them together cannot overflow 64 bits. */
class SmallSum {
  identity(): i64 {
    return 0;
  }
  apply(left: i64, right: i64): i64 {
    return left + right;
  }
  applyLanes(left: v128, right: v128): v128 {
    return i64x2.add(left, right);
  }
}

/** An exact sum of i64: the values' 32-bit halves are summed apart, so nothing carries till the end. */
class IntegerSum {
  low: i64;
  high: i64;

  clear(): void {
    this.low = 0;
    this.high = 0;
  }

  extend(base: IntegerSum, values: usize, position: i32): void {
    this.low = base.low + i64(get<u32>(values, 2 * position));
    this.high = base.high + i64(get<i32>(values, 2 * position + 1));
  }

  prepend(values: usize, position: i32, base: IntegerSum): void {
    inline.always(this.extend(base, values, position));
  }

  combine(left: IntegerSum, right: IntegerSum): void {
    this.low = left.low + right.low;
    this.high = left.high + right.high;
  }
}

/** The same for 128-bit decimals, in four parts from the lowest up. */
class DecimalSum {
  first: i64;
  second: i64;
  third: i64;
  fourth: i64;

  clear(): void {
    this.first = 0;
    this.second = 0;
    this.third = 0;
    this.fourth = 0;
  }

  extend(base: DecimalSum, values: usize, position: i32): void {
    this.first = base.first + i64(get<u32>(values, 4 * position));
    this.second = base.second + i64(get<u32>(values, 4 * position + 1));
    this.third = base.third + i64(get<u32>(values, 4 * position + 2));
    this.fourth = base.fourth + i64(get<i32>(values, 4 * position + 3));
  }

  prepend(values: usize, position: i32, base: DecimalSum): void {
    inline.always(this.extend(base, values, position));
  }

  combine(left: DecimalSum, right: DecimalSum): void {
    this.first = left.first + right.first;
    this.second = left.second + right.second;
    this.third = left.third + right.third;
    this.fourth = left.fourth + right.fourth;
  }
}

export function floatSum(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<f64, FloatSum>>(step, record, from, to);
}

export function smallSum(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<Word<i64, SmallSum>>(step, record, from, to);
}

export function integerSum(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<IntegerSum>(step, record, from, to);
}

export function decimalSum(step: Step, record: usize, from: i32, to: i32): i32 {
  return runFold<DecimalSum>(step, record, from, to);
}

function joinHalves(low: i64, high: i64): i64 {
  return (high << 32) | i64(u32(low));
}

/** Writes each sum as an i64. One that does not fit in `bits` gets a size of 0, and makes this return false. */
export function finishIntegerSums(
  states: usize,
  sizes: usize,
  count: i32,
  bits: i32,
  out: usize,
): bool {
  let allFit = true;
  for (let target = 0; target < count; target++) {
    const state = recordAt<IntegerSum>(states, target);
    const high = state.high + (state.low >> 32);
    const sum = joinHalves(state.low, high);
    if (high != i64(i32(high)) || sum >> (bits - 1) != sum >> 63) {
      put<i32>(sizes, target, 0);
      allFit = false;
    }
    put<i64>(out, target, sum);
  }
  return allFit;
}

/** Likewise writes each sum in 128 bits. One fits if its magnitude is below the limit. */
export function finishDecimalSums(
  states: usize,
  sizes: usize,
  count: i32,
  limitLow: u64,
  limitHigh: u64,
  out: usize,
): bool {
  let allFit = true;
  for (let target = 0; target < count; target++) {
    const state = recordAt<DecimalSum>(states, target);
    const second = state.second + (state.first >> 32);
    const third = state.third + (second >> 32);
    const fourth = state.fourth + (third >> 32);
    const low = joinHalves(state.first, second);
    const high = joinHalves(third, fourth);
    const sizeLow = u64(high < 0 ? -low : low);
    const sizeHigh = u64(high < 0 ? ~high + i64(low == 0) : high);
    const isWithin = sizeHigh < limitHigh || (sizeHigh == limitHigh && sizeLow < limitLow);
    if (fourth != i64(i32(fourth)) || !isWithin) {
      put<i32>(sizes, target, 0);
      allFit = false;
    }
    put<i64>(out, 2 * target, low);
    put<i64>(out, 2 * target + 1, high);
  }
  return allFit;
}

/** Divides each double by the size of its frame. `out` may be `sums` itself. */
export function finishMeans(sums: usize, sizes: usize, count: i32, out: usize): void {
  let target = 0;
  if (ASC_FEATURE_SIMD) {
    for (; target + 2 <= count; target += 2) {
      const divisors = f64x2.convert_low_i32x4_s(i64x2.splat(get<i64>(sizes, target >> 1)));
      put<v128>(out, target >> 1, f64x2.div(get<v128>(sums, target >> 1), divisors));
    }
  }
  for (; target < count; target++) {
    put<f64>(out, target, get<f64>(sums, target) / f64(get<i32>(sizes, target)));
  }
}

/** Multiplies each i64 by `factor` and divides it by the size of its frame, rounding half away from zero. */
export function finishSmallMeans(
  sums: usize,
  sizes: usize,
  count: i32,
  factor: i32,
  out: usize,
): void {
  for (let target = 0; target < count; target++) {
    const sum = get<i64>(sums, target) * factor;
    const size = i64(max(get<i32>(sizes, target), 1));
    const raised = abs(sum) + (size >> 1);
    // Doubles divide several times faster, and below 2^52 their quotient has the right whole part.
    const magnitude = raised >> 52 == 0 ? i64(f64(raised) / f64(size)) : raised / size;
    put<i64>(out, target, sum < 0 ? -magnitude : magnitude);
  }
}
