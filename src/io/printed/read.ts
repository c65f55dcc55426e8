/** Reads a table that a program has printed, or that was typed to look like one. */
import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { CellCoder, type CellColumn, Origin } from "../cells/cell-column.ts";
import { columnSettings, namesUnder } from "../cells/column-settings.ts";
import { type NullSpellings, nullSpellingsFor } from "../cells/nulls.ts";
import {
  counted,
  type FileContent,
  keptRowsNotes,
  offering,
  optionWouldSettle,
  raggedRow,
} from "../file-content.ts";
import { gridContent } from "../layout/grid-content.ts";
import { emptyRowsNotes, findLayout, titlesNote } from "../layout/header.ts";
import { distinctNames } from "../layout/names.ts";
import { commonest, filledCount, type SampleRow } from "../layout/sample.ts";
import { anotherTableNote, remarksNote } from "../layout/table-end.ts";
import { isBordered } from "./bars.ts";
import { continues, firstTable } from "./find.ts";
import { isAside, isBlank, isElision, isRule, linesOf, type PrintedTable } from "./lines.ts";
import { isTextType, rowsOf } from "./rows.ts";

const SAMPLE_BYTES = 1 << 16;
const SAMPLE_ROWS = 100;
/** How far into a text a table is looked for. */
const MOST_LINES_ABOVE = 100;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The printed table in `text`, unless that is better read as the delimited `records`. */
export function printedTableIn(
  text: Uint8Array,
  records: readonly SampleRow[],
  settings: ReadSettings,
): PrintedTable | undefined {
  const { aligned, skipRows = 0 } = settings;
  const lines = linesOf(decoder.decode(text.subarray(0, SAMPLE_BYTES))).slice(
    0,
    text.length > SAMPLE_BYTES ? -1 : undefined,
  );
  const table = firstTable(lines, 0, MOST_LINES_ABOVE);
  if (aligned && !table) {
    const advice = 'If single spaces divide its cells, pass `sep: " "` in place of `aligned`.';
    throw optionWouldSettle("INVALID_FILE", "The text has no columns that line up.", advice, {
      option: "aligned",
    });
  }
  if (aligned || !table) {
    return table;
  }
  const first = table.start + (isRule(lines[table.start]) ? 1 : 0);
  let end = first;
  while (end < lines.length && continues(table, lines, end)) {
    end++;
  }
  const positionOf = ({ line }: SampleRow): number => line - skipRows - 1;
  const others = records.filter(
    (row) => row.cells.length > 1 && (positionOf(row) < first || positionOf(row) >= end),
  );
  const width = commonest(others.map(({ cells }) => cells.length));
  const rivalCount = others.filter(
    ({ cells }) => cells.length === width && cells.at(-1) !== "",
  ).length;
  const isInCell = records.some(
    (row) => row.cells.some((cell) => /[\r\n]/.test(cell)) && positionOf(row) < end,
  );
  return isInCell || rivalCount >= end - table.start ? undefined : table;
}

const SPACED_NOTE: ReadNote = {
  kind: "separator",
  text: "The columns were told apart by the spaces between them.",
  ...offering("aligned", false, (code) => `If each line is one value, pass ${code}.`),
};

function abridgedNotes(line: number | undefined, what: string): ReadNote[] {
  const text = `Line ${line} shows that not all ${what} were printed. The table has only those that were.`;
  return line === undefined ? [] : [{ kind: "abridged", text, line, isWarning: true }];
}

/** A cell that was printed over several lines may have been taken for several rows. */
function wrappedNotes(summaries: readonly (string | undefined)[], rowCount: number): ReadNote[] {
  const stated = Number(
    /^(?:shape: \(|\((?=\d+ rows?\)))(\d+)(?!_)/m.exec(summaries.join("\n"))?.[1],
  );
  const text = `The text speaks of ${counted(stated, "row")} and has ${rowCount}, so some lines may only continue a long cell.`;
  return stated < rowCount ? [{ kind: "rowsInCell", text, isWarning: true }] : [];
}

/** The notes on the text above the table and below it, other than what its program printed about it. */
function surroundings(
  lines: readonly string[],
  start: number,
  end: number,
  firstLine: number,
): { above: ReadNote[]; below?: ReadNote } {
  const isText = (line: string): boolean => !isBlank(line) && !isAside(line);
  const titles = lines.slice(0, start).filter(isText);
  const above =
    titles.length > 0 ? [titlesNote(titles[0].trim(), titles.length, firstLine + start)] : [];
  const rest = lines.findIndex((line, at) => at >= end && isText(line));
  const rowAt = (at: number): SampleRow => ({
    line: firstLine + at,
    cells: [lines[at].trim()],
    followsGap: true,
  });
  const next = firstTable(lines, end, end + MOST_LINES_ABOVE);
  if (rest < 0) {
    return { above };
  }
  return { above, below: next ? anotherTableNote(rowAt(next.start)) : remarksNote(rowAt(rest)) };
}

/** pandas prints NaN and None for what is missing. */
function nullsIn({ isRuled }: PrintedTable, settings: ReadSettings): NullSpellings {
  const nulls = nullSpellingsFor(settings);
  const extended = (spellings: ReadonlySet<string>): Set<string> =>
    new Set([...spellings, "NaN", "None"]);
  return isRuled || nulls.areGiven
    ? nulls
    : { ...nulls, inText: extended(nulls.inText), inValues: extended(nulls.inValues) };
}

function unquoted(text: string): string {
  const enclosed = text.startsWith('"') ? /^"((?:[^"]|"")*)"$/.exec(text)?.[1] : undefined;
  return enclosed?.replaceAll('""', '"') ?? text;
}

/** With `fillsDown`, an empty cell stands for the one above it, as in an index of several levels. */
function cellColumn(rows: readonly SampleRow[], column: number, fillsDown: boolean): CellColumn {
  const coder = new CellCoder();
  const codes = new Int32Array(rows.length);
  rows.forEach(({ cells }, row) => {
    const text = cells[column] ?? "";
    const code = coder.code(unquoted(text), unquoted(text) === text ? Origin.plain : Origin.quoted);
    codes[row] = code === 0 && fillsDown && row > 0 ? codes[row - 1] : code;
  });
  return coder.column(codes);
}

/** The columns that are data, with their labels: not those that stand for others, nor an index that only counts. */
function dataColumns(
  table: PrintedTable,
  labels: readonly string[] | undefined,
  rows: readonly SampleRow[],
): [position: number, label: string][] {
  const all = Array.from({ length: table.width }, (_, column): [number, string] => [
    column,
    labels?.[column] ?? "",
  ]);
  if (!table.isRuled && labels?.[0] === "") {
    const isCount = rows.every(({ cells }, row) => cells[0] === String(row));
    all.splice(0, 1, ...(isCount ? [] : [[0, "index"] satisfies [number, string]]));
  }
  return all.filter(([, label]) => !isElision(label));
}

/** Sorts out the rows that are empty or have the wrong number of cells. */
function sortRows(
  all: readonly SampleRow[],
  width: number,
  rawAt: (line: number) => string,
  { emptyRows, badRows }: ReadSettings,
) {
  const filled = all.filter((row) => emptyRows === "keep" || filledCount(row) > 0);
  const [short, long] = [-1, 1].map((sign) =>
    filled
      .filter(({ cells }) => Math.sign(cells.length - width) === sign)
      .map(({ line, cells }) => raggedRow(line, rawAt(line), cells.length, width)),
  );
  const notes = emptyRowsNotes(all.length - filled.length);
  if (badRows === "keep") {
    notes.push(
      ...keptRowsNotes(short[0], short.length, "short"),
      ...keptRowsNotes(long[0], long.length, "long"),
    );
    return { rows: filled, ragged: [], notes };
  }
  const ragged = [...short, ...long].sort((left, right) => left.line - right.line);
  return { rows: filled.filter(({ cells }) => cells.length === width), ragged, notes };
}

export async function readPrinted(
  text: Uint8Array,
  table: PrintedTable,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const lines = linesOf(decoder.decode(text));
  const firstLine = (settings.skipRows ?? 0) + 1;
  const rawAt = (line: number): string => lines[line - firstLine];
  const printed = await rowsOf(table, lines, firstLine, task);
  const { headerCount, types } = printed;
  const {
    headerRows = (settings.header !== false && headerCount) || undefined,
    emptyRows = table.width === 1 ? "keep" : "skip",
  } = settings;
  const layout = findLayout(printed.rows.slice(0, SAMPLE_ROWS), {
    ...settings,
    skipRows: 0,
    headerRows,
  });
  const { rows, ragged, notes } = sortRows(
    printed.rows.slice(layout.bodyStart),
    table.width,
    rawAt,
    { ...settings, emptyRows },
  );
  const kept = dataColumns(table, layout.labels, rows);
  // The margin outside a border of bars counts as a column, as it does with `sep: "|"`.
  const hasMargin = table.divider === "|" && isBordered(rawAt(printed.rows[0].line));
  const labels = kept.map(([, label]) => unquoted(label));
  const distinct = distinctNames(labels, hasMargin ? 1 : 0);
  const indexWidth = headerCount > 1 ? filledCount(printed.rows[headerCount - 1]) : 0;
  const columns: CellColumn[] = [];
  for (const [position] of kept) {
    columns.push(cellColumn(rows, position, position < indexWidth));
    await task.checkpoint();
  }
  const grid = {
    columns,
    settings: columnSettings(namesUnder(settings.schema, distinct.names), settings).map(
      (column, at) => ({ ...column, isText: isTextType(types[kept[at][0]]) }),
    ),
    rowCount: rows.length,
    nulls: nullsIn(table, settings),
    badRows: ragged,
    separator: table.divider,
    places: async () => ({
      line: (row: number) => rows[row].line,
      raw: (row: number) => rawAt(rows[row].line),
    }),
  };
  const { above, below } = surroundings(lines, table.start, printed.end, firstLine);
  const sep = table.divider === "|" ? "|" : undefined;
  const findings = {
    labels: layout.labels && labels,
    options: {
      aligned: true,
      sep,
      ...layout.options,
      skipRows: firstLine - 1 + table.start,
      emptyRows,
    },
    notes: [
      ...above,
      ...(table.isRuled || settings.aligned ? [] : [SPACED_NOTE]),
      ...layout.notes,
      ...abridgedNotes(printed.elidedLine, "rows"),
      ...abridgedNotes(
        layout.labels?.some(isElision) ? printed.rows[0].line : undefined,
        "columns",
      ),
      ...wrappedNotes([lines[table.start - 1], lines[printed.end]], rows.length),
      ...distinct.notes,
      ...notes,
    ],
    end: below,
  };
  return gridContent(grid, findings, settings, task);
}
