/** What a file's first rows say of its header, beyond what a spreadsheet's would. */

import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { NULLS_IN_TEXT } from "../cells/nulls.ts";
import { optionWouldSettle, quoted } from "../file-content.ts";
import type { Layout } from "../layout/header.ts";
import { labelOf } from "../layout/names.ts";
import { commonest } from "../layout/sample.ts";
import type { SampleRecord } from "./dialect.ts";
import { NEEDS_QUOTES } from "./quoting.ts";

/** R leaves out the label over its row names. Between commas, a field too many is as likely a decimal comma. */
function hasRowNames(
  labels: readonly string[],
  rows: readonly SampleRecord[],
  sep: string,
): boolean {
  return (
    (sep === "\t" || sep === " ") &&
    rows.length > 1 &&
    rows.every(({ cellCount }) => cellCount === labels.length + 1) &&
    new Set(rows.map(({ cells }) => cells[0])).size === rows.length
  );
}

/** What follows a blank line may be no part of the table. */
export function untilGap(rows: readonly SampleRecord[]): readonly SampleRecord[] {
  const gap = rows.findIndex(({ followsGap }, index) => followsGap && index > 1);
  return gap < 0 ? rows : rows.slice(0, gap);
}

/** One label for each cell of a row: some programs end the header or the rows with a separator. */
export function labelsOf(
  sample: readonly SampleRecord[],
  { first, bodyStart, labels = [] }: Layout,
  sep: string,
): { labels: readonly string[]; notes: ReadNote[] } {
  const header = sample[first];
  const rows = untilGap(sample.slice(bodyStart));
  if (header.hasUnclosedQuote) {
    throw optionWouldSettle(
      "INVALID_FILE",
      `Line ${header.line}: a quote in the header is never closed (${quoted(header.cells.join(" "))}).`,
      'Mend it, or pass `quote: ""`.',
      { line: header.line, option: "quote" },
    );
  }
  const width = commonest(rows.map(({ cellCount }) => cellCount));
  const isEmptyFrom = (cells: readonly string[], start: number): boolean =>
    cells.slice(start).every((text) => text === "");
  const rowsArePadded = rows.every(({ cells }) => isEmptyFrom(cells, labels.length));
  if (width > labels.length && rowsArePadded) {
    return { labels: Array.from({ length: width }, (_, at) => labels[at] ?? ""), notes: [] };
  }
  if (hasRowNames(labels, rows, sep)) {
    const text =
      "The header is one name short, as R writes it, so the first column was taken for row names.";
    return { labels: ["", ...labels], notes: [{ kind: "header", text }] };
  }
  const headerIsPadded = width > 0 && isEmptyFrom(labels, width);
  return { labels: headerIsPadded ? labels.slice(0, width) : labels, notes: [] };
}

/** Spark reads a file with a schema as having no header, but one that repeats the schema's names is one. */
export function repeatsSchema({ cells }: SampleRecord, { schema }: ReadSettings): boolean {
  const labels = new Set(cells.map((text) => labelOf(text).toLowerCase()));
  const fields = schema?.fields ?? [];
  return fields.length > 0 && fields.every(({ name }) => labels.has(name.toLowerCase()));
}

export function isNeedlesslyQuoted({ isAllQuoted, cells }: SampleRecord): boolean {
  const isPlain = (text: string): boolean =>
    text !== "" && !NEEDS_QUOTES.test(text) && !NULLS_IN_TEXT.includes(text);
  return isAllQuoted && cells.some(isPlain);
}

/**
 * Whether the first row alone is all in quotes, as R, pyarrow and we mark a header. A program wrote such
 * a file, so a row of empty cells in it is a row of NULLs, not a gap in a sheet.
 */
export function hasMarkedHeader([first, ...rows]: readonly SampleRecord[]): boolean {
  return (
    isNeedlesslyQuoted(first) &&
    !rows.some(isNeedlesslyQuoted) &&
    rows.slice(0, 1).every(({ cellCount }) => cellCount === first.cellCount)
  );
}
