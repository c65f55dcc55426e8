/** Measures how far an as-of join's matches lie from their left rows. Keys are i64, and rows i32. */
import { get, put } from "../order/elements";

/** Undoes `doubleKeys`. */
function doubleOf(key: i64): f64 {
  return reinterpret<f64>(key ^ ((key >> 63) >>> 1));
}

/** For doubles, it is the bits of their distance, which order as distances do. */
function distance(from: i64, to: i64, areDoubles: bool): u64 {
  if (areDoubles && from != to) {
    return reinterpret<u64>(abs(doubleOf(from) - doubleOf(to)));
  }
  return max(from, to) - min(from, to);
}

/**
 * Leaves in `rows` the nearer of each left row's two matches, its own on a tie, or -1 if that lies further
 * than `tolerance`. A match of -1 is none.
 */
export function keepNearer(
  rows: usize,
  otherRows: usize,
  start: i32,
  end: i32,
  leftKeys: usize,
  rightKeys: usize,
  areDoubles: bool,
  tolerance: u64,
): void {
  for (let row = start; row < end; row++) {
    const key = get<i64>(leftKeys, row);
    const own = get<i32>(rows, row);
    const other = get<i32>(otherRows, row);
    const toOwn = distance(key, get<i64>(rightKeys, max(own, 0)), areDoubles);
    const toOther = distance(key, get<i64>(rightKeys, max(other, 0)), areDoubles);
    const takesOther = own < 0 || (other >= 0 && toOther < toOwn);
    const isNear = (takesOther ? toOther : toOwn) <= tolerance;
    put<i32>(rows, row, isNear ? (takesOther ? other : own) : -1);
  }
}
