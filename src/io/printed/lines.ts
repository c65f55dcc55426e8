/** The kinds of line that stand in and around a table that a program has printed. */

/** A table, as far as its first lines tell. */
export interface PrintedTable {
  /** The position of its first line, which may be a border. */
  readonly start: number;
  /** What stands between its cells: a bar, or a space. */
  readonly divider: string;
  /** Whether it has a rule or a border, which leaves no doubt that it is a table. */
  readonly isRuled: boolean;
  /** How many of its lines, rules among them, are known to be its header. */
  readonly headerLines: number;
  readonly width: number;
  /** A line's cells, which are `width` if the line fits. */
  cut(line: string): string[];
}

const STROKES = /^[\s|+:=\u2500-\u257f-]+$/;
const LONG_STROKE = /--|==|[─━═╌┄]|^\s*[|+]\S*-/;
/** The prompts of psql, MySQL, SQLite, sqlcmd, Python, IPython and R, and Markdown's fences. */
const PROMPT = /^\s*(\S*[=-][#>](\s|$)|\w*>+(\s|$)|\w+ \[.*\]> |(In |Out)\[\d*\]:|```)/;
/** What programs say of a result, above or below it. */
const SUMMARY =
  /^\s*([[(]?\d+ (rows?|row\(s\)|shown|columns)\b|only showing top \d|shape: \(\d|(Name|Freq|Length): .*dtype: |dtype: |(Time|Completion time|Time taken): \d)/;
const STATEMENT = /^\s*(select|with|create|insert)(\s|$)|[;(]\s*$/i;

export function isBlank(line = ""): boolean {
  return line.trim() === "";
}

export function isRule(line = ""): boolean {
  return STROKES.test(line) && LONG_STROKE.test(line);
}

export function isSummary(line = ""): boolean {
  return SUMMARY.test(line);
}

/** Whether the line comes with a printed table, and nothing is lost without it. */
export function isAside(line: string): boolean {
  return PROMPT.test(line) || isSummary(line);
}

/** Whether the line starts or ends a statement of SQL. */
export function isCode(line: string): boolean {
  return STATEMENT.test(line);
}

/** Unlike the name of a first column that numbers the rows. */
export function isComment(line: string): boolean {
  return /^#(?! {2})/.test(line);
}

/** What stands for the rows or columns that were not printed. */
export function isElision(text: string): boolean {
  return /^(\.{2,3}|…|·|⋮)$/.test(text);
}

export function linesOf(text: string): string[] {
  return text.split(/\r*\n|\r/);
}
