/** Tables with bars between their cells and a rule: Markdown, psql, MySQL, SQLite, DuckDB, Polars and Spark. */
import { isAside, isCode, isRule, type PrintedTable } from "./lines.ts";

const DRAWN_BAR = /[│┃║┆┊]/;
/** A cell in quotes may hold bars, and so may one that escapes them as Markdown does. */
const PLAIN_CELL = /(?:^|\|)(\s*"(?:[^"]|"")*"\s*(?=\||$)|(?:\\\||[^|])*)/g;
/** Polars wraps long names over several lines. */
const MOST_HEADER_LINES = 10;

export function isBordered(line: string): boolean {
  return /^\s*[|│┃║]/.test(line);
}

/** Whether the line is a row of dashes, which may as well be cells. */
export function isDashedRow(line: string): boolean {
  return /(^|[|│┆]) +:?-+:? +([|│┆]|$)/.test(line);
}

function split(line: string, divider: string): string[] {
  const cells =
    divider === "|"
      ? Array.from(` ${line}`.matchAll(PLAIN_CELL), ([, cell]) => cell.replaceAll("\\|", "|"))
      : line.split(DRAWN_BAR);
  return cells.map((cell) => cell.trim());
}

/** Cuts lines as `header` is cut, and without the margins outside its borders. */
function cutterLike(header: string, divider: string): (line: string) => string[] {
  const model = split(header, divider);
  const bars = [...header.matchAll(/\|/g)].map(({ index }) => index);
  const start = isBordered(header) ? 1 : 0;
  const hasRightBorder = start === 1 && model.at(-1) === "";
  return (line) => {
    let cells = split(line, divider);
    // Bars that stand under the header's divide the cells, and any others are text.
    if (cells.length > model.length && bars.length > 0 && bars.every((at) => line[at] === "|")) {
      cells = [-1, ...bars].map((at, index) => line.slice(at + 1, bars[index]).trim());
    }
    return cells.slice(start, hasRightBorder && cells.at(-1) === "" ? -1 : undefined);
  };
}

/** The position of the rule that closes the header, if one does. */
function headerRule(lines: readonly string[], first: number, divider: string): number | undefined {
  const rules: number[] = [];
  for (let at = first + 1; at <= first + MOST_HEADER_LINES; at++) {
    if (isRule(lines[at])) {
      rules.push(at);
    } else if (!lines[at]?.includes(divider)) {
      break;
    }
  }
  const isInner = (at: number): boolean =>
    isRule(lines[at + 1]) || Boolean(lines[at + 1]?.includes(divider));
  const solid = rules.find((at) => !isDashedRow(lines[at]) && (at === first + 1 || isInner(at)));
  // Without a border above it, only a rule that Polars draws under its types stands further down.
  const isBoxed = isRule(lines[first - 1]) || rules[0] === first + 1;
  return (isBoxed ? solid : undefined) ?? rules.find((at) => at === first + 1);
}

export function barTableAt(lines: readonly string[], start: number): PrintedTable | undefined {
  const first = isRule(lines[start]) ? start + 1 : start;
  const header = lines[first] ?? "";
  const divider = DRAWN_BAR.exec(header)?.[0] ?? "|";
  const isRow = (line = ""): boolean =>
    line.includes(divider) &&
    !isRule(line) &&
    (isBordered(line) || !(isAside(line) || isCode(line)));
  if (!isRow(header)) {
    return undefined;
  }
  const cut = cutterLike(header, divider);
  const width = cut(header).length;
  const rule = headerRule(lines, first, divider);
  const followsRow = isRow(lines[start - 1]) && cut(lines[start - 1]).length === width;
  if (followsRow || (rule === undefined && !(first > start && isBordered(header)))) {
    return undefined;
  }
  const headerLines = rule === undefined ? 0 : rule - start;
  return { start, divider, isRuled: true, headerLines, width, cut };
}
