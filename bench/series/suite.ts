/** Time-series work in a zone with daylight saving, against native Polars on one thread. */
import { execFileSync } from "node:child_process";
import type { Session } from "../../src/index.ts";
import { createSession } from "../files/library.ts";
import { fromRoot } from "../paths.ts";
import { pythonWith } from "../python.ts";
import { atMost, figure, lossesTo, type Section, times } from "../report.ts";
import { rowsText, type SuiteContext } from "../suites/suite.ts";
import { elapsed, medianTime } from "../timing.ts";
import { tableFile } from "../whole/files.ts";
import { SCHEMAS, type TableName } from "../whole/schemas.ts";

const ZONE = "America/New_York";
const TARGET = 1.5;

/** Each gives a time `at` and a number `x`. queries.py has the same under the same names. */
const QUERIES = [
  {
    name: "local day of each row",
    sql: "SELECT time_bucket(INTERVAL 1 DAY, placed) AS at, rating AS x FROM orders",
  },
  {
    name: "local month of each row",
    sql: "SELECT date_trunc('month', placed) AS at, rating AS x FROM orders",
  },
  {
    name: "mean by local day",
    sql: "SELECT time_bucket(INTERVAL 1 DAY, placed) AS at, avg(rating) AS x FROM orders GROUP BY 1",
  },
  {
    name: "mean by store and local day",
    sql: "SELECT store, time_bucket(INTERVAL 1 DAY, placed) AS at, avg(rating) AS x FROM orders GROUP BY 1, 2",
  },
  {
    name: "the same, with gaps filled",
    sql: "SELECT store, time_bucket_gapfill(INTERVAL 1 DAY, placed) AS at, avg(rating) AS x FROM orders GROUP BY 1, 2",
  },
  {
    name: "EWMA by rows",
    sql: "SELECT placed AS at, ewm_mean(store, span => 20) OVER (ORDER BY id) AS x FROM orders",
  },
  {
    name: "EWMA by time, for each store",
    sql: `SELECT changed AS at, ewm_mean(price, half_life => INTERVAL 36 HOURS, adjust => false)
      OVER (PARTITION BY store ORDER BY changed) AS x FROM prices`,
  },
  {
    name: "as-of join by store",
    sql: `SELECT placed AS at, price AS x FROM orders o
      ASOF LEFT JOIN prices p ON o.store = p.store AND placed >= changed`,
  },
  {
    name: "the same, from tables in order",
    sql: `SELECT placed AS at, price AS x FROM sorted_orders o
      ASOF LEFT JOIN sorted_prices p ON o.store = p.store AND placed >= changed`,
  },
];

const CHECKSUM = "sum(coalesce(x, 1) * (unix_seconds(at) % 9973)) AS checksum";

interface PolarsReport {
  readonly version: string;
  readonly results: Record<string, { readonly milliseconds: number; readonly checksum: number }>;
}

/** Makes views of a table as it is and in order of `time`, and gives the path of a copy for Polars. */
async function load(
  session: Session,
  name: TableName,
  columns: string[],
  time: string,
  rows: number,
): Promise<string> {
  const csv = await session.read.csv(await tableFile(name, rows), {
    schema: SCHEMAS[name],
    header: true,
  });
  const table = await csv.select(columns).cache();
  table.createOrReplaceTempView(name);
  (await table.orderBy(time).cache()).createOrReplaceTempView(`sorted_${name}`);
  const file = fromRoot(`build/bench/${name}.arrow`);
  await table.write.arrow(file, { overwrite: true });
  return file;
}

export async function series({ rows, runs }: SuiteContext): Promise<Section> {
  const header = ["Work", "Sashframe, ms", "Polars, ms", "Times as long"];
  const python = pythonWith("polars");
  if (!python) {
    return { title: "Time series", header, rows: [], verdicts: [] };
  }
  const session = await createSession();
  const files = [
    await load(session, "orders", ["id", "store", "placed", "rating"], "placed", rows),
    await load(session, "prices", ["store", "changed", "price"], "changed", rows),
  ];
  session.sql(`SET TIME ZONE '${ZONE}'`);

  const command = [fromRoot("bench/series/queries.py"), ...files, ZONE, String(runs)];
  const { version, results }: PolarsReport = JSON.parse(
    execFileSync(python, [...command, ...QUERIES.map(({ name }) => name)], {
      env: { ...process.env, POLARS_MAX_THREADS: "1" },
      encoding: "utf8",
    }),
  );
  const works = [];
  for (const { name, sql } of QUERIES) {
    const theirs = results[name];
    const [{ checksum }] = await session.sql(sql).selectExpr(CHECKSUM).collect();
    if (!(Math.abs(Number(checksum) / theirs.checksum - 1) < 1e-9)) {
      throw new Error(
        `${name}: Sashframe's checksum is ${checksum}, and Polars' ${theirs.checksum}.`,
      );
    }
    const ours = await medianTime(() => elapsed(() => session.sql(sql).toArrow()), runs);
    works.push({ name, ours, theirs: theirs.milliseconds });
  }
  await session.close();
  return {
    title: `Time series in Node, against native Polars ${version} on one thread, ${rowsText(rows)}`,
    header,
    rows: works.map(({ name, ours, theirs }) => [
      name,
      figure(ours),
      figure(theirs),
      times(ours / theirs),
    ]),
    losses: lossesTo("Native Polars", works),
    verdicts: works.map(({ name, ours, theirs }) =>
      atMost(`${name}, over Polars' time`, ours / theirs, TARGET),
    ),
  };
}
