/** Makes a text argument out of a column's codes and a stretch of its dictionary. */
import { intAt } from "./rows";

let totalLength: u64 = 0;

/**
 * `offsets` are those of the `entries` texts from the code `first` on, and `shift` turns one into an
 * address. The rows with other codes are listed in `strays`, and their count is the result.
 */
export function pointRows(
  count: i32,
  codes: usize,
  first: i32,
  entries: u32,
  offsets: usize,
  shift: i32,
  texts: usize,
  strays: usize,
): i32 {
  let strayCount = 0;
  let total: u64 = 0;
  for (let row = 0; row < count; row++) {
    const entry = u32(intAt(codes, row) - first);
    if (entry < entries) {
      const start = intAt(offsets, entry);
      const end = intAt(offsets, entry + 1);
      store<i32>(texts + 8 * row, start + shift);
      store<i32>(texts + 8 * row, end + shift, 4);
      total += u32(end - start);
    } else {
      store<i32>(strays + 4 * strayCount++, row);
    }
  }
  totalLength = total;
  return strayCount;
}

/** The sum of the lengths of the rows that `pointRows` last dealt with. */
export function pointedBytes(): f64 {
  return f64(totalLength);
}
