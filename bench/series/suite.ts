/** Time-series work in a zone with daylight saving, against native Polars on one thread. */
import { execFileSync } from "node:child_process";
import { createSession } from "../files/library.ts";
import { fromRoot } from "../paths.ts";
import { pythonWith } from "../python.ts";
import { atMost, figure, type Section, times } from "../report.ts";
import { rowsText, type SuiteContext } from "../suites/suite.ts";
import { elapsed, medianTime } from "../timing.ts";
import { tableFile } from "../whole/files.ts";
import { SCHEMAS } from "../whole/schemas.ts";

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
];

const CHECKSUM = "sum(coalesce(x, 1) * (unix_seconds(at) % 9973)) AS checksum";

interface PolarsReport {
  readonly version: string;
  readonly results: Record<string, { readonly milliseconds: number; readonly checksum: number }>;
}

export async function series({ rows, runs }: SuiteContext): Promise<Section> {
  const header = ["Work", "Sashframe, ms", "Polars, ms", "Times as long"];
  const python = pythonWith("polars");
  if (!python) {
    return { title: "Time series", header, rows: [], verdicts: [] };
  }
  const session = await createSession();
  const csv = await session.read.csv(await tableFile("orders", rows), {
    schema: SCHEMAS.orders,
    header: true,
  });
  const orders = await csv.select("id", "store", "placed", "rating").cache();
  orders.createOrReplaceTempView("orders");
  const file = fromRoot("build/bench/series.arrow");
  await orders.write.arrow(file, { overwrite: true });
  session.sql(`SET TIME ZONE '${ZONE}'`);

  const command = [fromRoot("bench/series/queries.py"), file, ZONE, String(runs)];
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
    verdicts: works.map(({ name, ours, theirs }) =>
      atMost(`${name}, over Polars' time`, ours / theirs, TARGET),
    ),
  };
}
