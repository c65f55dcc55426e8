/** Leaves out the rows that repeat the header, as files joined end to end and paged reports have. */
import { dictionarySize, textAt } from "../../columns/strings.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { CellColumn } from "../cells/cell-column.ts";
import { type Grid, withoutRows } from "../cells/grid.ts";
import { counted, offering } from "../file-content.ts";
import { keeping } from "./footer.ts";
import { labelOf } from "./names.ts";
import { isValue } from "./sample.ts";

function labelAt({ dictionary, codes }: CellColumn, row: number): string {
  return labelOf(textAt(dictionary, codes[row]));
}

/** The rows that spell the label. Only texts about as long as it are decoded. */
function rowsSpelling(label: string, { dictionary, codes }: CellColumn): number[] {
  const { offsets } = dictionary;
  const size = new TextEncoder().encode(label).length;
  const spells = new Uint8Array(dictionarySize(dictionary)).map((_, code) => {
    const surplus = offsets[code + 1] - offsets[code] - size;
    // A joined file's byte-order mark takes three bytes.
    return Number((surplus === 0 || surplus === 3) && labelOf(textAt(dictionary, code)) === label);
  });
  const rows: number[] = [];
  for (let row = 0; row < codes.length; row++) {
    if (spells[codes[row]]) {
      rows.push(row);
    }
  }
  return rows;
}

function repeatsOf(labels: readonly string[], columns: readonly CellColumn[]): number[] {
  const sizes = columns.map(({ dictionary }) => dictionarySize(dictionary));
  const plainest = sizes.indexOf(sizes.reduce((least, size) => Math.min(least, size)));
  return rowsSpelling(labels[plainest], columns[plainest]).filter((row) =>
    columns.every((column, position) => labelAt(column, row) === labels[position]),
  );
}

export interface Unrepeated {
  readonly grid: Grid;
  readonly repeatedHeaders?: "skip";
  readonly notes: readonly ReadNote[];
}

export async function withoutRepeatedHeaders(
  grid: Grid,
  labels: readonly string[] | undefined,
  { repeatedHeaders }: ReadSettings,
): Promise<Unrepeated> {
  // A repeated name would have kept its column from being typed.
  const columns = grid.columns.filter((column) => "codes" in column);
  const mayRepeat = labels?.length === columns.length && grid.rowCount > 0;
  // In a table of nothing but text, such a row may well be data.
  const skips = (): boolean =>
    repeatedHeaders
      ? repeatedHeaders === "skip"
      : columns.some((column) => isValue(labelAt(column, 0)));
  const rows = mayRepeat && skips() ? repeatsOf(labels, columns) : [];
  if (rows.length === 0) {
    return { grid, notes: [] };
  }
  const line = (await grid.places()).line(rows[0]);
  const note: ReadNote = {
    kind: "rowsLeftOut",
    text: `The header comes again in ${counted(rows.length, "row")}, first on line ${line}, and was left out.`,
    line,
    isWarning: true,
    ...offering("repeatedHeaders", "keep", keeping),
  };
  return {
    grid: withoutRows(grid, new Set(rows)),
    repeatedHeaders: "skip",
    notes: repeatedHeaders ? [] : [note],
  };
}
