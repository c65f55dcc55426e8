/** Parts, truncation, arithmetic and frames in a time zone. */
import { type Check, readings, ZONES } from "../check.ts";

/** Spark is the reference, so it is asked about every rule, in old and distant years too. */
const AS_IN_SPARK = {
  "text and parts": `string(ts), unix_millis(timestamp(string(ts))), date(ts), timestamp(date(ts)), hour(ts), minute(ts),
    weekofyear(ts), dayname(ts), date_format(ts, 'EEE d MMM yy h:mm a XXX'), from_unixtime(unix_seconds(ts)),
    to_timestamp(date_format(ts, 'dd.MM.yyyy HH:mm'), 'dd.MM.yyyy HH:mm')`,
  truncation: ["minute", "hour", "day", "week", "month", "year"]
    .map((unit) => `date_trunc('${unit}', ts)`)
    .join(", "),
  arithmetic: `ts + INTERVAL 1 DAY, ts - INTERVAL 25 HOURS, ts + INTERVAL 6 MONTHS, timestampadd(HOUR, 24, ts),
    timestampadd(WEEK, id % 3, ts), ts + make_interval(0, 0, 0, id % 2, 24), ts - make_dt_interval(1, id % 3),
    timestampdiff(MINUTE, TIMESTAMP '2025-01-15', ts), timestampdiff(MONTH, TIMESTAMP '2025-01-09 02:00', ts),
    string(ts - TIMESTAMP '2025-01-15'), months_between(ts, TIMESTAMP '2025-01-15 12:00'),
    string(sequence(ts, ts + INTERVAL 3 DAYS, INTERVAL 25 HOURS))`,
  conversions: `from_utc_timestamp(ts, 'Australia/Lord_Howe'), to_utc_timestamp(ts, current_timezone()),
    timestamp(convert_timezone('Asia/Kathmandu', ts)), timestamp(convert_timezone('Europe/Oslo', 'Asia/Tokyo', ts)),
    make_timestamp(year(ts), month(ts), day(ts), 2, 15, 0)`,
};

function checksIn(timeZone: string): Check[] {
  const recent = { timeZone, tables: { t: readings(timeZone) } };
  const anyYear = { timeZone, tables: { t: readings(timeZone, [1905, 1986, 2025, 2400]) } };
  const inSpark = Object.entries(AS_IN_SPARK).map(([name, items]): Check => {
    const sql = `SELECT ${items} FROM t ORDER BY id`;
    return { ...anyYear, name, peer: "spark", ours: sql, theirs: sql };
  });
  // Spark's frames never move back, which differs where a repeated or skipped hour makes a bound do so.
  const byDefinition = `SELECT (SELECT count(*) FROM t AS u WHERE u.ts BETWEEN t.ts - INTERVAL 1 DAY AND t.ts) FROM t ORDER BY id`;
  return [
    ...inSpark,
    {
      ...recent,
      name: "a frame of a day",
      peer: "spark",
      ours: "SELECT count(*) OVER (ORDER BY ts RANGE INTERVAL 1 DAY PRECEDING) FROM t ORDER BY id",
      theirs: byDefinition,
    },
    {
      ...recent,
      name: "toSql",
      peer: "spark",
      ours: `SELECT hour(ts), ts > TIMESTAMP '2025-04-06 01:45', ts AT TIME ZONE 'Asia/Tokyo', current_timezone(),
        datediff('month', DATE '2024-12-31', ts), ts + make_interval(0, 1, 0, 0, 24) FROM t ORDER BY id`,
    },
    {
      ...recent,
      name: "parts",
      peer: "pandas",
      ours: "SELECT hour(ts), minute(ts), dayofyear(ts), date_format(ts, 'yyyy-MM-dd HH:mm xx') FROM t",
      theirs:
        "pd.concat([t.ts.dt.hour, t.ts.dt.minute, t.ts.dt.dayofyear, t.ts.dt.strftime('%Y-%m-%d %H:%M %z')], axis=1)",
    },
    {
      ...recent,
      name: "parts and months",
      peer: "polars",
      ours: "SELECT hour(ts), date(ts), weekofyear(ts), date_trunc('month', ts) FROM t",
      theirs:
        "t.select(a=pl.col('ts').dt.hour(), b=pl.col('ts').dt.date(), c=pl.col('ts').dt.week(), d=pl.col('ts').dt.truncate('1mo'))",
    },
    {
      ...recent,
      name: "local days and datediff",
      peer: "duckdb",
      ours: `SELECT date_trunc('day', ts),
        datediff('day', TIMESTAMP '2025-01-01 23:00', ts), datediff('month', TIMESTAMP '2024-12-31 23:00', ts) FROM t`,
      theirs: `SELECT date_trunc('day', ts),
        datediff('day', TIMESTAMP '2025-01-01 23:00', ts::timestamp), datediff('month', TIMESTAMP '2024-12-31 23:00', ts::timestamp) FROM t ORDER BY id`,
    },
    ...(["pandas", "polars"] as const).map((peer) => ({
      ...recent,
      name: "a frame of exactly 24 hours",
      peer,
      ours: "SELECT sum(id) OVER (ORDER BY unix_micros(ts) RANGE 86400000000 PRECEDING) FROM t",
      theirs:
        peer === "pandas"
          ? "t.rolling('24h', on='ts', closed='both').id.sum()"
          : "t.rolling('ts', period='24h', closed='both').agg(pl.col('id').sum()).select('id')",
    })),
    {
      ...recent,
      name: "a frame of one calendar day",
      peer: "polars",
      // Polars refuses a bound that the clocks skipped or showed twice, so the night is left out.
      ours: "SELECT sum(id) OVER (ORDER BY ts RANGE INTERVAL 1 DAY PRECEDING) FROM t WHERE hour(ts) BETWEEN 4 AND 21",
      theirs:
        "t.filter(pl.col('ts').dt.hour().is_between(4, 21)).rolling('ts', period='1d', closed='both').agg(pl.col('id').sum()).select('id')",
    },
    // The session is in UTC, since one with daylight saving cannot show the times that it skips.
    {
      tables: recent.tables,
      name: `AT TIME ZONE '${timeZone}'`,
      peer: "duckdb",
      ours: `SELECT ts AT TIME ZONE '${timeZone}' FROM t`,
      theirs: `SELECT ts AT TIME ZONE '${timeZone}' FROM t ORDER BY id`,
    },
  ];
}

export const checks = ZONES.flatMap(checksIn);
