/** Leaves out rows that belong to a table's presentation: units below its header, totals and remarks at its foot. */
import { slice } from "../../columns/select.ts";
import { textAt } from "../../columns/strings.ts";
import { isValid } from "../../columns/validity.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import { quoted } from "../file-content.ts";
import type { Grid } from "./type-columns.ts";

const TOTAL = /^(grand )?(totals?|summe|gesamt(summe|ergebnis)?|totale|totaal)\s?:?$|^sum:?$/i;
const REMARK = /^((sources?|notes?)\s?:|(generated|exported|printed) (on|by|at|from) |©)/i;
/** The rule of a Markdown table counts too. */
const UNIT =
  /^(\[[^\]\d][^\]]*\]|\([^)\d][^)]*\)|\p{Sc}|%|°[CF]?|USD|EUR|GBP|[kcm]?[gm]|m?s|kWh?|pcs|:?-{3,}:?)$/u;
const MOST_FOOTER_ROWS = 5;

/** A row's cells: undefined for a value that the format has typed, and "" for any kind of NULL. */
function cellsOf({ columns, nulls }: Grid, row: number): (string | undefined)[] {
  return columns.map((column) => {
    if ("vector" in column) {
      return isValid(column.vector.validity, row) ? undefined : "";
    }
    const text = textAt(column.dictionary, column.codes[row]);
    return nulls.inValues.has(text) && !UNIT.test(text) ? "" : text;
  });
}

function holdsUnits(grid: Grid): boolean {
  const [first, second] = [0, 1].map((row) => cellsOf(grid, row));
  const filled = first.flatMap((text, position) => (text === "" ? [] : [position]));
  const isUnit = (position: number): boolean =>
    UNIT.test(first[position] ?? "") && !UNIT.test(second[position] ?? "");
  return (
    filled.length > 0 &&
    filled.every(isUnit) &&
    filled.some((position) => /^\W*\d/.test(second[position] ?? ""))
  );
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
  return holdsNumbers
    ? TOTAL.test(label)
    : others.length === 0 && cells.length > 1 && REMARK.test(label);
}

function footerCount(grid: Grid): number {
  let count = 0;
  while (
    count < Math.min(MOST_FOOTER_ROWS, grid.rowCount - 2) &&
    isFooter(grid, grid.rowCount - count - 1)
  ) {
    count++;
  }
  return count;
}

export interface Body {
  readonly grid: Grid;
  readonly options: { readonly unitsRow: boolean; readonly skipFooter: number };
  readonly notes: readonly string[];
}

export async function withoutOuterRows(
  whole: Grid,
  hasHeader: boolean,
  settings: ReadSettings,
): Promise<Body> {
  const {
    unitsRow = hasHeader && whole.rowCount > 1 && holdsUnits(whole),
    skipFooter = footerCount(whole),
  } = settings;
  const start = Math.min(unitsRow ? 1 : 0, whole.rowCount);
  const end = Math.max(start, whole.rowCount - skipFooter);
  const notes: string[] = [];
  const note = async (row: number, kind: string, option: string): Promise<void> => {
    const { line, raw } = await whole.places();
    notes.push(
      `Line ${line(row)} (${quoted(raw(row))}) looks like ${kind} and was left out. Pass \`${option}\` to keep it.`,
    );
  };
  if (start > 0 && settings.unitsRow === undefined) {
    await note(0, "a row of units", "unitsRow: false");
  }
  for (let row = end; row < whole.rowCount && settings.skipFooter === undefined; row++) {
    await note(row, "a total or a remark", "skipFooter: 0");
  }
  const grid: Grid = {
    ...whole,
    rowCount: end - start,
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
