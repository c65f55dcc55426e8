/** Finds the table among a file's first rows: the titles above it, its header, and the first of its rows. */

import type { ReadChoices, ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { NULLS_IN_TEXT } from "../cells/nulls.ts";
import { changedBy, counted, offering, quoted } from "../file-content.ts";
import { isDate } from "../spellings/moments.ts";
import { leftOut } from "./footer.ts";
import { headerExtent, joinedLabels, unitsRowCount } from "./header-rows.ts";
import {
  cellsOverValues,
  filledCells,
  isLabel,
  isValue,
  labelsValues,
  namesPeriods,
  rowsBelow,
  type SampleRow,
} from "./sample.ts";
import { titleCount } from "./titles.ts";

export interface Layout {
  /** The positions in the sample of the table's first row, and of the first below its header and units. */
  readonly first: number;
  readonly bodyStart: number;
  /** Undefined where there is no header. */
  readonly labels?: readonly string[];
  readonly options: Pick<ReadChoices, "header" | "headerRows" | "skipRows" | "unitsRow">;
  readonly notes: readonly ReadNote[];
}

export const HEADER_NOTE: ReadNote = {
  kind: "header",
  text: "The first row was taken for names.",
  ...offering("header", false, (code) => `If it is data, pass ${code}.`),
};

const NO_HEADER_NOTE: ReadNote = {
  kind: "header",
  text: "The first row looks like data, not names.",
  ...offering("header", true, (code) => `If it is a header, pass ${code}.`),
};

/** So many numbers in a row that count up are no measurements. */
const LONG_RUN = 5;

/** A pivot's header: a name, then rising whole numbers unlike those in the rows below. */
function namesPivot(rows: readonly SampleRow[], index: number): boolean {
  const [name, ...keys] = rows[index].cells;
  const below = rowsBelow(rows, index).map(({ cells }) => cells.slice(1));
  const rise = (texts: readonly string[], most: number): boolean =>
    texts.every((text, at) => {
      const step = at === 0 ? 1 : Number(text) - Number(texts[at - 1]);
      return /^\d+$/.test(text) && step >= 1 && step <= most;
    });
  const holdFractions = below.flat().every((text) => text === "" || /\d[.,]\d/.test(text));
  const isRun = keys.length >= LONG_RUN && rise(keys, 1) && !below.some((cells) => rise(cells, 1));
  const standsOut = isRun || (holdFractions && below.flat().some(isValue));
  return isLabel(name) && keys.length > 1 && below.length > 1 && rise(keys, Infinity) && standsOut;
}

/** A date over dates is data, even beside a word that stands over numbers. */
function continuesDates(rows: readonly SampleRow[], index: number): boolean {
  const below = rowsBelow(rows, index);
  return rows[index].cells.some(
    (text, column) =>
      isDate(text) && below.length > 0 && below.every(({ cells }) => isDate(cells[column])),
  );
}

export function isHeader(rows: readonly SampleRow[], index: number): boolean {
  if (namesPeriods(rows, index) || namesPivot(rows, index)) {
    return true;
  }
  if (labelsValues(rows, index)) {
    return !continuesDates(rows, index);
  }
  const spellsNull = cellsOverValues(rows, index).some((text) => NULLS_IN_TEXT.includes(text));
  return !spellsNull && !rows[index].cells.some(isValue);
}

/** Whether a header has a value or a gap over values, or a cell that but for its digits recurs below. */
function resemblesData(rows: readonly SampleRow[], index: number): boolean {
  const below = rowsBelow(rows, index);
  const shape = (text = ""): string => text.replace(/\d+/g, "0");
  const blendsIn = (text: string, column: number): boolean =>
    text !== "" && below.some((row) => shape(row.cells[column]) === shape(text));
  const { cells } = rows[index];
  const overValues = cellsOverValues(rows, index);
  if (overValues.some(isValue) && !namesPeriods(rows, index)) {
    return true;
  }
  const hasGap = cells[0] !== "" && overValues.includes("");
  return !overValues.some(isLabel) && (hasGap || cells.some(blendsIn));
}

export function titlesNote(title: string, count: number, line: number): ReadNote {
  const text = `The table starts on line ${line}, below ${counted(count, "title row")} (${quoted(title)}).`;
  return { kind: "titleRows", text, line, ...changedBy("skipRows") };
}

function joinedNote(count: number, line: number): ReadNote {
  const text = `The names were made from ${count} rows, from line ${line} on.`;
  return { kind: "header", text, line, ...changedBy("headerRows") };
}

function unitsNote(row: SampleRow): ReadNote {
  const place = { line: row.line, raw: filledCells(row).join(" ") };
  return leftOut(place, "a row of units or a rule", "unitsRow", false);
}

/** The header's rows. A count that was given is taken to end with the row of names, if there is room above it. */
function extentOf(
  rows: readonly SampleRow[],
  anchor: number,
  { headerRows, skipRows }: ReadSettings,
): { first: number; end: number } {
  const top = skipRows === undefined ? 0 : anchor;
  let { first, end } = headerExtent(rows, anchor, top);
  if (headerRows === undefined) {
    return { first, end };
  }
  const isGroups = (row: SampleRow): boolean =>
    filledCells(row).length > 1 || row.spread !== undefined;
  while (
    end - first < headerRows &&
    first > top &&
    !rows[first].followsGap &&
    isGroups(rows[first - 1])
  ) {
    first--;
  }
  end = Math.min(first + headerRows, rows.length);
  return { first, end };
}

/** `rows` start below any lines that `skipRows` names, and there is at least one. */
export function findLayout(rows: readonly SampleRow[], settings: ReadSettings): Layout {
  const { skipRows, headerRows, unitsRow } = settings;
  const given = settings.header ?? (headerRows === undefined ? undefined : true);
  const anchor = skipRows === undefined ? titleCount(rows, given) : 0;
  const stack = given === false ? undefined : extentOf(rows, anchor, settings);
  const isStacked = stack !== undefined && stack.end - stack.first > 1;
  const header = given ?? (isStacked || isHeader(rows, anchor));
  const { first, end } = header && stack ? stack : { first: anchor, end: anchor };
  const unitsCount = (unitsRow ?? header) ? unitsRowCount(rows, end, unitsRow === true) : 0;
  const { line } = rows[first];
  const notes: ReadNote[] = [];
  if (first > 0) {
    notes.push(titlesNote(filledCells(rows[0]).join(" "), first, line));
  }
  if (isStacked && headerRows === undefined) {
    notes.push(joinedNote(end - first, line));
  } else if (given === undefined && (!header || resemblesData(rows, first))) {
    notes.push(header ? HEADER_NOTE : NO_HEADER_NOTE);
  }
  if (unitsRow === undefined) {
    notes.push(...rows.slice(end, end + unitsCount).map(unitsNote));
  }
  return {
    first,
    bodyStart: end + unitsCount,
    labels: header ? joinedLabels(rows.slice(first, end)) : undefined,
    options: {
      header,
      headerRows: isStacked ? end - first : headerRows,
      skipRows: line - 1,
      unitsRow: unitsCount > 0,
    },
    notes,
  };
}

export function emptyRowsNotes(count: number): ReadNote[] {
  const note: ReadNote = {
    kind: "emptyRows",
    text: `Skipped ${counted(count, "empty row")}.`,
    ...offering("emptyRows", "keep", (code) => `With ${code}, such rows are read as NULLs.`),
  };
  return count === 0 ? [] : [note];
}
