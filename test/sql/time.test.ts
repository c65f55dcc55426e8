/** Dates as PostgreSQL's queries handle them, checked against PGlite, and Spark's sliding buckets. */
import { PGlite } from "@electric-sql/pglite";
import { afterAll, describe, expect, it } from "vitest";
import { emptySession, lines, linesOf, refusal } from "./results.ts";

describe("as in PostgreSQL", () => {
  const postgres = new PGlite();
  afterAll(() => postgres.close());
  const from = `FROM (
    SELECT t, t::date AS d, t::date - lag(t::date) OVER (ORDER BY t) AS gap
    FROM (VALUES (TIMESTAMP '2023-12-31 00:05:09'), (TIMESTAMP '2024-02-05 13:45:00')) AS v(t)) AS days ORDER BY t`;

  it.each([
    "gap + 1",
    "100 - gap",
    "gap % 7",
    "coalesce(gap, 0)",
    "CASE WHEN gap > 99 THEN NULL WHEN gap > 1 THEN gap ELSE 0 END",
    "max(d) OVER () - min(d) OVER () + 1",
    "to_char(d, 'YYYY-MM')",
    "to_char(t, 'YYYYMMDD HH24:MI:SS')",
    "to_char(t, 'Dy, DD Mon YY HH12:MI AM')",
    "to_char(t, 'FMDay FMMonth YYYY-Q HH:MI')",
    "to_date('17-DEC-1980', 'DD-MON-YYYY')",
    "to_date('March 05, 2024', 'Month DD, YYYY')",
    "to_char(to_timestamp('05/02/2024 17:30', 'DD/MM/YYYY HH24:MI'), 'YYYY-MM-DD HH24:MI')",
    "array_to_string(array_agg(gap + 0) OVER (), '>')",
  ])(
    "%s",
    async (item) => {
      const sql = `SELECT (${item})::text AS answer ${from}`;
      const { rows } = await postgres.query(sql);
      expect(await lines(sql)).toEqual(rows.map(({ answer }) => answer ?? "NULL"));
    },
    60_000,
  );
});

it.each([
  "to_char(now(), 'Month YYYY')",
  "to_char(now(), 'YYYY-MM-dd HH:mm:ss')",
  "to_char(now(), 'YYYY-MM-DD HH:MM')",
  "to_date('17-DEC-80', 'DD-MON-YY')",
])("refuses a pattern that it could only guess at: %s", (item) => {
  expect(refusal(`SELECT ${item}`).message).toMatch(/cannot follow/);
});

it.each([
  ["to_char(now(), 'yyyy-mm')", ["'yyyy-MM'"]],
  ["to_char(now(), 'MM/DD')", ["'MM/dd'"]],
  ["to_date('05-02-2024', 'dd-mm-yyyy')", ["'dd-MM-yyyy'"]],
  [
    "to_char(now(), 'YYYY-MM-DD'), date_format(now(), 'mm'), date_format(now(), 'yyyy-MM-dd HH:mm')",
    [],
  ],
])("warns where a pattern's letters mislead: %s", (items, meant) => {
  const { warnings } = emptySession().sql(`SELECT ${items}`);
  expect(warnings).toEqual(meant.map((pattern) => expect.stringContaining(pattern)));
});

describe("sliding time buckets, with Spark's answers", () => {
  const from = `FROM VALUES (1, TIMESTAMP '2024-01-01 10:00:00'), (2, TIMESTAMP '2024-01-01 10:45:00') AS e(id, ts)`;
  const clocks = (rows) => rows.map((row) => row.replace(/2024-01-01 (..:..):00/g, "$1"));
  const sliding = "window(ts, '1 hour', '30 minutes')";

  it("repeats a row for each of its buckets, also through toSql", async () => {
    const session = emptySession();
    const frame = session.sql(
      `SELECT id, window(ts, '50 minutes', '20 minutes', '5 minutes') AS w ${from}`,
    );
    const expected = [
      "1 {09:45, 10:35}",
      "1 {09:25, 10:15}",
      "2 {10:45, 11:35}",
      "2 {10:25, 11:15}",
      "2 {10:05, 10:55}",
    ];
    expect(clocks(await linesOf(frame))).toEqual(expected);
    expect(clocks(await linesOf(session.sql(frame.toSql())))).toEqual(expected);
  });

  it.each(["window.start", `${sliding}.start`])("groups by them: %s", async (start) => {
    const rows = await lines(`SELECT ${start}, count(*) ${from} GROUP BY ${sliding} ORDER BY 1`);
    expect(clocks(rows)).toEqual(["09:30 1", "10:00 2", "10:30 1"]);
  });

  it("takes the call and the name `window` for the same bucket", async () => {
    const sql = `SELECT window.start, ${sliding}.end ${from} GROUP BY ${sliding} HAVING count(*) = 2`;
    expect(clocks(await lines(sql))).toEqual(["10:00 11:00"]);
  });

  it("repeats once for a call that is written twice", async () => {
    const rows = await lines(`SELECT ${sliding}.start, ${sliding}.end ${from} WHERE id = 1`);
    expect(clocks(rows)).toEqual(["10:00 11:00", "09:30 10:30"]);
  });

  it("keeps the row of a NULL time, as without a slide", async () => {
    expect(await lines(`SELECT ${sliding} FROM VALUES (NULL::timestamp) AS e(ts)`)).toEqual([
      "NULL",
    ]);
  });

  it("is refused where the rows are already counted", () => {
    expect(refusal(`SELECT count(*) OVER (), ${sliding} ${from}`).code).toBe("UNSUPPORTED");
  });
});

describe("datediff with a unit", () => {
  const pairs = `VALUES
    (TIMESTAMP '2023-12-31 23:59:59.9', TIMESTAMP '2024-01-01 00:00:00.1'),
    (TIMESTAMP '2024-01-01 12:00:00', TIMESTAMP '2024-01-08 11:00:00'),
    (TIMESTAMP '1969-12-31 23:30:00.5', TIMESTAMP '1970-01-01 00:10:00'),
    (TIMESTAMP '2024-01-10 00:00:00', TIMESTAMP '2024-01-02 00:00:00') AS t(a, b)`;

  // The answers are DuckDB's.
  it.each([
    ["year", "1 0 1 0"],
    ["quarter", "1 0 1 0"],
    ["months", "1 0 1 0"],
    ["week", "0 1 0 -1"],
    ["day", "1 7 1 -8"],
    ["hour", "1 167 1 -192"],
    ["minute", "1 10020 40 -11520"],
    ["second", "1 601200 2400 -691200"],
    ["millisecond", "200 601200000 2399500 -691200000"],
  ])("counts the boundaries of a quoted %s", async (unit, counts) => {
    for (const name of ["datediff", "date_diff"]) {
      expect(await lines(`SELECT ${name}('${unit}', a, b) FROM ${pairs}`)).toEqual(
        counts.split(" "),
      );
    }
  });

  it("counts whole units without quotes, as Spark does", async () => {
    const dates = "DATE '2024-01-31', DATE '2024-02-01'";
    const sql = `SELECT datediff(MONTH, ${dates}), datediff('month', ${dates})`;
    expect(await lines(sql)).toEqual(["0 1"]);
  });
});
