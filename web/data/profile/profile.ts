/** Sums up a column: its NULLs, its distinct values, its range, and how its values are spread. */
import { type DataFrame, expr } from "sashframe";
import { type Cell, readCells } from "sashframe/tooling";
import { isFigures, isFloatingType } from "../../views/data/cell-format.ts";

const MOST_BARS = 24;
const LONGEST_CELL = 40;

export interface Bar {
  /** The value that it counts or, in a histogram, the least and the greatest. Empty for an empty slice. */
  readonly values: readonly string[];
  readonly count: number;
}

export interface Profile {
  readonly rowCount: number;
  readonly nullCount: number;
  /** Missing for maps, which cannot be compared. */
  readonly distinctCount?: number;
  readonly range?: readonly [least: string, greatest: string];
  /** Equal slices of the range for numbers and times, and the commonest values for the rest. */
  readonly bars: readonly Bar[];
}

function read(frame: DataFrame, signal: AbortSignal): Promise<Cell[][]> {
  const range = { row: 0, rowCount: MOST_BARS, column: 0, columnCount: frame.columns.length };
  return readCells(frame, range, { signal, maxLength: LONGEST_CELL });
}

async function commonest(values: DataFrame, signal: AbortSignal): Promise<Bar[]> {
  const counts = values.filter("v IS NOT NULL").groupBy("v").agg(expr("count(*) AS n"));
  const rows = await read(counts.orderBy(expr("n").desc(), "v"), signal);
  return rows.map(([value, count]) => ({ values: [value ?? ""], count: Number(count) }));
}

/** Whole numbers and days get slices of a whole width, or some slices would hold more of them than others. */
async function histogram(values: DataFrame, type: string, signal: AbortSignal): Promise<Bar[]> {
  const placed = values
    .selectExpr("v", `double(${type === "date" ? "unix_date(v)" : "v"}) AS x`)
    .filter("abs(x) < 1e300");
  const [[least, greatest]] = await read(placed.selectExpr("min(x)", "max(x)"), signal);
  if (least === null) {
    return [];
  }
  const span = Number(greatest) - Number(least);
  const isWhole = type === "date" || type.endsWith("int");
  const width = isWhole ? Math.ceil((span + 1) / MOST_BARS) : span / MOST_BARS || 1;
  const slice = `least(${MOST_BARS - 1}, int((x - double('${least}')) / double('${width}')))`;
  const slices = placed
    .groupBy(expr(`${slice} AS slice`))
    .agg(expr("min(v)"), expr("max(v)"), expr("count(*)"));
  const bars: Bar[] = [];
  for (const [at, from, to, count] of await read(slices, signal)) {
    bars[Number(at)] = { values: [...new Set([from ?? "", to ?? ""])], count: Number(count) };
  }
  return Array.from(bars, (bar) => bar ?? { values: [], count: 0 });
}

export async function profileOf(
  frame: DataFrame,
  column: number,
  signal: AbortSignal,
): Promise<Profile> {
  const [, type] = frame.dtypes[column];
  const values = frame.select(frame.col(column).as("v"));
  const isPlain = isFigures(type) || type === "string" || type === "boolean";
  const ranged = isFloatingType(type) ? "nanvl(v, NULL)" : "v";
  const measures = [
    "count(*)",
    "count(*) - count(v)",
    type.includes("map<") ? "NULL" : "count(DISTINCT v)",
    ...(isPlain ? [`min(${ranged})`, `max(${ranged})`] : []),
  ];
  const [[rows, nulls, distinct, least, greatest]] = await read(
    values.selectExpr(...measures),
    signal,
  );
  const counts = {
    rowCount: Number(rows),
    nullCount: Number(nulls),
    distinctCount: distinct === null ? undefined : Number(distinct),
  };
  if (typeof least !== "string" || typeof greatest !== "string") {
    return { ...counts, bars: [] };
  }
  const bars = isFigures(type)
    ? await histogram(values, type, signal)
    : await commonest(values, signal);
  return { ...counts, range: [least, greatest], bars };
}
