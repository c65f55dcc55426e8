/** Writes out the working behind a window function's value, such as `avg(3, 5, 10) = 6`. */
import { printBound } from "../../../plan/expression/print.ts";
import { definitionOf } from "../../../plan/functions/window/index.ts";
import type { Cell } from "../cells.ts";
import type { FrameExplanation, WindowRow } from "../explanation.ts";
import type { TracedWindow } from "../traced-window.ts";
import { displayName, readable } from "./labels.ts";
import { counted } from "./words.ts";

type Arithmetic = FrameExplanation["arithmetic"];

/** Up to this many rows are written in full; of more, only the first and last few. */
export const MOST_TERMS = 10;
export const TERMS_AT_EACH_END = 3;

/** The arguments of the rows that a function took in. `last` is empty if `first` has them all. */
export interface Terms {
  readonly count: number;
  readonly first: readonly (readonly Cell[])[];
  readonly last: readonly (readonly Cell[])[];
}

function isFractional(type: string): boolean {
  return type === "double" || type === "float";
}

/** Four decimal places or, for a number too small for those, four digits. */
export function rounded(value: number): number {
  return Number(Math.abs(value) < 0.1 ? value.toPrecision(4) : value.toFixed(4));
}

export function term(cell: Cell, type: string): string {
  if (cell === null) {
    return "NULL";
  }
  if (type === "string") {
    return `'${cell}'`;
  }
  return isFractional(type) ? String(rounded(Number(cell))) : cell;
}

/** A difference in a double's last digits is no rounding worth a sign of its own. */
export function resultOf({ type }: TracedWindow, cell: Cell): string {
  const value = Number(cell);
  const isRounded =
    isFractional(type) && Math.abs(rounded(value) - value) > Math.abs(value) * 1e-12;
  return `${isRounded ? "≈" : "="} ${term(cell, type)}`;
}

function termList({ args }: TracedWindow, { count, first, last }: Terms): string {
  function tuple(cells: readonly Cell[]): string {
    const text = cells.map((cell, index) => term(cell, args[index].type)).join(", ");
    return cells.length > 1 ? `(${text})` : text;
  }
  if (args.length === 0 || count === 0) {
    return count === 0 ? "no rows" : counted(count, "row");
  }
  const omitted = count - first.length - last.length;
  const gap = omitted > 0 ? [`… ${omitted.toLocaleString("en-US")} more …`] : [];
  return [...first.map(tuple), ...gap, ...last.map(tuple)].join(", ");
}

export function frameArithmetic(traced: TracedWindow, row: WindowRow, terms: Terms): Arithmetic {
  const { call } = traced.origin;
  const constants = call.args
    .slice(1)
    .filter((arg) => arg.kind === "literal")
    .map((arg) => readable(printBound(arg)));
  const list = termList(traced, terms);
  if (definitionOf(call).method.kind === "ranking") {
    const own = termList(traced, { count: 1, first: [row.args], last: [] });
    return {
      working: `${displayName(call)} of ${own} among ${list}`,
      result: resultOf(traced, row.value),
    };
  }
  const inside = constants.length > 0 ? [`[${list}]`, ...constants] : [list];
  const working = `${displayName(call)}(${call.distinct ? "DISTINCT " : ""}${inside.join(", ")})`;
  return { working, result: resultOf(traced, row.value) };
}
