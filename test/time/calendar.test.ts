/** The calendar's kernels, against JavaScript's Date and against the same functions run a row at a time. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { emptySession, exactRows, lines } from "../sql/results.ts";
import { DAY } from "./naive-clock.ts";

function firstOf(date: Date, month: number): number {
  return new Date(date).setUTCMonth(month, 1) / DAY;
}

function dayOfYear(date: Date): number {
  return date.getTime() / DAY - firstOf(date, 0) + 1;
}

function weekday(date: Date): number {
  return (date.getUTCDay() + 6) % 7;
}

const PARTS: Record<string, (date: Date) => number> = {
  "year(d)": (date) => date.getUTCFullYear(),
  "quarter(d)": (date) => Math.floor(date.getUTCMonth() / 3) + 1,
  "month(d)": (date) => date.getUTCMonth() + 1,
  "day(d)": (date) => date.getUTCDate(),
  "dayofyear(d)": dayOfYear,
  "weekday(d)": weekday,
  "dayofweek(d)": (date) => date.getUTCDay() + 1,
  "weekofyear(d)": (date) =>
    Math.ceil(dayOfYear(new Date(date.getTime() + (3 - weekday(date)) * DAY)) / 7),
  "trunc(d, 'year')": (date) => firstOf(date, 0),
  "trunc(d, 'quarter')": (date) => firstOf(date, date.getUTCMonth() - (date.getUTCMonth() % 3)),
  "trunc(d, 'month')": (date) => firstOf(date, date.getUTCMonth()),
  "trunc(d, 'week')": (date) => date.getTime() / DAY - weekday(date),
  "last_day(d)": (date) => firstOf(date, date.getUTCMonth() + 1) - 1,
  "add_months(d, 13)": (date) =>
    Math.min(
      firstOf(date, date.getUTCMonth() + 13) + date.getUTCDate() - 1,
      firstOf(date, date.getUTCMonth() + 14) - 1,
    ),
};

describe.each([
  ["every day from 1895 to 2105", "-27400, 49700"],
  ["days up to the kernels' limits and past them", "-4400000, 4400000, 397"],
])("%s", (_, range) => {
  it.each(Object.entries(PARTS))("%s", async (expression, naive) => {
    const days = `SELECT date_from_unix_date(int(id)) AS d FROM range(${range})`;
    const rows = await exactRows(emptySession().sql(`SELECT d, ${expression} FROM (${days})`));
    const wrong = rows.filter(([day, value]) => value !== naive(new Date(Number(day) * DAY)));
    expect(rows.length).toBeGreaterThan(20_000);
    expect(wrong.slice(0, 3)).toEqual([]);
  });
});

// A pattern that comes from a column is written a row at a time.
it.each([
  "yyyy-MM-dd HH:mm:ss.SSSSSSSSS",
  "y yy yyy yyyyy G GGGG",
  "EEEE d MMMM, EEE MMM L",
  "D DDD F Q QQQ QQQQ",
  "h:m:s a, K k S SS SSSSS",
  "'週の' E 'and a long stretch of fixed text 😀' H",
  "EEE HH:mm",
  "HH:mm XXX",
  "",
])("writes the pattern %s in bulk as it does singly", async (pattern) => {
  const text = `"${pattern}"`;
  const times = `
    SELECT timestamp_micros(id * 7654321987654 + pmod(id, 3) - 40000000000000000) AS ts FROM range(9000)
    UNION ALL SELECT timestamp_seconds(1700000000 + pmod(id * 7919, 50000) * 1800) FROM range(20000)`;
  const sql = `SELECT count(*), count_if(date_format(ts, ${text}) = date_format(ts, if(ts IS NULL, 'y', ${text}))) FROM (${times})`;
  expect(await lines(sql)).toEqual(["29000 29000"]);
});

it("keeps the texts of two patterns apart within one expression", async () => {
  const sql = `
    SELECT DISTINCT concat(date_format(ts, 'dd'), '/', date_format(ts, 'MM'), ' ', string(date(ts)))
    FROM (SELECT timestamp_seconds(86400 * (40 + id % 2)) AS ts FROM range(30000))`;
  expect(await lines(sql)).toEqual(["10/02 1970-02-10", "11/02 1970-02-11"]);
});

describe("reading in bulk agrees with reading singly", () => {
  /** The text, or the text with a character changed, added or dropped. */
  function damaged(text: string): fc.Arbitrary<string> {
    const edit = fc.tuple(fc.nat(text.length), fc.nat(2), fc.constantFrom("", ..."0139 T:-+.Z/x"));
    return fc
      .array(edit, { maxLength: 2 })
      .map((edits) =>
        edits.reduce(
          (each, [at, cut, put]) => each.slice(0, at) + put + each.slice(at + cut),
          text,
        ),
      );
  }

  // A cast ignores a leading space, and a pattern from a column is read a row at a time.
  it.each([
    ["try_cast(? AS timestamp)", "2025-03-09 02:30:15.25+05:30"],
    ["try_cast(? AS timestamp)", "2025-11-02T01:30:00Z"],
    ["try_cast(? AS timestamp)", "2025-11-02 01:30"],
    ["try_cast(? AS date)", "2024-02-29"],
    ["try_cast(? AS date)", "2024-02-29 23:59:59-01:00"],
    ["try_to_timestamp(?, 'd/M/yyyy H:mm')", "9/3/2025 2:30"],
    ["try_to_timestamp(?, 'yyyyMMddHHmmssSSS')", "20251102013000120"],
    ["try_to_timestamp(?, 'Hmm')", "930"],
    ["try_to_date(?, 'MM-dd[ HH]')", "02-28 10"],
  ])("%s near %s", async (call, text) => {
    const texts = fc.sample(damaged(text), { seed: 3, numRuns: 3000 });
    const session = emptySession({ timeZone: "America/New_York" });
    session.createDataFrame(texts.map((each) => ({ text: each }))).createOrReplaceTempView("t");
    const singly = call.includes("cast")
      ? call.replace("?", "' ' || text")
      : call.replace(/\?, ('.*')/, "text, if(text IS NULL, '', $1)");
    const rows = await exactRows(
      session.sql(`SELECT text, ${call.replace("?", "text")}, ${singly} FROM t`),
    );
    expect(rows.filter(([, inBulk, one]) => inBulk !== one)).toEqual([]);
    expect(rows.filter(([, value]) => value !== null).length).toBeGreaterThan(500);
  });
});
