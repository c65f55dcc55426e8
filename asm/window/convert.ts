/** Brings values to the 64-bit forms that the folds work on, and results back. */

import { get, put } from "../order/elements";
import { Storage } from "./codes";
import { rowAt } from "./memory";

function widen<From, To>(source: usize, start: i32, end: i32, out: usize, stride: i32): void {
  for (let index = start; index < end; index++) {
    put<To>(out, index * stride, get<From>(source, index) as To);
  }
}

function approximateDigits(decimals: usize, index: i32): f64 {
  const low = get<i64>(decimals, 2 * index);
  // The low word counts as signed, so that the digits of a small negative number do not cancel.
  return f64(get<i64>(decimals, 2 * index + 1) - (low >> 63)) * 18446744073709551616.0 + f64(low);
}

function widenFrom<To>(
  storage: Storage,
  source: usize,
  start: i32,
  end: i32,
  out: usize,
  stride: i32,
): void {
  switch (storage) {
    case Storage.Int8:
      widen<i8, To>(source, start, end, out, stride);
      break;
    case Storage.Int16:
      widen<i16, To>(source, start, end, out, stride);
      break;
    case Storage.Int32:
      widen<i32, To>(source, start, end, out, stride);
      break;
    case Storage.Int64:
      widen<i64, To>(source, start, end, out, stride);
      break;
    case Storage.Float32:
      widen<f32, To>(source, start, end, out, stride);
      break;
    case Storage.Float64:
      widen<f64, To>(source, start, end, out, stride);
      break;
    default:
      if (!isFloat<To>()) {
        unreachable();
      }
      for (let index = start; index < end; index++) {
        put<f64>(out, index * stride, approximateDigits(source, index));
      }
  }
}

/** Copies `source` to every `stride`th word of `out`, as Int64 or Float64. */
export function widenValues(
  from: Storage,
  to: Storage,
  source: usize,
  start: i32,
  end: i32,
  out: usize,
  stride: i32,
): void {
  if (to == Storage.Int64) {
    widenFrom<i64>(from, source, start, end, out, stride);
  } else {
    widenFrom<f64>(from, source, start, end, out, stride);
  }
}

function narrow<From, To>(values: usize, count: i32): void {
  for (let index = 0; index < count; index++) {
    put<To>(values, index, get<From>(values, index) as To);
  }
}

/** Packs 64-bit words, in place, into narrower storage that is known to hold them. */
export function narrowValues(to: Storage, values: usize, count: i32): void {
  if (to == Storage.Int8) {
    narrow<i64, i8>(values, count);
  } else if (to == Storage.Int16) {
    narrow<i64, i16>(values, count);
  } else if (to == Storage.Int32) {
    narrow<i64, i32>(values, count);
  } else if (to == Storage.Float32) {
    narrow<f64, f32>(values, count);
  }
}

/** Copies each decimal's low word to `out`. Returns false if that is not all of one of them. */
export function narrowDecimals(decimals: usize, count: i32, out: usize): bool {
  let lost: i64 = 0;
  for (let index = 0; index < count; index++) {
    const low = get<i64>(decimals, 2 * index);
    lost |= get<i64>(decimals, 2 * index + 1) ^ (low >> 63);
    put<i64>(out, index, low);
  }
  return lost == 0;
}

export function widenDecimals(words: usize, count: i32, out: usize): void {
  for (let index = 0; index < count; index++) {
    const word = get<i64>(words, index);
    put<i64>(out, 2 * index, word);
    put<i64>(out, 2 * index + 1, word >> 63);
  }
}

/** A power of two that no word's magnitude exceeds. */
export function magnitudeOf(words: usize, count: i32): f64 {
  let bits: i64 = 0;
  for (let index = 0; index < count; index++) {
    const word = get<i64>(words, index);
    bits |= word ^ (word >> 63);
  }
  return f64(u64(1) << u64(64 - clz(bits)));
}

/** Whether any double is NaN. */
export function holdsNaN(values: usize, count: i32): bool {
  let index = 0;
  let found = false;
  if (ASC_FEATURE_SIMD) {
    let lanes = i64x2.splat(0);
    for (; index + 2 <= count; index += 2) {
      const pair = get<v128>(values, index >> 1);
      lanes = v128.or(lanes, f64x2.ne(pair, pair));
    }
    found = v128.any_true(lanes);
  }
  for (; index < count; index++) {
    const value = get<f64>(values, index);
    found = found || value != value;
  }
  return found;
}

/**
 * Makes words that hold each row's rank above its position, so that the greatest word of a frame
 * names the last row with the greatest value or, if `reversed`, with the least.
 */
export function packRanks(ranks: usize, rows: usize, count: i32, reversed: bool, out: usize): void {
  const flip = reversed ? -1 : 0;
  for (let position = 0; position < count; position++) {
    const rank = get<i32>(ranks, rowAt(rows, position)) ^ flip;
    put<i64>(out, position, (i64(rank) << 32) | i64(position));
  }
}

/** Turns the greatest words of `packRanks`, in place, into i32 input rows: -1 for an empty frame. */
export function unpackRows(words: usize, rows: usize, count: i32): void {
  for (let target = 0; target < count; target++) {
    const word = get<i64>(words, target);
    put<i32>(words, target, word == i64.MIN_VALUE ? -1 : rowAt(rows, i32(word)));
  }
}
