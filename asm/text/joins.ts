/** Kernels that put texts together. */
import { advance, close, cursor, hasRoom, overflowed, put, putText } from "./output";
import { endOf, intAt, startOf } from "./rows";
import { find, NOT_FOUND } from "./search";
import { countCharacters, nextCharacter, skipCharacters } from "./utf8";

/** `parts` holds the pointers of `width` arguments. */
export function concat(count: i32, parts: usize, width: i32): void {
  for (let row = 0; row < count; row++) {
    for (let part = 0; part < width; part++) {
      const texts = usize(intAt(parts, part));
      inline.always(put(startOf(texts, row), endOf(texts, row)));
    }
    inline.always(close());
  }
}

/** The first of the `width` arguments in `parts` is the separator. NULLs are skipped. */
export function concatSeparated(count: i32, parts: usize, width: i32): void {
  const separators = usize(intAt(parts, 0));
  for (let row = 0; row < count; row++) {
    let joined = 0;
    for (let part = 1; part < width; part++) {
      const texts = usize(intAt(parts, part));
      if (startOf(texts, row) == 0) {
        continue;
      }
      if (joined++ > 0) {
        put(startOf(separators, row), endOf(separators, row));
      }
      put(startOf(texts, row), endOf(texts, row));
    }
    close();
  }
}

function putRepeated(start: usize, end: usize, times: i32): void {
  const total = usize(min(u64(end - start) * u64(max(times, 0)), u64(i32.MAX_VALUE)));
  if (total == 0 || !hasRoom(total)) {
    return;
  }
  if (end - start == 1 && total <= 16) {
    v128.store(cursor, v128.load8_splat(start));
    advance(total);
    return;
  }
  const first = cursor;
  put(start, end);
  while (cursor - first < total) {
    put(first, first + min(cursor - first, total - (cursor - first)));
  }
}

export function repeat(count: i32, texts: usize, times: usize): void {
  for (let row = 0; row < count; row++) {
    putRepeated(startOf(texts, row), endOf(texts, row), intAt(times, row));
    close();
  }
}

export function pad(count: i32, texts: usize, widths: usize, fillers: usize, atStart: bool): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, row);
    const filler = startOf(fillers, row);
    const fillerEnd = endOf(fillers, row);
    const width = max(intAt(widths, row), 0);
    const missing = width - countCharacters(start, end);
    const unit = countCharacters(filler, fillerEnd);
    if (missing <= 0 || unit == 0) {
      putText(start, skipCharacters(start, end, width));
      continue;
    }
    put(start, atStart ? start : end);
    putRepeated(filler, fillerEnd, missing / unit);
    put(filler, skipCharacters(filler, fillerEnd, missing % unit));
    putText(start, atStart ? end : start);
  }
}

export function replace(count: i32, texts: usize, needles: usize, replacements: usize): void {
  for (let row = 0; row < count; row++) {
    let from = startOf(texts, row);
    const end = endOf(texts, row);
    const needle = startOf(needles, row);
    const length = endOf(needles, row) - needle;
    while (length > 0 && !overflowed()) {
      const found = inline.always(find(from, end, needle, length));
      if (found == NOT_FOUND) {
        break;
      }
      put(from, found);
      put(startOf(replacements, row), endOf(replacements, row));
      from = found + length;
    }
    putText(from, end);
  }
}

export function reverse(count: i32, texts: usize): void {
  const backwards = i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, row);
    if (!hasRoom(end - start)) {
      return;
    }
    // What starts at `at` in the text ends at `mirror - at` in the result.
    const mirror = cursor + end;
    for (let at = start; at < end; ) {
      if (at + 16 <= end && i8x16.bitmask(v128.load(at)) == 0) {
        v128.store(mirror - at - 16, i8x16.swizzle(v128.load(at), backwards));
        at += 16;
        continue;
      }
      const next = inline.always(nextCharacter(at, end));
      for (let target = mirror - next; at < next; at++) {
        store<u8>(target++, load<u8>(at));
      }
    }
    advance(end - start);
    close();
  }
}
