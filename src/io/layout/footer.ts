/** Leaves out the totals and remarks at a table's foot. */
import { textAt } from "../../columns/strings.ts";
import { isValid } from "../../columns/validity.ts";
import type { ReadChoices, ReadSettings } from "../../protocol/files.ts";
import type { NotedOption, ReadNote } from "../../protocol/notes.ts";
import { firstRows, type Grid } from "../cells/grid.ts";
import { type BadRow, offering, quoted } from "../file-content.ts";

export const TOTAL =
  /^(grand )?(totals?|summe|gesamt(summe|ergebnis)?|totale|totaal|totalt|razem|celkem|toplam|итого|всего|合計|合计|総計|总计|합계)\s?:?$|^sum:?$/i;
const REMARK = /^((sources?|notes?)\s?:|(generated|exported|printed) (on|by|at|from) |©)/i;
/** How psql, sqlcmd and `show()` end a result. */
const ROW_COUNT = /^(\(\d+ rows?( affected)?\)|only showing top \d+ rows?|\d+ rows? in set\b.*)$/;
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

/** Whether a row that starts with this text closes a table, whatever else it holds. */
export function isClosingLabel(text: string): boolean {
  return TOTAL.test(text) || REMARK.test(text) || text.endsWith(":");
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
  const isBareTotal = cells.length > 1 && TOTAL.test(label);
  const isClosing = holdsNumbers
    ? TOTAL.test(label)
    : others.length === 0 && (isRemark || isBareTotal);
  // Below a single row, only a program's count of rows is sure not to be data.
  return row > 1 ? isClosing : ROW_COUNT.test(label);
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
    } else if (given === undefined ? row >= 1 && isFooter(grid, row) : row >= 0) {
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

type Place = Pick<BadRow, "line" | "raw">;

/** The warning for a row that was left out, with the setting that keeps it. */
export function leftOut<Option extends NotedOption>(
  { line, raw }: Place,
  what: string,
  option: Option,
  setting: ReadChoices[Option],
): ReadNote {
  const text = `Line ${line} (${quoted(raw)}) looks like ${what} and was left out.`;
  return {
    kind: "rowsLeftOut",
    text,
    line,
    isWarning: true,
    ...offering(option, setting, keeping),
  };
}

export async function placed({ places }: Grid, rows: readonly number[]): Promise<Place[]> {
  const found = rows.length > 0 ? await places() : undefined;
  return found ? rows.map((row) => ({ line: found.line(row), raw: found.raw(row) })) : [];
}

export interface Footless {
  readonly grid: Grid;
  readonly skipFooter: number;
  readonly notes: readonly ReadNote[];
}

export async function withoutFooter(whole: Grid, { skipFooter }: ReadSettings): Promise<Footless> {
  const { rows, ragged } = await footerOf(whole, skipFooter);
  const guessed = skipFooter === undefined ? [...(await placed(whole, rows)), ...ragged] : [];
  const badRows = whole.badRows.slice(0, whole.badRows.length - ragged.length);
  return {
    grid: { ...firstRows(whole, whole.rowCount - rows.length), badRows },
    skipFooter: rows.length + ragged.length,
    notes: guessed.map((row) => leftOut(row, "a total or a remark", "skipFooter", 0)),
  };
}
