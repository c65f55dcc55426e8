/** Finds the tables in text that may also hold prose, prompts and queries. */
import { isValue } from "../layout/sample.ts";
import { barTableAt, isBordered } from "./bars.ts";
import {
  isAside,
  isBlank,
  isCode,
  isComment,
  isElision,
  isRule,
  isSummary,
  linesOf,
  type PrintedTable,
} from "./lines.ts";
import { spacedTableAt, underlinedTableAt } from "./spaces.ts";

/** A table without rules starts its paragraph, but for this many lines of titles. */
const MOST_TITLE_LINES = 2;
const NEW_BOX = /^\s*[┌╭╔┏]/;

/** Whether the line is near the start of a paragraph that is no statement of SQL. */
function mayOpenTable(lines: readonly string[], at: number): boolean {
  for (let before = at - 1; before >= at - 1 - MOST_TITLE_LINES; before--) {
    const line = lines[before];
    if (isBlank(line) || isAside(line) || isComment(line) || line.trimEnd().endsWith(";")) {
      return true;
    }
    if (isCode(line)) {
      return false;
    }
  }
  return false;
}

function tableAt(lines: readonly string[], at: number): PrintedTable | undefined {
  const ruled = barTableAt(lines, at) ?? underlinedTableAt(lines, at);
  const isTitle = (): boolean => at + 1 < lines.length && Boolean(underlinedTableAt(lines, at + 1));
  return ruled ?? (mayOpenTable(lines, at) && !isTitle() ? spacedTableAt(lines, at) : undefined);
}

/** The first table that starts from the line at `from` on, and before that at `to`. */
export function firstTable(
  lines: readonly string[],
  from: number,
  to: number,
): PrintedTable | undefined {
  for (let at = from; at < Math.min(to, lines.length); at++) {
    const table = tableAt(lines, at);
    if (table) {
      return table;
    }
  }
  return undefined;
}

function isRow({ divider, cut, width, isRuled }: PrintedTable, line: string | undefined): boolean {
  if (line === undefined || isBlank(line) || isRule(line)) {
    return false;
  }
  if (divider !== " ") {
    return (
      line.includes(divider) &&
      (isBordered(line) || cut(line).length === width || !(isAside(line) || isCode(line)))
    );
  }
  return !isAside(line) && (isRuled || !/;\s*$/.test(line)) && cut(line).length === width;
}

/** Whether the table goes on to the line at `at`, as it does over a stray or blank line between two rows. */
export function continues(table: PrintedTable, lines: readonly string[], at: number): boolean {
  const [line, next] = [lines[at], lines[at + 1]];
  if (at <= table.start + table.headerLines || isRow(table, line) || isElision(line.trim())) {
    return true;
  }
  if (isRule(line)) {
    return !NEW_BOX.test(line);
  }
  // A row with a rule below it, and more rows below that, is the header of another table.
  const opensTable = isRule(lines[at + 2]) && !isRule(lines[at + 3]) && !isBlank(lines[at + 3]);
  if (isAside(line) || !isRow(table, next) || opensTable) {
    return false;
  }
  const cells = table.cut(next);
  const resumes =
    cells.length === table.width &&
    (table.divider !== " " || (cells.every(Boolean) && cells.some(isValue)));
  return isBlank(line) ? resumes && !isCode(next) : !isCode(line);
}

/** Where the lines end that tabs, bars, semicolons or commas cut alike, if they are a table. */
function delimitedEnd(lines: readonly string[], start: number): number | undefined {
  for (const separator of ["\t", "|", ";", ","]) {
    const cellsOf = (line = ""): string[] =>
      line
        .replace(/"[^"]*"/g, "x")
        .split(separator)
        .map((cell) => cell.trim());
    const names = cellsOf(lines[start]);
    let end = start;
    while (
      !isBlank(lines[end]) &&
      cellsOf(lines[end]).length === names.length &&
      !isCode(lines[end])
    ) {
      end++;
    }
    const hasValues = lines.slice(start + 1, end).some((line) => cellsOf(line).some(isValue));
    if (names.filter(Boolean).length > 1 && hasValues && !/^\s*\(|\|\|/.test(lines[start])) {
      return end;
    }
  }
  return undefined;
}

function endOfTableAt(lines: readonly string[], start: number): number | undefined {
  const table = tableAt(lines, start);
  if (!table) {
    return mayOpenTable(lines, start) ? delimitedEnd(lines, start) : undefined;
  }
  let end = start + 1;
  while (end < lines.length && continues(table, lines, end)) {
    end++;
  }
  return end;
}

/** The positions in the text, with `end` exclusive, of each table and what its program printed about it. */
export function tableSpans(text: string): { start: number; end: number }[] {
  const lines = linesOf(text);
  const starts = [
    0,
    ...Array.from(text.matchAll(/\r*\n|\r/g), ({ index, 0: mark }) => index + mark.length),
  ];
  const spans: { start: number; end: number }[] = [];
  for (let at = 0; at < lines.length; at++) {
    let end = endOfTableAt(lines, at);
    if (end !== undefined) {
      const first =
        isSummary(lines[at - 1]) && starts[at - 1] >= (spans.at(-1)?.end ?? 0) ? at - 1 : at;
      while (isSummary(lines[end]) || (isBlank(lines[end]) && isSummary(lines[end + 1]))) {
        end++;
      }
      spans.push({ start: starts[first], end: starts[end] ?? text.length });
      at = end - 1;
    }
  }
  return spans;
}
