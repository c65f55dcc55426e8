/** What the parser accepts and does not do: each is obeyed, warned of, or changes no answer. */
import { describe, expect, test } from "vitest";
import { emptySession, lines, linesOf, refusal, STAFF } from "./results.ts";

function warnings(sql) {
  const session = emptySession();
  session.sql(STAFF);
  return session.sql(sql).warnings;
}

describe("a word that passes as an alias", () => {
  test.each([
    ["SELECT 1 FROM staff POSITIONAL JOIN teams", "kind of join"],
    ["SELECT 1 FROM staff ANY LEFT JOIN teams USING (team)", "kind of join"],
    ["SELECT 1 FROM (SELECT * FROM staff) paste JOIN teams", "kind of join"],
    ["SELECT 1 FROM staff LT JOIN teams ON pay > floor", "kind of join"],
    ["SELECT * FROM staff FINAL", "not a clause"],
    ["SELECT * FROM staff PARTITION (p0)", "not a clause"],
    ["SELECT * FROM staff PREWHERE (pay)", "not a clause"],
    ["SELECT * FROM staff s (NOLOCK)", "renames the first column"],
    ["SELECT team ISNULL FROM staff", "IS NULL"],
    ["SELECT current_date + 1 MONTH", "INTERVAL 1 MONTH"],
    ["SELECT INTERVAL '1:30' MINUTE_SECOND", "MINUTE TO SECOND"],
    ["SELECT 1::int UNSIGNED", "part of the type"],
  ])("is warned of in %s", (sql, warning) => {
    expect(warnings(sql)).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    "SELECT lt.pay FROM staff lt JOIN teams USING (team)",
    "SELECT 1 FROM staff AS positional JOIN teams USING (team)",
    "SELECT 1 FROM staff `any` JOIN teams USING (team)",
    "SELECT pay + 1 AS month, 1 day, year(current_date) year, team AS isnull FROM staff",
  ])("passes in silence in %s", (sql) => {
    expect(warnings(sql)).toEqual([]);
  });

  test("is warned of in a DataFrame's SQL text too", () => {
    expect(emptySession().range(1).selectExpr("id NOTNULL").warnings).toHaveLength(1);
  });
});

describe("a clause without effect", () => {
  test.each([
    ["CREATE TABLE t (s string COLLATE UTF8_LCASE)", "compared exactly"],
    ["CREATE TABLE t (s text COLLATE NOCASE)", "compared exactly"],
    ["CREATE TABLE t (s string) DEFAULT COLLATION UNICODE_CI", "compared exactly"],
    ["CREATE TABLE t (s text) ENGINE=InnoDB DEFAULT CHARSET=utf8", "compared exactly"],
    ["CREATE TABLE t (s text) CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci", "compared exactly"],
    ["CREATE VIEW v DEFAULT COLLATION UTF8_LCASE AS SELECT 'a'", "compared exactly"],
    ["CREATE SCHEMA s DEFAULT COLLATION UTF8_LCASE", "compared exactly"],
    ["CREATE TABLE t (a int) USING csv OPTIONS (header 'true', path '/data')", "reads nothing"],
    ["CREATE TABLE t (a int) WITH (external_location = 's3://b')", "reads nothing"],
    ["CREATE TABLE t (a int) INHERITS (staff)", "INHERITS"],
    ["CREATE TEMP TABLE t (a int) ON COMMIT DELETE ROWS", "no transactions"],
    ["CREATE TABLE t (a int) ENGINE = ReplacingMergeTree ORDER BY a", "never merges"],
    ["CREATE TABLE t (size enum('small', 'large'))", "sorts as text"],
    ["CREATE TABLE t (code char(5))", "not padded"],
    ["CREATE TABLE t (flags bit(8))", "boolean"],
    ["CREATE TABLE t (id int GENERATED ALWAYS AS IDENTITY (MAXVALUE 3 CYCLE))", "CYCLE"],
    ["SELECT CAST(current_date AS varchar(7))", "left(text, 7)"],
    ["SELECT now()::timestamp(0)", "microseconds"],
    ["CREATE SEQUENCE s START WITH 100", "counts from 1"],
    ["CREATE SEQUENCE s INCREMENT BY -1", "counts from 1"],
    ["CREATE MATERIALIZED VIEW v AS SELECT 1", "plain view"],
    ["ALTER TABLE staff ADD CONSTRAINT zero DEFAULT 0 FOR pay", "no default"],
    ["ALTER TABLE staff ADD PRIMARY KEY (name), DROP COLUMN pay", "no column"],
    ["CREATE TABLE t (a int); USE other", "no schemas"],
  ])("is warned of in %s", (sql, warning) => {
    expect(warnings(sql)).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    'CREATE TABLE t (s text COLLATE "C", u string COLLATE UTF8_BINARY, v varchar(5), w char(1))',
    "CREATE TABLE t (s text) DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin",
    "CREATE TABLE t (path text, url text) CLUSTERED BY (path, url) INTO 4 BUCKETS COMMENT 'path to'",
    "CREATE TABLE t (a int) ENGINE = MergeTree ORDER BY a",
    "CREATE TABLE t (a int) ROW FORMAT SERDE 'x' WITH SERDEPROPERTIES ('a' = 'b')",
    "CREATE SEQUENCE s START WITH 1 INCREMENT BY 1 NO MINVALUE CACHE 1",
    "ALTER TABLE staff ADD FOREIGN KEY (team) REFERENCES teams ON DELETE SET DEFAULT ON UPDATE CASCADE",
    "CREATE DATABASE shop; USE shop; SELECT CAST(1 AS varchar(255))",
  ])("passes in silence in %s", (sql) => {
    expect(warnings(sql)).toEqual([]);
  });

  test.each([
    "BEGIN TRANSACTION DELETE FROM staff; SELECT 1",
    "USE shop UPDATE staff SET pay = 0",
    "CREATE INDEX i ON staff (pay) TRUNCATE TABLE staff",
    "CREATE TABLE t (a int) DELETE FROM staff",
    "SET NOCOUNT ON UPDATE staff SET pay = 0",
    "CREATE TABLE t (a int) WITH w AS (SELECT 1) SELECT * FROM w",
  ])("does not swallow the next statement in %s", (sql) => {
    expect(refusal(STAFF + sql).message).toContain("A semicolon is missing");
  });
});

describe("partition columns", () => {
  test.each([
    ["(p int, v int) USING parquet PARTITIONED BY (p)", ["v", "p"]],
    ["(a int, b int, c int) PARTITIONED BY (B, a)", ["c", "b", "a"]],
    ["USING parquet PARTITIONED BY (p) AS SELECT 1 AS p, 2 AS v", ["v", "p"]],
    ["(p int, v int) USING delta PARTITIONED BY (p)", ["p", "v"]],
  ])("of %s stand where Spark puts them", (definition, columns) => {
    expect(emptySession().sql(`CREATE TABLE t ${definition}; TABLE t`).columns).toEqual(columns);
  });

  test("take the last values of an INSERT", async () => {
    const table = "CREATE TABLE t (p int, v int) USING parquet PARTITIONED BY (p);";
    expect(await lines(`${table} INSERT INTO t VALUES (10, 1); SELECT p, v FROM t`)).toEqual([
      "1 10",
    ]);
  });
});

describe("numbered columns", () => {
  const inserts = `INSERT INTO t (n) VALUES ('a'); INSERT INTO t VALUES (200, 'b'), (NULL, 'c'), (150, 'd');
    INSERT INTO t (n) VALUES ('e'); SELECT id FROM t`;

  test.each([
    ["(id int AUTO_INCREMENT, n text) AUTO_INCREMENT=100", "100 200 201 150 202"],
    ["(id INTEGER PRIMARY KEY, n text)", "1 200 201 150 202"],
  ])("of %s go on from the greatest number, as in MySQL and SQLite", async (definition, ids) => {
    expect((await lines(`CREATE TABLE t ${definition}; ${inserts}`)).join(" ")).toBe(ids);
  });
});

test("a setting's name may hold a word that starts statements", () => {
  expect(warnings("SET hive.exec.dynamic.partition = true; SET hive.merge.files = 1")).toHaveLength(
    2,
  );
});

test("SHOW VIEWS leaves out the tables", async () => {
  const frame = emptySession().sql(`${STAFF} CREATE VIEW v AS SELECT 1; SHOW VIEWS`);
  expect(await linesOf(frame)).toEqual(["v"]);
});
