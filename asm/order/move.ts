/** Moves values between input order and window order. `rows` holds an i32 row number a position. */
import { addressOf, bitAt, get, put } from "./elements";

function gather<T>(source: usize, rows: usize, start: i32, end: i32, target: usize): void {
  for (let position = start; position < end; position++) {
    put<T>(target, position, get<T>(source, max(get<i32>(rows, position), 0)));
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

/** `target[position] = source[rows[position]]`, for values of 1 to 16 bytes. Row -1 reads row 0. */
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
      copySixteenBytes(source, max(get<i32>(rows, position), 0), target, position);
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

/** A byte of 0 or 1 for each position, from its row's bit. Row -1 is 0; a `bitmap` of 0 is all ones. */
export function gatherBitmap(bitmap: usize, rows: usize, start: i32, end: i32, flags: usize): void {
  for (let position = start; position < end; position++) {
    const row = get<i32>(rows, position);
    const bit: u8 = bitmap == 0 ? 1 : bitAt(bitmap, max(row, 0));
    put<u8>(flags, position, bit & <u8>(row >= 0));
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
 * Lists the rows from `start`, a multiple of 64, up to `end` whose bit in `bitmap` is `wanted`, and which are
 * set in `validity` unless that is 0. Gives their number.
 */
export function listBitmap(
  bitmap: usize,
  wanted: bool,
  validity: usize,
  start: i32,
  end: i32,
  rows: usize,
): i32 {
  const flip: u64 = wanted ? 0 : u64.MAX_VALUE;
  let found = 0;
  for (let first = start; first < end; first += 64) {
    let bits = get<u64>(bitmap, first >> 6) ^ flip;
    if (validity != 0) {
      bits &= get<u64>(validity, first >> 6);
    }
    if (end - first < 64) {
      bits &= ((<u64>1) << (end - first)) - 1;
    }
    for (; bits != 0; bits &= bits - 1) {
      put<i32>(rows, found++, first + <i32>ctz(bits));
    }
  }
  return found;
}

/** Whether no row is -1. */
export function lacksGaps(rows: usize, count: i32): bool {
  let index = 0;
  let signs = 0;
  if (ASC_FEATURE_SIMD) {
    let lanes = i32x4.splat(0);
    for (; index + 4 <= count; index += 4) {
      lanes = v128.or(lanes, v128.load(addressOf<i32>(rows, index)));
    }
    signs = -i32x4.bitmask(lanes);
  }
  for (; index < count; index++) {
    signs |= get<i32>(rows, index);
  }
  return signs >= 0;
}
