/** A table's columns as a format has read them, before they all have types. */
import { slice, take } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { BadRow } from "../file-content.ts";
import type { CellColumn } from "./cell-column.ts";
import type { ColumnSettings } from "./column-settings.ts";
import type { NullSpellings } from "./nulls.ts";
import type { Convention } from "./reading.ts";

export type Fault = Pick<BadRow, "reason" | "column" | "value">;

/** A column that a format has typed already. */
export interface TypedColumn {
  readonly vector: Vector;
  /** The convention that its values proved. */
  readonly convention?: Convention;
  /** Notes on it, as a `Reading` has them. */
  readonly remarks?: readonly ReadNote[];
  /** Whether every fraction in it has a point and three digits, as German thousands do. */
  readonly mayBeThousands?: boolean;
  /** By row, the values that did not fit its declared type. */
  readonly faults?: ReadonlyMap<number, Fault>;
}

/** Where the rows stand in the file. */
export interface RowPlaces {
  line(row: number): number;
  raw(row: number): string;
}

export interface Grid {
  readonly columns: readonly (CellColumn | TypedColumn)[];
  readonly settings: readonly ColumnSettings[];
  readonly rowCount: number;
  readonly nulls: NullSpellings;
  /** Spellings of NULL that the format met in the columns that it typed. */
  readonly nullsMet?: readonly string[];
  /** Rows that the format could not fit into the columns, in the order of their lines. */
  readonly badRows: readonly BadRow[];
  readonly separator?: string;
  /** For JSON, whose strings are strings: only dates are looked for, and a doubt leaves them text. */
  readonly datesOnly?: boolean;
  /** Asked for only when there is something to point at. */
  places(): Promise<RowPlaces>;
}

export function firstRows(grid: Grid, rowCount: number): Grid {
  const columns = grid.columns.map((column) =>
    "vector" in column
      ? { ...column, vector: slice(column.vector, 0, rowCount) }
      : { ...column, codes: column.codes.subarray(0, rowCount) },
  );
  return { ...grid, rowCount, columns };
}

export function withoutRows(grid: Grid, rows: Pick<ReadonlySet<number>, "has">): Grid {
  const kept = new Int32Array(grid.rowCount).map((_, row) => row).filter((row) => !rows.has(row));
  return {
    ...grid,
    rowCount: kept.length,
    columns: grid.columns.map((column) =>
      "vector" in column
        ? { ...column, vector: take(column.vector, kept) }
        : { ...column, codes: kept.map((row) => column.codes[row]) },
    ),
    async places() {
      const { line, raw } = await grid.places();
      return { line: (row) => line(kept[row]), raw: (row) => raw(kept[row]) };
    },
  };
}
