/**
 * The states of sums, extremes and bit operations.
 *
 * A state summarises a set of rows, and every kind has the same three methods: `clear` makes it that
 * of no rows, `extend` that of another state's rows and one more, and `combine` that of two states'
 * rows together. An argument may be the state itself. Nothing is ever taken out of a state.
 */
import { get, put } from "../../order/elements";
import { recordAt } from "../memory";

export class Word<T, Operator> {
  value: T;

  clear(): void {
    this.value = changetype<Operator>(0).identity();
  }

  extend(base: Word<T, Operator>, values: usize, position: i32): void {
    this.value = changetype<Operator>(0).apply(base.value, get<T>(values, position));
  }

  combine(left: Word<T, Operator>, right: Word<T, Operator>): void {
    this.value = changetype<Operator>(0).apply(left.value, right.value);
  }
}

/** An exact sum of i64: the values' 32-bit halves are summed apart, so nothing carries till the end. */
export class IntegerSum {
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

  combine(left: IntegerSum, right: IntegerSum): void {
    this.low = left.low + right.low;
    this.high = left.high + right.high;
  }
}

/** The same for 128-bit decimals, in four parts from the lowest up. */
export class DecimalSum {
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

  combine(left: DecimalSum, right: DecimalSum): void {
    this.first = left.first + right.first;
    this.second = left.second + right.second;
    this.third = left.third + right.third;
    this.fourth = left.fourth + right.fourth;
  }
}

function joinHalves(low: i64, high: i64): i64 {
  return (high << 32) | i64(u32(low));
}

/** Writes each sum as an i64. Returns false if one does not fit in a signed integer of `bits`. */
export function finishIntegerSums(states: usize, count: i32, bits: i32, out: usize): bool {
  for (let target = 0; target < count; target++) {
    const state = recordAt<IntegerSum>(states, target);
    const high = state.high + (state.low >> 32);
    const sum = joinHalves(state.low, high);
    if (high != i64(i32(high)) || sum >> (bits - 1) != sum >> 63) {
      return false;
    }
    put<i64>(out, target, sum);
  }
  return true;
}

/** Writes each sum in 128 bits. Returns false if the magnitude of one reaches the limit. */
export function finishDecimalSums(
  states: usize,
  count: i32,
  limitLow: u64,
  limitHigh: u64,
  out: usize,
): bool {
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
      return false;
    }
    put<i64>(out, 2 * target, low);
    put<i64>(out, 2 * target + 1, high);
  }
  return true;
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
