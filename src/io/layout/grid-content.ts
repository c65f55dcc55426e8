/** The last steps that CSV and Excel files share: trimming a grid to its table, typing that, and reporting on it. */

import { isValid } from "../../columns/validity.ts";
import type { Table, Vector } from "../../columns/vector.ts";
import type { ReadChoices, ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { storedTable } from "../../protocol/stored-table.ts";
import type { Task } from "../../protocol/task.ts";
import { type Grid, withoutRows } from "../cells/grid.ts";
import { type TypedGrid, typeColumns } from "../cells/type-columns.ts";
import { counted, type FileContent, offering, quoted } from "../file-content.ts";
import { leftOut, placed, withoutFooter } from "./footer.ts";
import { withoutRepeatedHeaders } from "./repeated-headers.ts";
import { findTotals } from "./totals.ts";

function isBlank(vector: Vector): boolean {
  for (let row = 0; row < vector.length; row++) {
    const isEmptyText = vector.layout === "string" && vector.dictionary.bytes.length === 0;
    if (isValid(vector.validity, row) && !isEmptyText) {
      return false;
    }
  }
  return true;
}

/** Spreadsheets export the empty columns beside a table, which have neither a name nor a value. */
function withoutMargins({ fields, vectors, rowCount }: Table, labels: readonly string[]): Table {
  const isContent = vectors.map((vector, position) => labels[position] !== "" || !isBlank(vector));
  const start = Math.max(isContent.indexOf(true), 0);
  const end = isContent.lastIndexOf(true) + 1 || vectors.length;
  return { fields: fields.slice(start, end), vectors: vectors.slice(start, end), rowCount };
}

async function possibleTotalsNote(grid: Grid, rows: readonly number[]): Promise<ReadNote> {
  const [{ line, raw }] = await placed(grid, rows.slice(0, 1));
  const others = rows.length > 1 ? ` and ${counted(rows.length - 1, "other row")}` : "";
  return {
    kind: "possibleTotal",
    text: `Line ${line} (${quoted(raw)})${others} may hold the total of other rows, which a sum would count twice.`,
    line,
    isWarning: true,
    ...offering("totals", "skip", (code) => `Pass ${code} to leave such rows out.`),
  };
}

/** Totals are known by their numbers, so by their types; and a total's label may have kept its column from a type. */
async function typedBesideTotals(
  grid: Grid,
  settings: ReadSettings,
  task: Task,
): Promise<TypedGrid> {
  // Rows that are to be left out need not fit the declared types.
  const isLenient = settings.totals === "skip";
  const typed = await typeColumns(
    grid,
    isLenient ? { ...settings, badRows: "keep" } : settings,
    task,
  );
  const found = settings.totals === "keep" ? undefined : findTotals(typed.table);
  const { totals = found?.isSure ? "skip" : undefined } = settings;
  const rows = found?.rows ?? [];
  if (totals !== "skip") {
    // Whoever has placed the table's foot has looked at its last row.
    const open = rows.filter(
      (row) => settings.skipFooter === undefined || row < typed.table.rowCount - 1,
    );
    return open.length === 0
      ? typed
      : { ...typed, notes: [await possibleTotalsNote(typed.grid, open), ...typed.notes] };
  }
  const rest = {
    ...withoutRows(typed.grid, new Set(rows)),
    badRows: isLenient ? grid.badRows : typed.badRows,
  };
  const again = await typeColumns(rest, settings, task);
  const guessed = await placed(typed.grid, settings.totals ? [] : rows);
  const notes = [
    ...guessed.map((row) => leftOut(row, "a total", "totals", "keep")),
    ...again.notes,
  ];
  return { ...again, notes, options: { ...again.options, totals } };
}

/** What a format has found out about its table. */
export interface Findings {
  /** The header's cells, or undefined where there is no header. */
  readonly labels?: readonly string[];
  readonly options: ReadChoices;
  readonly notes: readonly ReadNote[];
  /** The warning, where the table was found to end before its file does. */
  readonly end?: ReadNote;
}

export async function gridContent(
  grid: Grid,
  { labels, end, ...found }: Findings,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const { nullValue, inferSchema, totals } = settings;
  const once = await withoutRepeatedHeaders(grid, labels, settings);
  const { repeatedHeaders = settings.repeatedHeaders } = once;
  const body = await withoutFooter(once.grid, settings);
  const { table, badRows, notes, options } = await typedBesideTotals(body.grid, settings, task);
  // A count of rows is from the file's end, so it cannot say where such a table ends.
  const skipFooter = end ? settings.skipFooter : body.skipFooter;
  return {
    table: storedTable(labels ? withoutMargins(table, labels) : table),
    badRows,
    notes: [...found.notes, ...once.notes, ...body.notes, ...(end ? [end] : []), ...notes],
    options: {
      ...found.options,
      skipFooter,
      totals,
      repeatedHeaders,
      nullValue,
      inferSchema,
      ...options,
    },
  };
}
