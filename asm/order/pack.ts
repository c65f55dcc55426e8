/** Builds words: a u64 for each row, with key bits above a row number. One pass each. */
import { addressOf, get, put } from "./elements";

/** Fills `words` with `first`, `first + step` and so on. */
export function sequenceWords(words: usize, count: i32, first: i64, step: i64): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    const stride = i64x2.splat(2 * step);
    let pair = i64x2.replace_lane(i64x2.splat(first), 1, first + step);
    for (; row + 2 <= count; row += 2) {
      v128.store(addressOf<i64>(words, row), pair);
      pair = i64x2.add(pair, stride);
    }
  }
  for (; row < count; row++) {
    put<i64>(words, row, first + step * row);
  }
}

/** Fills `words` with the i32 of `numbers`. */
export function widenWords(words: usize, count: i32, numbers: usize): void {
  for (let row = 0; row < count; row++) {
    put<u64>(words, row, get<u32>(numbers, row));
  }
}

function pack<T>(
  keys: usize,
  count: i32,
  flip: i64,
  base: i64,
  dropped: i32,
  mask: u64,
  shift: i32,
  words: usize,
): void {
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    const flips = i64x2.splat(flip);
    const bases = i64x2.splat(base);
    const masks = i64x2.splat(mask);
    for (; row + 2 <= count; row += 2) {
      const from = addressOf<T>(keys, row);
      const to = addressOf<u64>(words, row);
      const pair = sizeof<T>() == 8 ? v128.load(from) : v128.load32x2_s(from);
      const distances = i64x2.sub(v128.xor(pair, flips), bases);
      const bits = v128.and(i64x2.shr_u(distances, dropped), masks);
      v128.store(to, v128.or(v128.load(to), i64x2.shl(bits, shift)));
    }
  }
  for (; row < count; row++) {
    const distance = <u64>((<i64>get<T>(keys, row) ^ flip) - base);
    put<u64>(words, row, get<u64>(words, row) | (((distance >> dropped) & mask) << shift));
  }
}

/**
 * Adds a field to each word. It takes the key's distance from `origin` (the least key, or the greatest
 * where `descending`), drops its low `dropped` bits, keeps the next `bits`, and puts them at `shift`.
 */
export function packKeys(
  keys: usize,
  wide: bool,
  count: i32,
  origin: i64,
  descending: bool,
  dropped: i32,
  bits: i32,
  shift: i32,
  words: usize,
): void {
  const flip: i64 = descending ? -1 : 0;
  const mask = u64.MAX_VALUE >> (64 - bits);
  if (wide) {
    pack<i64>(keys, count, flip, origin ^ flip, dropped, mask, shift, words);
  } else {
    pack<i32>(keys, count, flip, origin ^ flip, dropped, mask, shift, words);
  }
}
