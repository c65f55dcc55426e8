/** Kernels that give a part of each text. */
import { close, miss, put, putText } from "./output";
import { endOf, intAt, startOf } from "./rows";
import { countOccurrences, find, findNth, NOT_FOUND } from "./search";
import {
  codePointAt,
  countCharacters,
  nextCharacter,
  previousCharacter,
  skipCharacters,
} from "./utf8";

/** Adds SQL's substring to the text being written. */
function putSubstring(start: usize, end: usize, position: i32, wanted: i32): void {
  // A position before the text's start uses up some of the length.
  const first = position < 0 ? countCharacters(start, end) + position : max(position - 1, 0);
  const length = max(max(wanted, 0) + min(first, 0), 0);
  const from = inline.always(skipCharacters(start, end, max(first, 0)));
  inline.always(put(from, inline.always(skipCharacters(from, end, length))));
}

export function substring(count: i32, texts: usize, positions: usize, lengths: usize): void {
  for (let row = 0; row < count; row++) {
    const position = intAt(positions, row);
    inline.always(
      putSubstring(startOf(texts, row), endOf(texts, row), position, intAt(lengths, row)),
    );
    inline.always(close());
  }
}

/** A negative length stands for the replacement's. */
export function overlay(
  count: i32,
  texts: usize,
  replacements: usize,
  positions: usize,
  lengths: usize,
): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, row);
    const own = countCharacters(startOf(replacements, row), endOf(replacements, row));
    const position = intAt(positions, row);
    const length = intAt(lengths, row) < 0 ? own : intAt(lengths, row);
    putSubstring(start, end, 1, position - 1);
    put(startOf(replacements, row), endOf(replacements, row));
    putSubstring(start, end, position + length, i32.MAX_VALUE);
    close();
  }
}

export function right(count: i32, texts: usize, lengths: usize): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, row);
    const dropped = countCharacters(start, end) - max(intAt(lengths, row), 0);
    putText(skipCharacters(start, end, max(dropped, 0)), end);
  }
}

/** A bit for each code point. Only those of one set are ever on. */
const UNWANTED = memory.data(0x110000 / 8);

function markAll(start: usize, end: usize, isOn: bool): void {
  for (let at = start; at < end; at = nextCharacter(at, end)) {
    const codePoint = codePointAt(at);
    const byte = UNWANTED + (codePoint >> 3);
    store<u8>(byte, isOn ? load<u8>(byte) | (1 << u8(codePoint & 7)) : 0);
  }
}

function isUnwanted(at: usize): bool {
  const codePoint = inline.always(codePointAt(at));
  return ((load<u8>(UNWANTED + (codePoint >> 3)) >> u8(codePoint & 7)) & 1) != 0;
}

export function trim(count: i32, texts: usize, sets: usize, atStart: bool, atEnd: bool): void {
  let set: usize = 0;
  let setEnd: usize = 0;
  for (let row = 0; row < count; row++) {
    if (startOf(sets, row) != set || endOf(sets, row) != setEnd) {
      markAll(set, setEnd, false);
      set = startOf(sets, row);
      setEnd = endOf(sets, row);
      markAll(set, setEnd, true);
    }
    let start = startOf(texts, row);
    let end = endOf(texts, row);
    while (atStart && start < end && inline.always(isUnwanted(start))) {
      start = nextCharacter(start, end);
    }
    while (atEnd && start < end && inline.always(isUnwanted(previousCharacter(end, start)))) {
      end = previousCharacter(end, start);
    }
    inline.always(putText(start, end));
  }
  markAll(set, setEnd, false);
}

/** Part 0 is a miss. */
export function splitPart(count: i32, texts: usize, delimiters: usize, parts: usize): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, row);
    const delimiter = startOf(delimiters, row);
    const length = endOf(delimiters, row) - delimiter;
    let part = intAt(parts, row);
    if (part == 0) {
      miss(row);
    }
    if (length == 0) {
      putText(start, part == 1 || part == -1 ? end : start);
      continue;
    }
    if (part < 0) {
      part += countOccurrences(start, end, delimiter, length, length) + 2;
    }
    const before = part > 1 ? findNth(start, end, delimiter, length, length, part - 1) : NOT_FOUND;
    if (part != 1 && before == NOT_FOUND) {
      close();
      continue;
    }
    const from = part == 1 ? start : before + length;
    const after = find(from, end, delimiter, length);
    putText(from, after == NOT_FOUND ? end : after);
  }
}

/** As in Spark, occurrences of the delimiter may overlap. */
export function substringIndex(count: i32, texts: usize, delimiters: usize, counts: usize): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, row);
    const delimiter = startOf(delimiters, row);
    const length = endOf(delimiters, row) - delimiter;
    const nth = intAt(counts, row);
    if (length == 0 || nth == 0) {
      close();
      continue;
    }
    const found = findNth(start, end, delimiter, length, 1, nth);
    if (found == NOT_FOUND) {
      putText(start, end);
    } else if (nth > 0) {
      putText(start, found);
    } else {
      putText(found + length, end);
    }
  }
}
