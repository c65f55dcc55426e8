/** Finds the ends of JSON strings and undoes their escapes. The window is followed by line feeds. */
import { QUOTED, storeCell } from "../csv/cells";

export const QUOTE = 34;
const BACKSLASH = 92;
const SPACE = 32;
const LOWER_U = 117;
const NOT_HEX = 1 << 16;

/** Where the text of strings with escapes goes, so that the window stays as it was written. */
let aside: usize = 0;

export function setAside(address: usize): void {
  aside = address;
}

function isStop(byte: i32): bool {
  return byte == QUOTE || byte == BACKSLASH || byte < SPACE;
}

/** The next quote, backslash or control character. */
function findStop(from: usize): usize {
  let position = from;
  if (ASC_FEATURE_SIMD) {
    let found = 0;
    do {
      const bytes = v128.load(position);
      const marks = v128.or(
        i8x16.eq(bytes, i8x16.splat(i8(QUOTE))),
        i8x16.eq(bytes, i8x16.splat(i8(BACKSLASH))),
      );
      found = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(i8(SPACE)))));
      position += 16;
    } while (found == 0);
    return position - 16 + ctz(found);
  }
  while (!isStop(load<u8>(position))) {
    position++;
  }
  return position;
}

/** The value of four hexadecimal digits, or at least `NOT_HEX`. */
function hexAt(start: usize): i32 {
  let value = 0;
  for (let at = start; at < start + 4; at++) {
    const digit = u32(load<u8>(at)) - 48;
    const letter = u32(load<u8>(at) | 32) - 97;
    if (digit > 9 && letter > 5) {
      return NOT_HEX;
    }
    value = 16 * value + i32(digit <= 9 ? digit : letter + 10);
  }
  return value;
}

function putByte(byte: i32): void {
  store<u8>(aside++, byte);
}

function putCodePoint(point: i32): void {
  const following = i32(point >= 0x80) + i32(point >= 0x800) + i32(point >= 0x10000);
  const lead = following == 0 ? 0 : 0xff80 >> following;
  putByte(lead | (point >> (6 * following)));
  for (let shift = 6 * (following - 1); shift >= 0; shift -= 6) {
    putByte(0x80 | ((point >> shift) & 63));
  }
}

/** The character that a backslash and this letter stand for, or 0. */
function escaped(letter: i32): i32 {
  switch (letter) {
    case QUOTE:
    case BACKSLASH:
    case 47:
      return letter;
    case 98:
      return 8;
    case 102:
      return 12;
    case 110:
      return 10;
    case 114:
      return 13;
    case 116:
      return 9;
    default:
      return 0;
  }
}

/** Writes what the escape at `at` stands for, and gives its length; or 0 if it is none, or half a pair. */
function putEscape(at: usize): usize {
  const letter = i32(load<u8>(at, 1));
  if (letter != LOWER_U) {
    putByte(escaped(letter));
    return escaped(letter) == 0 ? 0 : 2;
  }
  const unit = hexAt(at + 2);
  if (unit < 0xd800 || (unit > 0xdfff && unit < NOT_HEX)) {
    putCodePoint(unit);
    return 6;
  }
  const low = load<u8>(at, 6) == BACKSLASH && load<u8>(at, 7) == LOWER_U ? hexAt(at + 8) : 0;
  if (unit > 0xdbff || low < 0xdc00 || low > 0xdfff) {
    return 0;
  }
  putCodePoint(0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00));
  return 12;
}

function scanEscaped(start: usize, cell: usize): usize {
  const text = aside;
  let from = start;
  while (true) {
    const stop = findStop(from);
    memory.copy(aside, from, stop - from);
    aside += stop - from;
    const length = load<u8>(stop) == BACKSLASH ? putEscape(stop) : 0;
    if (length == 0) {
      storeCell(cell, text, u32(aside - text) | QUOTED);
      return stop;
    }
    from = stop + length;
  }
}

/** Stores the text from `start` on as a quoted cell. Gives where it stops, which is a quote if all is well. */
export function scanString(start: usize, cell: usize): usize {
  const stop = inline.always(findStop(start));
  if (load<u8>(stop) == BACKSLASH) {
    return scanEscaped(start, cell);
  }
  storeCell(cell, start, u32(stop - start) | QUOTED);
  return stop;
}

/** The same, without keeping the text or checking its escapes. */
export function skipString(start: usize): usize {
  let stop = findStop(start);
  while (load<u8>(stop) == BACKSLASH) {
    stop = findStop(stop + 2);
  }
  return stop;
}
