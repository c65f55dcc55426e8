/** Cuts a printed table's lines into rows, without what was only drawn or said about them. */
import type { Task } from "../../protocol/task.ts";
import type { SampleRow } from "../layout/sample.ts";
import { isDashedRow } from "./bars.ts";
import { continues } from "./find.ts";
import { isBlank, isElision, isRule, isSummary, type PrintedTable } from "./lines.ts";

export interface PrintedRows {
  /** Those of the header first. A row may have too few cells or too many. */
  readonly rows: readonly SampleRow[];
  /** How many rows are known to be the header. */
  readonly headerCount: number;
  /** By column, the type that DuckDB or Polars printed under its name. */
  readonly types: readonly string[];
  /** The line that stands for rows that were not printed. */
  readonly elidedLine?: number;
  /** The position of the first line below the table. */
  readonly end: number;
}

const TYPE =
  /^(u?(huge)?int\d*|varchar|double|float|decimal|date|time(stamp)?|boolean|blob|interval|uuid|json|struct|map|enum|"null")\b/i;
/** Polars draws this between a name and its type. */
const TYPE_MARK = "---";
const LINES_PER_CHECKPOINT = 2048;

export function isTextType(type = ""): boolean {
  return /^(varchar|str|cat|enum)\b(?!.*\[\])/.test(type);
}

/** The lines of a ruled header as one row of names, and the types below those. */
function namesAndTypes(header: readonly SampleRow[]): { names: SampleRow; types: string[] } {
  const columns = header[0].cells.map((_, column) =>
    header.map(({ cells }) => cells[column]).filter(Boolean),
  );
  const last = header[header.length - 1].cells;
  const hasTypes = header.length > 1 && last.every((text) => text === "" || TYPE.test(text));
  const parts = columns.map((texts, column) => {
    const mark = texts.indexOf(TYPE_MARK);
    if (mark >= 0) {
      return [texts.slice(0, mark).join(""), texts.slice(mark + 1).join("")];
    }
    return hasTypes && last[column]
      ? [texts.slice(0, -1).join(" "), last[column]]
      : [texts.join(" "), ""];
  });
  return {
    names: { ...header[0], cells: parts.map(([name]) => name) },
    types: parts.map(([, type]) => type),
  };
}

/** A program that prints types prints NULL too, so a line with a gap for a value is the rest of a wrapped row. */
function wraps(cells: readonly string[], types: readonly string[]): boolean {
  return (
    cells.length === types.length &&
    types.some((type, column) => type && !isTextType(type) && !cells[column])
  );
}

function joined(row: SampleRow, rest: readonly string[]): SampleRow {
  return { ...row, cells: row.cells.map((text, column) => `${text} ${rest[column]}`.trim()) };
}

/** `firstLine` is the number of the first of `lines` in their file. */
export async function rowsOf(
  table: PrintedTable,
  lines: readonly string[],
  firstLine: number,
  task: Task,
): Promise<PrintedRows> {
  const { start, headerLines, cut, width } = table;
  const rowAt = (at: number): SampleRow => ({
    line: firstLine + at,
    cells: cut(lines[at]),
    followsGap: false,
  });
  const isDrawn = (line: string): boolean => isBlank(line) || (isRule(line) && !isDashedRow(line));
  const header = Array.from({ length: headerLines }, (_, at) => start + at)
    .filter((at) => !isDrawn(lines[at]))
    .map(rowAt);
  const { names, types = [] } = table.isRuled && header.length > 0 ? namesAndTypes(header) : {};
  const rows = names ? [names] : header;
  const headerCount = rows.length;
  let elidedLine: number | undefined;
  let end = start + headerLines + (names ? 1 : 0);
  for (; end < lines.length && continues(table, lines, end); end++) {
    const row = rowAt(end);
    const filled = row.cells.filter(Boolean);
    if (filled.length > 0 && (filled.every(isElision) || isElision(lines[end].trim()))) {
      elidedLine ??= row.line;
    } else if (rows.length > headerCount && wraps(row.cells, types)) {
      rows.push(joined(rows.pop() as SampleRow, row.cells));
    } else if (!isDrawn(lines[end]) && (row.cells.length === width || !isSummary(filled[0]))) {
      rows.push(row);
    }
    if (end % LINES_PER_CHECKPOINT === 0) {
      await task.checkpoint();
    }
  }
  return { rows, headerCount, types, elidedLine, end };
}
