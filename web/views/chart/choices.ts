/** Picks a chart's axes from what the result's windows partition by, order by and compute. */
import type { DataFrame } from "sashframe";
import { type TracedWindow, traceWindows, windowedColumns } from "sashframe/tooling";
import { isNumericType, isTimeType } from "../data/cell-format.ts";
import { type ChartChoices, isSortable } from "../view-state.ts";

export const MOST_VALUES = 6;

/** The functions whose values lie among their argument's, so that one axis suits both. */
const KEEPS_SCALE = /^(avg|min|max|median|percentile.*|mode|first|last|nth_value|lag|lead)$/;

const RANKS = /^(row_number|rank|dense_rank|percent_rank|cume_dist)$/;

export function canBeX(type: string): boolean {
  return isNumericType(type) || isTimeType(type);
}

/** Drops from choices, which may come from a link, what cannot be drawn. */
export function drawable({ dtypes }: DataFrame, { x, y, series }: ChartChoices): ChartChoices {
  return {
    x: x !== null && canBeX(dtypes[x][1]) ? x : null,
    y: y.filter((column) => isNumericType(dtypes[column][1])).slice(0, MOST_VALUES),
    series: series.filter((column) => isSortable(dtypes[column][1])),
  };
}

/** The argument whose scale a column shares, if it shows a window function's own value. */
function scaleOf(frame: DataFrame, column: number): TracedWindow["args"][number] | undefined {
  const [window] = traceWindows(frame, column);
  return window.shownAs !== "derived" && KEEPS_SCALE.test(window.name) ? window.args[0] : undefined;
}

/** `main`, the window columns on its scale, and the column that they all summarise. */
function companions(frame: DataFrame, main: number, windowed: readonly number[]): number[] {
  const scale = scaleOf(frame, main);
  if (!scale) {
    return [main];
  }
  const alike = windowed
    .slice(0, 2 * MOST_VALUES)
    .filter((column) => column !== main && scaleOf(frame, column)?.text === scale.text);
  return [main, ...alike.slice(0, 3), ...(scale.column === undefined ? [] : [scale.column])];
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

  if (main === undefined) {
    const x = time ?? (numeric.length > 1 ? numeric[0] : null);
    return { x, y: numeric.filter((column) => column !== x).slice(0, 1), series: [] };
  }
  const [window] = traceWindows(frame, main);
  const key = window.orderBy.at(0)?.column;
  const x = key !== undefined && canBeX(types[key]) ? key : (time ?? null);
  const series = window.partitionBy.flatMap(({ column }) => column ?? []);
  if (
    RANKS.test(window.name) &&
    window.shownAs === "itself" &&
    key !== undefined &&
    numeric.includes(key)
  ) {
    return { x: main, y: [key], series };
  }
  const y = series.length > 0 ? [main] : companions(frame, main, windowed);
  return { x, y: y.filter((column) => column !== x), series };
}
