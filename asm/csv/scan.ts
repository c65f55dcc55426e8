/**
 * Splits a record of delimited text into cells, sixteen bytes at a time.
 *
 * The window is a private copy followed by a line feed and 16 spare bytes, so searches need no bounds
 * check and escaped quotes are removed in place.
 */
import { CELL_BYTES, QUOTED, storeCell, wordAt } from "./cells";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const TAB = 9;
const EQUALS = 61;

/** What was wrong with a record. */
export const UNCLOSED_QUOTE = 1;
const STRAY_QUOTE = 2;

let separator: u64 = 0;
let separatorLength: usize = 1;
let separatorByte = 0;
/** These three are -1 where the dialect has none. */
let quote = -1;
let escapeMark = -1;
export let comment = -1;
let trims = true;

let windowEnd: usize = 0;
/** What `scanCells` found: the line ends within quotes, the faults, and where the record ends. */
export let quotedLines = 0;
export let faults = 0;
export let recordEnd: usize = 0;
/** What `scanPlainCells` found. */
let plainEnd: usize = 0;
let lineEnded = false;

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

export function setWindowEnd(end: usize): void {
  windowEnd = end;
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

export function findLineEnd(from: usize): usize {
  return findStop(from, LINE_FEED, LINE_FEED);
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
export function afterLineEnd(position: usize): usize {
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
    faults |= UNCLOSED_QUOTE;
    return 0;
  }
  const end = skipPadding(position + 1);
  if (!endsCell(end)) {
    faults |= STRAY_QUOTE;
    return 0;
  }
  const textEnd = escaped ? removeEscapes(open + 1, position) : position;
  storeCell(cell, open + 1, u32(textEnd - open - 1) | QUOTED);
  quotedLines += lines;
  return end;
}

/** Stores the cell at `from` and gives the position of the separator or line end after it. */
function scanCell(from: usize, cell: usize): usize {
  const first = byteAt(from) > SPACE ? from : skipPadding(from);
  // Exports write ="00501" to make a spreadsheet keep the zeros.
  const open = byteAt(first) == EQUALS ? first + 1 : first;
  if (byteAt(open) == quote) {
    const quotedEnd = scanQuoted(open, cell);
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
  storeCell(cell, start, u32(textEnd - start));
  return end;
}

/**
 * Stores the plain cells from `from` on that end in a separator or a line end, all of a block's from one
 * mask. It stops at the line's end, or before a cell with a quote, padding or a control character, and
 * gives the next free cell. `plainEnd` is then that line end, or else the start of that cell.
 */
function scanPlainCells(from: usize, firstCell: usize, cellsEnd: usize): usize {
  const separators = i8x16.splat(i8(separatorByte));
  const quotes = i8x16.splat(i8(quote));
  let start = from;
  let cell = firstCell;
  for (let block = from; cell + 16 * CELL_BYTES < cellsEnd; block += 16) {
    const bytes = v128.load(block);
    const dividers = i8x16.bitmask(i8x16.eq(bytes, separators));
    const special = v128.or(i8x16.lt_u(bytes, i8x16.splat(i8(SPACE))), i8x16.eq(bytes, quotes));
    const marks = i8x16.bitmask(special);
    // A space in the block's last place may be the last of its cell.
    const edges = ((dividers | marks) >> 1) | (dividers << 1) | i32(start == block) | 0x8000;
    const padding = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(i8(SPACE)))) & edges;
    const stops = (marks | padding) & ~dividers;
    for (let ends = dividers & (stops - 1) & ~stops; ends != 0; ends &= ends - 1) {
      const end = block + ctz(ends);
      storeCell(cell, start, u32(end - start));
      cell += CELL_BYTES;
      start = end + 1;
    }
    if (stops != 0) {
      const end = block + ctz(stops);
      lineEnded = inline.always(isLineEnd(end));
      plainEnd = lineEnded ? end : start;
      storeCell(cell, start, u32(end - start));
      return lineEnded ? cell + CELL_BYTES : cell;
    }
  }
  lineEnded = false;
  plainEnd = start;
  return cell;
}

/** Stores a record's cells from `firstCell` on, and gives the next free cell. `recordEnd` is then its line end. */
export function scanCells(from: usize, firstCell: usize, cellsEnd: usize): usize {
  quotedLines = 0;
  faults = 0;
  let position = from;
  let cell = firstCell;
  while (cell < cellsEnd) {
    if (ASC_FEATURE_SIMD && separatorLength == 1) {
      cell = inline.always(scanPlainCells(position, cell, cellsEnd));
      position = plainEnd;
      if (lineEnded) {
        break;
      }
    }
    position = scanCell(position, cell);
    cell += CELL_BYTES;
    if (inline.always(isLineEnd(position))) {
      break;
    }
    position += separatorLength;
  }
  recordEnd = position;
  return cell;
}
