/**
 * Parses one column of a window's rows into `values`, and lists its NULL rows in `nulls`.
 *
 * Each reader gives the count of NULLs, or -1 at the first cell that is not of its type.
 */
import { cellAt, cellLength, cellStart, wordAt } from "./cells";
import { parseDate, parseTimestamp } from "./dates";
import { parseBigint, parseDouble, parseInt32 } from "./numbers";

const INT = 0;
const BIGINT = 1;
const DOUBLE = 2;
const DATE = 3;
const TIMESTAMP = 4;

/** Spellings of NULL of up to eight bytes, a word each, and a byte each that is set once one is met. */
let spellings: usize = 0;
let spellingsMet: usize = 0;
let spellingCount = 0;

export function setNullSpellings(words: usize, met: usize, count: i32): void {
  spellings = words;
  spellingsMet = met;
  spellingCount = count;
}

function spellsNull(start: usize, length: usize): bool {
  for (let index = 0; index < spellingCount && length <= 8; index++) {
    if (load<u64>(spellings + 8 * index) == wordAt(start, length)) {
      store<u8>(spellingsMet + index, 1);
      return true;
    }
  }
  return false;
}

function parse(kind: i32, start: usize, end: usize, target: usize, point: i32): bool {
  if (kind == INT) {
    return inline.always(parseInt32(start, end, target));
  }
  if (kind == BIGINT) {
    return parseBigint(start, end, target);
  }
  if (kind == DOUBLE) {
    return parseDouble(start, end, target, point);
  }
  return kind == DATE ? parseDate(start, end, target) : parseTimestamp(start, end, target);
}

/** Inlined into each reader, where `kind` is a constant. */
function fill(
  kind: i32,
  rows: usize,
  count: i32,
  column: i32,
  values: usize,
  nulls: usize,
  point: i32,
): i32 {
  const width = kind == INT || kind == DATE ? 4 : 8;
  let nullCount = 0;
  for (let row = 0; row < count; row++) {
    const cell = cellAt(rows, row, column);
    const start = cellStart(cell);
    const length = cellLength(cell);
    const target = values + width * row;
    if (length == 0 || !inline.always(parse(kind, start, start + length, target, point))) {
      if (length != 0 && !spellsNull(start, length)) {
        return -1;
      }
      store<u64>(target, 0);
      store<i32>(nulls + 4 * nullCount++, row);
    }
  }
  return nullCount;
}

export function readInts(rows: usize, count: i32, column: i32, values: usize, nulls: usize): i32 {
  return inline.always(fill(INT, rows, count, column, values, nulls, 0));
}

export function readBigints(
  rows: usize,
  count: i32,
  column: i32,
  values: usize,
  nulls: usize,
): i32 {
  return inline.always(fill(BIGINT, rows, count, column, values, nulls, 0));
}

export function readDoubles(
  rows: usize,
  count: i32,
  column: i32,
  values: usize,
  nulls: usize,
  point: i32,
): i32 {
  return inline.always(fill(DOUBLE, rows, count, column, values, nulls, point));
}

export function readDates(rows: usize, count: i32, column: i32, values: usize, nulls: usize): i32 {
  return inline.always(fill(DATE, rows, count, column, values, nulls, 0));
}

export function readTimestamps(
  rows: usize,
  count: i32,
  column: i32,
  values: usize,
  nulls: usize,
): i32 {
  return inline.always(fill(TIMESTAMP, rows, count, column, values, nulls, 0));
}
