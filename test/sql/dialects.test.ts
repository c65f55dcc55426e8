/** Less common forms, with the answers that Spark's and PostgreSQL's definitions give. */
import { describe, expect, it } from "vitest";
import { emptySession, lines, linesOf, refusal } from "./results.ts";

describe("WITHIN GROUP (ORDER BY … DESC)", () => {
  const from = "FROM VALUES (1, 1), (2, 1), (3, 2), (4, 9), (5, 9), (6, 4), (7, NULL) AS t(id, x)";
  const both = (call) =>
    `${call} WITHIN GROUP (ORDER BY x), ${call} WITHIN GROUP (ORDER BY x DESC)`;

  it("counts a discrete percentile, and breaks the mode's tie, from the greatest value", async () => {
    expect(
      await lines(`SELECT ${both("percentile_disc(0.5)")}, ${both("mode()")} ${from}`),
    ).toEqual(["2.0 4.0 1 9"]);
  });

  it("takes an array of fractions", async () => {
    const calls = ["disc", "cont"].map(
      (kind) => `percentile_${kind}(array(0, 0.5)) WITHIN GROUP (ORDER BY x DESC)`,
    );
    expect(await lines(`SELECT ${calls} ${from}`)).toEqual(["[9.0, 4.0] [9.0, 3.0]"]);
  });

  it("works over sliding frames of a long table", async () => {
    const over = "WITHIN GROUP (ORDER BY id DESC) OVER (ORDER BY id ROWS 1 PRECEDING)";
    const sql = `SELECT count_if(half = id AND most = id)
      FROM (SELECT id, percentile_disc(0.5) ${over} AS half, mode() ${over} AS most FROM range(40000))`;
    expect(await lines(sql)).toEqual(["40000"]);
  });

  it("is kept by toSql", async () => {
    const session = emptySession();
    const frame = session.sql(`SELECT ${both("percentile_disc(0.5)")}, ${both("mode()")} ${from}`);
    expect(await linesOf(session.sql(frame.toSql()))).toEqual(["2.0 4.0 1 9"]);
  });
});

it.each([
  ["1 << 3, -8 >> 1, -8 >>> 28, -8L >>> 60", "8 -4 15 15"],
  ["1 << 31, 1 << 32, 1L << 32, 1 << -1, 64Y << 2", "-2147483648 1 4294967296 -2147483648 256"],
  ["1 << 1 + 1, 6 & 1 << 2, 1 << 2 > 3, NULL << 1", "4 4 true NULL"],
  ["CAST(NULL AS array<array<int>>) IS NULL", "true"],
])("shifts bits as Java does: %s", async (items, expected) => {
  expect(await lines(`SELECT ${items}`)).toEqual([expected]);
});

it("compares a difference of dates with a number of days, as PostgreSQL does", async () => {
  const sql = `SELECT gap = 1, 2 < gap, gap BETWEEN 2 AND 3, gap IN (1, 2), gap = n FROM (
    SELECT day - lag(day) OVER (ORDER BY day) AS gap, n
    FROM VALUES (DATE '2024-02-28', 0), (DATE '2024-02-29', 0), (DATE '2024-03-03', 3) AS t(day, n))`;
  expect(await lines(sql)).toEqual([
    "NULL NULL NULL NULL NULL",
    "true false false true false",
    "false true true false true",
  ]);
  expect(refusal("SELECT now() - now() = 1").code).toBe("TYPE_MISMATCH");
});

it("takes posexplode in the select list", async () => {
  expect(await lines("SELECT n, p FROM (SELECT posexplode(array(7, 8)) AS (p, n))")).toEqual([
    "7 0",
    "8 1",
  ]);
});

it("refuses two unnests side by side, which PostgreSQL would pair up", () => {
  expect(refusal("SELECT unnest(array(1, 2)), unnest(array(3, 4)) AS b")).toMatchObject({
    code: "UNSUPPORTED",
    at: "unnest(array(3, 4))",
  });
});

it("joins a text of more values than are joined at once", async () => {
  const sql =
    "SELECT string_agg(id % 10, '-') = concat(repeat('0-1-2-3-4-5-6-7-8-9-', 7000), '0') FROM range(70001)";
  expect(await lines(sql)).toEqual(["true"]);
});

it("names the fields of a row after its columns, as Spark does", async () => {
  const sql =
    "SELECT typeof((a, t.b, a + 1)), (a, b) < (b, a), (a, t.a) = (1, 1) FROM VALUES (1, 2) AS t(a, b)";
  expect(await lines(sql)).toEqual(["struct<a:int,b:int,col3:int> true true"]);
});

it("unites structs by position, as Spark does", async () => {
  const from = "FROM VALUES (1, 2, 3) AS t(a, b, c)";
  const sql = `SELECT p.b FROM (SELECT (a, b) AS p ${from} UNION SELECT (a, c) ${from})`;
  expect(await lines(sql)).toEqual(["2", "3"]);
});
