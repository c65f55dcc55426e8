/**
 * Parses one column of a window's rows into `values`, and lists its NULL rows in `nulls`.
 *
 * It gives the count of NULLs, or -1 at the first cell that is not of the kind.
 */
import { cellAt, cellLength, cellLengthAndQuote, cellStart, QUOTED, wordAt } from "./cells";
import { parseDate, parseTimestamp } from "./dates";
import { parseBigint, parseDecimal, parseDouble, parseInt32 } from "./numbers";

const INT = 0;
const BIGINT = 1;
const DOUBLE = 2;
const DATE = 3;
const TIMESTAMP = 4;
const DECIMAL = 5;
const BOOLEAN = 6;
/** A JSON object, of which only the presence is kept. */
const OBJECT = 7;

const TRUE_WORD: u64 = 0x65757274;
const FALSE_WORD: u64 = 0x65736c6166;
const OPEN_OBJECT = 123;

let quotesTellKind = false;

/** As in JSON: dates and times must be in quotes, and nothing else may be. */
export function setQuotesTellKind(isSo: bool): void {
  quotesTellKind = isSo;
}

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

function parseBoolean(start: usize, end: usize, target: usize): bool {
  const word = wordAt(start, end - start);
  store<u8>(target, u8(word == TRUE_WORD));
  return (word == TRUE_WORD && end - start == 4) || (word == FALSE_WORD && end - start == 5);
}

function widthOf(kind: i32): i32 {
  if (kind == BOOLEAN || kind == OBJECT) {
    return 1;
  }
  if (kind == DECIMAL) {
    return 16;
  }
  return kind == INT || kind == DATE ? 4 : 8;
}

/** Whether the cell is of another kind by its quotes alone. An empty string is no NULL. */
function hasWrongQuotes(kind: i32, cell: usize): bool {
  const marked = cellLengthAndQuote(cell);
  return kind == DATE || kind == TIMESTAMP ? marked != 0 && marked <= QUOTED : marked >= QUOTED;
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
  if (kind == DECIMAL) {
    return parseDecimal(start, end, target, point);
  }
  if (kind == BOOLEAN) {
    return parseBoolean(start, end, target);
  }
  if (kind == OBJECT) {
    return load<u8>(start) == OPEN_OBJECT;
  }
  return kind == DATE ? parseDate(start, end, target) : parseTimestamp(start, end, target);
}

/** Inlined for each kind, which is then a constant. */
function fill(
  kind: i32,
  rows: usize,
  count: i32,
  column: i32,
  values: usize,
  nulls: usize,
  point: i32,
): i32 {
  const width = inline.always(widthOf(kind));
  let nullCount = 0;
  for (let row = 0; row < count; row++) {
    const cell = cellAt(rows, row, column);
    const start = cellStart(cell);
    const length = cellLength(cell);
    const target = values + width * row;
    if (quotesTellKind && inline.always(hasWrongQuotes(kind, cell))) {
      return -1;
    }
    if (length == 0 || !inline.always(parse(kind, start, start + length, target, point))) {
      if (length != 0 && !spellsNull(start, length)) {
        return -1;
      }
      store<u64>(target, 0);
      store<u64>(target, 0, 8);
      store<i32>(nulls + 4 * nullCount++, row);
    }
  }
  return nullCount;
}

/** Chooses the loop that was compiled for the kind. */
export function readPlain(
  kind: i32,
  rows: usize,
  count: i32,
  column: i32,
  values: usize,
  nulls: usize,
  point: i32,
): i32 {
  switch (kind) {
    case INT:
      return inline.always(fill(INT, rows, count, column, values, nulls, point));
    case BIGINT:
      return inline.always(fill(BIGINT, rows, count, column, values, nulls, point));
    case DOUBLE:
      return inline.always(fill(DOUBLE, rows, count, column, values, nulls, point));
    case DATE:
      return inline.always(fill(DATE, rows, count, column, values, nulls, point));
    case TIMESTAMP:
      return inline.always(fill(TIMESTAMP, rows, count, column, values, nulls, point));
    case DECIMAL:
      return inline.always(fill(DECIMAL, rows, count, column, values, nulls, point));
    case BOOLEAN:
      return inline.always(fill(BOOLEAN, rows, count, column, values, nulls, point));
    case OBJECT:
      return inline.always(fill(OBJECT, rows, count, column, values, nulls, point));
    default:
      return unreachable();
  }
}
