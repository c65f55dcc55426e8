/**
 * Keeps a chart's points in the worker as a table of doubles: `x`, `y0`, `y1` and so on, with the
 * number of each point's `series` and its `row` in the result.
 */
import { type Column, type DataFrame, expr } from "sashframe";
import { type Cell, readCells, SECONDS_PER_DAY, withRowNumbers } from "sashframe/tooling";
import type { ChartChoices } from "../view-state.ts";
import { isCategory } from "./choices.ts";
import { chooseSeries, LONGEST_LABEL, MOST_SERIES } from "./series.ts";

/** A text axis has a place for so many texts. */
export const MOST_CATEGORIES = 2000;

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
  readonly pointCount: number;
  /** Whether some series has several points at one x. */
  readonly hasRepeats: boolean;
  /** Of a text axis: the text at each whole x from 0, and whether there are more than those. */
  readonly categories?: { readonly texts: readonly string[]; readonly isCut: boolean };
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
function numbered(frame: DataFrame): DataFrame {
  return withRowNumbers(frame.toDF(...frame.columns.map((_, index) => `c${index}`)), "row");
}

/** `numbered(frame)` with each row's `x`. Texts are numbered in the order that they first appear. */
export function withX(frame: DataFrame, x: number | null): DataFrame {
  const rows = numbered(frame);
  const type = x === null ? "int" : frame.dtypes[x][1];
  if (isCategory(type)) {
    return rows
      .withColumn("first_row", expr(`min(\`row\`) OVER (PARTITION BY c${x})`))
      .withColumn("x", expr("double(dense_rank() OVER (ORDER BY first_row) - 1)"));
  }
  if (type === "date" || type === "timestamp") {
    const seconds = type === "date" ? `unix_date(c${x}) * ${SECONDS_PER_DAY}e0` : `c${x}`;
    return rows.withColumn("x", finite(seconds, "x", FURTHEST_SECONDS));
  }
  return rows.withColumn("x", finite(x === null ? "`row` + 1" : `c${x}`, "x"));
}

export async function firstRow(frame: DataFrame, signal: AbortSignal): Promise<(number | null)[]> {
  const [row = {}] = await frame.limit(1).collect({ signal });
  return Object.values(row) as (number | null)[];
}

async function categoriesOf(
  rows: DataFrame,
  x: number,
  signal: AbortSignal,
): Promise<Points["categories"]> {
  const firsts = rows.filter(expr("`row` = first_row")).select(`c${x}`);
  const range = { row: 0, rowCount: MOST_CATEGORIES + 1, column: 0, columnCount: 1 };
  const cells = await readCells(firsts, range, { signal, maxLength: LONGEST_LABEL });
  const texts = cells.slice(0, MOST_CATEGORIES).map(([text]) => text ?? "NULL");
  return { texts, isCut: cells.length > MOST_CATEGORIES };
}

type Outline = Pick<Points, "extent" | "pointCount" | "hasRepeats">;

/** Repeats are looked for among the first points only. */
async function outlineOf(table: DataFrame, signal: AbortSignal): Promise<Outline> {
  const [min, max, count] = await firstRow(
    table.selectExpr("min(x)", "max(x)", "count(*)"),
    signal,
  );
  const first = table.limit(20_000).select("series", "x");
  const [all, distinct] = [await first.count({ signal }), await first.distinct().count({ signal })];
  const extent = min === null || max === null ? undefined : { min, max };
  return { extent, pointCount: Number(count), hasRepeats: distinct < all };
}

export async function holdPoints(
  frame: DataFrame,
  choices: ChartChoices,
  including: number | undefined,
  signal: AbortSignal,
): Promise<Points> {
  const { x, y, series } = choices;
  const rows = withX(frame, x);
  const isText = x !== null && isCategory(frame.dtypes[x][1]);
  const categories = isText ? await categoriesOf(rows, x, signal) : undefined;
  const values = y.map((column, at) => finite(`c${column}`, `y${at}`));

  async function hold(withSeries: DataFrame): Promise<Omit<Points, "keys" | "seriesCount">> {
    const isPlaced = expr(isText ? `x < ${MOST_CATEGORIES}` : "x IS NOT NULL");
    const points = withSeries.select("row", "series", "x", ...values).filter(isPlaced);
    const table = await points.cache({ signal });
    try {
      return { choices, table, categories, ...(await outlineOf(table, signal)) };
    } catch (error) {
      table.unpersist();
      throw error;
    }
  }

  if (series.length === 0) {
    return { ...(await hold(rows.withColumn("series", expr("0")))), keys: [[]], seriesCount: 1 };
  }
  const { chosen, seriesCount } = await chooseSeries(rows, choices, including, signal);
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
