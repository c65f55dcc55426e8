/** Lists the records in a window of delimited text, and picks those that are rows of the table. */
import { CELL_BYTES, cellLengthAndQuote, storeCell } from "./cells";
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
export const RECORD_BYTES: usize = 24;
/** A flag beside the scanner's faults. */
const EMPTY = 4;

let leastCells: usize = 0;

/** From now on, empty cells follow those of a shorter record, up to this count. Its own count stays. */
export function setLeastCells(count: usize): void {
  leastCells = count;
}

/** Gives the next free cell. */
function pad(from: usize, wanted: usize, cellsEnd: usize, text: usize): usize {
  let cell = from;
  for (; cell < min(wanted, cellsEnd); cell += CELL_BYTES) {
    storeCell(cell, text, 0);
  }
  return cell;
}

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
    const lastCell = cell;
    cell = inline.always(pad(cell, firstCell + CELL_BYTES * leastCells, cellsEnd, position));
    const mayContinue = position + 2 >= end || (flags & UNCLOSED_QUOTE) != 0;
    if (cell == cellsEnd || (mayContinue && !isLast)) {
      break;
    }
    store<u32>(record, firstCell);
    store<u32>(record, (lastCell - firstCell) / CELL_BYTES, 4);
    store<u32>(record, position, 12);
    store<u32>(record, inline.always(areEmpty(firstCell, cell)) ? flags | EMPTY : flags, 20);
    position = afterLineEnd(position);
    line++;
    count += i32(!isComment);
  }
  return count;
}

/**
 * Lists in `rows` the first cell of each record that has `width` cells, and gives their count. Where records
 * are padded, it lists the others too, but for blank lines. `kept` gets a byte for each record: 0 if it was
 * not listed, 1 if it fits, and 2 if it was listed all the same.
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
    const flags = load<i32>(record, 20);
    const fits = load<i32>(record, 4) == width && (flags & refused) == 0;
    const isListed = fits || (leastCells != 0 && (flags & EMPTY) == 0);
    store<u32>(rows + 4 * rowCount, load<u32>(record));
    store<u8>(kept + index, fits ? 1 : 2 * i32(isListed));
    rowCount += i32(isListed);
  }
  return rowCount;
}
