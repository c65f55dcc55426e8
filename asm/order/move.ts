/** Moves values between input order and window order. `rows` holds an i32 row number a position. */
import { get, put } from "./elements";

function gather<T>(source: usize, rows: usize, start: i32, end: i32, target: usize): void {
  for (let position = start; position < end; position++) {
    put<T>(target, position, get<T>(source, get<i32>(rows, position)));
  }
}

function scatter<T>(source: usize, rows: usize, start: i32, end: i32, target: usize): void {
  for (let position = start; position < end; position++) {
    put<T>(target, get<i32>(rows, position), get<T>(source, position));
  }
}

function copySixteenBytes(source: usize, from: i32, target: usize, to: i32): void {
  put<u64>(target, 2 * to, get<u64>(source, 2 * from));
  put<u64>(target, 2 * to + 1, get<u64>(source, 2 * from + 1));
}

/** `target[position] = source[rows[position]]`, for values of 1, 2, 4, 8 or 16 bytes. */
export function gatherRows(
  source: usize,
  width: i32,
  rows: usize,
  start: i32,
  end: i32,
  target: usize,
): void {
  if (width == 1) {
    gather<u8>(source, rows, start, end, target);
  } else if (width == 2) {
    gather<u16>(source, rows, start, end, target);
  } else if (width == 4) {
    gather<u32>(source, rows, start, end, target);
  } else if (width == 8) {
    gather<u64>(source, rows, start, end, target);
  } else {
    for (let position = start; position < end; position++) {
      copySixteenBytes(source, get<i32>(rows, position), target, position);
    }
  }
}

/** `target[rows[position]] = source[position]`, for values of 1, 2, 4, 8 or 16 bytes. */
export function scatterRows(
  source: usize,
  width: i32,
  rows: usize,
  start: i32,
  end: i32,
  target: usize,
): void {
  if (width == 1) {
    scatter<u8>(source, rows, start, end, target);
  } else if (width == 2) {
    scatter<u16>(source, rows, start, end, target);
  } else if (width == 4) {
    scatter<u32>(source, rows, start, end, target);
  } else if (width == 8) {
    scatter<u64>(source, rows, start, end, target);
  } else {
    for (let position = start; position < end; position++) {
      copySixteenBytes(source, position, target, get<i32>(rows, position));
    }
  }
}

function bitAt(bitmap: usize, row: i32): u8 {
  return <u8>((<i32>get<u8>(bitmap, row >> 3) >> (row & 7)) & 1);
}

/** A byte of 0 or 1 for each position, from its row's bit. */
export function gatherBitmap(bitmap: usize, rows: usize, start: i32, end: i32, flags: usize): void {
  for (let position = start; position < end; position++) {
    put<u8>(flags, position, bitAt(bitmap, get<i32>(rows, position)));
  }
}

/** A byte of 0 or 1 for each bit. */
export function expandBitmap(bitmap: usize, count: i32, flags: usize): void {
  for (let byte = 0; 8 * byte < count; byte++) {
    const spread = (<u64>get<u8>(bitmap, byte) * 0x0101010101010101) & 0x8040201008040201;
    put<u64>(flags, byte, ((spread + 0x7f7f7f7f7f7f7f7f) >> 7) & 0x0101010101010101);
  }
}

/** A bit for each byte, set where it is not zero. Gives the number of bits set. */
export function packBitmap(flags: usize, count: i32, bitmap: usize): i32 {
  let found = 0;
  for (let first = 0; first < count; first += 16) {
    let bits = 0;
    if (ASC_FEATURE_SIMD) {
      bits = i8x16.bitmask(i8x16.ne(v128.load(flags + first), i8x16.splat(0)));
    } else {
      for (let lane = 0; lane < 16; lane++) {
        bits |= (<i32>(get<u8>(flags, first + lane) != 0)) << lane;
      }
    }
    if (count - first < 16) {
      bits &= (1 << (count - first)) - 1;
    }
    put<u16>(bitmap, first >> 4, <u16>bits);
    found += popcnt(bits);
  }
  return found;
}

/**
 * Lists the rows whose bit is set in `bitmap`, and also in `validity` unless
 * that is 0. Gives their number.
 */
export function listBitmap(bitmap: usize, validity: usize, count: i32, rows: usize): i32 {
  let found = 0;
  for (let first = 0; first < count; first += 64) {
    let bits = get<u64>(bitmap, first >> 6);
    if (validity != 0) {
      bits &= get<u64>(validity, first >> 6);
    }
    if (count - first < 64) {
      bits &= ((<u64>1) << (count - first)) - 1;
    }
    for (; bits != 0; bits &= bits - 1) {
      put<i32>(rows, found++, first + <i32>ctz(bits));
    }
  }
  return found;
}
