/** Kernels that measure a text, or look for one in another. */
import { miss, setFlag, setInt } from "./output";
import { endOf, intAt, startOf } from "./rows";
import { find, findNth, NOT_FOUND, sameBytes } from "./search";
import { codePointAt, countCharacters, skipCharacters } from "./utf8";

export function length(count: i32, texts: usize): void {
  for (let row = 0; row < count; row++) {
    setInt(row, inline.always(countCharacters(startOf(texts, row), endOf(texts, row))));
  }
}

export function byteLength(count: i32, texts: usize): void {
  for (let row = 0; row < count; row++) {
    setInt(row, i32(endOf(texts, row) - startOf(texts, row)));
  }
}

export function firstCodePoint(count: i32, texts: usize): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    setInt(row, start == endOf(texts, row) ? 0 : codePointAt(start));
  }
}

/** As in Spark, an empty text is found at 1 wherever the search starts. */
export function locate(count: i32, needles: usize, texts: usize, positions: usize): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, row);
    const needle = startOf(needles, row);
    const size = endOf(needles, row) - needle;
    const position = intAt(positions, row);
    if (position < 1 || size == 0) {
      setInt(row, i32(position >= 1));
      continue;
    }
    const found = find(skipCharacters(start, end, position - 1), end, needle, size);
    setInt(row, found == NOT_FOUND ? 0 : countCharacters(start, found) + 1);
  }
}

/** Searches backwards from a negative position. Occurrences may overlap, and one below 1 is a miss. */
export function occurrence(
  count: i32,
  texts: usize,
  needles: usize,
  positions: usize,
  nths: usize,
): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, row);
    const needle = startOf(needles, row);
    const size = endOf(needles, row) - needle;
    const position = intAt(positions, row);
    const nth = intAt(nths, row);
    const passed = position < 0 ? countCharacters(start, end) + position : position - 1;
    if (nth < 1) {
      miss(row);
    } else if (size == 0 || passed < 0) {
      setInt(row, i32(size == 0));
    } else {
      const from = inline.always(skipCharacters(start, end, passed));
      const found =
        position > 0
          ? findNth(from, end, needle, size, 1, nth)
          : findNth(start, min(from + size, end), needle, size, 1, -nth);
      setInt(row, found == NOT_FOUND ? 0 : countCharacters(start, found) + 1);
    }
  }
}

export function contains(count: i32, texts: usize, needles: usize): void {
  for (let row = 0; row < count; row++) {
    const needle = startOf(needles, row);
    const size = endOf(needles, row) - needle;
    const found = inline.always(find(startOf(texts, row), endOf(texts, row), needle, size));
    setFlag(row, found != NOT_FOUND);
  }
}

export function hasAtEdge(count: i32, texts: usize, needles: usize, atStart: bool): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, row);
    const needle = startOf(needles, row);
    const size = endOf(needles, row) - needle;
    const at = atStart ? start : end - size;
    setFlag(row, size <= end - start && inline.always(sameBytes(at, needle, size)));
  }
}
