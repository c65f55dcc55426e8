/** Counts the rows above a table: titles, comments and entries such as `Account,123`. */
import {
  cellsOverValues,
  commonest,
  filledCount,
  isLabel,
  isValue,
  labelsValues,
  namesPeriods,
  rowsBelow,
  type SampleRow,
} from "./sample.ts";

const MOST_TITLE_ROWS = 50;

/**
 * Whether a row that names all columns but one is the header, and no title. It is if that column is the
 * first, as beside pandas' index, or if a single stray word is all that makes the next row look like names.
 */
function namesAllButOne(rows: readonly SampleRow[], index: number, width: number): boolean {
  const { cells } = rows[index];
  if (cells.length !== width || filledCount(rows[index]) !== width - 1 || cells.some(isValue)) {
    return false;
  }
  const isNextDoubtful = width > 2 && cellsOverValues(rows, index + 1).length === 1;
  return cells[0] === "" || (isNextDoubtful && labelsValues(rows, index));
}

/**
 * Whether the rows above a gap are entries such as `Account,123`, however wide. Their keys end in a colon,
 * or stand over a column of values to which they cannot belong.
 */
function endsEntries(rows: readonly SampleRow[], index: number): boolean {
  const { cells, followsGap } = rows[index];
  const keys = rows.slice(0, index).map((row) => row.cells[0]);
  const firstCells = rowsBelow(rows, index).map((row) => row.cells[0]);
  const areKeys = (): boolean =>
    keys.every((key) => key.endsWith(":")) || (keys.every(isLabel) && firstCells.every(isValue));
  return followsGap && cells.every(isLabel) && labelsValues(rows, index) && areKeys();
}

/** Whether the row is a header, and those above it are too wide to belong to its table. */
function endsWiderRows(rows: readonly SampleRow[], index: number, width: number): boolean {
  const { cells } = rows[index];
  const isWider = (row: SampleRow): boolean => filledCount(row) > width;
  return (
    cells.length === width &&
    rows.slice(0, index).every(isWider) &&
    cells.every(isLabel) &&
    cellsOverValues(rows, index).length > 1
  );
}

/** How many rows are comments, of any width, above a header. A single such row may be the header itself. */
function commentCount(rows: readonly SampleRow[]): number {
  const count = rows.findIndex(({ cells }) => !cells[0].startsWith("#"));
  const areComments = count > 1 && rows[count - 1].cells[0].startsWith("# ");
  return areComments && !rows[count].cells.some(isValue) && labelsValues(rows, count) ? count : 0;
}

/** Whether the row is a header and all those above it are titles, which takes more proof the fuller they are. */
function endsTitles(rows: readonly SampleRow[], index: number, width: number): boolean {
  const row = rows[index];
  const above = rows.slice(0, index);
  const filled = filledCount(row);
  const widest = Math.max(...above.map(filledCount));
  const isNarrower = widest < filled;
  const standsAlone = index === 1 && row.followsGap;
  const followsData = above.some(
    ({ cells }) => cells.filter(isValue).length > 1 && !cells.some(isLabel),
  );
  if (followsData || filled < 2 || row.cells.length < width - 1 || (!isNarrower && !standsAlone)) {
    return false;
  }
  if (!row.followsGap && namesAllButOne(rows, index - 1, width)) {
    return false;
  }
  if (row.cells.some(isValue)) {
    return isNarrower && namesPeriods(rows, index);
  }
  if (!isNarrower) {
    return labelsValues(rows, index);
  }
  return (
    labelsValues(rows, index) ||
    (widest === 1 && (width > 2 || row.followsGap)) ||
    (row.followsGap && index > 1)
  );
}

export function titleCount(rows: readonly SampleRow[], header: boolean | undefined): number {
  const widths = rows.map(({ cells }) => cells.length).filter((count) => count > 1);
  const width = commonest(widths.toReversed());
  const isRemark = ({ cells }: SampleRow): boolean =>
    cells.length === 1 || (cells[0].startsWith("#") && cells.length !== width);
  const leading = Math.max(
    rows.findIndex((row) => !isRemark(row)),
    commentCount(rows),
  );
  const isSingleColumn = 2 * widths.length <= rows.length - leading || widths.length < 2;
  const remarks = isSingleColumn ? 0 : leading;
  const rest = rows.slice(remarks);
  const last = header === false ? 0 : Math.min(rest.length - 2, MOST_TITLE_ROWS);
  for (let index = last; index > 0; index--) {
    if (
      endsTitles(rest, index, width) ||
      endsEntries(rest, index) ||
      endsWiderRows(rest, index, width)
    ) {
      return remarks + index;
    }
  }
  return remarks;
}
