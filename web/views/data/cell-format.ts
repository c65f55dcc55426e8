/** Shortens cells for display, so that a column of numbers lines up on its decimal point. */
import type { Cell } from "sashframe/tooling";

const MOST_DECIMALS = 4;
const SMALLEST_FIXED = 1e-3;
const LARGEST_FIXED = 1e15;

export function isFloatingType(type: string): boolean {
  return type === "double" || type === "float";
}

export function isNumericType(type: string): boolean {
  return /^(tinyint|smallint|int|bigint|float|double|decimal\(.*)$/.test(type);
}

export function isTimeType(type: string): boolean {
  return type === "date" || type === "timestamp";
}

/** Such cells are set in tabular figures, and are not cut short. */
export function isFigures(type: string): boolean {
  return isNumericType(type) || isTimeType(type);
}

/** Four digits need no comma, which keeps the column of a small table's row numbers narrow. */
export const { format: rowNumber } = new Intl.NumberFormat("en-US", { useGrouping: "min2" });

function fitsFixed(value: number): boolean {
  const size = Math.abs(value);
  return size === 0 || (size >= SMALLEST_FIXED && size < LARGEST_FIXED);
}

/** The decimal places that show all of these floating-point cells well. */
export function decimalsFor(cells: readonly Cell[]): number {
  const needed = cells
    .map(Number)
    .filter(fitsFixed)
    .map((value) => value.toFixed(MOST_DECIMALS).replace(/0+$/, "").split(".")[1].length);
  return Math.max(1, ...needed);
}

/** A cell on one line. Only floating-point numbers lose anything. */
export function displayText(cell: Cell, type: string, decimals: number): string {
  if (cell === null) {
    return "NULL";
  }
  if (!isFloatingType(type)) {
    return cell.replace(/\r\n|[\r\n]/g, "↵");
  }
  const value = Number(cell);
  if (!Number.isFinite(value)) {
    return cell;
  }
  return fitsFixed(value) ? value.toFixed(decimals) : value.toExponential(2);
}
