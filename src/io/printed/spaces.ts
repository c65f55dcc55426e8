/** Tables whose columns are lined up with spaces: pandas, R, SQLite, SQL Server, and those typed by hand. */
import { commonest, holdMostlyValues, isLabel, isValue } from "../layout/sample.ts";
import { columnSpans, cutAt, rightAlignedSpans, wordSpans } from "./gutters.ts";
import { isAside, isBlank, isCode, isComment, isRule, type PrintedTable } from "./lines.ts";

type Cutter = (line: string) => string[];

const LINES_SAMPLED = 200;
const ROWS_COMPARED = 20;
/** The share of the lines that must fit a way of cutting them. */
const LEAST_FITTING = 0.9;
const MOST_HEADER_LINES = 4;
const WIDE_GAP = /\S\s\s+\S/;

const atWideGaps: Cutter = (line) => line.trim().split(/\s\s+/);
const atSpaces: Cutter = (line) => line.trim().split(/\s+/);
const atSpacesButInMoments: Cutter = (line) =>
  line.match(/\d{4}-\d\d-\d\d \d\d?:\d\d\S*|\S+/g) ?? [];

/** Cuts by the first of the ways that gives `width` cells. */
function firstFitting(width: number, cutters: readonly Cutter[]): Cutter {
  return (line) => {
    for (const cut of cutters) {
      const cells = cut(line);
      if (cells.length === width) {
        return cells;
      }
    }
    return atSpaces(line);
  };
}

function columnsOf(rows: readonly string[], cut: Cutter, width: number): string[][] {
  const fitting = rows
    .slice(0, ROWS_COMPARED)
    .map(cut)
    .filter((cells) => cells.length === width);
  return Array.from({ length: width }, (_, column) => fitting.map((cells) => cells[column]));
}

/** Whether a column is really several: it has wide gaps in it, or values side by side. */
function isSeveral(texts: readonly string[]): boolean {
  const holdsValues = (text: string): boolean =>
    !isValue(text) && text.includes(" ") && atSpacesButInMoments(text).every(isValue);
  return (
    2 * texts.filter((text) => WIDE_GAP.test(text) || holdsValues(text)).length >= texts.length
  );
}

/** Single spaces stand within many a text, so they divide columns only beside enough values. */
function isEvident(lines: readonly string[], columns: readonly string[][], cut: Cutter): boolean {
  const valueCount = columns.filter(holdMostlyValues).length;
  const isNamed = cut(lines[0]).every((text) => text === "" || isLabel(text));
  const spacedCount = lines.filter((line) => WIDE_GAP.test(line)).length;
  if (2 * spacedCount > lines.length || (isNamed && WIDE_GAP.test(lines[0]))) {
    return valueCount > 0 || (cut === atWideGaps && atWideGaps(lines[0]).length === columns.length);
  }
  const isOneValue = lines.slice(1, ROWS_COMPARED).some((line) => isValue(line.trim()));
  return !isOneValue && valueCount >= (isNamed && columns.length > 2 ? 1 : columns.length);
}

/** pandas and R print no name over the rows' labels, and pasting may lose the spaces that stood there. */
function mayLackFirstName(header: string, [labels, ...others]: readonly string[][]): boolean {
  const countsUp = labels.every((text, row) => Number(text) === Number(labels[0]) + row);
  return /^\s/.test(header) || (others.length > 1 && (countsUp || WIDE_GAP.test(header)));
}

/** The table, if `cut` makes one of these lines. */
function tableBy(
  lines: readonly string[],
  cut: Cutter,
  fallbacks: readonly Cutter[],
): Pick<PrintedTable, "width" | "cut"> | undefined {
  const [header, ...rows] = lines;
  const counts = rows.map((line) => cut(line).length);
  const width = commonest(counts);
  if (width < 2 || counts.filter((count) => count === width).length < LEAST_FITTING * rows.length) {
    return undefined;
  }
  const columns = columnsOf(rows, cut, width);
  const names = cut(header);
  const labels =
    names.length === width - 1 && mayLackFirstName(header, columns) ? ["", ...names] : names;
  const isNamed = labels.length === width && 2 * labels.filter(Boolean).length >= width;
  const isEntries = columns.some((texts) => texts.every((text) => text === "=" || text === ":"));
  if (!isNamed || isEntries || columns.some(isSeveral) || !isEvident(lines, columns, cut)) {
    return undefined;
  }
  const cutRow = firstFitting(width, [cut, ...fallbacks]);
  return { width, cut: (line) => (line === header ? labels : cutRow(line)) };
}

/** The position of the line on which pandas names its index, below the names of the columns; or 0. */
function indexLineOf(lines: readonly string[]): number {
  const indent = lines[0].search(/\S/);
  const namesIndex = (line: string, at: number): boolean => {
    const isAlone =
      line.length === lines[0].length && atSpaces(line).length === 1 && /^\S/.test(line);
    return at > 0 && (line.trimEnd().length <= indent || isAlone) && atSpaces(line).every(isLabel);
  };
  return Math.max(
    lines.slice(0, Math.min(MOST_HEADER_LINES, lines.length - 1)).findIndex(namesIndex),
    0,
  );
}

/** Pasting may lose the spaces before the first line. They are put back as the rows below it suggest. */
function reindented([header, ...rows]: readonly string[]): string {
  const sample = rows.slice(0, ROWS_COMPARED);
  const words = sample.flatMap(wordSpans);
  const alignedCount = (indent: number): number =>
    wordSpans(header).filter(({ start, end }) =>
      words.some((word) => word.start === start + indent || word.end === end + indent),
    ).length;
  const left = Math.min(...sample.map((line) => line.search(/\S/)));
  const right = Math.max(...words.map(({ end }) => end)) - header.trimEnd().length;
  const isBlock = sample.every((line) => line.trimEnd().length === sample[0].trimEnd().length);
  const indents = /^\s/.test(header) ? [0] : [...(isBlock ? [Math.max(right, 0)] : []), 0, left];
  const counts = indents.map(alignedCount);
  return " ".repeat(indents[counts.indexOf(Math.max(...counts))]) + header;
}

function unruledTable(
  pasted: readonly string[],
): Pick<PrintedTable, "width" | "cut" | "headerLines"> | undefined {
  const lines = pasted.with(0, reindented(pasted));
  const indexLine = indexLineOf(lines);
  const indexNames = indexLine ? lines[indexLine].trimEnd() : "";
  const rows = lines.slice(indexLine + 1);
  const spans = columnSpans(lines.slice(0, indexLine + 1), rows, indexNames);
  const [atRightEdges, atGutters] = [rightAlignedSpans(lines[0], rows), spans].map(
    (columns): Cutter =>
      (line) =>
        cutAt(columns, line === pasted[0] ? lines[0] : line),
  );
  const ways = indexLine
    ? [atGutters]
    : [atRightEdges, atWideGaps, atGutters, atSpacesButInMoments, atSpaces];
  const header = indexLine ? indexNames + lines[indexLine - 1].slice(indexNames.length) : pasted[0];
  for (const cut of ways) {
    const table = tableBy([header, ...rows], cut, ways);
    if (table) {
      return { ...table, headerLines: indexLine ? indexLine + 1 : 0 };
    }
  }
  return undefined;
}

/** A table whose header has a run of dashes under each name. */
export function underlinedTableAt(
  lines: readonly string[],
  start: number,
): PrintedTable | undefined {
  const [header, rule = ""] = lines.slice(start, start + 2);
  if (!/^\s*[-=─]+( +[-=─]+)+\s*$/.test(rule) || isBlank(header) || isRule(header)) {
    return undefined;
  }
  const spans = wordSpans(rule);
  const width = spans.length;
  const cut = firstFitting(width, [
    (line) => cutAt(spans, line),
    atWideGaps,
    atSpaces,
    atSpacesButInMoments,
  ]);
  return cut(header).length === width
    ? { start, divider: " ", isRuled: true, headerLines: 1, width, cut }
    : undefined;
}

/** A table that takes up the rest of its paragraph, or all of that but a last line. */
export function spacedTableAt(lines: readonly string[], start: number): PrintedTable | undefined {
  const [first, second = ""] = lines.slice(start, start + 2);
  // With one of these characters, the text is more likely divided by that.
  const isDelimited = /[\t;|]|,(?!\d{3})/.test(first) || second.includes("\t");
  const mayBeNames = /\s/.test(first) || second.startsWith("0 ");
  if (isDelimited || !mayBeNames || isRule(first) || isComment(first)) {
    return undefined;
  }
  const sample = lines.slice(start, start + LINES_SAMPLED);
  const end = sample.findIndex((line) => isBlank(line) || isAside(line) || isCode(line));
  const paragraph = sample.slice(0, end < 0 ? undefined : end).filter((line) => !isRule(line));
  const table =
    (paragraph.length > 1 && unruledTable(paragraph)) ||
    (paragraph.length > 3 && unruledTable(paragraph.slice(0, -1)));
  return table ? { ...table, start, divider: " ", isRuled: false } : undefined;
}
