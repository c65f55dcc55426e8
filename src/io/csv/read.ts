/** Reads delimited text. */
import { SashframeError } from "../../plan/errors.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import type { Task } from "../../protocol/task.ts";
import { Origin } from "../cells/cell-column.ts";
import { columnSettings, namesUnder } from "../cells/column-settings.ts";
import { gridContent } from "../cells/grid-content.ts";
import { commonest, distinctNames, emptyRowsNotes, findLayout, labelOf } from "../cells/layout.ts";
import { nullSpellingsFor } from "../cells/nulls.ts";
import { MOST_FOOTER_ROWS } from "../cells/outer-rows.ts";
import type { Grid } from "../cells/type-columns.ts";
import { decodeText } from "../encoding.ts";
import { type FileContent, quoted } from "../file-content.ts";
import { CsvBody } from "./body.ts";
import { type SampleRecord, sniff } from "./dialect.ts";
import { CsvScanner } from "./scanner.ts";

/** The header's labels, one for each cell of a row: some programs end the header or the rows with a separator. */
function labelsOf([header, ...rows]: readonly SampleRecord[]): string[] {
  if (header.hasUnclosedQuote) {
    const message = `Line ${header.line}: a quote in the header is never closed (${quoted(header.cells.join(" "))}). Mend it, or pass \`quote: ""\`.`;
    throw new SashframeError("INVALID_FILE", message, { line: header.line, option: "quote" });
  }
  const labels = header.cells.map(labelOf);
  const width = commonest(rows.map(({ cellCount }) => cellCount));
  const isEmptyFrom = (cells: readonly string[], start: number): boolean =>
    cells.slice(start).every((text) => text === "");
  const rowsArePadded = rows.every(
    ({ cells }) => cells.length > labels.length && isEmptyFrom(cells, labels.length),
  );
  if (width > labels.length && rowsArePadded) {
    return Array.from({ length: width }, (_, position) => labels[position] ?? "");
  }
  return width > 0 && isEmptyFrom(labels, width) ? labels.slice(0, width) : labels;
}

/** Spark reads a file with a schema as having no header, but one that repeats the schema's names is one. */
function repeatsSchema({ cells }: SampleRecord, { schema }: ReadSettings): true | undefined {
  const labels = new Set(cells.map((text) => labelOf(text).toLowerCase()));
  return (
    (schema?.fields.length && schema.fields.every(({ name }) => labels.has(name.toLowerCase()))) ||
    undefined
  );
}

/** Where a program has quoted every cell, quotes do not tell the empty string from NULL. */
function withTellingQuotes(
  columns: Grid["columns"],
  sample: readonly SampleRecord[],
): Grid["columns"] {
  const hasNeedlessQuotes = sample[0].cells.some((text) => /^\w+$/.test(text));
  const hasPlainCells = (column: Grid["columns"][number]): boolean =>
    "origins" in column && column.origins.includes(Origin.plain);
  if (
    !hasNeedlessQuotes ||
    !sample.every(({ isAllQuoted }) => isAllQuoted) ||
    columns.some(hasPlainCells)
  ) {
    return columns;
  }
  return columns.map((column) =>
    "origins" in column ? { ...column, origins: column.origins.map(() => Origin.plain) } : column,
  );
}

export async function readCsv(
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const text = await decodeText(bytes, settings.encoding, task);
  const scanner = await CsvScanner.open(text.bytes);
  const { dialect, sample } = sniff(scanner, settings);
  if (sample.length === 0) {
    const skipped = settings.skipRows ? " below the lines that `skipRows` skips" : "";
    throw new SashframeError(
      "INVALID_FILE",
      `The file is empty${skipped}: it has neither a header nor rows.`,
    );
  }
  const { skipRows, header = repeatsSchema(sample[0], settings) } = settings;
  const layout = findLayout(sample, { skipRows, header });
  const rows = sample.slice(layout.first);
  const labels = layout.header ? labelsOf(rows) : undefined;
  const width = labels?.length ?? commonest(rows.map(({ cellCount }) => cellCount));
  const distinct = distinctNames(labels ?? new Array<string>(width).fill(""));
  const columns = columnSettings(namesUnder(settings.schema, distinct.names), settings);
  const { emptyRows = width === 1 ? "keep" : "skip" } = settings;
  const nulls = nullSpellingsFor(settings);
  const start = layout.header ? rows[0].next : rows[0];
  const mostBadRows =
    settings.badRows === "setAside" ? Infinity : (settings.skipFooter ?? MOST_FOOTER_ROWS);
  const body = new CsvBody(
    scanner,
    { dialect, start, columns, nulls, mostBadRows, keepsEmptyRows: emptyRows === "keep" },
    task,
  );
  const grid = {
    columns: withTellingQuotes(await body.read(), rows),
    settings: columns,
    rowCount: body.rowCount,
    nulls,
    nullsMet: [...body.nullsMet.values()].flatMap((spellings) => [...spellings]),
    badRows: body.badRows,
    separator: dialect.sep,
    places: () => body.places(),
  };
  const found = {
    encoding: text.encoding,
    ...dialect,
    header: layout.header,
    skipRows: rows[0].line - 1,
    emptyRows,
  };
  const notes = [
    ...text.notes,
    ...layout.notes,
    ...distinct.notes,
    ...emptyRowsNotes(body.emptyRowCount),
  ];
  return gridContent(grid, { labels, options: found, notes }, settings, task);
}

export function readTsv(
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  return readCsv(bytes, { ...settings, sep: settings.sep ?? "\t" }, task);
}
