/**
 * The arithmetic of RANGE offsets, a class for each kind of key. Each is a record whose first fields,
 * the signed offset, the engine has written. `aim` adds the offset to one key; `compare` then says
 * whether another key is below (-1), at (0) or above (1) that bound.
 *
 * A bound that overflows is neither wrapped nor saturated: it lies `beyond` every key.
 */
import { get } from "../../order/elements";
import { addMonths, floorDivide } from "./calendar";

const MICROSECONDS_IN_DAY: i64 = 86_400_000_000;
const LAST_WHOLE_DAY: i64 = 106_751_990;

function order<T>(left: T, right: T): i32 {
  return i32(left > right) - i32(left < right);
}

/** 1 or -1 if `left + right` passed the greatest or the least i64 to give `sum`, otherwise 0. */
function overflowOf(left: i64, right: i64, sum: i64): i32 {
  return ((left ^ sum) & (right ^ sum)) < 0 ? order<i64>(right, 0) : 0;
}

export class IntegerKey {
  offset: i64;
  bound: i64;
  beyond: i32;

  aim(keys: usize, position: i32): void {
    const key = get<i64>(keys, position);
    this.bound = key + this.offset;
    this.beyond = overflowOf(key, this.offset, this.bound);
  }

  compare(keys: usize, position: i32): i32 {
    return this.beyond != 0 ? -this.beyond : order<i64>(get<i64>(keys, position), this.bound);
  }
}

/** Keys are doubles, and the bound is rounded to `Precision`. NaN is above every number. */
export class FloatKey<Precision> {
  offset: f64;
  bound: f64;

  aim(keys: usize, position: i32): void {
    this.bound = f64((get<f64>(keys, position) as Precision) + (this.offset as Precision));
  }

  compare(keys: usize, position: i32): i32 {
    const key = get<f64>(keys, position);
    const bound = this.bound;
    return order<f64>(key, bound) + i32(key != key) - i32(bound != bound);
  }
}

export class DecimalKey {
  offsetLow: u64;
  offsetHigh: i64;
  low: u64;
  high: i64;
  beyond: i32;

  aim(keys: usize, position: i32): void {
    const high = get<i64>(keys, 2 * position + 1);
    this.low = get<u64>(keys, 2 * position) + this.offsetLow;
    this.high = high + this.offsetHigh + i64(this.low < this.offsetLow);
    this.beyond = overflowOf(high, this.offsetHigh, this.high);
  }

  compare(keys: usize, position: i32): i32 {
    if (this.beyond != 0) {
      return -this.beyond;
    }
    const byHigh = order<i64>(get<i64>(keys, 2 * position + 1), this.high);
    return byHigh != 0 ? byHigh : order<u64>(get<u64>(keys, 2 * position), this.low);
  }
}

/** Adds months first, then the rest of the interval in the key's own unit. */
export class CalendarKey {
  rest: i64;
  months: i64;
  bound: i64;
  beyond: i32;
  /** Keys come in order, so the last day shifted is usually the next one too. */
  day: i64;
  shiftedDay: i64;
  countsDays: bool;

  open(countsDays: bool): CalendarKey {
    this.countsDays = countsDays;
    this.day = i64.MIN_VALUE;
    return this;
  }

  aim(keys: usize, position: i32): void {
    const key = get<i64>(keys, position);
    const day = this.countsDays ? key : floorDivide(key, MICROSECONDS_IN_DAY);
    if (day != this.day) {
      this.day = day;
      this.shiftedDay = addMonths(day, this.months);
    }
    const shifted = key + (this.shiftedDay - day) * (this.countsDays ? 1 : MICROSECONDS_IN_DAY);
    const isOutOfRange = !this.countsDays && abs(this.shiftedDay) > LAST_WHOLE_DAY;
    this.bound = shifted + this.rest;
    this.beyond = isOutOfRange
      ? order<i64>(this.shiftedDay, 0)
      : overflowOf(shifted, this.rest, this.bound);
  }

  compare(keys: usize, position: i32): i32 {
    return this.beyond != 0 ? -this.beyond : order<i64>(get<i64>(keys, position), this.bound);
  }
}
