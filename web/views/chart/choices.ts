/** Picks a chart's axes from what the result's windows partition by, order by and compute. */
import type { DataFrame } from "sashframe";
import { type TracedWindow, traceWindows, windowedColumns } from "sashframe/tooling";
import { isNumericType, isTimeType } from "../data/cell-format.ts";
import { type ChartChoices, type ChartKind, isSortable } from "../view-state.ts";
import type { Points } from "./points.ts";

export const MOST_VALUES = 6;

/** The functions whose values lie among their argument's, so that one axis suits both. */
const KEEPS_SCALE = /^(avg|min|max|median|percentile.*|mode|first|last|nth_value|lag|lead)$/;

const RANKS = /^(row_number|rank|dense_rank|percent_rank|cume_dist)$/;

/** Up to this many whole numbers, each with one value, are taken for names, such as those of stores. */
const MOST_NUMBERED_BARS = 60;

export function isCategory(type: string): boolean {
  return type === "string" || type === "boolean";
}

export function canBeX(type: string): boolean {
  return isNumericType(type) || isTimeType(type) || isCategory(type);
}

/** Drops from choices, which may come from a link, what cannot be drawn. */
export function drawable({ dtypes }: DataFrame, choices: ChartChoices): ChartChoices {
  const { x, y, series } = choices;
  return {
    ...choices,
    x: x !== null && canBeX(dtypes[x][1]) ? x : null,
    y: y.filter((column) => isNumericType(dtypes[column][1])).slice(0, MOST_VALUES),
    series: series.filter((column) => isSortable(dtypes[column][1])),
  };
}

/** A line says that one point follows another, which is so only in time or in a window's order. */
export function defaultKind(
  frame: DataFrame,
  { choices, hasRepeats, pointCount }: Points,
): ChartKind {
  const { x, y } = choices;
  const type = x === null ? "" : frame.dtypes[x][1];
  if (isCategory(type)) {
    return hasRepeats ? "point" : "bar";
  }
  const windows = [...y, ...(x === null ? [] : [x])].flatMap((column) =>
    traceWindows(frame, column),
  );
  const isOrdered = windows.some(
    ({ name, column, orderBy }) =>
      orderBy.length > 0 &&
      (x === null || orderBy[0].column === x || (column === x && RANKS.test(name))),
  );
  if (isOrdered || (isTimeType(type) && (!hasRepeats || windows.length > 0))) {
    return "line";
  }
  return type.endsWith("int") && !hasRepeats && pointCount <= MOST_NUMBERED_BARS ? "bar" : "point";
}

/** The first two of `columns` that are the minimum and the maximum over one frame. */
export function bandAmong(
  frame: DataFrame,
  columns: readonly number[],
): [number, number] | undefined {
  const windows = columns.flatMap((column) => traceWindows(frame, column).slice(0, 1));
  const outline = ({ partitionBy, orderBy, frame: rows, args }: TracedWindow): string =>
    JSON.stringify([partitionBy, orderBy, rows, args[0]?.type]);
  const [lows, highs] = ["min", "max"].map((end) =>
    windows.filter(({ name, shownAs }) => name === end && shownAs !== "derived"),
  );
  const pairs = lows.flatMap((low) =>
    highs.filter((high) => outline(high) === outline(low)).map((high) => [low.column, high.column]),
  );
  return pairs[0] as [number, number] | undefined;
}

/** The argument whose scale a column shares, if it shows a window function's own value. */
function scaleOf(frame: DataFrame, column: number): TracedWindow["args"][number] | undefined {
  const [window] = traceWindows(frame, column);
  return window.shownAs !== "derived" && KEEPS_SCALE.test(window.name) ? window.args[0] : undefined;
}

/**
 * `main`, a band with an edge on its scale and, unless there are series to draw, the other window
 * columns on that scale and the column that they all summarise.
 */
function companions(
  frame: DataFrame,
  main: number,
  windowed: readonly number[],
  isSplit: boolean,
): number[] {
  const scale = scaleOf(frame, main);
  if (!scale) {
    return [main];
  }
  const near = windowed.slice(0, 2 * MOST_VALUES);
  const alike = near.filter((column) => scaleOf(frame, column)?.text === scale.text);
  const pair = bandAmong(frame, alike) ?? bandAmong(frame, near) ?? [];
  const band = pair.some((edge) => alike.includes(edge)) ? pair : [];
  const raw = scale.column === undefined ? [] : [scale.column];
  const others = isSplit ? band : [...band, ...alike.slice(0, 3), ...raw];
  return [...new Set([main, ...others])];
}

/** `preferred` is the column under inspection. */
export function defaultChoices(frame: DataFrame, preferred?: number): ChartChoices {
  const types = frame.dtypes.map(([, type]) => type);
  const where = (test: (type: string) => boolean): number[] =>
    types.flatMap((type, column) => (test(type) ? [column] : []));
  const isWindowed = windowedColumns(frame);
  const numeric = where(isNumericType);
  const windowed = numeric.filter((column) => isWindowed[column]);
  const main = windowed.find((column) => column === preferred) ?? windowed.at(0);
  const [time] = where(isTimeType);
  const texts = where(isCategory);

  if (main === undefined) {
    const x = time ?? texts.at(0) ?? (numeric.length > 1 ? numeric[0] : null);
    const values = numeric.filter((column) => column !== x);
    const measures = values.filter((column) => !/(^|_)id$/i.test(frame.columns[column]));
    // Totals by one or two keys have those keys first, and one column of numbers.
    const series =
      values.length === 1 ? texts.filter((column) => column !== x && column < values[0]) : [];
    return {
      x,
      y: [...measures, ...values].slice(0, 1),
      series: series.length === 1 ? series : [],
    };
  }
  const [window] = traceWindows(frame, main);
  const key = window.orderBy.at(0)?.column;
  const parts = window.partitionBy.flatMap(({ column }) => column ?? []);
  const name =
    window.orderBy.length > 0
      ? undefined
      : (texts.find((column) => !parts.includes(column)) ?? texts.at(0));
  const x = key !== undefined && canBeX(types[key]) ? key : (time ?? name ?? null);
  const series = parts.filter((column) => column !== x);
  if (
    RANKS.test(window.name) &&
    window.shownAs === "itself" &&
    key !== undefined &&
    numeric.includes(key)
  ) {
    return { x: main, y: [key], series };
  }
  const y = companions(frame, main, windowed, series.length > 0);
  return { x, y: y.filter((column) => column !== x), series };
}
