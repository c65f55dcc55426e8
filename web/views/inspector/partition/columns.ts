/** The columns of a partition's list: a label, the order keys, the arguments and the function's value. */
import type { Cell, FrameInspector, WindowRow } from "sashframe/tooling";
import { decimalsFor, displayText, isFloatingType, isNumericType } from "../../data/cell-format.ts";
import { classNames } from "../../data/class-names.ts";
import { boldWidth, textWidth } from "../../data/text-width.ts";

const FONT_SIZE = 12;
const LABEL_FONT_SIZE = 11;
const PADDING = 12;
const WIDEST_KEPT_WHOLE = 90;
const MOST_LETTERS = 26;
const MOST_LABEL_LETTERS = 10;

export interface PartitionColumn {
  readonly label: string;
  readonly type: string;
  /** Its classes: "label", "key", "argument", both of those, or "value". */
  readonly part: string;
  readonly cellOf: (row: WindowRow) => Cell;
  decimals: number;
  /** The pixels that it needs to show every cell seen so far. */
  cellWidth: number;
  /** And its label as well. */
  width: number;
}

function column(
  { text, type }: { readonly text: string; readonly type: string },
  part: string,
  cellOf: PartitionColumn["cellOf"],
): PartitionColumn {
  const width = boldWidth(text.slice(0, MOST_LABEL_LETTERS), LABEL_FONT_SIZE) + PADDING;
  return { label: text, type, part, cellOf, decimals: 1, cellWidth: 0, width };
}

/** An argument that is also an order key is listed once. */
export function partitionColumns(inspector: FrameInspector, valueName: string): PartitionColumn[] {
  const { window, label } = inspector;
  const labels = label ? [column(label, "label", (row) => row.label ?? null)] : [];
  const keys = window.orderBy.map(({ text, type, descending }, index) => {
    const part = window.args.some((arg) => arg.text === text) ? "key argument" : "key";
    const label = `${text} ${descending ? "↓" : "↑"}`;
    return column({ text: label, type }, part, (row) => row.orderKeys[index]);
  });
  const args = window.args
    .map((arg, index) => column(arg, "argument", (row) => row.args[index]))
    .filter((arg) => !window.orderBy.some((key) => key.text === arg.label));
  const value = column({ text: valueName, type: window.type }, "value", (row) => row.value);
  return [...labels, ...keys, ...args, value];
}

/** Widths and decimal places only ever grow, so that stepping through rows is steady. */
export function widenFor(columns: readonly PartitionColumn[], rows: readonly WindowRow[]): void {
  for (const shown of columns) {
    const cells = rows.map(shown.cellOf);
    if (isFloatingType(shown.type)) {
      shown.decimals = Math.max(shown.decimals, decimalsFor(cells));
    }
    const widthOf = shown.part === "key" || shown.part === "label" ? textWidth : boldWidth;
    for (const cell of cells) {
      const text = displayText(cell, shown.type, shown.decimals).slice(0, MOST_LETTERS);
      shown.cellWidth = Math.max(shown.cellWidth, widthOf(text, FONT_SIZE) + PADDING);
    }
    shown.width = Math.max(shown.width, shown.cellWidth);
  }
}

/** Short of room, the value goes first, where there are arguments: the arithmetic has it too. */
export function fitting(
  columns: readonly PartitionColumn[],
  room: number,
): readonly PartitionColumn[] {
  const needed = columns.reduce((total, { width }) => total + width, 0);
  const hasArguments = columns.length > 2 && columns.some(({ part }) => part.includes("argument"));
  return needed > room && hasArguments ? columns.slice(0, -1) : columns;
}

/** Columns share the room by need, but a number or a date is not cut short to make room for text. */
export function trackOf({ type, cellWidth, width }: PartitionColumn): string {
  const isKeptWhole = isNumericType(type) || type === "date";
  return `minmax(${isKeptWhole ? Math.min(cellWidth, WIDEST_KEPT_WHOLE) : 0}px, ${width}fr)`;
}

export function cellClass({ part, type }: PartitionColumn, cell?: Cell): string {
  return classNames(`partition-cell ${part}`, {
    numeric: isNumericType(type),
    date: type === "date",
    timestamp: type === "timestamp",
    null: cell === null,
  });
}
