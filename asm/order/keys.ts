/**
 * Turns a chunk of a column, in place, into keys: signed integers of 32 or 64 bits that order as the
 * values do. Then measures and compares them. Every kernel here is one pass over the chunk.
 */
import { addressOf, get, put } from "./elements";

/** Negative floats order backwards as integers. Adding zero turns -0 into 0; every NaN tops Infinity. */
export function floatKeys(keys: usize, count: i32): void {
  for (let row = 0; row < count; row++) {
    const value = get<f32>(keys, row) + 0;
    const bits = select<i32>(reinterpret<i32>(value), 0x7f800001, value == value);
    put<i32>(keys, row, bits ^ ((bits >> 31) >>> 1));
  }
}

const NAN_KEY: i64 = 0x7ff0000000000001;

/** As `floatKeys`. */
export function doubleKeys(keys: usize, count: i32): void {
  const end = addressOf<f64>(keys, count);
  if (ASC_FEATURE_SIMD) {
    const zero = f64x2.splat(0);
    const nan = i64x2.splat(NAN_KEY);
    for (let at = keys; at < end; at += 16) {
      const values = f64x2.add(v128.load(at), zero);
      const flipped = v128.xor(values, i64x2.shr_u(f64x2.lt(values, zero), 1));
      v128.store(at, v128.bitselect(flipped, nan, f64x2.eq(values, values)));
    }
  } else {
    for (let at = keys; at < end; at += 8) {
      const value = load<f64>(at) + 0;
      const bits = select<i64>(reinterpret<i64>(value), NAN_KEY, value == value);
      store<i64>(at, bits ^ ((bits >> 63) >>> 1));
    }
  }
}

/**
 * Keeps one half of each 128-bit decimal. The low half counts as signed and the high half makes up for
 * that, so the high half is zero for every decimal that fits 64 bits, of either sign.
 */
export function decimalKeys(keys: usize, count: i32, high: bool): void {
  for (let row = 0; row < count; row++) {
    const low = get<i64>(keys, 2 * row);
    put<i64>(keys, row, high ? get<i64>(keys, 2 * row + 1) + (low >>> 63) : low);
  }
}

/** Replaces each i32 by the entry of `table` that it indexes. */
export function translateKeys(keys: usize, count: i32, table: usize): void {
  for (let row = 0; row < count; row++) {
    put<i32>(keys, row, get<i32>(table, get<i32>(keys, row)));
  }
}

/** An i32 key for each row: 0 for NULL, otherwise 1. */
export function validityKeys(bitmap: usize, count: i32, keys: usize): void {
  if (ASC_FEATURE_SIMD) {
    const laneBits = i32x4(1, 2, 4, 8);
    const one = i32x4.splat(1);
    for (let row = 0; row < count; row += 4) {
      const bits = i32x4.splat(<i32>get<u8>(bitmap, row >> 3) >> (row & 4));
      v128.store(addressOf<i32>(keys, row), i32x4.min_u(v128.and(bits, laneBits), one));
    }
  } else {
    for (let row = 0; row < count; row++) {
      put<i32>(keys, row, (<i32>get<u8>(bitmap, row >> 3) >> (row & 7)) & 1);
    }
  }
}

/** Gives every NULL the key `filler`. */
export function fillNullKeys(
  keys: usize,
  wide: bool,
  count: i32,
  bitmap: usize,
  filler: i64,
): void {
  for (let first = 0; first < count; first += 64) {
    let nulls = ~get<u64>(bitmap, first >> 6);
    if (count - first < 64) {
      nulls &= ((<u64>1) << (count - first)) - 1;
    }
    for (; nulls != 0; nulls &= nulls - 1) {
      const row = first + <i32>ctz(nulls);
      if (wide) {
        put<i64>(keys, row, filler);
      } else {
        put<i32>(keys, row, <i32>filler);
      }
    }
  }
}

function widenRange(range: usize, least: i64, greatest: i64, varying: i64): void {
  put<i64>(range, 0, min(least, get<i64>(range, 0)));
  put<i64>(range, 1, max(greatest, get<i64>(range, 1)));
  put<i64>(range, 2, varying | get<i64>(range, 2));
}

function measure<T>(keys: usize, count: i32, sample: T, range: usize): void {
  let least = sample;
  let greatest = sample;
  let varying: T = <T>0;
  for (let row = 0; row < count; row++) {
    const key = get<T>(keys, row);
    least = min<T>(least, key);
    greatest = max<T>(greatest, key);
    varying |= key ^ sample;
  }
  widenRange(range, <i64>least, <i64>greatest, <i64>varying);
}

/**
 * Widens `range`, three i64: the least key, the greatest, and the bits in which any key differs from
 * `sample`, which is one of the column's keys.
 */
export function measureKeys(keys: usize, wide: bool, count: i32, sample: i64, range: usize): void {
  if (wide) {
    measure<i64>(keys, count, sample, range);
    return;
  }
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    const samples = i32x4.splat(<i32>sample);
    let least = samples;
    let greatest = samples;
    let varying = i32x4.splat(0);
    for (; row + 4 <= count; row += 4) {
      const four = v128.load(addressOf<i32>(keys, row));
      least = i32x4.min_s(least, four);
      greatest = i32x4.max_s(greatest, four);
      varying = v128.or(varying, v128.xor(four, samples));
    }
    for (let lane = 0; lane < 4; lane++) {
      const low = i32x4.extract_lane(least, 0);
      widenRange(range, low, i32x4.extract_lane(greatest, 0), i32x4.extract_lane(varying, 0));
      least = i32x4.shuffle(least, least, 1, 2, 3, 0);
      greatest = i32x4.shuffle(greatest, greatest, 1, 2, 3, 0);
      varying = i32x4.shuffle(varying, varying, 1, 2, 3, 0);
    }
  }
  measure<i32>(addressOf<i32>(keys, row), count - row, <i32>sample, range);
}

/** All ones in the byte of each of sixteen rows whose i32 key in `left` is above that in `right`. */
function sixteenAbove(left: usize, right: usize): v128 {
  const first = i32x4.gt_s(v128.load(left), v128.load(right));
  const second = i32x4.gt_s(v128.load(left, 16), v128.load(right, 16));
  const third = i32x4.gt_s(v128.load(left, 32), v128.load(right, 32));
  const fourth = i32x4.gt_s(v128.load(left, 48), v128.load(right, 48));
  return i8x16.narrow_i16x8_s(
    i16x8.narrow_i32x4_s(first, second),
    i16x8.narrow_i32x4_s(third, fourth),
  );
}

function compare<T>(lower: usize, upper: usize, count: i32, level: u8, breaks: usize): bool {
  let row = 0;
  if (ASC_FEATURE_SIMD && sizeof<T>() == 4) {
    const levels = i8x16.splat(level);
    for (; row + 16 <= count; row += 16) {
      const left = addressOf<T>(lower, row);
      const right = addressOf<T>(upper, row);
      const known = v128.load(breaks + row);
      const tied = i8x16.eq(known, i8x16.splat(0));
      if (v128.any_true(v128.and(tied, inline.always(sixteenAbove(left, right))))) {
        return false;
      }
      const rises = v128.and(levels, inline.always(sixteenAbove(right, left)));
      v128.store(breaks + row, i8x16.max_u(known, rises));
    }
  }
  for (; row < count; row++) {
    if (get<u8>(breaks, row) == 0) {
      const left = get<T>(lower, row);
      const right = get<T>(upper, row);
      if (left > right) {
        return false;
      }
      put<u8>(breaks, row, select<u8>(level, 0, left < right));
    }
  }
  return true;
}

/**
 * Compares `count` pairs of neighbours that earlier keys left tied, and gives false if any is out of
 * order. `breaks` has a byte for each pair: zero for a tie, which becomes `level` where this key differs.
 */
export function compareKeys(
  keys: usize,
  wide: bool,
  count: i32,
  descending: bool,
  level: u8,
  breaks: usize,
): bool {
  const next = keys + (wide ? 8 : 4);
  const lower = descending ? next : keys;
  const upper = descending ? keys : next;
  return wide
    ? compare<i64>(lower, upper, count, level, breaks)
    : compare<i32>(lower, upper, count, level, breaks);
}
