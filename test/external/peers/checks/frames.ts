/** DuckDB's further windows, pandas' habits, and the aggregates and rewrites that Spark can judge. */
import {
  avg,
  type Column,
  count,
  frameUdf,
  product,
  runningUdf,
  Window,
} from "../../../../src/index.ts";
import { type Check, readings } from "../check.ts";

const tables = { t: readings("America/New_York") };
const select = (calls: string): string => `SELECT ${calls} FROM t ORDER BY id`;

const FRAMES = [
  "ROWS 29 PRECEDING",
  "ROWS BETWEEN 9 PRECEDING AND 2 PRECEDING",
  "ROWS BETWEEN id * 7 % 50 PRECEDING AND id % 4 FOLLOWING",
  "RANGE BETWEEN id * 13 % 90 PRECEDING AND 6 FOLLOWING",
  "GROUPS BETWEEN id % 11 PRECEDING AND id * 3 % 7 FOLLOWING",
];

const OWN = "ORDER BY floor(x / 10) DESC NULLS LAST";

const DUCKDB_CALLS = [
  ...["rank", "row_number", "percent_rank", "cume_dist"].map((name) => `${name}(${OWN})`),
  // DuckDB picks among ties in no fixed way, so these get an order without any.
  ...[
    "ntile(4",
    "lag(id",
    "lead(id, 2, -1",
    "first_value(id",
    "last_value(id",
    "nth_value(id, 3",
  ].map((start) => `${start} ${OWN}, id)`),
  ...[
    "mad(x)",
    "median(x)",
    "product(x / 10)",
    "sum(x)",
    "count(DISTINCT floor(x))",
    "nth_value(id, id % 5)",
  ],
];

function inDuckDb(call: string): Check {
  return { name: call, peer: "duckdb", tables, ours: select(call), theirs: select(call) };
}

const bySensor = Window.partitionBy("sensor").orderBy("ts");

/** `theirs` is what pandas does to one sensor's rows, `s`. */
function inPandas(ours: Column, theirs: string): Check {
  return {
    name: theirs,
    peer: "pandas",
    tables,
    ours: (session) => session.table("t").select(ours),
    theirs: `pd.concat([(${theirs}).set_axis(s.id) for _, s in t.groupby("sensor")]).sort_index()`,
  };
}

/** The times are whole minutes apart, so that many lie exactly at an end. */
const MINUTES = {
  schema: "id int, ts timestamp",
  rows: Array.from({ length: 200 }, (_, id) => [id, new Date(60_000 * (3 * id + (id % 3)))]),
};

const openEnds = (["both", "left", "right", "neither"] as const).flatMap((closed): Check[] => {
  const frame = Window.orderBy("ts").rangeBetween("-9 minutes", 0, { closed });
  const check = {
    name: `closed ${closed}`,
    tables: { t: MINUTES },
    ours: (session) => session.table("t").orderBy("id").select(count().over(frame)),
  } satisfies Partial<Check>;
  return [
    {
      ...check,
      peer: "pandas",
      theirs: `t.rolling("9min", on="ts", closed="${closed}", min_periods=0).count().id`,
    },
    {
      ...check,
      peer: "polars",
      theirs: `t.rolling("ts", period="9m", closed="${closed.replace("neither", "none")}").agg(pl.len())["len"]`,
    },
    { ...check, peer: "spark" },
  ];
});

const spread = frameUdf((values: number[]) =>
  values.length > 0 ? Math.max(...values) - Math.min(...values) : null,
);
const balance = runningUdf(
  (held: number, change: number | null) => Math.max(0, held + (change ?? 0)),
  0,
);

const WEEK = "OVER (PARTITION BY sensor ORDER BY ts ROWS 6 PRECEDING)";
const regressions = ["count", "avgx", "avgy", "sxx", "syy", "sxy"].map(
  (name) => `regr_${name}(x, id) ${WEEK}`,
);

const SPARK_CALLS = [
  regressions.join(", "),
  `try_sum(if(x > 0, 4000000000000000000, 0)) ${WEEK} IS NULL, try_avg(CAST(x AS decimal(6, 1))) ${WEEK}`,
  `percentile(x, 0.3, id % 4) ${WEEK}, max_by(id, x + id / 1e4, 3) ${WEEK}, min_by(id, x + id / 1e4, 2) ${WEEK}`,
  `product(x / 10) ${WEEK}, weighted_avg(x, id % 3) ${WEEK}`,
  "counter_diff(abs(x)) OVER (ORDER BY ts), counter_diff(id, date_trunc('day', ts)) OVER (ORDER BY ts)",
  "rank() OVER (), cume_dist() OVER (PARTITION BY sensor), dense_rank(ORDER BY floor(x)) OVER (PARTITION BY sensor)",
  "count(*) OVER (ORDER BY x RANGE BETWEEN 'inf' PRECEDING AND '2.5' FOLLOWING)",
  "count(*) OVER (ORDER BY id * INTERVAL 7 SECONDS RANGE INTERVAL 1 MINUTE PRECEDING)",
];

export const checks: Check[] = [
  ...FRAMES.flatMap((frame) =>
    DUCKDB_CALLS.map((call) => inDuckDb(`${call} OVER (PARTITION BY sensor ORDER BY id ${frame})`)),
  ),
  inDuckDb("lag(x, id % 5 - 1, 99) OVER (PARTITION BY sensor ORDER BY id)"),
  inDuckDb("row_number() OVER (), rank() OVER (), lag(id) OVER ()"),
  inDuckDb(
    "count(*) OVER (ORDER BY ts RANGE (INTERVAL 9 HOURS - INTERVAL 1 MICROSECOND) PRECEDING)",
  ),
  inDuckDb("count(*) OVER (ORDER BY ts RANGE id * INTERVAL 1 MINUTE PRECEDING)"),
  ...openEnds,
  inPandas(
    avg("x").over(bySensor.rowsBetween(-6, 0).minPeriods(5)),
    "s.x.rolling(7, min_periods=5).mean()",
  ),
  inPandas(
    spread("x").ignoreNulls().over(bySensor.rowsBetween(-6, 0)),
    "s.x.rolling(7, min_periods=1).apply(lambda v: v.max() - v.min())",
  ),
  inPandas(
    product("x").over(bySensor.rowsBetween(-3, 0).minPeriods(4)),
    "s.x.rolling(4).apply(np.prod)",
  ),
  inPandas(
    balance("x").over(bySensor),
    "s.x.fillna(0).cumsum().pipe(lambda total: total - total.cummin().clip(upper=0))",
  ),
  {
    name: "rolling rank",
    peer: "pandas",
    tables,
    ours: "SELECT rank(ORDER BY x) OVER (ORDER BY ts ROWS 29 PRECEDING) FROM t WHERE x IS NOT NULL ORDER BY id",
    theirs: 't.x.dropna().rolling(30, min_periods=1).rank(method="min")',
  },
  ...SPARK_CALLS.map(
    (calls): Check => ({ name: calls, peer: "spark", tables, ours: select(calls) }),
  ),
];
