/** Lists the records in a window of delimited text, and picks those that are rows of the table. */
import { CELL_BYTES, cellLengthAndQuote } from "./cells";
import {
  afterLineEnd,
  comment,
  faults,
  findLineEnd,
  quotedLines,
  recordEnd,
  scanCells,
  setWindowEnd,
  UNCLOSED_QUOTE,
} from "./scan";

/** A record is six u32s: first cell, cell count, text start, text end, line and flags. */
const RECORD_BYTES: usize = 24;
/** A flag beside the scanner's faults. */
const EMPTY = 4;

function areEmpty(firstCell: usize, end: usize): bool {
  for (let cell = firstCell; cell < end; cell += CELL_BYTES) {
    if (cellLengthAndQuote(cell) != 0) {
      return false;
    }
  }
  return true;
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
  setWindowEnd(end);
  let line = firstLine;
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
    const isComment = i32(load<u8>(position)) == comment;
    let flags = 0;
    if (isComment) {
      position = findLineEnd(position);
    } else {
      cell = inline.always(scanCells(position, cell, cellsEnd));
      position = recordEnd;
      flags = faults;
      line += quotedLines;
    }
    const mayContinue = position + 2 >= end || (flags & UNCLOSED_QUOTE) != 0;
    if (cell == cellsEnd || (mayContinue && !isLast)) {
      break;
    }
    store<u32>(record, firstCell);
    store<u32>(record, (cell - firstCell) / CELL_BYTES, 4);
    store<u32>(record, position, 12);
    store<u32>(record, inline.always(areEmpty(firstCell, cell)) ? flags | EMPTY : flags, 20);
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
