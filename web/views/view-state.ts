/** What a person has chosen to look at, as plain JSON that a link can carry. */
import type { DataFrame } from "sashframe";
import { countWindows, type FrameSpec } from "sashframe/tooling";
import { isFigures } from "./data/cell-format.ts";
import type { SortChoice } from "./data/use-held-result.ts";

export const CHART_KINDS = ["line", "bar", "point"] as const;

export type ChartKind = (typeof CHART_KINDS)[number];

/** Columns and rows count from 0. */
export interface ChartChoices {
  /** Null stands for the row number. */
  readonly x: number | null;
  readonly y: readonly number[];
  /** The columns whose values split the rows into series. */
  readonly series: readonly number[];
  /** Without one, it follows from the data. */
  readonly kind?: ChartKind;
  /** The labels that are switched off in the legend. */
  readonly hidden?: readonly string[];
  /** Of more series than can be drawn, those that contain one of these texts, with commas between them. */
  readonly match?: string;
}

export interface Inspection {
  /** Null for the calls that no column comes from, such as one in QUALIFY alone. */
  readonly column: number | null;
  readonly row: number;
  /** Which of the window calls behind the column; the nearest by default. */
  readonly call?: number;
  /** A frame to try in place of the query's own. */
  readonly frame?: FrameSpec;
}

/** Keeps the rows whose cell in a column passes a test. One that cannot be understood keeps them all. */
export interface RowFilter {
  readonly column: number;
  /** A key of the tests in filter/conditions.ts. */
  readonly test: string;
  readonly value: string;
}

export interface View {
  readonly tab?: string;
  readonly sort?: SortChoice;
  readonly filters?: readonly RowFilter[];
  readonly chart?: ChartChoices;
  readonly inspect?: Inspection;
}

/** A view as a host gives it, which may name the inspected column. Links hold this: only add to it. */
export interface ResultViewState extends Omit<View, "inspect"> {
  readonly inspect?: Omit<Inspection, "column"> & { readonly column: number | string | null };
}

function isIndex(value: unknown, length = Infinity): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0 && (value as number) < length;
}

function fitInspection(frame: DataFrame, given: ResultViewState["inspect"]): View["inspect"] {
  const column =
    typeof given?.column === "string" ? frame.columns.indexOf(given.column) : given?.column;
  if (
    !given ||
    !isIndex(given.row) ||
    (column !== null && !isIndex(column, frame.columns.length))
  ) {
    return undefined;
  }
  // Whether the window can take the frame shows when the result is computed with it.
  const { row, call = 0, frame: tried } = given;
  return isIndex(call, countWindows(frame, column))
    ? { column, row, call, frame: tried || undefined }
    : undefined;
}

export function isSortable(type: string): boolean {
  return !type.includes("map<");
}

function fitSort({ dtypes }: DataFrame, sort: View["sort"]): View["sort"] {
  const fits = sort && isIndex(sort.column, dtypes.length) && isSortable(dtypes[sort.column][1]);
  return fits ? { column: sort.column, descending: sort.descending === true } : undefined;
}

export function newFilter(frame: DataFrame, column: number): RowFilter {
  return { column, test: isFigures(frame.dtypes[column][1]) ? ">=" : "contains", value: "" };
}

function fitFilters({ columns }: DataFrame, filters: View["filters"]): View["filters"] {
  const fitting = [filters ?? []]
    .flat()
    .filter((filter) => isIndex(filter?.column, columns.length))
    .map(({ column, test, value }) => ({ column, test: String(test), value: String(value ?? "") }));
  return fitting.length > 0 ? fitting : undefined;
}

function fitChart({ columns }: DataFrame, chart: View["chart"]): View["chart"] {
  if (!chart || !Array.isArray(chart.y) || !Array.isArray(chart.series)) {
    return undefined;
  }
  const { x = null, y, series, kind, hidden, match } = chart;
  if (![x ?? 0, ...y, ...series].every((column) => isIndex(column, columns.length))) {
    return undefined;
  }
  return {
    x,
    y,
    series,
    kind: CHART_KINDS.find((known) => known === kind),
    hidden: Array.isArray(hidden) ? hidden : undefined,
    match: typeof match === "string" ? match : undefined,
  };
}

/** Keeps of a view, which may come from a stranger's link or an earlier result, what fits `frame`. */
export function fitView(frame: DataFrame, given: ResultViewState | undefined): View {
  return {
    tab: typeof given?.tab === "string" ? given.tab : undefined,
    sort: fitSort(frame, given?.sort),
    filters: fitFilters(frame, given?.filters),
    chart: fitChart(frame, given?.chart),
    inspect: fitInspection(frame, given?.inspect),
  };
}

/** What lasts of a view when the program is run again: a tried frame would hide the new code's. */
export function carriedOver(view: View, before: DataFrame, after: DataFrame): ResultViewState {
  const { tab, filters, chart, inspect } = view;
  const sameColumns = before.dtypes.join() === after.dtypes.join();
  const kept = sameColumns ? { tab, filters, chart } : { tab };
  if (!inspect) {
    return kept;
  }
  const { row, call } = inspect;
  const column =
    inspect.column === null || sameColumns ? inspect.column : before.columns[inspect.column];
  return { ...kept, inspect: { column, row, call: sameColumns ? call : undefined } };
}
