/** Works on the dates in `DAYS`. */
import { AMOUNTS, DAYS } from "./block";
import { datePart, monthsLater } from "./civil";
import { DatePart } from "./codes";

/** Puts a part of each date in `out`, which may be `DAYS` itself. */
export function dateParts(count: i32, part: DatePart, out: usize): void {
  for (let row = 0; row < count; row += 4) {
    v128.store(out + 4 * row, inline.always(datePart(v128.load(DAYS + 4 * row), part)));
  }
}

/** Adds `factor` times the months in `AMOUNTS`. */
export function addMonthsToDays(count: i32, factor: i32): void {
  for (let row = 0; row < count; row += 4) {
    const months = i32x4.mul(v128.load(AMOUNTS + 4 * row), i32x4.splat(factor));
    v128.store(DAYS + 4 * row, monthsLater(v128.load(DAYS + 4 * row), months, 0));
  }
}

/** Moves each date to the last day of its month. */
export function lastDays(count: i32): void {
  for (let row = 0; row < count; row += 4) {
    v128.store(DAYS + 4 * row, monthsLater(v128.load(DAYS + 4 * row), i32x4.splat(0), 31));
  }
}
