/** The last steps that CSV and Excel files share: trimming a grid to its table, typing that, and reporting on it. */

import { isValid } from "../../columns/validity.ts";
import type { Table, Vector } from "../../columns/vector.ts";
import type { ReadChoices, ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { storedTable } from "../../protocol/stored-table.ts";
import type { Task } from "../../protocol/task.ts";
import type { FileContent } from "../file-content.ts";
import { withoutOuterRows } from "./outer-rows.ts";
import { withoutRepeatedHeaders } from "./repeated-headers.ts";
import { type Grid, typeColumns } from "./type-columns.ts";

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

/** Dates that lost their format on the way out of a spreadsheet are counts of days, about 45,000 by now. */
function serialDateNotes({ fields, vectors }: Table): ReadNote[] {
  const holdsSerials = (vector: Vector): boolean =>
    vector.layout === "fixed" &&
    (vector.type.kind === "int" || vector.type.kind === "double") &&
    vector.values.every(
      (value, row) => !isValid(vector.validity, row) || (value > 25_000 && value < 60_000),
    );
  return fields
    .filter(
      ({ name }, position) =>
        /date|day|datum|time|(\b|_)at$/i.test(name) && holdsSerials(vectors[position]),
    )
    .map(({ name }) => ({
      kind: "convertible",
      text: `\`${name}\` may hold a spreadsheet's serial dates.`,
      advice: "If so, declare it a date or a timestamp in `schema`.",
      option: "schema",
      column: name,
    }));
}

/** `labels` are the header's cells, or undefined where there is no header. */
export async function gridContent(
  grid: Grid,
  found: {
    readonly labels?: readonly string[];
    readonly options: ReadChoices;
    readonly notes: readonly ReadNote[];
  },
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const { labels } = found;
  const { nullValue, inferSchema } = settings;
  const once = await withoutRepeatedHeaders(grid, labels, settings);
  const { repeatedHeaders = settings.repeatedHeaders } = once;
  const body = await withoutOuterRows(once.grid, labels !== undefined, settings);
  const { table, badRows, notes, options } = await typeColumns(body.grid, settings, task);
  return {
    table: storedTable(labels ? withoutMargins(table, labels) : table),
    badRows,
    notes: [...found.notes, ...once.notes, ...body.notes, ...notes, ...serialDateNotes(table)],
    options: {
      ...found.options,
      ...body.options,
      repeatedHeaders,
      nullValue,
      inferSchema,
      ...options,
    },
  };
}
