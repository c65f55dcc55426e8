/**
 * Splits JSON objects into records with a cell for each key, as delimited text is split.
 *
 * A string is a quoted cell, null and an absent key are empty, and any other value is its own text, which
 * whoever reads it checks. At anything unusual the scan gives up, and leaves the file to the full parser.
 */
import { CELL_BYTES, cellStart, storeCell } from "../csv/cells";
import { RECORD_BYTES } from "../csv/records";
import { keyCount, keyOf, NO_KEY } from "./keys";
import { QUOTE, scanString, setAside, skipString } from "./strings";

const LINE_FEED = 10;
const SPACE = 32;
const COMMA = 44;
const SLASH = 47;
const COLON = 58;
const OPEN_ARRAY = 91;
const CLOSE_ARRAY = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;
const NULL_WORD = 0x6c6c756e;

const MOST_DEPTH = 16;
/** What a step gives in place of a position, where the text is unusual or the window ends. */
const STOPPED: usize = 0;
const GAVE_UP = -1;

const KEY_CELL: usize = memory.data(8, 8);

let isArray = false;
let hasLines = false;
let isClosed = false;

let windowEnd: usize = 0;
let line = 0;
/** How many cells a record has. A new key ends the scan of a window, which then starts again. */
let width = 0;
let aside: usize = 0;
let asideCapacity: usize = 0;

/** The objects are the elements of an array that has been opened, or else stand one after another. */
export function setObjectsForm(areElements: bool, haveOwnLines: bool): void {
  isArray = areElements;
  hasLines = haveOwnLines;
  isClosed = false;
}

export function isArrayClosed(): bool {
  return isClosed;
}

function byteAt(position: usize): i32 {
  return load<u8>(position);
}

function skipSpaces(from: usize): usize {
  let position = from;
  while (byteAt(position) <= SPACE && position < windowEnd) {
    line += i32(byteAt(position++) == LINE_FEED);
  }
  return position;
}

/** The end of the array that opens at `open`. */
function skipArray(open: usize): usize {
  let depth = 0;
  for (let position = open; position < windowEnd; position++) {
    const byte = byteAt(position);
    if (byte == QUOTE) {
      position = skipString(position + 1);
    }
    if (byte == SLASH || (byte == QUOTE && byteAt(position) != QUOTE)) {
      break;
    }
    line += i32(byte == LINE_FEED);
    depth += i32(byte == OPEN_ARRAY) - i32(byte == CLOSE_ARRAY);
    if (depth == 0) {
      return position + 1;
    }
  }
  return STOPPED;
}

function skipWord(start: usize): usize {
  let position = start;
  while (
    byteAt(position) > SPACE &&
    byteAt(position) != COMMA &&
    byteAt(position) != CLOSE_OBJECT
  ) {
    position++;
  }
  return position == start ? STOPPED : position;
}

/** Stores the value at `start` in the cell of `key`, and gives its end. */
function scanValue(start: usize, cells: usize, key: i32, depth: i32): usize {
  const cell = cells + CELL_BYTES * key;
  const first = byteAt(start);
  if (first == QUOTE) {
    const stop = inline.always(scanString(start + 1, cell));
    return byteAt(stop) == QUOTE ? stop + 1 : STOPPED;
  }
  let end: usize;
  if (first == OPEN_OBJECT) {
    end = depth < MOST_DEPTH ? scanObject(start, cells, key, depth + 1) : STOPPED;
  } else {
    end = first == OPEN_ARRAY ? skipArray(start) : inline.always(skipWord(start));
  }
  const isNull = end == start + 4 && load<i32>(start) == NULL_WORD;
  storeCell(cell, start, isNull ? 0 : u32(end - start));
  return end;
}

/** Stores the members of the object that opens at `open`, and gives its end. */
function scanObject(open: usize, cells: usize, parent: i32, depth: i32): usize {
  let position = inline.always(skipSpaces(open + 1));
  while (byteAt(position) == QUOTE) {
    const stop = inline.always(scanString(position + 1, KEY_CELL));
    if (byteAt(stop) != QUOTE) {
      return STOPPED;
    }
    const key = inline.always(keyOf(KEY_CELL, parent));
    const colon = inline.always(skipSpaces(stop + 1));
    if (
      key == NO_KEY ||
      key >= width ||
      byteAt(colon) != COLON ||
      cellStart(cells + CELL_BYTES * key) != 0
    ) {
      return STOPPED;
    }
    const end = inline.always(scanValue(inline.always(skipSpaces(colon + 1)), cells, key, depth));
    if (end == STOPPED) {
      return STOPPED;
    }
    position = inline.always(skipSpaces(end));
    if (byteAt(position) != COMMA) {
      break;
    }
    position = inline.always(skipSpaces(position + 1));
  }
  return byteAt(position) == CLOSE_OBJECT ? position + 1 : STOPPED;
}

/** Scans the object at `start` and any comma after it, and gives the position of what comes next. */
function scanRecord(start: usize, cells: usize, record: usize, isLast: bool): usize {
  for (let key = 0; key < width; key++) {
    store<u64>(cells + CELL_BYTES * key, 0);
  }
  const firstLine = line;
  const end = byteAt(start) == OPEN_OBJECT ? scanObject(start, cells, NO_KEY, 0) : STOPPED;
  if (end == STOPPED || (hasLines && line != firstLine)) {
    return STOPPED;
  }
  store<u32>(record, cells);
  store<u32>(record, width, 4);
  store<u32>(record, end, 12);
  store<u32>(record, 0, 20);
  const next = skipSpaces(end);
  if (byteAt(next) == COMMA) {
    return next + 1;
  }
  const mayGoOn = isArray ? byteAt(next) == CLOSE_ARRAY : next < windowEnd || isLast;
  return mayGoOn ? next : STOPPED;
}

function scanWindow(
  start: usize,
  isLast: bool,
  cells: usize,
  cellsEnd: usize,
  records: usize,
  capacity: i32,
): i32 {
  let position = start;
  const most = min(capacity, i32((cellsEnd - cells) / CELL_BYTES) / max(width, 1));
  let count = -1;
  while (position != STOPPED) {
    const record = records + RECORD_BYTES * ++count;
    position = skipSpaces(position);
    isClosed = isArray && byteAt(position) == CLOSE_ARRAY;
    store<u32>(record, position + usize(isClosed), 8);
    store<u32>(record, line, 16);
    if (isClosed || position >= windowEnd || count == most) {
      break;
    }
    position = scanRecord(position, cells + CELL_BYTES * width * count, record, isLast);
  }
  return count;
}

/**
 * As `scanRecords`. An object that cannot be scanned is left for the next window, as one is that the
 * window cuts. Where it is the first of a window that is the last or `isLongest`, this gives -1.
 */
export function scanObjects(
  start: usize,
  end: usize,
  isLast: bool,
  firstLine: i32,
  cells: usize,
  cellsEnd: usize,
  records: usize,
  recordCapacity: i32,
  isLongest: bool,
): i32 {
  if (end - start > asideCapacity) {
    asideCapacity = end - start;
    aside = heap.alloc(asideCapacity + 32);
  }
  windowEnd = end;
  let count: i32;
  do {
    setAside(aside);
    width = keyCount();
    line = firstLine;
    count = scanWindow(start, isLast, cells, cellsEnd, records, recordCapacity);
  } while (keyCount() > width);
  const isStuck = load<u32>(records + RECORD_BYTES * count, 8) == u32(start);
  return isStuck && (isLast || isLongest) ? GAVE_UP : count;
}
