import { describe, expect, test } from "vitest";
import { emptySession, lines, refusal, STAFF } from "./results.ts";

function check(code: string, cases: [sql: string, at: string, message: RegExp][]) {
  test.each(cases)("%s", (sql, at, message) => {
    expect(refusal(STAFF + sql)).toMatchObject({
      code,
      at,
      message: expect.stringMatching(message),
    });
  });
}

test("an error has a line, a column and a span", () => {
  const { span, message } = refusal("SELECT 'a\nb',\r\n  /* é */ nope FROM range(1)");
  expect(span).toEqual({ start: 25, end: 29, line: 3, column: 11 });
  expect(message).toMatch(/\(line 3, column 11\)$/);
});

describe("a slip in the syntax is named", () => {
  check("SYNTAX_ERROR", [
    ["SELCT 1", "SELCT", /meant to be SELECT/],
    ["SELECT name FORM staff", "staff", /`FORM` meant to be FROM/],
    ["SELECT * FROM staff WEHRE pay > 1", "pay", /meant to be WHERE/],
    ["SELECT name FROM staff ORDER BY name,", ",", /ends after this comma/],
    [
      "SELECT sum(pay) OVER (PARTITION BY team, ORDER BY pay) FROM staff",
      ",",
      /ends after this comma/,
    ],
    ["SELECT sum(pay) (PARTITION BY team) FROM staff", "(", /OVER is missing/],
    [
      "SELECT array_agg(DISTINCT team ORDER BY pay) FROM staff",
      "array_agg(DISTINCT team ORDER BY pay)",
      /only by the column/,
    ],
    ["SELECT name sum(pay) OVER () FROM staff", "sum", /comma is missing/],
    ["SELECT (1 + 2", "(", /never closed/],
    ["IDENTIFIER('')", "IDENTIFIER('')", /needs a name/],
    ["SELECT 1 + 2)", ")", /closes nothing/],
    ["SELECT 'open", "'open", /never closed/],
    ["SELECT 1 /* open", "/*", /never ends/],
    ["SELECT ‘a’", "‘", /typographic/],
    ["SELECT CASE WHEN true THEN 1 FROM staff", "FROM", /END to close the CASE/],
    ["SELECT * FROM staff ORDER BY pay WHERE pay > 1", "WHERE", /out of place/],
    ["SELECT * FROM staff GROUP team", "team", /Expected BY/],
    ["SELECT 1 SELECT 2", "SELECT", /semicolon is missing/],
    ["SELECT sum(pay OVER ()) FROM staff", "OVER", /after the function's closing/],
    [
      "SELECT sum(pay) OVER (ORDER BY pay PARTITION BY team) FROM staff",
      "PARTITION",
      /in the order/,
    ],
    ["SELECT sum(pay) OVER (PARTITON BY team) FROM staff", "PARTITON", /meant to be PARTITION/],
    ["SELECT sum(pay) OVER (ROWS 1 PRECEEDING) FROM staff", "PRECEEDING", /meant to be PRECEDING/],
    ["SELECT sum(pay) OVER (ROWS 1 PRECEDING AND CURRENT ROW) FROM staff", "AND", /needs BETWEEN/],
    ["SELECT INTERVAL '1-13' YEAR TO MONTH", "'1-13'", /within its range/],
    ["CREATE TABLE t (key itn, b int)", "itn", /no type `itn`/],
    ["CREATE TABLE t (a int b int)", "b", /Expected a comma/],
  ]);
});

describe("a misspelt name gets the closest", () => {
  check("UNKNOWN_COLUMN", [
    ["SELECT nmae FROM staff", "nmae", /Did you mean `name`/],
    ["SELECT * EXCEPT (pya) FROM staff", "pya", /Did you mean `pay`/],
    ["INSERT INTO teams (flor) VALUES (1)", "flor", /Did you mean `floor`/],
    ["SELECT rank() OVER (ORDER BY pay) AS r FROM staff WHERE r = 1", "r", /QUALIFY/],
  ]);
  check("UNKNOWN_TABLE", [
    ["SELECT * FROM staf", "staf", /Did you mean `staff`/],
    ["WITH ranked AS (SELECT 1) SELECT * FROM rnaked", "rnaked", /Did you mean `ranked`/],
  ]);
  check("UNKNOWN_FUNCTION", [
    ["SELECT rownumber() OVER (ORDER BY 1)", "rownumber() OVER (ORDER BY 1)", /`row_number`/],
  ]);
});

describe("a misused window teaches", () => {
  check("INVALID_WINDOW", [
    [
      "SELECT * FROM staff WHERE rank() OVER (ORDER BY pay) = 1",
      "rank() OVER (ORDER BY pay)",
      /QUALIFY/,
    ],
    ["SELECT sum(pay) OVER wnd FROM staff WINDOW wind AS ()", "wnd", /Did you mean `wind`/],
    ["SELECT 1 FROM staff WINDOW w AS (), W AS ()", "W", /defined twice/],
    ["SELECT 1 FROM staff WINDOW a AS (b), b AS (a)", "b", /builds on itself/],
    [
      "SELECT sum(pay) OVER (w ORDER BY name) FROM staff WINDOW w AS (ORDER BY pay)",
      "w",
      /already has an ORDER BY/,
    ],
  ]);
  check("INVALID_FRAME", [
    [
      "SELECT sum(pay) OVER (ROWS name PRECEDING) FROM staff",
      "sum(pay) OVER (ROWS name PRECEDING)",
      /must be a whole number/,
    ],
  ]);
});

describe("what is not supported is named", () => {
  check("UNSUPPORTED", [
    ["SELECT * FROM staff TABLESAMPLE (10 PERCENT)", "TABLESAMPLE", /rand/],
    ["SELECT 1 <=> ALL (SELECT 2)", "<=> ALL", /EXISTS/],
    ["SELECT CAST('1' AS json)", "json", /type JSON/],
    ["UPDATE staff SET pay = 1", "UPDATE", /UPDATE is not supported/],
    ["ALTER TABLE staff ADD age int", "ALTER", /ALTER is not supported/],
    ["DELETE FROM staff", "DELETE", /DELETE/],
    ["INSERT INTO teams VALUES ('a', 1) ON CONFLICT DO NOTHING", "ON", /ON CONFLICT/],
    ["CREATE TABLE t (a int) USING csv LOCATION '/data'", "LOCATION", /session.read/],
  ]);
});

describe("size", () => {
  const repeated = (count: number, piece: (index: number) => string, separator: string) =>
    Array.from({ length: count }, (_, index) => piece(index)).join(separator);

  test.each([
    ["parentheses", "SELECT ", "(", "1", ")"],
    ["subqueries", "", "SELECT * FROM (", "SELECT 1", ")"],
    ["scalar subqueries", "", "SELECT (", "SELECT 1", ")"],
    ["calls", "SELECT ", "abs(", "1", ")"],
    ["NOT", "SELECT ", "NOT ", "true", ""],
    ["signs", "SELECT ", "- ", "a", ""],
    ["CASE", "SELECT ", "CASE WHEN true THEN ", "1", " END"],
    ["casts", "SELECT ", "", "1", "::int"],
    ["divisions", "SELECT ", "", "1", " / 1"],
    ["subscripts", "SELECT ", "a[", "1", "]"],
    ["arrays", "SELECT ARRAY", "[", "1", "]"],
    ["intervals", "SELECT ", "INTERVAL (", "1", ") DAY"],
    ["types", "SELECT NULL::", "array<", "int", ">"],
    ["array suffixes", "SELECT NULL::", "", "int", "[]"],
    ["joins", "SELECT * FROM ", "(", "t", ")"],
    ["common tables", "", "WITH a AS (", "SELECT 1", ") SELECT 1"],
  ])("deep %s are refused", (_, start, opening, middle, closing) => {
    const sql = start + opening.repeat(10_000) + middle + closing.repeat(10_000);
    expect(refusal(sql).code).toBe("LIMIT_EXCEEDED");
  });

  test("text that doubles at each level is refused", () => {
    const sql = `SELECT ${"CASE ".repeat(60)} 1 ${"WHEN 1 THEN 1 WHEN 2 THEN 2 END ".repeat(60)}`;
    expect(refusal(sql).code).toBe("LIMIT_EXCEEDED");
  });

  test("long text is refused", () => {
    expect(refusal(`SELECT '${"x".repeat(5_000_000)}'`).message).toMatch(/limit is 5,000,000/);
  });

  test.each([
    ["200 parentheses", `SELECT ${"(".repeat(200)}7${")".repeat(200)}`, "7"],
    ["200 subqueries", `${"SELECT * FROM (".repeat(200)}SELECT 7${")".repeat(200)}`, "7"],
    [
      "1,000 ORs",
      `SELECT count(*) FROM range(5000) WHERE ${repeated(1000, (i) => `id = ${i * 2}`, " OR ")}`,
      "1000",
    ],
    [
      "1,000 terms",
      `SELECT 0 ${repeated(1000, (i) => `${i % 3 ? "+" : "-"} ${i}`, " ")}`,
      `${499_500 - 2 * 166_833}`,
    ],
    ["1,000 texts", `SELECT right(${repeated(1000, (i) => `'${i}'`, " || ")}, 6)`, "998999"],
    [
      "1,000 WHENs",
      `SELECT CASE id ${repeated(1000, (i) => `WHEN ${i} THEN ${-i}`, " ")} END FROM range(999, 1000)`,
      "-999",
    ],
    [
      "10,000 choices",
      `SELECT count(*) FROM range(9990, 20000) WHERE id IN (${repeated(10_000, String, ",")})`,
      "10",
    ],
    [
      "1,000 UNION ALLs",
      `SELECT count(*) FROM (${repeated(1000, () => "SELECT 1", " UNION ALL ")})`,
      "1000",
    ],
    [
      "1,000 UNIONs",
      `SELECT count(*) FROM (${repeated(1000, (i) => `SELECT ${i % 7}`, " UNION ")})`,
      "7",
    ],
    [
      "1,000 common tables",
      `WITH t0 AS (SELECT 0 n), ${repeated(1000, (i) => `t${i + 1} AS (SELECT n + 1 n FROM t${i})`, ",")} TABLE t1000`,
      "1000",
    ],
    [
      "100 joins",
      `SELECT count(*) FROM range(3) ${repeated(100, () => "JOIN range(2) USING (id)", " ")}`,
      "2",
    ],
    [
      "a 10,000-row INSERT",
      `CREATE TABLE t (a int); INSERT INTO t VALUES ${repeated(10_000, (i) => `(${i})`, ",")}; SELECT sum(a) FROM t`,
      "49995000",
    ],
    [
      "10,000 INSERTs",
      `CREATE TABLE t (a int); ${repeated(10_000, (i) => `INSERT INTO t VALUES (${i});`, "")} SELECT sum(a) FROM t`,
      "49995000",
    ],
  ])("%s run", async (_, sql, result) => {
    expect(await lines(sql)).toEqual([result]);
  });

  test("no text is an error", () => {
    expect(refusal(" -- nothing\n;").code).toBe("SYNTAX_ERROR");
    expect(() => emptySession().sql(undefined as never)).toThrow(/string/);
  });
});
