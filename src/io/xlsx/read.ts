/** Reads one sheet of an Excel workbook, finding its header and types as in a text file. */

import { SashframeError } from "../../plan/errors.ts";
import { MAX_ROWS } from "../../plan/limits.ts";
import { didYouMean } from "../../plan/suggest.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { CellCoder, type CellColumn } from "../cells/cell-column.ts";
import { columnSettings, namesUnder } from "../cells/column-settings.ts";
import { gridContent } from "../cells/grid-content.ts";
import {
  distinctNames,
  emptyRowsNotes,
  findLayout,
  labelOf,
  type SampleRow,
} from "../cells/layout.ts";
import { nullSpellingsFor } from "../cells/nulls.ts";

import { counted, decoding, type FileContent, quoted } from "../file-content.ts";
import { SheetCells } from "./sheet-cells.ts";
import { openWorkbook, type Sheet, type Workbook } from "./workbook.ts";

const SAMPLE_ROWS = 100;

function sheetsToTry({ sheets }: Workbook, wanted: ReadSettings["sheet"]): Sheet[] {
  if (wanted === undefined) {
    return sheets.filter(({ isHidden }) => !isHidden);
  }
  const sheet = sheets.find(
    ({ name }, position) =>
      position === wanted ||
      (name.toLowerCase() === String(wanted).toLowerCase() && typeof wanted === "string"),
  );
  if (!sheet) {
    const names = sheets.map(({ name }) => name);
    const message = `The workbook has no sheet ${JSON.stringify(wanted)}.${didYouMean(String(wanted), names)} It has ${names.map(quoted).join(", ")}.`;
    throw new SashframeError("INVALID_ARGUMENT", message, { option: "sheet" });
  }
  return [sheet];
}

/** The first sheet with two columns of cells, since a cover sheet has only a few lines; else the first with any. */
async function chooseSheet(
  workbook: Workbook,
  settings: ReadSettings,
  task: Task,
): Promise<[Sheet, SheetCells]> {
  let fallback: [Sheet, SheetCells] | undefined;
  for (const sheet of sheetsToTry(workbook, settings.sheet)) {
    const cells = await SheetCells.read(workbook, sheet, task);
    if ((cells.lines.at(-1) ?? 0) > (settings.skipRows ?? 0)) {
      fallback ??= [sheet, cells];
      if (
        cells.columns.filter((column) => column && column.codes.filter(Boolean).length > 1).length >
        1
      ) {
        return [sheet, cells];
      }
    }
  }
  if (fallback) {
    return fallback;
  }
  const skipped = settings.skipRows ? " below the rows that `skipRows` skips" : "";
  const subject = settings.sheet === undefined ? "workbook" : "sheet";
  throw new SashframeError("INVALID_FILE", `The ${subject} has no cells${skipped}.`, {
    option: "sheet",
  });
}

/** The columns, from the first up to the last, that have a cell in the row at `index` or below it. */
function columnRange({ columns }: SheetCells, index: number): [start: number, end: number] {
  const isUsed = Array.from(columns, (column) => (column?.codes.length ?? 0) > index);
  return [isUsed.indexOf(true), isUsed.lastIndexOf(true) + 1];
}

function sampleOf(cells: SheetCells, first: number): SampleRow[] {
  const range = columnRange(cells, first);
  return cells.lines.slice(first, first + SAMPLE_ROWS).map((line, offset) => ({
    line,
    cells: cells.row(first + offset, ...range),
    followsGap: offset > 0 && cells.lines[first + offset - 1] < line - 1,
  }));
}

/** The table's rows, as their numbers in the sheet and their positions among the rows with cells (or -1). */
function bodyRows(
  { lines }: SheetCells,
  first: number,
  header: boolean,
  keepsEmpty: boolean,
): { line: number; index: number }[] {
  const rows: { line: number; index: number }[] = [];
  for (let index = header ? first + 1 : first; index < lines.length; index++) {
    for (
      let line = lines[index - 1] + 1;
      keepsEmpty && index > first && line < lines[index];
      line++
    ) {
      rows.push({ line, index: -1 });
    }
    rows.push({ line: lines[index], index });
  }
  return rows;
}

function sheetNotes(
  { sheets }: Workbook,
  sheet: Sheet,
  cells: SheetCells,
  firstLine: number,
  isChosen: boolean,
): ReadNote[] {
  const notes: ReadNote[] = [];
  if (sheets.length > 1 && !isChosen) {
    notes.push({
      kind: "sheet",
      text: `Read the sheet ${quoted(sheet.name)}, one of ${sheets.length}.`,
      advice: "The option `sheet` chooses another.",
      option: "sheet",
    });
  }
  if (cells.uncalculatedCount > 0) {
    notes.push({
      kind: "uncalculatedFormulas",
      text: `The workbook holds no result for ${counted(cells.uncalculatedCount, "formula")}, read as NULL. Open it in a spreadsheet and save it again.`,
    });
  }
  if (cells.mergedUntil.some((line) => line >= firstLine)) {
    notes.push({
      kind: "mergedCells",
      text: "The table has merged cells. Each value stands in the first of its cells, and the others are NULL.",
    });
  }
  return notes;
}

async function readSheet(
  workbook: Workbook,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const [sheet, cells] = await decoding("Excel", () => chooseSheet(workbook, settings, task));
  const skipped = cells.lines.findIndex((line) => line > (settings.skipRows ?? 0));
  const layout = findLayout(sampleOf(cells, skipped), settings);
  const { header } = layout;
  const first = skipped + layout.first;
  const [start, end] = columnRange(cells, first);
  const { emptyRows = end - start === 1 ? "keep" : "skip" } = settings;
  const lineCount = cells.lines[cells.lines.length - 1] - cells.lines[first] + (header ? 0 : 1);
  if ((emptyRows === "keep" ? lineCount : cells.lines.length) * (end - start) > MAX_ROWS) {
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      "The sheet spans too many cells. Delete any stray ones far from the table.",
    );
  }
  const rows = bodyRows(cells, first, header, emptyRows === "keep");
  const labels = header ? cells.row(first, start, end).map(labelOf) : undefined;
  const distinct = distinctNames(labels ?? new Array<string>(end - start).fill(""));
  const columns = Array.from(cells.columns.slice(start, end), (column): CellColumn => {
    const codes = Int32Array.from(rows, ({ index }) => column?.codes[index] ?? 0);
    return (column?.coder ?? new CellCoder()).column(codes);
  });
  const grid = {
    columns,
    settings: columnSettings(namesUnder(settings.schema, distinct.names), settings),
    rowCount: rows.length,
    nulls: nullSpellingsFor(settings),
    badRows: [],
    places: async () => ({
      line: (row: number) => rows[row].line,
      raw: (row: number) => cells.row(rows[row].index, start, end).join("\t"),
    }),
  };
  const options = { sheet: sheet.name, header, skipRows: cells.lines[first] - 1, emptyRows };
  const notes = [
    ...sheetNotes(workbook, sheet, cells, cells.lines[first], settings.sheet !== undefined),
    ...layout.notes,
    ...distinct.notes,
    ...emptyRowsNotes(lineCount - rows.length),
  ];
  return gridContent(grid, { labels, options, notes }, settings, task);
}

export async function readXlsx(
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const workbook = await decoding("Excel", () => openWorkbook(bytes, task));
  return {
    ...(await readSheet(workbook, settings, task)),
    sheets: workbook.sheets.map(({ name }) => name),
  };
}
