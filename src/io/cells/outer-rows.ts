/** Leaves out rows that belong to a table's presentation: units below its header, totals and remarks at its foot. */
import { slice } from "../../columns/select.ts";
import { textAt } from "../../columns/strings.ts";
import { isValid } from "../../columns/validity.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { type BadRow, offering, quoted } from "../file-content.ts";
import { isValue } from "./layout.ts";
import type { Grid } from "./type-columns.ts";

const TOTAL = /^(grand )?(totals?|summe|gesamt(summe|ergebnis)?|totale|totaal)\s?:?$|^sum:?$/i;
const REMARK = /^((sources?|notes?)\s?:|(generated|exported|printed) (on|by|at|from) |©)/i;
/** How psql, sqlcmd and `show()` end a result. */
const ROW_COUNT = /^(\(\d+ rows?( affected)?\)|only showing top \d+ rows?|\d+ rows? in set\b.*)$/;
/** A cell of the line that Markdown and sqlcmd draw below the header. */
const RULE = /^:?-+:?$/;
const UNIT =
  /^(\[[^\]\d][^\]]*\]|\([^)\d][^)]*\)|\p{Sc}|%|°[CF]?|USD|EUR|GBP|[kcm]?[gm]|m?s|kWh?|pcs)$/u;
export const MOST_FOOTER_ROWS = 5;

/** A row's cells: undefined for a value that the format has typed, and "" for any kind of NULL. */
function cellsOf({ columns, nulls }: Grid, row: number): (string | undefined)[] {
  return columns.map((column) => {
    if ("vector" in column) {
      return isValid(column.vector.validity, row) ? undefined : "";
    }
    const text = textAt(column.dictionary, column.codes[row]);
    return nulls.inValues.has(text) && !text.startsWith("--") ? "" : text;
  });
}

function isRule(text = ""): boolean {
  return RULE.test(text);
}

/** Whether the first row is a rule, or holds units over values. */
function holdsUnits(grid: Grid): boolean {
  const [first, second] = [0, 1].map((row) => cellsOf(grid, row));
  const filled = first.flatMap((text, position) => (text === "" || isRule(text) ? [] : [position]));
  if (filled.length === 0) {
    return first.some((text = "") => text.length > 2) && !second.some(isRule);
  }
  const isUnit = (position: number): boolean =>
    UNIT.test(first[position] ?? "") && !UNIT.test(second[position] ?? "");
  return filled.every(isUnit) && filled.some((position) => isValue(second[position] ?? ""));
}

/** A label that other rows have too is a category, whatever it says. */
function isFooter(grid: Grid, row: number): boolean {
  const cells = cellsOf(grid, row);
  const position = cells.findIndex((text) => text !== "");
  const column = grid.columns[position];
  if (!column || "vector" in column || column.codes.indexOf(column.codes[row]) < row) {
    return false;
  }
  const [label = "", ...others] = cells.filter((text) => text !== "");
  const holdsNumbers = others.length > 0 && others.every((text = "0") => /\d/.test(text));
  const isRemark = ROW_COUNT.test(label) || (cells.length > 1 && REMARK.test(label));
  return holdsNumbers ? TOTAL.test(label) : others.length === 0 && isRemark;
}

/** The table's last rows, from the end backwards. Those with the wrong number of cells count too. */
async function footerOf(
  grid: Grid,
  given: number | undefined,
): Promise<{ rows: number[]; ragged: BadRow[] }> {
  const rows: number[] = [];
  const ragged: BadRow[] = [];
  const places = grid.badRows.length > 0 ? await grid.places() : undefined;
  while (rows.length + ragged.length < (given ?? MOST_FOOTER_ROWS)) {
    const row = grid.rowCount - 1 - rows.length;
    const badRow = grid.badRows.at(-1 - ragged.length);
    if (badRow && places && (row < 0 || badRow.line > places.line(row))) {
      const text = badRow.raw.replace(/^"/, "").trim();
      if (given === undefined && !REMARK.test(text) && !ROW_COUNT.test(text)) {
        break;
      }
      ragged.push(badRow);
    } else if (given === undefined ? row >= 2 && isFooter(grid, row) : row >= 0) {
      rows.push(row);
    } else {
      break;
    }
  }
  return { rows, ragged };
}

export function keeping(code: string): string {
  return `Pass ${code} to keep it.`;
}

function leftOut(
  { line, raw }: Pick<BadRow, "line" | "raw">,
  what: string,
  offer: Partial<ReadNote>,
): ReadNote {
  const text = `Line ${line} (${quoted(raw)}) looks like ${what} and was left out.`;
  return { kind: "rowsLeftOut", text, line, isWarning: true, ...offer };
}

async function placed(
  { places }: Grid,
  rows: readonly number[],
): Promise<Pick<BadRow, "line" | "raw">[]> {
  const found = rows.length > 0 ? await places() : undefined;
  return found ? rows.map((row) => ({ line: found.line(row), raw: found.raw(row) })) : [];
}

export interface Body {
  readonly grid: Grid;
  readonly options: { readonly unitsRow: boolean; readonly skipFooter: number };
  readonly notes: readonly ReadNote[];
}

export async function withoutOuterRows(
  whole: Grid,
  hasHeader: boolean,
  settings: ReadSettings,
): Promise<Body> {
  const { unitsRow = hasHeader && whole.rowCount > 1 && holdsUnits(whole) } = settings;
  const { rows, ragged } = await footerOf(whole, settings.skipFooter);
  const skipFooter = rows.length + ragged.length;
  const start = Math.min(unitsRow ? 1 : 0, whole.rowCount);
  const end = Math.max(start, whole.rowCount - rows.length);
  const units = await placed(whole, start > 0 && settings.unitsRow === undefined ? [0] : []);
  const footer =
    settings.skipFooter === undefined ? [...(await placed(whole, rows)), ...ragged] : [];
  const notes = [
    ...units.map((row) =>
      leftOut(row, "a row of units or a rule", offering("unitsRow", false, keeping)),
    ),
    ...footer.map((row) => leftOut(row, "a total or a remark", offering("skipFooter", 0, keeping))),
  ];
  const grid: Grid = {
    ...whole,
    rowCount: end - start,
    badRows: whole.badRows.slice(0, whole.badRows.length - ragged.length),
    columns: whole.columns.map((column) =>
      "vector" in column
        ? { ...column, vector: slice(column.vector, start, end) }
        : { ...column, codes: column.codes.subarray(start, end) },
    ),
    async places() {
      const { line, raw } = await whole.places();
      return { line: (row) => line(start + row), raw: (row) => raw(start + row) };
    },
  };
  return { grid, options: { unitsRow, skipFooter }, notes };
}
