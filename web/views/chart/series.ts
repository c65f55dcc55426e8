/** Chooses the series to draw: all of them or, of too many, the largest and those asked for. */
import { type DataFrame, expr, lit } from "sashframe";
import { type Cell, readCells } from "sashframe/tooling";
import type { ChartChoices } from "../view-state.ts";

/** As many as there are colours and dashes to tell them apart by. */
export const MOST_SERIES = 36;

export const LONGEST_LABEL = 40;

export interface ChosenSeries {
  /** `key0`, `key1` and so on, in the order that the series first appear. It is cached. */
  readonly chosen: DataFrame;
  /** How many series there are, drawn or not. */
  readonly seriesCount: number;
}

/** `rows` has the result's columns as `c0`, `c1` and so on. `including` is a row whose series must be drawn. */
export async function chooseSeries(
  rows: DataFrame,
  { y, series, match = "" }: ChartChoices,
  including: number | undefined,
  signal: AbortSignal,
): Promise<ChosenSeries> {
  const keys = series.map((_, index) => `key${index}`);
  const all = await rows
    .groupBy(...series.map((column, index) => expr(`c${column} AS ${keys[index]}`)))
    .agg(
      expr("min(`row`) AS first_row"),
      expr(`sum(abs(nanvl(double(c${y[0]}), 0))) AS size`),
      expr(`max(\`row\` = ${including ?? -1}) AS is_included`),
    )
    .cache({ signal });
  try {
    const seriesCount = await all.count({ signal });
    const label = expr(`lower(concat_ws(' ', ${keys.map((key) => `string(${key})`)}))`);
    const texts = seriesCount > MOST_SERIES ? match.toLowerCase().split(",") : [];
    const tests = texts.flatMap((text) => (text.trim() ? label.contains(lit(text.trim())) : []));
    const chosen = all
      .filter(
        tests.reduce((any, test) => any.or(test), expr(`is_included OR ${tests.length === 0}`)),
      )
      .orderBy(expr("is_included").desc(), expr("size").desc())
      .limit(MOST_SERIES)
      .orderBy("first_row")
      .select(...keys);
    return { chosen: await chosen.cache({ signal }), seriesCount };
  } finally {
    all.unpersist();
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
