/** Where a block of rows is kept. The steps trust that their inputs have passed the checks here. */

/** The rows in a block. */
export const BLOCK: i32 = 4096;

/** An i64 a row: microseconds since 1970, of an instant or of a wall clock. */
export const TIMES: usize = memory.data(8 * BLOCK, 16);

/** An i32 a row: days since 1970, or a part taken from them. */
export const DAYS: usize = memory.data(4 * BLOCK, 16);

/** An f64 a row: microseconds since midnight. */
export const CLOCKS: usize = memory.data(8 * BLOCK, 16);

/** What to add to each row: an i32 of months or an i64 of microseconds. */
export const AMOUNTS: usize = memory.data(8 * BLOCK, 16);

/** Whether each of `count` integers of `width` 4 or 8 bytes is less than 2^`bits` in size. */
export function allWithin(values: usize, count: i32, width: i32, bits: i32): bool {
  const end = values + count * width;
  memory.fill(end, 0, -(count * width) & 15);
  const half = width == 4 ? i32x4.splat(1 << bits) : i64x2.splat(i64(1) << bits);
  let seen = i64x2.splat(0);
  for (let at = values; at < end; at += 16) {
    const lanes = v128.load(at);
    seen = v128.or(seen, width == 4 ? i32x4.add(lanes, half) : i64x2.add(lanes, half));
  }
  return !v128.any_true(width == 4 ? i32x4.shr_u(seen, bits + 1) : i64x2.shr_u(seen, bits + 1));
}
