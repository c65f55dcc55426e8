/**
 * Sets of characters. A set has 16 bytes for ASCII, in which bit `c >> 4` of byte `c & 15` stands for `c`,
 * and then a word for all other characters: NONE, ALL, or the question to ask the host.
 */
import { ask } from "../host";
import { codePointAt, lanesBefore } from "../utf8";

export const SET: usize = 32;
const NONE = 0;
const ALL = -1;

function hasAscii(set: usize, character: u32): bool {
  return ((u32(load<u8>(set + (character & 15))) >> (character >> 4)) & 1) != 0;
}

export function hasCharacterAt(set: usize, at: usize): bool {
  if (load<i8>(at) >= 0) {
    return hasAscii(set, load<u8>(at));
  }
  const others = load<i32>(set, 16);
  return others == ALL || (others != NONE && ask(others, codePointAt(at)) != 0);
}

/** For a set that is never asked about. Anything may follow at the end of the text. */
export function allows(set: usize, at: usize, end: usize): bool {
  return at == end || (load<i8>(at) < 0 ? load<i32>(set, 16) == ALL : hasAscii(set, load<u8>(at)));
}

/** A bit for each of the 16 bytes from `at` that is surely in a member (after Langdale's "truffle"). */
export function membersAt(set: usize, at: usize): i32 {
  const bytes = v128.load(at);
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const rows = i8x16.swizzle(v128.load(set), v128.and(bytes, i8x16.splat(15)));
  const columns = i8x16.swizzle(bits, i8x16.shr_u(bytes, 4));
  const ascii = i8x16.bitmask(i8x16.ne(v128.and(rows, columns), i8x16.splat(0)));
  return load<i32>(set, 16) == ALL ? ascii | i8x16.bitmask(bytes) : ascii;
}

/** The first byte that is not surely in a member, or `end`. */
export function skipMembers(set: usize, start: usize, end: usize): usize {
  for (let at = start; at < end; at += 16) {
    const others = ~(inline.always(membersAt(set, at)) & lanesBefore(at, end));
    if (ctz(others) < 16) {
      return at + ctz(others);
    }
  }
  return end;
}
