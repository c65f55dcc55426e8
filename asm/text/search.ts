/** Finds one text in another, in time linear in their lengths. */
import { lanesBefore } from "./utf8";

/** No text lies at this address. */
export const NOT_FOUND: usize = 0;

export function sameBytes(left: usize, right: usize, length: usize): bool {
  for (let done: usize = 0; done < length; done += 16) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(left + done), v128.load(right + done)));
    if (differing & lanesBefore(done, length)) {
      return false;
    }
  }
  return true;
}

/** Up to this length, comparing afresh at each candidate costs a few instructions at most. */
const LONGEST_COMPARED: usize = 64;
const HASH_BASE: u64 = 0x9e3779b97f4a7c15;

/** By a rolling hash (Karp and Rabin). `last` is the last place where the needle could start. */
function findLong(start: usize, last: usize, needle: usize, length: usize): usize {
  let wanted: u64 = 0;
  let hash: u64 = 0;
  let leaving: u64 = 1;
  for (let index: usize = 0; index < length; index++) {
    wanted = wanted * HASH_BASE + load<u8>(needle + index);
    hash = hash * HASH_BASE + load<u8>(start + index);
    leaving *= HASH_BASE;
  }
  for (let at = start; at <= last; at++) {
    if (hash == wanted && sameBytes(at, needle, length)) {
      return at;
    }
    hash = hash * HASH_BASE + load<u8>(at + length) - leaving * load<u8>(at);
  }
  return NOT_FOUND;
}

/** The first occurrence. It tests the needle's first and last bytes in 16 places at once (Muła). */
export function find(start: usize, end: usize, needle: usize, length: usize): usize {
  if (start + length > end) {
    return NOT_FOUND;
  }
  if (length == 0) {
    return start;
  }
  const last = end - length;
  if (length > LONGEST_COMPARED) {
    return findLong(start, last, needle, length);
  }
  const head = v128.load8_splat(needle);
  const tail = v128.load8_splat(needle + length - 1);
  for (let at = start; at <= last; at += 16) {
    const both = v128.and(
      i8x16.eq(v128.load(at), head),
      i8x16.eq(v128.load(at + length - 1), tail),
    );
    for (let candidates = i8x16.bitmask(both); candidates != 0; candidates &= candidates - 1) {
      const candidate = at + ctz(candidates);
      if (candidate > last) {
        return NOT_FOUND;
      }
      if (length <= 2 || inline.always(sameBytes(candidate, needle, length))) {
        return candidate;
      }
    }
  }
  return NOT_FOUND;
}

/** The distance between the last two occurrences, or 0 at the start of a search. */
let distance: usize = 0;

/**
 * The occurrence from `step` bytes after the one at `found`. Where two lie close, the needle repeats at
 * their distance, so that the next one needs only its new bytes compared.
 */
function findNext(found: usize, end: usize, needle: usize, length: usize, step: usize): usize {
  const after = found + length;
  const mayRepeat = distance != 0 && distance <= length / 2 && after + distance <= end;
  if (mayRepeat && sameBytes(after, needle + length - distance, distance)) {
    return found + distance;
  }
  const next = inline.always(find(found + step, end, needle, length));
  distance = next == NOT_FOUND ? 0 : next - found;
  return next;
}

/**
 * The `nth` occurrence from 1, or from -1 at the end. After each, the search goes on `step` bytes later:
 * 1 lets occurrences overlap.
 */
export function findNth(
  start: usize,
  end: usize,
  needle: usize,
  length: usize,
  step: usize,
  nth: i32,
): usize {
  let left = nth < 0 ? countOccurrences(start, end, needle, length, step) + nth + 1 : nth;
  let found = left > 0 ? inline.always(find(start, end, needle, length)) : NOT_FOUND;
  for (distance = 0; left > 1 && found != NOT_FOUND; left--) {
    found = inline.always(findNext(found, end, needle, length, step));
  }
  return found;
}

export function countOccurrences(
  start: usize,
  end: usize,
  needle: usize,
  length: usize,
  step: usize,
): i32 {
  let count = 0;
  distance = 0;
  for (let found = find(start, end, needle, length); found != NOT_FOUND; count++) {
    found = findNext(found, end, needle, length, step);
  }
  return count;
}
