/** An answer to post: the query, its result and a link. Whatever the data holds stays text in it. */

import type { Cell } from "sashframe/tooling";
import { counted } from "../components/wording.ts";
import type { Program } from "../runner/index.ts";
import { listOf, type Settings } from "../store/settings.ts";
import { isNumericType } from "../views/data/cell-format.ts";

export interface ResultExcerpt {
  readonly columns: readonly (readonly [name: string, type: string])[];
  /** The first rows. */
  readonly rows: readonly (readonly Cell[])[];
  readonly rowCount: number;
  readonly columnCount: number;
}

/** Markup, and what a forum would make a mention or a formula of. An underscore inside a word is none. */
const MARKUP = /[\\`*[\]|~$]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

function asText(text: string): string {
  return text
    .replace(MARKUP, "\\$&")
    .replace(/[&<>@]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/\r\n?|\n/g, "<br>");
}

function fenced({ language, code }: Program): string {
  const longest = Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${code.trim()}\n${fence}`;
}

/** Padded, so that it also reads well where Markdown is shown as it is. */
function table({ columns, rows }: ResultExcerpt): string {
  const texts = [columns.map(([name]) => name), ...rows].map((row) =>
    row.map((cell) => (cell === null ? "*NULL*" : asText(cell))),
  );
  const isNumeric = columns.map(([, type]) => isNumericType(type));
  const widths = columns.map((_, at) => Math.max(3, ...texts.map((row) => row[at].length)));
  const rule = widths.map((width, at) =>
    isNumeric[at] ? ":".padStart(width, "-") : "-".repeat(width),
  );
  const line = (row: readonly string[]): string => {
    const padded = row.map((text, at) =>
      isNumeric[at] ? text.padStart(widths[at]) : text.padEnd(widths[at]),
    );
    return `| ${padded.join(" | ")} |`;
  };
  return [texts[0], rule, ...texts.slice(1)].map(line).join("\n");
}

function whatIsCut({ columns, rows, rowCount, columnCount }: ResultExcerpt): string {
  const parts = [
    rows.length < rowCount && `${rows.length} of ${counted(rowCount, "row")}`,
    columns.length < columnCount && `${columns.length} of ${counted(columnCount, "column")}`,
  ].filter(Boolean);
  return parts.length > 0 ? `The first ${parts.join(", and ")}.` : "";
}

export function markdownAnswer(
  program: Program,
  result: ResultExcerpt | undefined,
  link: string,
  settings?: Settings,
): string {
  const chosen = listOf(settings).map(([{ label }, value]) => `${label}: ${asText(value)}.`);
  const shown = result && result.columns.length > 0 ? [table(result), whatIsCut(result)] : [];
  const parts = [fenced(program), chosen.join(" "), ...shown, `[Run it in Sashframe](${link})`];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
