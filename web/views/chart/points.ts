/**
 * Keeps a chart's points in the worker as a table of doubles: `x`, `y0`, `y1` and so on, with the
 * number of each point's `series` and its `row` in the result.
 */
import { type Column, type DataFrame, expr } from "sashframe";
import { type Cell, readCells, withRowNumbers } from "sashframe/tooling";
import { isTimeType } from "../data/cell-format.ts";
import type { ChartChoices } from "../view-state.ts";

/** As many as there are colours that can be told apart. */
export const MOST_SERIES = 8;

const LONGEST_LABEL = 40;

/** Some 30,000 years from 1970: well within what a `Date`, and so a time axis, can hold. */
const FURTHEST_SECONDS = 1e12;

export interface Interval {
  readonly min: number;
  readonly max: number;
}

export interface Points {
  readonly choices: ChartChoices;
  readonly table: DataFrame;
  /** The keys of the series drawn, and how many series there are in all. */
  readonly keys: readonly (readonly Cell[])[];
  readonly seriesCount: number;
  /** The span of x; undefined where there are no points. Times are in seconds. */
  readonly extent?: Interval;
}

/** A number as an SQL double. */
export function double(value: number): string {
  return `(${value.toExponential()})`;
}

/** NaN and the infinities have no place on an axis. */
function finite(sql: string, name: string, limit = 1e300): Column {
  const value = `CAST(${sql} AS double)`;
  return expr(`CASE WHEN abs(${value}) < ${double(limit)} THEN ${value} END AS ${name}`);
}

/** The result with columns `c0`, `c1` and so on, since its own names may repeat, and `row`. */
export function numbered(frame: DataFrame): DataFrame {
  return withRowNumbers(frame.toDF(...frame.columns.map((_, index) => `c${index}`)), "row");
}

/** The x of a row of `numbered(frame)`. */
export function xColumn(frame: DataFrame, x: number | null): Column {
  if (x === null) {
    return finite("`row` + 1", "x");
  }
  const isTime = isTimeType(frame.dtypes[x][1]);
  return isTime
    ? finite(`try_cast(c${x} AS timestamp)`, "x", FURTHEST_SECONDS)
    : finite(`c${x}`, "x");
}

export async function firstRow(frame: DataFrame, signal: AbortSignal): Promise<(number | null)[]> {
  const [row = {}] = await frame.limit(1).collect({ signal });
  return Object.values(row) as (number | null)[];
}

/** The first few series and, among them, that of the result's row `including`. */
async function chooseSeries(
  rows: DataFrame,
  series: readonly number[],
  including: number | undefined,
  signal: AbortSignal,
) {
  const keys = rows.select(...series.map((column, index) => expr(`c${column} AS key${index}`)));
  const distinct = await keys.distinct().cache({ signal });
  try {
    const extra = including === undefined ? distinct : keys.offset(including).limit(1);
    const chosen = distinct
      .limit(MOST_SERIES - 1)
      .union(extra)
      .distinct()
      .limit(MOST_SERIES);
    const seriesCount = await distinct.count({ signal });
    return { chosen: await chosen.cache({ signal }), seriesCount };
  } finally {
    distinct.unpersist();
  }
}

/** The key of the series that a row of the result belongs to. */
export async function keyOfRow(
  frame: DataFrame,
  series: readonly number[],
  row: number,
  signal: AbortSignal,
): Promise<Cell[]> {
  const options = { signal, maxLength: LONGEST_LABEL };
  const reads = series.map((column) =>
    readCells(frame, { row, rowCount: 1, column, columnCount: 1 }, options),
  );
  return (await Promise.all(reads)).flat(2);
}

export async function holdPoints(
  frame: DataFrame,
  choices: ChartChoices,
  including: number | undefined,
  signal: AbortSignal,
): Promise<Points> {
  const { x, y, series } = choices;
  const rows = numbered(frame);
  const values = [xColumn(frame, x), ...y.map((column, at) => finite(`c${column}`, `y${at}`))];
  async function hold(
    withSeries: DataFrame,
  ): Promise<Pick<Points, "choices" | "table" | "extent">> {
    const points = withSeries.select("row", "series", ...values).filter(expr("x IS NOT NULL"));
    const table = await points.cache({ signal });
    try {
      const [min, max] = await firstRow(table.select(expr("min(x)"), expr("max(x)")), signal);
      return { choices, table, extent: min === null || max === null ? undefined : { min, max } };
    } catch (error) {
      table.unpersist();
      throw error;
    }
  }

  if (series.length === 0) {
    return { ...(await hold(rows.withColumn("series", expr("0")))), keys: [[]], seriesCount: 1 };
  }
  const { chosen, seriesCount } = await chooseSeries(rows, series, including, signal);
  try {
    const range = { row: 0, rowCount: MOST_SERIES, column: 0, columnCount: series.length };
    const keys = await readCells(chosen, range, { signal, maxLength: LONGEST_LABEL });
    const sameKey = series.map((column, index) => `c${column} <=> key${index}`).join(" AND ");
    const joined = rows.join(withRowNumbers(chosen, "series"), expr(sameKey));
    return { ...(await hold(joined)), keys, seriesCount };
  } finally {
    chosen.unpersist();
  }
}

/** The result row whose point lies nearest to `x`, in one series or in any. */
export async function rowNearest(
  points: Points,
  x: number,
  series: number | undefined,
): Promise<number | undefined> {
  const { table } = points;
  const candidates = series === undefined ? table : table.filter(expr(`series = ${series}`));
  const nearest = candidates.select(expr(`min_by(\`row\`, abs(x - ${double(x)})) AS nearest`));
  const [{ nearest: row }] = await nearest.collect();
  return (row as number | null) ?? undefined;
}
