/**
 * Splits a window of delimited text into records and cells, sixteen bytes at a time.
 *
 * The window is a private copy followed by a line feed and 16 spare bytes, so searches need no bounds
 * check and escaped quotes are removed in place.
 */
import { CELL_BYTES, cellLengthAndQuote, QUOTED, wordAt } from "./cells";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const TAB = 9;

/** A record is six u32s: first cell, cell count, text start, text end, line and flags. */
const RECORD_BYTES: usize = 24;
const UNCLOSED_QUOTE = 1;
const STRAY_QUOTE = 2;
const EMPTY = 4;

let separator: u64 = 0;
let separatorLength: usize = 1;
let separatorByte = 0;
/** These three are -1 where the dialect has none. */
let quote = -1;
let escapeMark = -1;
let comment = -1;
let trims = true;

/** The scan under way. */
let windowEnd: usize = 0;
let line = 0;
let flags = 0;

export function setDialect(
  separatorBytes: u64,
  length: usize,
  quoteByte: i32,
  escapeByte: i32,
  commentByte: i32,
  trim: bool,
): void {
  separator = separatorBytes;
  separatorLength = length;
  separatorByte = i32(separatorBytes & 0xff);
  quote = quoteByte;
  escapeMark = escapeByte;
  comment = commentByte;
  trims = trim;
}

function byteAt(position: usize): i32 {
  return load<u8>(position);
}

/** The next line end, or byte that is `first` or `second`. */
function findStop(from: usize, first: i32, second: i32): usize {
  let position = from;
  if (ASC_FEATURE_SIMD) {
    let found = 0;
    do {
      const bytes = v128.load(position);
      const wanted = v128.or(
        i8x16.eq(bytes, i8x16.splat(i8(first))),
        i8x16.eq(bytes, i8x16.splat(i8(second))),
      );
      const lineEnds = v128.or(
        i8x16.eq(bytes, i8x16.splat(i8(LINE_FEED))),
        i8x16.eq(bytes, i8x16.splat(i8(CARRIAGE_RETURN))),
      );
      found = i8x16.bitmask(v128.or(wanted, lineEnds));
      position += 16;
    } while (found == 0);
    return position - 16 + ctz(found);
  }
  while (!isLineEnd(position) && byteAt(position) != first && byteAt(position) != second) {
    position++;
  }
  return position;
}

function isLineEnd(position: usize): bool {
  return byteAt(position) == LINE_FEED || byteAt(position) == CARRIAGE_RETURN;
}

function endsCell(position: usize): bool {
  return isLineEnd(position) || wordAt(position, separatorLength) == separator;
}

function isPadding(position: usize): bool {
  const byte = byteAt(position);
  return (byte == SPACE || byte == TAB) && byte != separatorByte;
}

function skipPadding(from: usize): usize {
  let position = from;
  while (inline.always(isPadding(position))) {
    position++;
  }
  return position;
}

/** A carriage return is one with the line feed after it, as are the two that some exports put there. */
function afterLineEnd(position: usize): usize {
  if (byteAt(position) == LINE_FEED) {
    return position + 1;
  }
  const next = position + (byteAt(position + 1) == CARRIAGE_RETURN ? 2 : 1);
  return next < windowEnd && byteAt(next) == LINE_FEED ? next + 1 : position + 1;
}

function isEscape(position: usize): bool {
  const next = byteAt(position + 1);
  return byteAt(position) == escapeMark && (next == quote || next == escapeMark);
}

/** Closes up the text from `start` to `end` over its escapes, and gives its new end. */
function removeEscapes(start: usize, end: usize): usize {
  let to = start;
  for (let from = start; from < end; from++) {
    from += usize(isEscape(from));
    store<u8>(to++, byteAt(from));
  }
  return to;
}

/** Stores the cell whose quote opens at `open` and gives its end, or 0 if that quote encloses no cell. */
function scanQuoted(open: usize, cell: usize): usize {
  let lines = 0;
  let escaped = false;
  let position = findStop(open + 1, quote, escapeMark);
  while (position < windowEnd && (byteAt(position) != quote || isEscape(position))) {
    if (isLineEnd(position)) {
      lines++;
      position = afterLineEnd(position);
    } else {
      escaped = true;
      position += isEscape(position) ? 2 : 1;
    }
    position = findStop(position, quote, escapeMark);
  }
  if (position >= windowEnd) {
    flags |= UNCLOSED_QUOTE;
    return 0;
  }
  const end = skipPadding(position + 1);
  if (!endsCell(end)) {
    flags |= STRAY_QUOTE;
    return 0;
  }
  const textEnd = escaped ? removeEscapes(open + 1, position) : position;
  store<u32>(cell, open + 1);
  store<u32>(cell, u32(textEnd - open - 1) | QUOTED, 4);
  line += lines;
  return end;
}

/** Stores the cell at `from` and gives the position of the separator or line end after it. */
function scanCell(from: usize, cell: usize): usize {
  const first = byteAt(from) > SPACE ? from : skipPadding(from);
  if (byteAt(first) == quote) {
    const quotedEnd = scanQuoted(first, cell);
    if (quotedEnd != 0) {
      return quotedEnd;
    }
  }
  let end = inline.always(findStop(first, separatorByte, separatorByte));
  while (separatorLength > 1 && !endsCell(end)) {
    end = findStop(end + 1, separatorByte, separatorByte);
  }
  const start = trims ? first : from;
  let textEnd = end;
  while (trims && textEnd > start && inline.always(isPadding(textEnd - 1))) {
    textEnd--;
  }
  store<u32>(cell, start);
  store<u32>(cell, textEnd - start, 4);
  return end;
}

/**
 * Scans whole records until the window, `cells` or `records` runs out, and gives their count. The entry
 * after the last record holds the position and line at which to go on. Unless `isLast`, a record that
 * touches the window's end is left for the next window.
 */
export function scanRecords(
  start: usize,
  end: usize,
  isLast: bool,
  firstLine: i32,
  cells: usize,
  cellsEnd: usize,
  records: usize,
  recordCapacity: i32,
): i32 {
  windowEnd = end;
  line = firstLine;
  let position = start;
  let cell = cells;
  let count = 0;
  while (true) {
    const record = records + RECORD_BYTES * count;
    store<u32>(record, position, 8);
    store<u32>(record, line, 16);
    if (position >= end || count == recordCapacity) {
      break;
    }
    const firstCell = cell;
    const isComment = byteAt(position) == comment;
    let content: u32 = 0;
    flags = 0;
    while (!isComment && cell < cellsEnd) {
      position = inline.always(scanCell(position, cell));
      content |= cellLengthAndQuote(cell);
      cell += CELL_BYTES;
      if (inline.always(isLineEnd(position))) {
        break;
      }
      position += separatorLength;
    }
    position = isComment ? findStop(position, LINE_FEED, LINE_FEED) : position;
    const mayContinue = position + 2 >= end || (flags & UNCLOSED_QUOTE) != 0;
    if (cell == cellsEnd || (mayContinue && !isLast)) {
      break;
    }
    store<u32>(record, firstCell);
    store<u32>(record, (cell - firstCell) / CELL_BYTES, 4);
    store<u32>(record, position, 12);
    store<u32>(record, content == 0 ? flags | EMPTY : flags, 20);
    position = afterLineEnd(position);
    line++;
    count += i32(!isComment);
  }
  return count;
}

/**
 * Lists in `rows` the first cell of each record that has `width` cells, and gives their count. `kept`
 * gets a byte for each record: 1 if it was listed.
 */
export function selectRows(
  records: usize,
  count: i32,
  width: i32,
  keepsEmpty: bool,
  rows: usize,
  kept: usize,
): i32 {
  const refused = keepsEmpty ? UNCLOSED_QUOTE : UNCLOSED_QUOTE | EMPTY;
  let rowCount = 0;
  for (let index = 0; index < count; index++) {
    const record = records + RECORD_BYTES * index;
    const fits = load<i32>(record, 4) == width && (load<i32>(record, 20) & refused) == 0;
    store<u32>(rows + 4 * rowCount, load<u32>(record));
    store<u8>(kept + index, u8(fits));
    rowCount += i32(fits);
  }
  return rowCount;
}
