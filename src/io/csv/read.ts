/** Reads delimited text. */

import { SashframeError } from "../../plan/errors.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { Origin } from "../cells/cell-column.ts";
import { columnSettings, namesUnder } from "../cells/column-settings.ts";
import type { Grid } from "../cells/grid.ts";
import { nullSpellingsFor } from "../cells/nulls.ts";
import { type DecodedText, decodeText } from "../encoding.ts";
import type { FileContent } from "../file-content.ts";
import { MOST_FOOTER_ROWS } from "../layout/footer.ts";
import { type Findings, gridContent } from "../layout/grid-content.ts";
import { findLayout } from "../layout/header.ts";
import { distinctNames } from "../layout/names.ts";
import { commonest } from "../layout/sample.ts";
import type { Place } from "../scan/window-scanner.ts";
import { type BodyPlan, CsvBody } from "./body.ts";
import {
  afterLines,
  escapesFurtherOn,
  oneColumnNotes,
  type SampleRecord,
  type Sniffed,
  sampleOf,
  sniff,
} from "./dialect.ts";
import {
  hasMarkedHeader,
  isNeedlesslyQuoted,
  labelsOf,
  repeatsSchema,
  untilGap,
} from "./header.ts";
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
interface Survey extends Findings {
  readonly plan: BodyPlan;
  /** The header's first row, if there is one, and the first rows of data. */
  readonly sample: readonly SampleRecord[];
}

function survey({ dialect, sample: all }: Sniffed, settings: ReadSettings): Survey {
  const isMarked = hasMarkedHeader(all);
  const { header = isMarked || repeatsSchema(all[0], settings) || undefined } = settings;
  const { skipRows = isMarked ? 0 : undefined } = settings;
  const layout = findLayout(all, { ...settings, skipRows, header });
  const { first, bodyStart } = layout;
  const rows = all.slice(bodyStart);
  const { labels, notes = [] } = layout.labels ? labelsOf(all, layout, dialect.sep) : {};
  const keepsRaggedRows = settings.badRows === "keep";
  const widths = untilGap(all.slice(first)).map(({ cellCount }) => cellCount);
  const width = labels?.length ?? (keepsRaggedRows ? Math.max(...widths) : commonest(widths));
  const distinct = distinctNames(labels ?? new Array<string>(width).fill(""));
  const { emptyRows = width === 1 || isMarked ? "keep" : "skip" } = settings;
  const plan = {
    dialect,
    start: bodyStart > first ? all[bodyStart - 1].next : all[first],
    columns: columnSettings(namesUnder(settings.schema, distinct.names), settings),
    nulls: nullSpellingsFor(settings),
    mostBadRows:
      settings.badRows === "setAside" ? Infinity : (settings.skipFooter ?? MOST_FOOTER_ROWS),
    keepsEmptyRows: emptyRows === "keep",
    keepsRaggedRows,
  };
  const sample = labels ? [all[first], ...rows] : rows;
  const hints = settings.sep === undefined ? oneColumnNotes(sample) : [];
  return {
    plan,
    sample,
    labels,
    options: { aligned: undefined, ...dialect, ...layout.options, emptyRows },
    notes: [...layout.notes, ...notes, ...distinct.notes, ...hints],
  };
}

/** The first of the blank lines at which the table ends, if any is. */
async function findEnd(
  scanner: CsvScanner,
  { plan, sample }: Survey,
  gaps: readonly Place[],
): Promise<{ position: number; note: ReadNote } | undefined> {
  const { endAt, gapsToTry } = await import("../layout/table-end.ts");
  for (const gap of gapsToTry(gaps)) {
    const { sample: rows, reachesEnd } = sampleOf(scanner, gap, plan.dialect);
    const isSound = rows.length > 0 && !rows.some(({ hasUnclosedQuote }) => hasUnclosedQuote);
    const note = isSound && endAt(sample, { rows, reachesEnd });
    if (note) {
      return { position: gap.position, note };
    }
  }
  return undefined;
}

/** The first pass may show that the dialect was wrong or that the table ends early. Then it starts again. */
async function readDelimited(
  scanner: CsvScanner,
  found: Survey,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const { plan, sample } = found;
  const body = new CsvBody(scanner, plan, task);
  const columns = await body.read();
  const { badRows, gaps } = body.irregular;
  const mayEscape = settings.escape === undefined && (badRows.length > 0 || body.hasBackslashes);
  if (mayEscape && (await escapesFurtherOn(scanner, plan, task))) {
    const escaping = { ...settings, escape: "\\" };
    return readDelimited(scanner, survey(sniff(scanner, escaping), escaping), escaping, task);
  }
  const end =
    settings.skipFooter === undefined &&
    !found.end &&
    gaps.length > 0 &&
    (await findEnd(scanner, found, gaps));
  if (end) {
    const shorter = await CsvScanner.open(scanner.text.subarray(0, end.position));
    return readDelimited(shorter, { ...found, end: end.note }, settings, task);
  }
  const grid = {
    columns: withTellingQuotes(columns, sample),
    settings: plan.columns,
    rowCount: body.rowCount,
    nulls: plan.nulls,
    nullsMet: [...body.nullsMet.values()].flatMap((spellings) => [...spellings]),
    badRows,
    separator: plan.dialect.sep,
    places: () => body.places(),
  };
  const notes = [...found.notes, ...body.irregular.notes()];
  return gridContent(grid, { ...found, notes }, settings, task);
}

/** Not where a separator other than a bar cuts all rows alike, nor where R's quoted names made spaces the separator. */
function mayBePrinted({ dialect: { sep }, sample }: Sniffed, settings: ReadSettings): boolean {
  const isRegular = sample.every(
    ({ cellCount }) => cellCount > 1 && cellCount === sample[0].cellCount,
  );
  const isDialectGiven =
    (settings.sep ?? settings.quote ?? settings.escape ?? settings.comment) !== undefined ||
    settings.trim === false;
  return settings.aligned ?? !(isDialectGiven || sep === " " || (isRegular && sep !== "|"));
}

async function readText(
  { bytes }: DecodedText,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const scanner = await CsvScanner.open(bytes);
  const sniffed = sniff(scanner, settings);
  if (sniffed.sample.length === 0) {
    const skipped = settings.skipRows ? " below the lines that `skipRows` skips" : "";
    const message = `The file is empty${skipped}: it has neither a header nor rows.`;
    throw new SashframeError("INVALID_FILE", message);
  }
  if (mayBePrinted(sniffed, settings)) {
    const { printedTableIn, readPrinted } = await import("../printed/read.ts");
    const rest = bytes.subarray(afterLines(bytes, settings.skipRows ?? 0).position);
    const table = printedTableIn(rest, sniffed.sample, settings);
    if (table) {
      return readPrinted(rest, table, settings, task);
    }
  }
  return readDelimited(scanner, survey(sniffed, settings), settings, task);
}

export async function readCsv(
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const text = await decodeText(bytes, settings.encoding, task);
  const content = await readText(text, settings, task);
  const options = { encoding: text.encoding, ...content.options };
  return { ...content, options, notes: [...text.notes, ...content.notes] };
}

export function readTsv(
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  return readCsv(bytes, { ...settings, sep: settings.sep ?? "\t" }, task);
}
