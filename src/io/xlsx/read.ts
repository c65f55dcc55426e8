/** Reads one sheet of an Excel workbook, finding its header and types as in a text file. */

import { SashframeError } from "../../plan/errors.ts";
import { MAX_ROWS } from "../../plan/limits.ts";
import { didYouMean } from "../../plan/suggest.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { CellCoder, type CellColumn, entriesOf, Origin } from "../cells/cell-column.ts";
import { columnSettings, namesUnder } from "../cells/column-settings.ts";
import { nullSpellingsFor } from "../cells/nulls.ts";
import { counted, decoding, type FileContent, offering, quoted } from "../file-content.ts";
import { gridContent } from "../layout/grid-content.ts";
import { emptyRowsNotes } from "../layout/header.ts";
import { distinctNames } from "../layout/names.ts";
import { findArea, type Range } from "./area.ts";
import { fillDown } from "./merges.ts";
import { SheetCells } from "./sheet-cells.ts";
import { openWorkbook, type Sheet, type Workbook } from "./workbook.ts";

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

/** The table's rows, as their numbers in the sheet and their positions among the rows with cells (or -1). */
function bodyRows(
  { lines }: SheetCells,
  [start, end]: Range,
  firstLine: number,
  keepsEmpty: boolean,
): { line: number; index: number }[] {
  const rows: { line: number; index: number }[] = [];
  for (let index = start, line = firstLine; index < end; line = lines[index++] + 1) {
    for (; keepsEmpty && line < lines[index]; line++) {
      rows.push({ line, index: -1 });
    }
    rows.push({ line: lines[index], index });
  }
  return rows;
}

/** Whether most of a column's values are in cells that are formatted as Text. */
function isFormattedAsText(column: CellColumn): boolean {
  const { codes, origins } = entriesOf(column);
  const filled = codes.filter((code) => code !== 0);
  return (
    filled.length > 0 &&
    2 * filled.filter((code) => origins[code] === Origin.quoted).length >= filled.length
  );
}

function sheetNotes(
  { sheets }: Workbook,
  sheet: Sheet,
  cells: SheetCells,
  firstLine: number,
  settings: ReadSettings,
): ReadNote[] {
  const notes: ReadNote[] = [];
  if (sheets.length > 1 && settings.sheet === undefined) {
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
  const merges = cells.merges.filter((merge) => merge.firstLine >= firstLine);
  if (merges.length > 0 && settings.mergedCells === undefined) {
    const offer = offering(
      "mergedCells",
      "fillDown",
      (code) => `With ${code}, it stands in each of their rows.`,
    );
    notes.push({
      kind: "mergedCells",
      text: "The table has merged cells. Each value stands in the first of its cells, and the others are NULL.",
      ...(merges.some((merge) => merge.lastLine > merge.firstLine) && offer),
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
  const { layout, labels, firstLine, end, ...area } = findArea(cells, settings);
  const width = area.columns[1] - area.columns[0];
  const { emptyRows = width === 1 ? "keep" : "skip", mergedCells } = settings;
  const lineCount = cells.lines[area.rows[1] - 1] - firstLine + 1;
  if ((emptyRows === "keep" ? lineCount : cells.lines.length) * width > MAX_ROWS) {
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      "The sheet spans too many cells. Delete any stray ones far from the table.",
    );
  }
  if (mergedCells === "fillDown") {
    fillDown(cells, firstLine);
  }
  const rows = bodyRows(cells, area.rows, firstLine, emptyRows === "keep");
  const distinct = distinctNames(labels ?? new Array<string>(width).fill(""));
  const columns = Array.from(cells.columns.slice(...area.columns), (column): CellColumn => {
    const codes = Int32Array.from(rows, ({ index }) => column?.codes[index] ?? 0);
    return (column?.coder ?? new CellCoder()).column(codes);
  });
  const grid = {
    columns,
    settings: columnSettings(namesUnder(settings.schema, distinct.names), settings).map(
      (column, position) => ({ ...column, isText: isFormattedAsText(columns[position]) }),
    ),
    rowCount: rows.length,
    nulls: nullSpellingsFor(settings),
    badRows: [],
    places: async () => ({
      line: (row: number) => rows[row].line,
      raw: (row: number) => cells.row(rows[row].index, ...area.columns).join("\t"),
    }),
  };
  const options = { sheet: sheet.name, ...layout.options, emptyRows, mergedCells };
  const notes = [
    ...sheetNotes(workbook, sheet, cells, firstLine, settings),
    ...layout.notes,
    ...distinct.notes,
    ...emptyRowsNotes(lineCount - rows.length),
  ];
  return gridContent(grid, { labels, options, notes, end }, settings, task);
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
