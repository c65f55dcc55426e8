/** The selected cells of a grid, and how keys move them. */
import type { CellRange } from "sashframe/tooling";

export const HEADER_ROW = -1;

export interface CellAddress {
  readonly row: number;
  readonly column: number;
}

/** The rectangle between two cells. Keys move `active`. */
export interface Selection {
  readonly anchor: CellAddress;
  readonly active: CellAddress;
}

interface GridSize {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly pageRows: number;
}

export function rangeOf({ anchor, active }: Selection): CellRange {
  return {
    row: Math.min(anchor.row, active.row),
    rowCount: Math.abs(anchor.row - active.row) + 1,
    column: Math.min(anchor.column, active.column),
    columnCount: Math.abs(anchor.column - active.column) + 1,
  };
}

export function contains(range: CellRange, row: number, column: number): boolean {
  const inRows = row >= range.row && row < range.row + range.rowCount;
  return inRows && column >= range.column && column < range.column + range.columnCount;
}

/** Selects `cell`, or stretches the selection to it. A stretch never takes in the header. */
export function select(
  from: Selection | undefined,
  cell: CellAddress,
  stretch: boolean,
): Selection {
  if (stretch && from && from.anchor.row !== HEADER_ROW) {
    return { anchor: from.anchor, active: { ...cell, row: Math.max(0, cell.row) } };
  }
  return { anchor: cell, active: cell };
}

/** Where a key leads from a cell, as in a spreadsheet; undefined if it leads nowhere. */
export function cellAfterKey(
  event: KeyboardEvent,
  from: CellAddress,
  size: GridSize,
): CellAddress | undefined {
  const far = event.ctrlKey || event.metaKey;
  const stride = far ? Infinity : 1;
  const moves: Record<string, [rows: number, columns: number] | undefined> = {
    ArrowUp: [-stride, 0],
    ArrowDown: [stride, 0],
    ArrowLeft: [0, -stride],
    ArrowRight: [0, stride],
    PageUp: [-size.pageRows, 0],
    PageDown: [size.pageRows, 0],
    Home: [far ? -Infinity : 0, -Infinity],
    End: [far ? Infinity : 0, Infinity],
  };
  const move = moves[event.key];
  if (!move) {
    return undefined;
  }
  const topmost = move[0] >= -1 ? HEADER_ROW : 0;
  return {
    row: Math.min(size.rowCount - 1, Math.max(topmost, from.row + move[0])),
    column: Math.max(0, Math.min(size.columnCount - 1, from.column + move[1])),
  };
}
