/** Headers of several rows: groups above the names, units below them, and pandas' row of index names. */
import { labelOf } from "./names.ts";
import {
  cellsOverValues,
  filledCells,
  filledCount,
  isLabel,
  isMissing,
  isValue,
  namesPeriods,
  rowsBelow,
  type SampleRow,
  valueColumns,
} from "./sample.ts";

const MOST_ROWS = 6;
/** A cell of the line that Markdown and sqlcmd draw below the header. */
const RULE = /^:?-+:?$/;
const UNIT =
  /^(\[[^\]\d][^\]]*\]|\([^)\d][^)]*\)|\p{Sc}|%|°[CF]?|USD|EUR|GBP|[kcm]?[gm]|m?s|kWh?|pcs)$/u;

/** How many columns a row names, if it has only its first cells, as pandas' row of index names has. */
function indexWidth(row: SampleRow): number {
  const count = filledCount(row);
  const isLeading = row.cells.slice(0, count).every(isLabel);
  return isLeading && count < row.cells.length ? count : 0;
}

/** A row's labels, where one that stands over several columns is given to them all. */
function spreadOver(row: SampleRow, lower: readonly SampleRow[]): readonly string[] {
  let carried = "";
  const spread = (text: string, column: number): string => {
    const isSubdivided = lower.some(({ cells }) => cells[column]);
    const label = text || (isSubdivided ? carried : "");
    carried = isSubdivided ? label : "";
    return label;
  };
  return row.spread ?? row.cells.map(spread);
}

/** One label for each column, from all the rows of a header. */
export function joinedLabels(stack: readonly SampleRow[]): string[] {
  const last = stack[stack.length - 1];
  const indexCount = stack.length > 1 ? indexWidth(last) : 0;
  const rows = indexCount > 0 ? stack.slice(0, -1) : stack;
  const spread = rows.map((row, at) =>
    at + 1 < rows.length ? spreadOver(row, rows.slice(at + 1)) : row.cells,
  );
  // pandas writes a level even where it has one value, such as the one ticker that was asked for.
  const isIdle = (labels: readonly string[], at: number): boolean =>
    indexCount > 0 &&
    at > 0 &&
    labels.length > indexCount + 1 &&
    new Set(labels.slice(indexCount)).size === 1;
  const levels = spread.filter((labels, at) => !isIdle(labels, at));
  const length = Math.max(...stack.map(({ cells }) => cells.length));
  return Array.from({ length }, (_, column) => {
    const parts = (column < indexCount ? [last.cells] : levels).map((labels) =>
      labelOf(labels[column] ?? ""),
    );
    return [...new Set(parts)].filter(Boolean).join(" ");
  });
}

/** How many columns have no name of their own. */
function unnamedCount(stack: readonly SampleRow[]): number {
  const labels = joinedLabels(stack);
  return labels.length - new Set(labels.filter(Boolean)).size;
}

function repeatsLabel(row: SampleRow): boolean {
  return new Set(filledCells(row)).size < filledCount(row);
}

/** Whether the row at `index` could group the names below it, of which `names` is the row that is sure. */
function mayGroup(rows: readonly SampleRow[], index: number, names: SampleRow): boolean {
  const { cells } = rows[index];
  const isEntry = cells.some((text) => isValue(text) || text.endsWith(":"));
  return (
    !rows[index + 1].followsGap &&
    cells.length === names.cells.length &&
    filledCount(rows[index]) > 1 &&
    (repeatsLabel(names) || !isEntry)
  );
}

/** Whether the row at `index` could divide the names above it. */
function mayDivide(rows: readonly SampleRow[], index: number): boolean {
  return rows[index].cells.some(isValue)
    ? namesPeriods(rows, index)
    : cellsOverValues(rows, index).filter(isLabel).length > 1;
}

function isRule(text: string): boolean {
  return RULE.test(text);
}

/** Whether the row is a rule, or holds well-known units over values. */
function holdsUnits({ cells }: SampleRow, { cells: next }: SampleRow): boolean {
  const filled = [...cells.keys()].filter(
    (column) => !isMissing(cells[column]) && !isRule(cells[column]),
  );
  if (filled.length === 0) {
    return (
      cells.some((text) => isRule(text) && text.length > 2) &&
      !next.some((text) => isRule(text) && text !== "-")
    );
  }
  const isUnit = (column: number): boolean =>
    UNIT.test(cells[column]) && !UNIT.test(next[column] ?? "");
  return filled.every(isUnit) && filled.some((column) => isValue(next[column]));
}

/** Whether the row has only words, and enough of them where values belong to be no row of data. */
function describesColumns(rows: readonly SampleRow[], index: number, isFirst: boolean): boolean {
  const { cells } = rows[index];
  const below = rowsBelow(rows, index);
  const columns = valueColumns(rows, index);
  const isStrange = (column: number): boolean =>
    isLabel(cells[column]) && !below.some((row) => row.cells[column] === cells[column]);
  const words = new Set(columns.filter(isStrange).map((column) => cells[column]));
  const hasText = cells.some((text, column) => text !== "" && !columns.includes(column));
  const least = isFirst ? 2 : 1;
  return below.length > 1 && !cells.some(isValue) && words.size >= (hasText ? 3 : least);
}

/** How many rows from `start` on describe the columns. With `isTold`, the first is taken to. */
export function unitsRowCount(rows: readonly SampleRow[], start: number, isTold: boolean): number {
  const [first, second] = rows.slice(start, start + 2);
  const isUnits =
    isTold || (second && (holdsUnits(first, second) || describesColumns(rows, start, true)));
  const goesOn = (at: number): boolean =>
    at < rows.length && indexWidth(rows[at]) === 0 && describesColumns(rows, at, false);
  let count = first && isUnits ? 1 : 0;
  while (count > 0 && count < MOST_ROWS && goesOn(start + count)) {
    count++;
  }
  return count;
}

/** A first name that stands alone at the top is that of its column, so no index is named below. */
function namesIndex(row: SampleRow, stack: readonly SampleRow[]): boolean {
  const [top, bottom] = [stack[0], stack[stack.length - 1]].map(({ cells }) => cells[0]);
  return stack.length > 1 && indexWidth(row) > 0 && (top === "" || bottom !== "");
}

/**
 * Where the header starts and ends that the row at `anchor` is part of. It takes in the rows around that
 * one as far as they give more columns a name of their own, but none above `top`.
 */
export function headerExtent(
  rows: readonly SampleRow[],
  anchor: number,
  top: number,
): { first: number; end: number } {
  let first = anchor;
  let end = anchor + 1;
  const namesMore = (start: number, stop: number): boolean =>
    unnamedCount(rows.slice(start, stop)) < unnamedCount(rows.slice(first, end));
  for (
    let at = end;
    at < Math.min(first + MOST_ROWS, rows.length - 1) && mayDivide(rows, at);
    at++
  ) {
    end = namesMore(first, at + 1) ? at + 1 : end;
  }
  for (
    let at = anchor - 1;
    at >= Math.max(top, end - MOST_ROWS) && mayGroup(rows, at, rows[anchor]);
    at--
  ) {
    first = namesMore(at, end) ? at : first;
  }
  // A level of numbers cannot be told from data by itself, but for the index's names below it.
  const levelCount =
    unitsRowCount(rows, end, false) || Number(end === first + 1 && repeatsLabel(rows[first]));
  const last = end + levelCount;
  const isIndexed = last + 1 < rows.length && namesIndex(rows[last], rows.slice(first, last));
  return { first, end: isIndexed ? last + 1 : end };
}
