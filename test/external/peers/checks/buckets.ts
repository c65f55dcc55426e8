/** Buckets, sessions and filled gaps. The pandas and Polars forms are those of docs/from-pandas.md. */
import { avg, count } from "../../../../src/api/index.ts";
import { type Check, readings, ZONES } from "../check.ts";

const WIDTHS = [
  "INTERVAL 50 MINUTES",
  "INTERVAL 1 DAY",
  "INTERVAL 36 HOURS",
  "INTERVAL 7 DAYS",
  "INTERVAL 5 MONTHS",
];

const BUCKETS = `SELECT ${WIDTHS.map(
  (width) => `time_bucket(${width}, ts), time_bucket(${width}, ts, TIMESTAMP '2020-01-31 01:45')`,
).join(", ")} FROM t ORDER BY id`;

function sessions(gap: string): string {
  return `SELECT sensor, session_window.start, session_window.end, count(*), sum(x)
    FROM t GROUP BY sensor, session_window(ts, ${gap}) ORDER BY sensor, start`;
}

function filled(width: string): string {
  return `SELECT sensor, time_bucket_gapfill(${width}, ts) AS bucket, avg(x), count(x)
    FROM t GROUP BY sensor, bucket ORDER BY sensor, bucket`;
}

function checksIn(timeZone: string): Check[] {
  const given = { timeZone, tables: { t: readings(timeZone) } };
  const same = (name: string, sql: string): Check => ({
    ...given,
    name,
    peer: "spark",
    ours: sql,
    theirs: sql,
  });
  const inZone = `SELECT time_bucket(INTERVAL 1 WEEK, ts, 'Asia/Tokyo'), time_bucket(INTERVAL 3 MONTHS, ts, 'America/Chicago') FROM t ORDER BY id`;
  return [
    same("time_bucket", BUCKETS),
    same("sessions of 45 minutes", sessions("'45 minutes'")),
    same(
      "sessions of a day, or of 24 hours",
      sessions("CASE WHEN sensor = 'a' THEN '1 day' ELSE '24 hours' END"),
    ),
    { ...given, name: "toSql of sessions", peer: "spark", ours: sessions("'3 hours'") },
    { ...given, name: "toSql of filled days", peer: "spark", ours: filled("INTERVAL 1 DAY") },
    { ...given, name: "toSql of filled months", peer: "spark", ours: filled("INTERVAL 1 MONTH") },
    ...Object.entries({ "1 day": "D", "1 month": "MS" }).map(
      ([every, rule]): Check => ({
        ...given,
        name: `resample by ${every}`,
        peer: "pandas",
        ours: (session) =>
          session
            .table("t")
            .resample("ts", every, { by: "sensor" })
            .agg(avg("x"), count("x"))
            .orderBy("sensor", "ts"),
        theirs: `t.set_index('ts').groupby('sensor').x.resample('${rule}').agg(['mean', 'count']).reset_index()`,
      }),
    ),
    {
      ...given,
      name: "resample by 7 hours",
      peer: "pandas",
      ours: filled("INTERVAL 7 HOURS"),
      theirs:
        "t.set_index('ts').groupby('sensor').x.resample('7h', origin='epoch').agg(['mean', 'count']).reset_index()",
    },
    {
      ...given,
      name: "weeks from Monday",
      peer: "pandas",
      ours: (session) =>
        session.table("t").resample("ts", "1 week", { origin: "2024-01-01" }).agg(avg("x")),
      theirs:
        "t.set_index('ts').x.resample('W-MON', closed='left', label='left').mean().reset_index()",
    },
    {
      ...given,
      name: "sessions",
      peer: "pandas",
      ours: "SELECT session_window.start, count(*) FROM t GROUP BY session_window(ts, '2 hours') ORDER BY start",
      theirs: "t.groupby((t.ts.diff() > pd.Timedelta('2h')).cumsum()).ts.agg(['min', 'count'])",
    },
    {
      ...given,
      name: "weeks from Monday",
      peer: "polars",
      ours: "SELECT time_bucket(INTERVAL 1 WEEK, ts, '2024-01-01') AS week, avg(x) FROM t GROUP BY week",
      theirs: "t.group_by_dynamic('ts', every='1w').agg(pl.col('x').mean())",
    },
    { ...given, name: "buckets in a named zone", peer: "duckdb", ours: inZone, theirs: inZone },
  ];
}

export const checks = ZONES.flatMap(checksIn);
