/** Buckets, sessions and filled gaps, against evaluators that walk from one bucket or row to the next. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { DataFrame } from "../../src/api/data-frame.ts";
import { sparkSqlOf } from "../../src/api/frame/spark-sql.ts";
import {
  avg,
  col,
  count,
  lit,
  makeInterval,
  sessionWindow,
  timeBucketGapfill,
  toDate,
} from "../../src/api/index.ts";
import type { Session } from "../../src/api/session.ts";
import { emptySession, exactRows, lines, linesOf, refusal } from "../sql/results.ts";
import { DAY, HOUR, instantAt, plusDuration, plusMonths, ZONES } from "./naive-clock.ts";
import { columnOf, instantsIn, sessionWith } from "./random-times.ts";

type StartOf = (origin: number, number: number, zone: string) => number;

/** Each width's length, or near it, and where its buckets start. */
const WIDTHS: Record<string, [number, StartOf]> = {
  "45 MINUTES": [0.75 * HOUR, (origin, number) => origin + number * 0.75 * HOUR],
  "7 HOURS": [7 * HOUR, (origin, number) => origin + number * 7 * HOUR],
  "1 DAY": [DAY, (origin, number, zone) => plusDuration(origin, number * DAY, zone)],
  "36 HOURS": [36 * HOUR, (origin, number, zone) => plusDuration(origin, number * 36 * HOUR, zone)],
  "1 WEEK": [7 * DAY, (origin, number, zone) => plusDuration(origin, number * 7 * DAY, zone)],
  "1 MONTH": [30.436875 * DAY, plusMonths],
  "5 MONTHS": [152.184375 * DAY, (origin, number, zone) => plusMonths(origin, 5 * number, zone)],
};

function naiveBuckets(width: string, originClock: string, zone: string) {
  const [length, startOf] = WIDTHS[width];
  const origin = instantAt(Date.parse(`${originClock}Z`), zone);
  const start = (number: number): number => startOf(origin, number, zone);
  const numberOf = (instant: number): number => {
    let number = Math.floor((instant - origin) / length) + 3;
    while (start(number) > instant) {
      number--;
    }
    return number;
  };
  return { start, numberOf };
}

/** The rows, with times as milliseconds. */
async function rowsOf(frame: DataFrame): Promise<unknown[][]> {
  const isTime = frame.schema.fields.map(({ type }) => type.kind === "timestamp");
  const rows = await exactRows(frame);
  return rows.map((row) =>
    row.map((value, index) =>
      typeof value === "bigint" ? Number(isTime[index] ? value / 1000n : value) : value,
    ),
  );
}

/** Checks the query, and the SQL that is written for Spark, run here. */
async function expectRows(session: Session, sql: string, expected: unknown[][]): Promise<void> {
  const frame = session.sql(sql);
  expect(await rowsOf(frame)).toEqual(expected);
  expect(await rowsOf(session.sql(sparkSqlOf(frame)))).toEqual(expected);
}

/** Two series, one of them NULL. */
const SERIES = "nullif(id % 2, 0)";

describe.each(ZONES)("in %s", (zone) => {
  const instants = fc.sample(instantsIn(zone, [1960, 2011, 2025]), { seed: 8, numRuns: 150 });

  it.each(Object.keys(WIDTHS))("time_bucket of %s", async (width) => {
    for (const origin of ["1970-01-01T00:00", "2020-01-31T01:30", "2030-07-01T02:30"]) {
      const { start, numberOf } = naiveBuckets(width, origin, zone);
      const expected = instants.map((instant) => start(numberOf(instant)));
      const given = origin.startsWith("1970") ? "" : `, '${origin}'`;
      const call = `time_bucket(INTERVAL ${width}, ts${given})`;
      expect(await columnOf(sessionWith(zone, instants), call)).toEqual(expected);
      // With a time too distant for the kernels, the rows are computed singly.
      const singly = await columnOf(sessionWith(zone, [8e15, ...instants]), call);
      expect(singly.slice(1)).toEqual(expected);
    }
  });

  it.each(["7 HOURS", "1 DAY", "36 HOURS", "1 MONTH"])(
    "time_bucket_gapfill of %s",
    async (width) => {
      const times = fc.sample(instantsIn(zone, [2011, 2012]), { seed: 2, numRuns: 40 });
      const { start, numberOf } = naiveBuckets(width, "1970-01-01T00:00", zone);
      const expected = [null, 1].flatMap((series) => {
        const ids = [...times.keys()].filter((id) => id % 2 === (series ?? 0));
        const numbers = ids.map((id) => numberOf(times[id]));
        const [first, last] = [Math.min(...numbers), Math.max(...numbers)];
        const starts = new Set(
          Array.from({ length: last - first + 1 }, (_, index) => start(first + index)),
        );
        return [...starts].map((bucket) => {
          const inside = ids.filter((_, index) => start(numbers[index]) === bucket);
          return [series, bucket, inside.length, inside.at(-1) ?? null];
        });
      });
      const sql = `
      SELECT ${SERIES} AS series, time_bucket_gapfill(INTERVAL ${width}, ts) AS bucket, count(*), max(id)
      FROM t GROUP BY series, bucket ORDER BY 1, 2`;
      await expectRows(sessionWith(zone, [...times, null]), sql, expected);
    },
  );

  it.each<[string, (instant: number, id: number) => number]>([
    ["'30 minutes'", (instant) => instant + HOUR / 2],
    ["'24 hours'", (instant) => instant + DAY],
    ["'1 day'", (instant) => plusDuration(instant, DAY, zone)],
    [
      "CASE WHEN id % 3 = 0 THEN '5 hours' WHEN id % 3 = 1 THEN '15 minutes' END",
      (instant, id) => instant + [5, 0.25, 0][id % 3] * HOUR,
    ],
    ["make_dt_interval(0, id % 4 - 1)", (instant, id) => instant + ((id % 4) - 1) * HOUR],
  ])("session_window with the gap %s", async (gap, endOf) => {
    const expected = [null, 1].flatMap((series) => {
      const spans = instants
        .map((instant, id) => ({ id, start: instant, end: endOf(instant, id) }))
        .filter(({ id, start, end }) => id % 2 === (series ?? 0) && end > start)
        .sort((first, second) => first.start - second.start);
      const sessions: { start: number; end: number; size: number }[] = [];
      for (const { start, end } of spans) {
        const open = sessions.at(-1);
        if (open && start <= open.end) {
          Object.assign(open, { end: Math.max(open.end, end), size: open.size + 1 });
        } else {
          sessions.push({ start, end, size: 1 });
        }
      }
      return sessions.map(({ start, end, size }) => [series, start, end, size]);
    });
    const sql = `
      SELECT ${SERIES} AS series, session_window.start, session_window.end, count(*)
      FROM t GROUP BY series, session_window(ts, ${gap}) ORDER BY series, start`;
    await expectRows(sessionWith(zone, [...instants, null]), sql, expected);
  });
});

const READINGS = `
  CREATE TABLE readings (sensor string, at timestamp, value double);
  INSERT INTO readings VALUES ('b', '2025-01-01 02:10', 1), ('a', '2025-01-01 01:00', 2),
    ('b', '2025-01-01 00:30', 3), ('b', '2025-01-01 02:50', 5);`;

describe("filling gaps", () => {
  const session = emptySession();
  session.sql(READINGS);
  const readings = session.table("readings");

  it("resamples each series in order, with a count of 0 where there are no rows", async () => {
    const hourly = readings.resample("at", "1h", { by: "sensor" }).agg(avg("value"), count("*"));
    expect(hourly.columns).toEqual(["sensor", "at", "avg(value)", "count(1)"]);
    expect(await linesOf(hourly)).toEqual([
      "b 2025-01-01 00:00:00 3.0 1",
      "b 2025-01-01 01:00:00 NULL 0",
      "b 2025-01-01 02:00:00 3.0 2",
      "a 2025-01-01 01:00:00 2.0 1",
    ]);
    const grouped = readings.groupBy("sensor", timeBucketGapfill("1h", "at").as("at"));
    expect(hourly.explain()).toBe(grouped.agg(avg("value"), count("*")).explain());
  });

  it("fills from a start and up to a finish, even with no rows", async () => {
    const limits = {
      origin: "2025-01-01 00:30",
      start: "2024-12-31 23:45",
      finish: new Date("2025-01-01T02:30Z"),
    };
    const hours = ["2024-12-31 23:30:00", "2025-01-01 00:30:00", "2025-01-01 01:30:00"];
    for (const [sensor, counts] of Object.entries({ a: [0, 1, 0], none: [0, 0, 0] })) {
      const hourly = readings
        .filter(col("sensor").equalTo(sensor))
        .resample("at", "1 hour", limits)
        .count();
      expect(await linesOf(hourly)).toEqual(hours.map((hour, index) => `${hour} ${counts[index]}`));
    }
  });

  it("lets HAVING and windows see the filled rows", async () => {
    const sql = `${READINGS}
      SELECT hour(time_bucket_gapfill('1 hour', at)), last(avg(value), true) OVER (ORDER BY time_bucket_gapfill('1 hour', at)),
        collect_list(value)
      FROM readings WHERE sensor = 'b' GROUP BY time_bucket_gapfill('1 hour', at) HAVING count(*) < 2`;
    expect(await lines(sql)).toEqual(["0 3.0 [3.0]", "1 3.0 []"]);
  });

  it("keeps dates as dates", async () => {
    const sql = `SELECT time_bucket_gapfill(INTERVAL 1 MONTH, d) AS month, count(d)
      FROM VALUES (DATE '2024-03-31'), (DATE '2024-01-15') AS t(d) GROUP BY ALL`;
    expect(await lines(`SET TIME ZONE 'Asia/Tokyo'; ${sql}`)).toEqual([
      "2024-01-01 1",
      "2024-02-01 0",
      "2024-03-01 1",
    ]);
  });

  it("refuses more buckets than a table can hold", async () => {
    const tooFine = readings.resample("at", "1 microsecond").count();
    await expect(tooFine.count()).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  });
});

it("takes a zone in place of an origin, with weeks from Monday as in DuckDB", async () => {
  const sql = "SELECT time_bucket(INTERVAL 1 WEEK, TIMESTAMP '2025-07-06 16:00:00', 'Asia/Tokyo')";
  expect(await lines(sql)).toEqual(["2025-07-06 15:00:00"]);
});

it("takes an interval in place of an origin, and fills gaps in a named zone", async () => {
  const shifted =
    "SELECT time_bucket(INTERVAL 1 WEEK, TIMESTAMP '2025-07-07 05:00:00', INTERVAL 6 HOURS)";
  expect(await lines(shifted)).toEqual(["2025-06-30 06:00:00"]);
  const filled = `${READINGS} SELECT time_bucket_gapfill('1 day', at, '-02:00') AS day, count(*) FROM readings GROUP BY day`;
  expect(await lines(filled)).toEqual(["2024-12-31 02:00:00 2", "2025-01-01 02:00:00 2"]);
});

it("gives sessions in the API, where a pause as long as the gap does not end one", async () => {
  const session = emptySession();
  session.sql(READINGS);
  const sessions = session.table("readings").groupBy(sessionWindow("at", "30 minutes")).count();
  expect(await linesOf(sessions.select("session_window.end", "count").orderBy("end"))).toEqual([
    "2025-01-01 01:30:00 2",
    "2025-01-01 02:40:00 1",
    "2025-01-01 03:20:00 1",
  ]);
});

it("adds an interval that is made of columns", async () => {
  const later = toDate(lit("2024-01-31")).plus(makeInterval(0, "id", 1));
  expect(await linesOf(emptySession().range(2).select(later))).toEqual([
    "2024-02-07",
    "2024-03-07",
  ]);
});

it.each([
  ["SELECT time_bucket_gapfill('1 hour', at) FROM readings", "must be a key of GROUP BY"],
  [
    "SELECT count(*) FROM readings GROUP BY date(time_bucket_gapfill('1 day', at))",
    "nothing around it",
  ],
  [
    "SELECT 1 FROM readings GROUP BY session_window(at, '1 hour'), session_window(at, '2 hours')",
    "only one",
  ],
  ["SELECT 1 FROM readings GROUP BY session_window(at, sensor)", "must be a constant duration"],
  ["SELECT time_bucket('1m', at) FROM readings", "not '1m'"],
  ["SELECT time_bucket('1 month 1 day', at) FROM readings", "cannot mix months with days"],
  [
    "SELECT time_bucket('1 day', at, at) FROM readings",
    "origin of `time_bucket` must be a constant",
  ],
  ["SELECT window_time(at) FROM readings", "what `window` or `session_window` gave"],
])("refuses %s", (sql, reason) => {
  expect(refusal(READINGS + sql).message).toContain(reason);
});
