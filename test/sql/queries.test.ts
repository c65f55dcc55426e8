import { describe, expect, test } from "vitest";
import { emptySession, lines, STAFF } from "./results.ts";

/** Each case is a query and its rows, with commas between the rows. */
function check(cases: [sql: string, rows: string][]) {
  test.each(cases)("%s", async (sql, rows) => {
    expect((await lines(STAFF + sql)).join(", ")).toBe(rows);
  });
}

describe("the select list", () => {
  check([
    ["SELECT /*+ BROADCAST(t) */ t.*, floor + 1 FROM teams t", "red 1 2, green 3 4"],
    ["SELECT * EXCEPT (team, PAY) FROM staff LIMIT 2", "Ada, Bo"],
    ["SELECT s.* EXCEPT (a) FROM (SELECT struct(1 AS a, 2 AS b) AS s)", "2"],
    ["SELECT DISTINCT team FROM staff ORDER BY team", "NULL, blue, red"],
    [
      "SELECT DISTINCT ON (team) team, name FROM staff ORDER BY team, pay",
      "NULL Ed, blue Di, red Bo",
    ],
    [
      "SELECT DISTINCT ON (1) team, -pay AS pay FROM staff ORDER BY 1, pay",
      "NULL -40, blue -20, red -30",
    ],
    ["SELECT pay * 2 AS twice, twice + 1 FROM staff LIMIT 1", "60 61"],
    ["SELECT explode(map('a', 1)) AS (k, v), 2", "a 1 2"],
    ["SELECT unnest(ARRAY[1, 2]), 'x'", "1 x, 2 x"],
    ["TABLE teams", "red 1, green 3"],
  ]);

  test("columns are named as in Spark", () => {
    const sql = "SELECT id, ID + 1, count(*) OVER () n, explode(map(1, 2)) AS (k, v) FROM range(1)";
    expect(emptySession().sql(sql).columns).toEqual(["id", "(ID + 1)", "n", "k", "v"]);
  });
});

describe("FROM", () => {
  check([
    ["SELECT b FROM VALUES (1, 'x'), (2, 'y') AS t(a, b) WHERE t.a = 2", "y"],
    ["SELECT a + col2 FROM (VALUES (1, 2)) t(a)", "3"],
    ["VALUES 1, 2 ORDER BY col1 DESC", "2, 1"],
    ["VALUES ((SELECT max(pay) FROM staff), 1), (2, 3)", "40 1, 2 3"],
    ["SELECT id FROM range(10, 0, -4)", "10, 6, 2"],
    ["SELECT n FROM generate_series(1, 3) n", "1, 2, 3"],
    ["SELECT * FROM generate_series(3, 1)", ""],
    ["SELECT generate_series(5, 1, -2)", "5, 3, 1"],
    [
      "SELECT d FROM generate_series(DATE '2024-02-28', DATE '2024-03-01', '1 day') AS g(d)",
      "2024-02-28, 2024-02-29, 2024-03-01",
    ],
    ["SELECT team, n FROM teams, generate_series(2, floor) n", "green 2, green 3"],
    [
      "SELECT team, e.x FROM teams LATERAL VIEW explode(array(floor, 9)) e AS x",
      "red 1, red 9, green 3, green 9",
    ],
    [
      "SELECT x FROM VALUES (array(7)), (NULL) t(a) LATERAL VIEW OUTER explode(a) e AS x",
      "7, NULL",
    ],
    ["SELECT t.team, x FROM teams t CROSS JOIN UNNEST(ARRAY[floor]) AS u(x)", "red 1, green 3"],
    [
      "SELECT floor, p, x FROM teams LATERAL VIEW posexplode(array(7, 8)) e AS p, x",
      "1 0 7, 1 1 8, 3 0 7, 3 1 8",
    ],
    [
      "SELECT k, v FROM VALUES (map('a', 1)), (NULL) t(col) LATERAL VIEW OUTER explode(col) e AS k, v",
      "a 1, NULL NULL",
    ],
    ["SELECT staff.name, public.staff.pay FROM public.staff LIMIT 1", "Ada 30"],
    [
      "SELECT generate_series('2024-01-31', '2024-02-01', '1 day')::date AS day",
      "2024-01-31, 2024-02-01",
    ],
  ]);
});

describe("joins", () => {
  check([
    ["SELECT name, floor FROM staff s JOIN teams t ON s.team = t.team", "Ada 1, Bo 1"],
    ["SELECT * FROM staff NATURAL JOIN teams", "red Ada 30 1, red Bo 20 1"],
    [
      "SELECT team, s.team FROM staff s RIGHT OUTER JOIN teams USING (team)",
      "red red, red red, green NULL",
    ],
    ["SELECT count(*), count(team) FROM staff FULL JOIN teams USING (team)", "6 5"],
    ["SELECT team FROM teams LEFT SEMI JOIN staff USING (team)", "red"],
    ["SELECT team FROM teams t ANTI JOIN staff s ON s.team = t.team", "green"],
    ["SELECT count(*) FROM staff, teams CROSS JOIN range(3)", "30"],
    [
      "SELECT a.name, b.name FROM staff a, staff b WHERE a.pay = b.pay AND a.name < b.name",
      "Bo Cy",
    ],
    ["SELECT count(id) FROM teams LEFT JOIN (staff JOIN range(25) ON id = pay) USING (team)", "1"],
  ]);
});

describe("grouping", () => {
  check([
    ["SELECT team, sum(pay) AS total FROM staff GROUP BY 1 HAVING total > 30", "red 50, NULL 40"],
    ["SELECT pay > 20 AS high, count(*) FROM staff GROUP BY ALL ORDER BY ALL", "false 3, true 2"],
    ["SELECT count(*) FROM staff GROUP BY (team, pay > 15) ORDER BY count(*) DESC LIMIT 1", "2"],
    [
      "SELECT second(window.end), count(*) FROM staff GROUP BY window(timestamp_seconds(pay), '25 seconds') ORDER BY window.start",
      "25 3, 50 2",
    ],
    ["SELECT count(DISTINCT pay), sum(pay) FILTER (WHERE team = 'red') FROM staff", "4 50"],
    ["SELECT percentile_cont(0.125) WITHIN GROUP (ORDER BY pay) FROM staff", "15.0"],
    ["SELECT percentile_cont(0.125) WITHIN GROUP (ORDER BY pay DESC) FROM staff", "35.0"],
    ["SELECT string_agg(DISTINCT team, '-' ORDER BY team) FROM staff", "blue-red"],
    ["SELECT mode() WITHIN GROUP (ORDER BY pay) FROM staff", "20"],
    ["SELECT string_agg(name, '-' ORDER BY pay, name) FROM staff", "Di-Bo-Cy-Ada-Ed"],
    ["SELECT listagg(team, '/') WITHIN GROUP (ORDER BY name DESC) FROM staff", "blue/blue/red/red"],
    ["SELECT string_agg(name, '-' ORDER BY pay) FROM staff WHERE false", "NULL"],
    ["SELECT array_agg(name ORDER BY team NULLS LAST, name) FROM staff", "[Cy, Di, Ada, Bo, Ed]"],
  ]);
});

describe("windows", () => {
  const gaps = "FROM VALUES (1, 5), (2, NULL), (3, NULL), (4, 8) t(i, v)";
  const days = "FROM VALUES (DATE '2024-01-01'), (DATE '2024-01-02'), (DATE '2024-01-04') t(d)";
  check([
    [
      "SELECT sum(pay) OVER b, sum(pay) OVER (b ROWS CURRENT ROW) FROM staff WINDOW b AS (a ORDER BY pay), A AS (PARTITION BY team)",
      "50 30, 20 20, 30 20, 10 10, 40 40",
    ],
    [
      "SELECT name FROM staff QUALIFY rank() OVER w = 1 WINDOW w AS (PARTITION BY team ORDER BY pay)",
      "Bo, Di, Ed",
    ],
    ["SELECT name, rank() OVER (ORDER BY pay) AS r FROM staff QUALIFY r = 2", "Bo 2, Cy 2"],
    [
      "SELECT team, sum(sum(pay)) OVER (ORDER BY team) FROM staff GROUP BY team ORDER BY 1",
      "NULL 40, blue 70, red 120",
    ],
    [
      "SELECT name FROM staff ORDER BY sum(pay) OVER w, name WINDOW w AS (DISTRIBUTE BY team)",
      "Cy, Di, Ed, Ada, Bo",
    ],
    [
      `SELECT last_value(v IGNORE NULLS) OVER w, lag(v) IGNORE NULLS OVER w ${gaps} WINDOW w AS (ORDER BY i)`,
      "5 NULL, 5 5, 5 5, 8 5",
    ],
    [
      `SELECT lead(v, 1 IGNORE NULLS) OVER (ORDER BY i), lead(v) RESPECT NULLS OVER (ORDER BY i) ${gaps}`,
      "8 NULL, 8 NULL, 8 8, NULL NULL",
    ],
    [
      `SELECT sum(i) OVER (ORDER BY i GROUPS BETWEEN 1 PRECEDING AND 1 FOLLOWING EXCLUDE CURRENT ROW) ${gaps}`,
      "2, 4, 6, 3",
    ],
    [`SELECT count(*) OVER (ORDER BY d RANGE '1 day' PRECEDING) ${days}`, "1, 2, 1"],
    [`SELECT count(*) OVER (ORDER BY d RANGE '2 days'::interval PRECEDING) ${days}`, "1, 2, 2"],
    [`SELECT count(*) OVER (ORDER BY d RANGE INTERVAL '1' DAY * 3 PRECEDING) ${days}`, "1, 2, 3"],
    [
      "SELECT DISTINCT percentile_cont(0.5) WITHIN GROUP (ORDER BY pay) OVER (PARTITION BY team) FROM staff",
      "25.0, 15.0, 40.0",
    ],
  ]);
});

describe("order and paging", () => {
  check([
    ["SELECT name FROM staff ORDER BY team DESC NULLS FIRST, pay LIMIT 3", "Ed, Bo, Ada"],
    ["SELECT -pay AS pay FROM staff ORDER BY pay LIMIT 2 OFFSET 1", "-30, -20"],
    ["SELECT name FROM staff LIMIT ALL OFFSET 4", "Ed"],
    ["SELECT name FROM staff LIMIT 1, 2", "Bo, Cy"],
    ["SELECT name FROM staff OFFSET 1 ROW FETCH NEXT 2 ROWS ONLY", "Bo, Cy"],
    ["SELECT name FROM staff ORDER BY pay FETCH FIRST 2 ROWS WITH TIES", "Di, Bo, Cy"],
    ["SELECT name FROM staff DISTRIBUTE BY team SORT BY pay DESC LIMIT 1", "Ed"],
  ]);
});

describe("set operations, WITH and subqueries", () => {
  check([
    ["SELECT 1 UNION SELECT 1 UNION ALL SELECT 1", "1, 1"],
    ["SELECT 1 UNION ALL SELECT 1 UNION SELECT 2 ORDER BY 1 DESC", "2, 1"],
    ["SELECT 1 UNION SELECT 2 INTERSECT SELECT 3", "1"],
    ["SELECT pay FROM staff EXCEPT ALL SELECT 20 MINUS SELECT 40 ORDER BY pay", "10, 20, 30"],
    ["(SELECT name FROM staff ORDER BY pay LIMIT 1) UNION ALL (SELECT 'x')", "Di, x"],
    ["WITH a(n) AS (SELECT 1), b AS (SELECT n + 1 AS n FROM a) SELECT * FROM a, b", "1 2"],
    ["WITH staff AS (SELECT max(pay) AS top FROM staff) SELECT top FROM STAFF", "40"],
    ["WITH a AS (SELECT 1) SELECT * FROM (WITH a AS (SELECT 2) TABLE a), a", "2 1"],
    ["WITH RECURSIVE a AS (SELECT 1) SELECT * FROM a", "1"],
    ["SELECT name FROM staff WHERE pay > (SELECT avg(pay) FROM staff)", "Ada, Ed"],
    [
      "SELECT name FROM staff WHERE (team, pay) IN (SELECT team, max(pay) FROM staff GROUP BY 1) OR pay < 20",
      "Ada, Cy, Di",
    ],
    ["SELECT team FROM teams WHERE team IN (SELECT team FROM staff)", "red"],
    ["SELECT team FROM teams WHERE team NOT IN (SELECT team FROM staff)", ""],
  ]);
});
