/** The last steps that CSV and Excel files share: dropping the margins of a grid, and reporting on it. */
import { isValid } from "../../columns/validity.ts";
import type { Table, Vector } from "../../columns/vector.ts";
import type { ReadChoices, ReadSettings } from "../../protocol/files.ts";
import { storedTable } from "../../protocol/stored-table.ts";
import type { FileContent } from "../file-content.ts";
import type { TypedGrid } from "./type-columns.ts";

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

/** `labels` are the header's cells, or undefined where there is no header. */
export function gridContent(
  { table, badRows, notes, options }: TypedGrid,
  labels: readonly string[] | undefined,
  { nullValue, inferSchema }: ReadSettings,
  found: { readonly options: ReadChoices; readonly notes: readonly string[] },
): FileContent {
  return {
    table: storedTable(labels ? withoutMargins(table, labels) : table),
    badRows,
    notes: [...found.notes, ...notes],
    options: { ...found.options, nullValue, inferSchema, ...options },
  };
}
