/** Works on the dates in `DAYS`. */
import { get, put } from "../order/elements";
import { AMOUNTS, DAYS } from "./block";
import { addMonths } from "./calendar";
import { datePart } from "./civil";
import { DatePart } from "./codes";

/** Puts a part of each date in `out`, which may be `DAYS` itself. */
export function dateParts(count: i32, part: DatePart, out: usize): void {
  for (let row = 0; row < count; row += 4) {
    v128.store(out + 4 * row, inline.always(datePart(v128.load(DAYS + 4 * row), part)));
  }
}

/** Adds `factor` times the months in `AMOUNTS`. */
export function addMonthsToDays(count: i32, factor: i32): void {
  for (let row = 0; row < count; row++) {
    put<i32>(DAYS, row, i32(addMonths(get<i32>(DAYS, row), get<i32>(AMOUNTS, row) * factor)));
  }
}
