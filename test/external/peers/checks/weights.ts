/** Exponential weights, weighted means, and the filling of gaps. The forms are those of docs/from-pandas.md. */
import { type Check, readings } from "../check.ts";

const tables = { t: readings("America/New_York") };
const OVER = "OVER (PARTITION BY sensor ORDER BY ts)";

/** `theirs` is what pandas does to one sensor's rows, `s`. */
function inPandas(ours: string, theirs: string): Check {
  return {
    name: ours,
    peer: "pandas",
    tables,
    ours: `SELECT ${ours} FROM t ORDER BY id`,
    theirs: `pd.concat([(${theirs}).set_axis(s.id) for _, s in t.groupby("sensor")]).sort_index()`,
  };
}

function inPolars(ours: string, theirs: string): Check {
  const select = `t.select(pl.col("x").${theirs}.over("sensor"))`;
  return {
    name: ours,
    peer: "polars",
    tables,
    ours: `SELECT ${ours} FROM t ORDER BY id`,
    theirs: select,
  };
}

const STATISTICS = { ewm_mean: "mean", ewm_var: "var", ewm_stddev: "std" };
const RATES = {
  "alpha => 0.3": "alpha=0.3",
  "span => 12": "span=12",
  "half_life => 2.5": "halflife=2.5",
};
const FLAGS = [false, true].flatMap((adjust) =>
  [false, true].map((ignores) => ({ adjust, ignores })),
);
const python = (flag: boolean): string => (flag ? "True" : "False");

const exponential = FLAGS.flatMap(({ adjust, ignores }) => {
  const ours = `adjust => ${adjust}, ignore_nulls => ${ignores}`;
  const inPython = (word: string): string => `adjust=${python(adjust)}, ${word}=${python(ignores)}`;
  const byRows = Object.entries(STATISTICS).flatMap(([name, method]) =>
    Object.entries(RATES).map(([rate, option]) =>
      inPandas(
        `${name}(x, ${rate}, ${ours}) ${OVER}`,
        `s.x.ewm(${option}, ${inPython("ignore_na")}).${method}()`,
      ),
    ),
  );
  return [
    ...byRows,
    inPandas(
      `ewm_mean(x, half_life => INTERVAL 9 DAYS, ${ours}) ${OVER}`,
      `s.x.ewm(halflife="9D", times=s.ts.dt.tz_localize(None), ${inPython("ignore_na")}).mean()`,
    ),
    inPolars(
      `if(x IS NULL, NULL, ewm_mean(x, span => 5, ${ours}) ${OVER})`,
      `ewm_mean(span=5, ${inPython("ignore_nulls")})`,
    ),
  ];
});

function inDuckDb(ours: string, theirs = ours): Check {
  const query = (call: string): string => `SELECT ${call} FROM t ORDER BY id`;
  return { name: ours, peer: "duckdb", tables, ours: query(ours), theirs: query(theirs) };
}

const WEEK = "OVER (PARTITION BY sensor ORDER BY ts ROWS 6 PRECEDING)";

export const checks: Check[] = [
  ...exponential,
  inPolars(
    `if(x IS NULL, NULL, ewm_mean(x, half_life => INTERVAL 9 HOURS, adjust => false) ${OVER})`,
    'ewm_mean_by("ts", half_life="9h")',
  ),
  inPolars(`interpolate(x) ${OVER}`, 'interpolate_by("ts")'),
  inPandas(
    `interpolate(x) ${OVER}`,
    's.set_index("ts").x.interpolate("time", limit_area="inside")',
  ),
  inDuckDb(`fill(x) ${OVER}`),
  inDuckDb("fill(x) OVER (PARTITION BY id % 40 ORDER BY id DESC)"),
  // Quarters of a gap are exact in doubles, so neither side's rounding error decides what is cut off.
  ...["int", "decimal(6, 1)"].map((type) =>
    inDuckDb(
      `fill(if(id % 4 = 2, CAST(round(coalesce(x, 0)) AS ${type}), NULL)) OVER (PARTITION BY floor(id / 17) ORDER BY id)`,
    ),
  ),
  inDuckDb(
    `weighted_avg(x, id + 1) ${WEEK}`,
    `sum(x * (id + 1)) ${WEEK} / sum(id + 1) FILTER (x IS NOT NULL) ${WEEK}`,
  ),
  {
    name: "time_weighted_avg",
    peer: "pandas",
    tables,
    ours: "SELECT time_weighted_avg(x, ts) FROM t GROUP BY sensor ORDER BY sensor",
    theirs:
      '[np.average(s.x[:-1], weights=s.ts.diff().dt.total_seconds()[1:]) for _, s in t.dropna().groupby("sensor")]',
  },
];
