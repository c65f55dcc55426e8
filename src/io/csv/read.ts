/** Reads delimited text. */

import { SashframeError } from "../../plan/errors.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { Origin } from "../cells/cell-column.ts";
import { columnSettings, namesUnder } from "../cells/column-settings.ts";
import { gridContent } from "../cells/grid-content.ts";
import { commonest, distinctNames, emptyRowsNotes, findLayout } from "../cells/layout.ts";
import { nullSpellingsFor } from "../cells/nulls.ts";
import { MOST_FOOTER_ROWS } from "../cells/outer-rows.ts";
import type { Grid } from "../cells/type-columns.ts";
import { decodeText } from "../encoding.ts";
import type { FileContent } from "../file-content.ts";
import { type BodyPlan, CsvBody, holdText } from "./body.ts";
import { escapesFurtherOn, oneColumnNotes, type SampleRecord, sniff } from "./dialect.ts";
import { hasMarkedHeader, isNeedlesslyQuoted, labelsOf, repeatsSchema } from "./header.ts";
import { CsvScanner } from "./scanner.ts";

/** Where a program has quoted every cell, quotes do not tell the empty string from NULL. */
function withTellingQuotes(
  columns: Grid["columns"],
  sample: readonly SampleRecord[],
): Grid["columns"] {
  const hasPlainCells = (column: Grid["columns"][number]): boolean =>
    "origins" in column && column.origins.includes(Origin.plain);
  if (
    !isNeedlesslyQuoted(sample[0]) ||
    !sample.every(({ isAllQuoted }) => isAllQuoted) ||
    columns.some(hasPlainCells)
  ) {
    return columns;
  }
  return columns.map((column) =>
    "origins" in column ? { ...column, origins: column.origins.map(() => Origin.plain) } : column,
  );
}

/** What the first rows say of the table. */
interface Survey {
  readonly plan: BodyPlan;
  /** From the table's first row on. */
  readonly sample: readonly SampleRecord[];
  readonly labels?: readonly string[];
  readonly notes: readonly ReadNote[];
}

function survey(scanner: CsvScanner, settings: ReadSettings): Survey {
  const { dialect, sample: all } = sniff(scanner, settings);
  if (all.length === 0) {
    const skipped = settings.skipRows ? " below the lines that `skipRows` skips" : "";
    const message = `The file is empty${skipped}: it has neither a header nor rows.`;
    throw new SashframeError("INVALID_FILE", message);
  }
  const isMarked = hasMarkedHeader(all);
  const { header = isMarked || repeatsSchema(all[0], settings) || undefined } = settings;
  const { skipRows = isMarked ? 0 : undefined } = settings;
  const layout = findLayout(all, { skipRows, header });
  const sample = all.slice(layout.first);
  const { labels, notes = [] } = layout.header ? labelsOf(sample, dialect.sep) : {};
  const width = labels?.length ?? commonest(sample.map(({ cellCount }) => cellCount));
  const distinct = distinctNames(labels ?? new Array<string>(width).fill(""));
  const { emptyRows = width === 1 || isMarked ? "keep" : "skip" } = settings;
  const plan = {
    dialect,
    start: layout.header ? sample[0].next : sample[0],
    columns: columnSettings(namesUnder(settings.schema, distinct.names), settings),
    nulls: nullSpellingsFor(settings),
    mostBadRows:
      settings.badRows === "setAside" ? Infinity : (settings.skipFooter ?? MOST_FOOTER_ROWS),
    keepsEmptyRows: emptyRows === "keep",
  };
  const hints = settings.sep === undefined ? oneColumnNotes(sample) : [];
  return { plan, sample, labels, notes: [...layout.notes, ...notes, ...distinct.notes, ...hints] };
}

export async function readCsv(
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const text = await decodeText(bytes, settings.encoding, task);
  const scanner = await CsvScanner.open(text.bytes);
  const { plan, sample, labels, notes } = survey(scanner, settings);
  const body = new CsvBody(scanner, plan, task);
  const columns = await body.read();
  const mayEscape =
    settings.escape === undefined && (body.badRows.length > 0 || holdText(columns, "\\"));
  if (mayEscape && (await escapesFurtherOn(scanner, plan, task))) {
    return readCsv(bytes, { ...settings, escape: "\\" }, task);
  }
  const grid = {
    columns: withTellingQuotes(columns, sample),
    settings: plan.columns,
    rowCount: body.rowCount,
    nulls: plan.nulls,
    nullsMet: [...body.nullsMet.values()].flatMap((spellings) => [...spellings]),
    badRows: body.badRows,
    separator: plan.dialect.sep,
    places: () => body.places(),
  };
  const options = {
    encoding: text.encoding,
    ...plan.dialect,
    header: labels !== undefined,
    skipRows: sample[0].line - 1,
    emptyRows: plan.keepsEmptyRows ? "keep" : "skip",
  } as const;
  const allNotes = [...text.notes, ...notes, ...emptyRowsNotes(body.emptyRowCount)];
  return gridContent(grid, { labels, options, notes: allNotes }, settings, task);
}

export function readTsv(
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  return readCsv(bytes, { ...settings, sep: settings.sep ?? "\t" }, task);
}
