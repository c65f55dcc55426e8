/** A file's first rows as text, and the questions that finding its table asks of them. */
import { nullSpellingsFor } from "../cells/nulls.ts";
import { isDate } from "../spellings/moments.ts";
import { parseNumber } from "../spellings/numbers.ts";

/** A row that is not empty. */
export interface SampleRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly followsGap: boolean;
  /** In a sheet's row with merged cells: the cells again, with each merged text in all its columns. */
  readonly spread?: readonly string[];
}

const ROWS_COMPARED = 30;
const { inValues: NULLS } = nullSpellingsFor({});
const NOT_FINITE = /^[+-]?(nan|inf(inity)?)$/i;

/** Whether the text is a number, a date or a boolean. */
export function isValue(text = ""): boolean {
  return (
    /^(true|false)$/i.test(text) ||
    (/\d/.test(text) &&
      (parseNumber(text, ".", true) ?? parseNumber(text, ",", true)) !== undefined) ||
    isDate(text)
  );
}

export function isMissing(text = ""): boolean {
  return NULLS.has(text) || NOT_FINITE.test(text);
}

/** Whether the text could be a column's name, and could not be in a column of values. */
export function isLabel(text = ""): boolean {
  return !isMissing(text) && !isValue(text);
}

export function filledCells({ cells }: SampleRow): string[] {
  return cells.filter((text) => text !== "");
}

export function filledCount(row: SampleRow): number {
  return filledCells(row).length;
}

/** The commonest of some counts; of equally common ones, the first. */
export function commonest(counts: readonly number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) {
    tally.set(count, (tally.get(count) ?? 0) + 1);
  }
  const most = Math.max(...tally.values());
  return counts.find((count) => tally.get(count) === most) ?? 0;
}

/** The rows with which the one at `index` is compared. */
export function rowsBelow(rows: readonly SampleRow[], index: number): readonly SampleRow[] {
  return rows.slice(index + 1, index + 1 + ROWS_COMPARED);
}

export function holdMostlyValues(texts: readonly (string | undefined)[]): boolean {
  const present = texts.filter((text) => !isMissing(text));
  return 2 * present.filter((text) => isValue(text)).length > present.length;
}

/** The row's columns that have mostly numbers, dates or booleans below it. */
export function valueColumns(rows: readonly SampleRow[], index: number): number[] {
  const below = rowsBelow(rows, index);
  return [...rows[index].cells.keys()].filter((column) =>
    holdMostlyValues(below.map(({ cells }) => cells[column])),
  );
}

export function cellsOverValues(rows: readonly SampleRow[], index: number): string[] {
  return valueColumns(rows, index).map((column) => rows[index].cells[column]);
}

export function labelsValues(rows: readonly SampleRow[], index: number): boolean {
  return cellsOverValues(rows, index).some(isLabel);
}

/** Wide tables name their columns by year or by date, and pandas by 0, 1, 2. */
export function namesPeriods(rows: readonly SampleRow[], index: number): boolean {
  const { cells } = rows[index];
  const below = rowsBelow(rows, index);
  const columns = cells.flatMap((text, column) => (isValue(text) ? [column] : []));
  const isYear = (text = ""): boolean => /^(1[89]|20)\d\d$/.test(text);
  const standsOut = (test: (text?: string) => boolean): boolean =>
    columns.every((column) => test(cells[column])) &&
    !below.some((row) => columns.every((column) => test(row.cells[column])));
  const countsUp =
    cells[0] === "" && columns.every((column) => cells[column] === String(column - 1));
  const hasProof = columns.length > 1 || (columns.length === 1 && below.length > 1);
  return hasProof && (standsOut(isYear) || standsOut(isDate) || countsUp);
}
