/** The width and number format of each column, which grow to suit the cells seen so far. */
import { signal } from "@preact/signals";
import type { Cell } from "sashframe/tooling";
import {
  decimalsFor,
  displayText,
  isFloatingType,
  isNumericType,
  rowNumber,
} from "../data/cell-format.ts";
import { boldWidth, textWidth } from "../data/text-width.ts";

const SMALL_FONT_SIZE = 11;
const PADDING = 17;
const ICON_WIDTH = 16;
const NARROWEST = 52;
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
  return Math.ceil(Math.max(36, boldWidth(rowNumber(rowCount), SMALL_FONT_SIZE) + 13));
}

export class ColumnLayout {
  readonly columns: readonly GridColumn[];
  readonly totalWidth = signal(0);
  hasLearnt = false;

  constructor(dtypes: readonly (readonly [string, string])[], windowed: readonly boolean[]) {
    this.columns = dtypes.map(([name, type], index) => {
      const nameWidth = boldWidth(name) + (windowed[index] ? ICON_WIDTH : 0);
      const typeWidth = textWidth(type.slice(0, 24), SMALL_FONT_SIZE);
      const numeric = isNumericType(type);
      // Beside the type goes the arrow of a sort, which in a column of numbers takes the padding.
      const width = within(Math.max(nameWidth, typeWidth + (numeric ? 2 : ICON_WIDTH)));
      return { index, name, type, numeric, windowed: windowed[index], left: 0, width, decimals: 1 };
    });
    this.#arrange();
  }

  /** Takes note of rows whose first cell belongs to `firstColumn`. */
  learn(firstColumn: number, rows: readonly (readonly Cell[])[]): void {
    for (let offset = 0; offset < (rows[0]?.length ?? 0); offset++) {
      const column = this.columns[firstColumn + offset];
      const cells = rows.map((row) => row[offset]);
      if (isFloatingType(column.type)) {
        column.decimals = Math.max(column.decimals, decimalsFor(cells));
      }
      const widths = cells.map((cell) =>
        textWidth(displayText(cell, column.type, column.decimals)),
      );
      column.width = Math.max(column.width, within(Math.max(...widths)));
    }
    this.hasLearnt = true;
    this.#arrange();
  }

  /** The columns that show, wholly or in part, in the `width` pixels from `left`. */
  between(left: number, width: number): readonly GridColumn[] {
    return this.columns.filter(
      (column) => column.left + column.width > left && column.left < left + width,
    );
  }

  /** The first edge of a column at or after `left`. Scrolled to there, none is cut by the gutter. */
  edgeFrom(left: number): number {
    return this.columns.find((column) => column.left >= left)?.left ?? left;
  }

  #arrange(): void {
    let left = 0;
    for (const column of this.columns) {
      column.left = left;
      left += column.width;
    }
    this.totalWidth.value = left;
  }
}
