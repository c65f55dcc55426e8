/**
 * The arithmetic of RANGE offsets, a class for each kind of key but integers. Each is a record whose first fields,
 * the signed offset, the engine has written. `compare` says whether the key at `other` is below (-1),
 * at (0) or above (1) the bound of the row at `own`, which is that row's key plus the offset.
 *
 * A bound that overflows is neither wrapped nor saturated: it lies beyond every key.
 */
import { get } from "../../order/elements";
import { addMonths, floorDivide, MICROS_PER_DAY } from "../../time/calendar";

const LAST_WHOLE_DAY: i64 = 106_751_990;

function order<T>(left: T, right: T): i32 {
  return i32(left > right) - i32(left < right);
}

export function overflows(left: i64, right: i64, sum: i64): bool {
  return ((left ^ sum) & (right ^ sum)) < 0;
}

function compareToSum(key: i64, base: i64, offset: i64): i32 {
  const bound = base + offset;
  if (overflows(base, offset, bound)) {
    return order<i64>(0, offset);
  }
  return order<i64>(key, bound);
}

/** Not a record, but an i64 for each row: its bound, which the engine has worked out. */
export class GivenBounds {
  compare(keys: usize, other: i32, own: i32): i32 {
    return order<i64>(get<i64>(keys, other), get<i64>(changetype<usize>(this), own));
  }
}

/** Keys are doubles, and the bound is rounded to `Precision`. NaN is above every number. */
export class FloatKey<Precision> {
  offset: f64;

  compare(keys: usize, other: i32, own: i32): i32 {
    const key = get<f64>(keys, other);
    const bound = f64((get<f64>(keys, own) as Precision) + (this.offset as Precision));
    return order<f64>(key, bound) + i32(key != key) - i32(bound != bound);
  }
}

export class DecimalKey {
  offsetLow: u64;
  offsetHigh: i64;

  compare(keys: usize, other: i32, own: i32): i32 {
    const ownHigh = get<i64>(keys, 2 * own + 1);
    const low = get<u64>(keys, 2 * own) + this.offsetLow;
    const high = ownHigh + this.offsetHigh + i64(low < this.offsetLow);
    if (overflows(ownHigh, this.offsetHigh, high)) {
      return this.offsetHigh < 0 ? 1 : -1;
    }
    const byHigh = order<i64>(get<i64>(keys, 2 * other + 1), high);
    return byHigh != 0 ? byHigh : order<u64>(get<u64>(keys, 2 * other), low);
  }
}

/** Adds months first, then the rest of the interval in the key's own unit. */
export class CalendarKey {
  rest: i64;
  months: i64;
  /** Keys come in order, so the last day shifted is usually the next one too. */
  day: i64;
  shiftedDay: i64;
  countsDays: bool;

  open(countsDays: bool): CalendarKey {
    this.countsDays = countsDays;
    this.day = i64.MIN_VALUE;
    return this;
  }

  compare(keys: usize, other: i32, own: i32): i32 {
    const key = get<i64>(keys, own);
    const day = this.countsDays ? key : floorDivide(key, MICROS_PER_DAY);
    if (day != this.day) {
      this.day = day;
      this.shiftedDay = addMonths(day, this.months);
    }
    if (!this.countsDays && abs(this.shiftedDay) > LAST_WHOLE_DAY) {
      return order<i64>(0, this.shiftedDay);
    }
    const shifted = key + (this.shiftedDay - day) * (this.countsDays ? 1 : MICROS_PER_DAY);
    return compareToSum(get<i64>(keys, other), shifted, this.rest);
  }
}
