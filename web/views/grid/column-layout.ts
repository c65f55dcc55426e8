/** The width and number format of each column, which grow to suit the cells seen so far. */
import { signal } from "@preact/signals";
import type { Cell } from "sashframe/tooling";
import { decimalsFor, displayText, isFloatingType, isNumericType } from "../data/cell-format.ts";

/** Generous averages, in pixels: to measure real text would force a layout for every page. */
const DIGIT_WIDTH = 8.5;
const LETTER_WIDTH = 7.8;
const NAME_LETTER_WIDTH = 8.4;
const TYPE_LETTER_WIDTH = 6;
const PADDING = 22;
const ICON_WIDTH = 17;
const NARROWEST = 60;
const WIDEST = 380;

export interface GridColumn {
  readonly index: number;
  readonly name: string;
  readonly type: string;
  readonly numeric: boolean;
  /** Whether a window function had a part in its values. */
  readonly windowed: boolean;
  left: number;
  width: number;
  decimals: number;
}

function within(width: number): number {
  return Math.ceil(Math.max(NARROWEST, Math.min(WIDEST, width + PADDING)));
}

export function gutterWidth(rowCount: number): number {
  return Math.max(40, rowCount.toLocaleString("en-US").length * 7 + 18);
}

export class ColumnLayout {
  readonly columns: readonly GridColumn[];
  readonly totalWidth = signal(0);
  hasLearnt = false;

  constructor(dtypes: readonly (readonly [string, string])[], windowed: readonly boolean[]) {
    this.columns = dtypes.map(([name, type], index) => {
      const nameWidth = name.length * NAME_LETTER_WIDTH + (windowed[index] ? ICON_WIDTH : 0);
      const typeWidth = Math.min(type.length, 24) * TYPE_LETTER_WIDTH + ICON_WIDTH;
      const width = within(Math.max(nameWidth, typeWidth));
      const numeric = isNumericType(type);
      return { index, name, type, numeric, windowed: windowed[index], left: 0, width, decimals: 1 };
    });
    this.arrange();
  }

  /** Takes note of rows whose first cell belongs to `firstColumn`. */
  learn(firstColumn: number, rows: readonly (readonly Cell[])[]): void {
    for (let offset = 0; offset < (rows[0]?.length ?? 0); offset++) {
      const column = this.columns[firstColumn + offset];
      const cells = rows.map((row) => row[offset]);
      if (isFloatingType(column.type)) {
        column.decimals = Math.max(column.decimals, decimalsFor(cells));
      }
      const lengths = cells.map((cell) => displayText(cell, column.type, column.decimals).length);
      const letter = column.type === "string" ? LETTER_WIDTH : DIGIT_WIDTH;
      column.width = Math.max(column.width, within(Math.max(...lengths) * letter));
    }
    this.hasLearnt = true;
    this.arrange();
  }

  /** The columns that show, wholly or in part, in the `width` pixels from `left`. */
  between(left: number, width: number): readonly GridColumn[] {
    return this.columns.filter(
      (column) => column.left + column.width > left && column.left < left + width,
    );
  }

  private arrange(): void {
    let left = 0;
    for (const column of this.columns) {
      column.left = left;
      left += column.width;
    }
    this.totalWidth.value = left;
  }
}
