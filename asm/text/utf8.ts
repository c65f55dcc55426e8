/** Steps through characters. Bytes that are not valid UTF-8 give odd answers, but stay within the text. */

export function isContinuation(at: usize): bool {
  return load<i8>(at) < -64;
}

export function nextCharacter(at: usize, end: usize): usize {
  let next = at + 1;
  while (next < end && isContinuation(next)) {
    next++;
  }
  return next;
}

export function previousCharacter(at: usize, start: usize): usize {
  let previous = at - 1;
  while (previous > start && isContinuation(previous)) {
    previous--;
  }
  return previous;
}

export function codePointAt(at: usize): i32 {
  const lead = i32(load<u8>(at));
  if (lead < 0xc0) {
    return lead;
  }
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  let codePoint = lead & (0x7f >> length);
  for (let index = 1; index < length; index++) {
    codePoint = (codePoint << 6) | (i32(load<u8>(at + index)) & 0x3f);
  }
  return min(codePoint, 0x10ffff);
}

/** A bit for each of the 16 bytes from `at` that lie before `end`. */
export function lanesBefore(at: usize, end: usize): i32 {
  return (1 << i32(min<usize>(end - at, 16))) - 1;
}

/** A bit for each of the 16 bytes from `at` that starts a character of the text. */
function leadsAt(at: usize, end: usize): i32 {
  return i8x16.bitmask(i8x16.ge_s(v128.load(at), i8x16.splat(-64))) & lanesBefore(at, end);
}

export function countCharacters(start: usize, end: usize): i32 {
  let count = 0;
  for (let at = start; at < end; at += 16) {
    count += popcnt(inline.always(leadsAt(at, end)));
  }
  return count;
}

/** The place `count` characters after `start`, or `end` if there are fewer. `count` is not negative. */
export function skipCharacters(start: usize, end: usize, count: i32): usize {
  if (usize(count) >= end - start) {
    return end;
  }
  let left = count;
  for (let at = start; at < end; at += 16) {
    let leads = inline.always(leadsAt(at, end));
    if (popcnt(leads) <= left) {
      left -= popcnt(leads);
      continue;
    }
    const isAscii = (leads & (leads + 1)) == 0;
    if (isAscii) {
      return at + left;
    }
    for (; left > 0; left--) {
      leads &= leads - 1;
    }
    return at + ctz(leads);
  }
  return end;
}
