/** Finds the table among a file's first rows: the titles above it, its header, and its columns' names. */

import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { changedBy, counted, offering, quoted } from "../file-content.ts";
import { parseMoment } from "../spellings/moments.ts";
import { parseNumber } from "../spellings/numbers.ts";
import { NULLS_IN_TEXT, nullSpellingsFor } from "./nulls.ts";

/** A row that is not empty. */
export interface SampleRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly followsGap: boolean;
}

export interface Layout {
  /** The position in the sample of the table's first row. */
  readonly first: number;
  readonly header: boolean;
  readonly notes: ReadNote[];
}

export const HEADER_NOTE: ReadNote = {
  kind: "header",
  text: "The first row was taken for names.",
  ...offering("header", false, (code) => `If it is data, pass ${code}.`),
};

const MOST_TITLE_ROWS = 50;
const ROWS_COMPARED = 30;
const { inValues: NULLS } = nullSpellingsFor({});

function isDate(text = ""): boolean {
  return (parseMoment(text, "dayFirst") ?? parseMoment(text, "monthFirst")) !== undefined;
}

/** Whether the text is a number, a date or a boolean. */
export function isValue(text: string): boolean {
  return (
    /^(true|false)$/i.test(text) ||
    (/\d/.test(text) &&
      (parseNumber(text, ".", true) ?? parseNumber(text, ",", true)) !== undefined) ||
    isDate(text)
  );
}

function isLabel(text = ""): boolean {
  return !NULLS.has(text) && !isValue(text);
}

function filledCount({ cells }: SampleRow): number {
  return cells.filter((text) => text !== "").length;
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

/** The row's cells that stand over columns of mostly numbers, dates or booleans. */
function cellsOverValues(rows: readonly SampleRow[], index: number): string[] {
  const below = rows.slice(index + 1, index + 1 + ROWS_COMPARED);
  return rows[index].cells.filter((_, column) => {
    const texts = below.map(({ cells }) => cells[column] ?? "").filter((cell) => !NULLS.has(cell));
    return 2 * texts.filter(isValue).length > texts.length;
  });
}

function labelsValues(rows: readonly SampleRow[], index: number): boolean {
  return cellsOverValues(rows, index).some(isLabel);
}

/** Wide tables name their columns by year or by date, and pandas by 0, 1, 2. */
function namesPeriods(rows: readonly SampleRow[], index: number): boolean {
  const { cells } = rows[index];
  const below = rows.slice(index + 1, index + 1 + ROWS_COMPARED);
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

function isHeader(rows: readonly SampleRow[], index: number): boolean {
  if (labelsValues(rows, index) || namesPeriods(rows, index)) {
    return true;
  }
  const spellsNull = cellsOverValues(rows, index).some((text) => NULLS_IN_TEXT.includes(text));
  return !spellsNull && !rows[index].cells.some(isValue);
}

/** Whether a row of text has a gap over values, or a cell that but for its digits recurs below. */
function resemblesData(rows: readonly SampleRow[], index: number): boolean {
  const below = rows.slice(index + 1, index + 1 + ROWS_COMPARED);
  const shape = (text = ""): string => text.replace(/\d+/g, "0");
  const blendsIn = (text: string, column: number): boolean =>
    text !== "" && below.some((row) => shape(row.cells[column]) === shape(text));
  const { cells } = rows[index];
  const hasGap = cells[0] !== "" && cellsOverValues(rows, index).includes("");
  return !labelsValues(rows, index) && (hasGap || cells.some(blendsIn));
}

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
  const firstCells = rows.slice(index + 1, index + 1 + ROWS_COMPARED).map((row) => row.cells[0]);
  const areKeys = (): boolean =>
    keys.every((key) => key.endsWith(":")) || (keys.every(isLabel) && firstCells.every(isValue));
  return followsGap && cells.every(isLabel) && labelsValues(rows, index) && areKeys();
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

function titleCount(rows: readonly SampleRow[], header: boolean | undefined): number {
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
    if (endsTitles(rest, index, width) || endsEntries(rest, index)) {
      return remarks + index;
    }
  }
  return remarks;
}

/** `rows` start below any lines that `skipRows` names, and there is at least one. */
export function findLayout(rows: readonly SampleRow[], options: ReadSettings): Layout {
  const first = options.skipRows === undefined ? titleCount(rows, options.header) : 0;
  const header = options.header ?? isHeader(rows, first);
  const notes: ReadNote[] = [];
  if (first > 0) {
    const title = quoted(rows[0].cells.filter((text) => text !== "").join(" "));
    const { line } = rows[first];
    const text = `The table starts on line ${line}, below ${counted(first, "title row")} (${title}).`;
    notes.push({ kind: "titleRows", text, line, ...changedBy("skipRows") });
  }
  if (!header && options.header === undefined) {
    notes.push({
      kind: "header",
      text: "The first row looks like data, not names.",
      ...offering("header", true, (code) => `If it is a header, pass ${code}.`),
    });
  }
  if (header && options.header === undefined && resemblesData(rows, first)) {
    notes.push(HEADER_NOTE);
  }
  return { first, header, notes };
}

/** Names that differ whatever their case. A column without one is `_c` and its position, as in Spark. */
export function distinctNames(labels: readonly string[]): { names: string[]; notes: ReadNote[] } {
  const wanted = labels.map((label, position) => label || `_c${position}`);
  const reserved = new Set(wanted.map((name) => name.toLowerCase()));
  const lastSuffix = new Map<string, number>();
  const notes: ReadNote[] = [];
  const names = wanted.map((name) => {
    const key = name.toLowerCase();
    let suffix = (lastSuffix.get(key) ?? 0) + 1;
    while (suffix > 1 && reserved.has(`${key}_${suffix}`)) {
      suffix++;
    }
    lastSuffix.set(key, suffix);
    if (suffix === 1) {
      return name;
    }
    const column = `${name}_${suffix}`;
    const text = `The name \`${name}\` is repeated, so a column is called \`${column}\`.`;
    notes.push({ kind: "columnName", text, column });
    return column;
  });
  return { names, notes };
}

/** A header cell without its padding, invisible marks and line breaks. */
export function labelOf(text: string): string {
  return text
    .replace(/[\u200b\ufeff]/g, "")
    .trim()
    .replace(/[\r\n]+/g, " ");
}

export function emptyRowsNotes(count: number): ReadNote[] {
  const note: ReadNote = {
    kind: "emptyRows",
    text: `Skipped ${counted(count, "empty row")}.`,
    ...offering("emptyRows", "keep", (code) => `With ${code}, such rows are read as NULLs.`),
  };
  return count === 0 ? [] : [note];
}
