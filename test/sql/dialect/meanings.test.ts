/** PostgreSQL's dialect against PostgreSQL itself: the same text, the same names and the same values. */
import { PGlite } from "@electric-sql/pglite";
import { afterAll, describe, expect, test } from "vitest";
import { avg, expr, Window } from "../../../src/index.ts";
import { emptySession, lines, linesOf, refusal } from "../results.ts";

const TABLES = `
  CREATE TABLE t (id int, g text, x int, big bigint, price numeric(8, 2), f float, bare decimal, day date);
  INSERT INTO t VALUES
    (1, 'a', 7, 7, 1.50, 2.5, 1.25, '2024-03-03'), (2, 'a', NULL, 2, 2.50, 3.5, NULL, '2024-03-09'),
    (3, 'b', -7, NULL, -0.50, -0.5, 0.1, NULL), (4, NULL, 1.5, 2.5, NULL, 0.1, 3, '2023-12-31');
  INSERT INTO t (id, x) SELECT 5, 2.5;
  CREATE TABLE u (id int, n int);
  INSERT INTO u VALUES (1, 10), (9, 90);`;

const [INT8, NUMERIC, DATE, TIMESTAMP] = [20, 1700, 1082, 1114];
const asUtc = (text) => new Date(`${text.replace(" ", "T")}Z`);
const PARSERS = { [INT8]: Number, [NUMERIC]: Number, [DATE]: String, [TIMESTAMP]: asUtc };

const postgres = await PGlite.create();
afterAll(() => postgres.close());
await postgres.exec(TABLES);
const session = emptySession({ dialect: "postgres" });
session.sql(TABLES);

/** `collect` gives a decimal as text where a number would lose digits. */
function comparable(value) {
  const isNumber = typeof value === "number" || /^-?\d+\.\d{10,}$/.test(value);
  return isNumber ? Number(Number(value).toFixed(9)) + 0 : value;
}

async function expectAgreement(sql) {
  const { rows, fields } = await postgres.query(sql, [], { parsers: PARSERS, rowMode: "array" });
  const frame = session.sql(sql);
  const valuesOf = async (each) =>
    (await each.collect()).map((row) => Object.values(row).map(comparable));
  const expected = rows.map((row) => row.map(comparable));
  expect(await valuesOf(frame)).toEqual(expected);
  return { frame, expected, names: fields.map(({ name }) => name), valuesOf };
}

describe("a value means what it does in PostgreSQL", () => {
  test.each([
    "x / 2, x / big, big / 2, x % 2, x / 2.0, price / 3, f / 2, 1 / 3.0, bare / 3, bare / bare, 100 * x / 3 / 2",
    "2 ^ 3, -2 ^ 2, 2 * 3 ^ 2, 2 ^ 3 ^ 2, 5 # 3, 1 | 2 & 4, 'n' || 1 + 2",
    "(ARRAY[10, 20])[1], (ARRAY[10, 20])[id], (ARRAY[10, 20])[0], ARRAY[1] || id, 0 || ARRAY[id]",
    "day - DATE '2024-01-01', (day - '2024-01-01') / 7, day + 1, day + INTERVAL '1 day', day - INTERVAL '1 month'",
    "extract(dow FROM day), date_part('dow', day), extract(isodow FROM day), extract(month FROM day) / 2",
    "to_char(day, 'yyyy-mm'), to_char(day, 'MM/DD'), to_char(day, 'FMDD Mon YY'), to_char(day, 'Month DAY dy')",
    `to_char(day + INTERVAL '15 hours 4 minutes', 'HH24:MI:SS HH12 am'), to_char(day, 'IYYY-"W"IW ID D DDD "Q"Q')`,
    "to_date('3/7/2024', 'mm/dd/yyyy'), to_date('20240307', 'YYYYMMDD'), to_date('07 Mar 2024', 'DD Mon YYYY')",
    "log(100), log(2, 8), ln(1)",
    "concat(g, x, '!'), g || x, concat_ws('-', g, x)",
    "CAST(price AS int), f::int, 1.6::bigint, (-2.5)::int, '7'::int, round(f), round(price), round(price, 1)",
    "floor(f) / 2, ceil(price) / 2, floor(x) / 2",
    String.raw`'a\d', length('\'), E'a\tb', $$it's$$, $q$a$$b$q$, 'a1' ~ '\d', 'a1' ~ '[[:digit:]]', 'A b' ~* '\yB'`,
    "0.1::float, 1.25::decimal, 'abcdef'::varchar(3), CAST(day AS varchar(7))",
    "ltrim('00100', '0'), rtrim('00100', '0'), trim('00100', '0'), trim(LEADING '0' FROM '00100')",
    "substr('abcdef', 0, 3), substr('abcdef', id - 3, 3), substring('abcdef' FROM 2 FOR 2), substr('abc', -1)",
    String.raw`substring('a12b' FROM '\d+'), substring('a12b' FROM 'a(\d)'), substring('ab' FROM '\d')`,
    "left('abcdef', -2), right('abcdef', -2), left('abcdef', x), right('abcdef', x)",
    String.raw`regexp_replace('a1b2', '\d', '$'), regexp_replace('a1b2', '(\w)(\d)', '\2\1', 'g'), regexp_replace('aAa', '(A)', '[\&\1]0', 'i'), regexp_replace('ab', 'x*', '-')`,
    `"x", "t"."g"`,
  ])("%s", async (items) => {
    await expectAgreement(`SELECT ${items} FROM t ORDER BY id`);
  });
});

describe("a query gives PostgreSQL's rows, and so does its Spark SQL", () => {
  test.each([
    "SELECT x FROM t ORDER BY x",
    "SELECT x FROM t ORDER BY x DESC LIMIT 2",
    "SELECT id, rank() OVER (ORDER BY x DESC), sum(id) OVER (ORDER BY x RANGE 1 PRECEDING) FROM t ORDER BY 1",
    "SELECT DISTINCT ON (g) g, x FROM t ORDER BY g, x DESC",
    "SELECT g, count(*) / sum(count(*)) OVER (), sum(x) / 4, sum(big) / 2, 100.0 * sum(big) / 7 FROM t GROUP BY g ORDER BY g",
    "SELECT x / 2, avg(id)::int FROM t GROUP BY x / 2 ORDER BY x / 2",
    "SELECT array_agg(x ORDER BY x), array_agg(DISTINCT g ORDER BY g DESC), array_agg(x) FILTER (WHERE false) FROM t",
    "SELECT array_agg(x) OVER (ORDER BY id ROWS 1 PRECEDING), string_agg(g, '') OVER (ORDER BY id) FROM t ORDER BY id",
    "SELECT day - lag(day) OVER (ORDER BY day) FROM t ORDER BY day",
    "SELECT sum(n) / 2 FROM generate_series(1, 5) n",
    "SELECT count(*) FROM t, t s RIGHT JOIN u ON s.id = u.id",
    "SELECT id FROM t o WHERE x / 2 = (SELECT max(x) / 2 FROM t WHERE g = o.g) ORDER BY id",
  ])("%s", async (sql) => {
    const { frame, expected, valuesOf } = await expectAgreement(sql);
    const spark = emptySession();
    for (const name of ["t", "u"]) {
      spark.context.catalog.set(name, session.table(name).relation);
    }
    expect(await valuesOf(spark.sql(frame.toSql()))).toEqual(expected);
  });
});

test("a column without an alias has PostgreSQL's name", async () => {
  const items =
    "g, count(*), sum(x)::int, 1 + 1, g::text, CASE WHEN true THEN 1 END, rank() OVER (ORDER BY g)";
  const { frame, names } = await expectAgreement(
    `SELECT ${items} FROM t GROUP BY g ORDER BY count, g`,
  );
  expect(frame.columns).toEqual(names);
});

test("SQL text among a DataFrame's methods is in the session's dialect", async () => {
  const seven = session.range(7, 8);
  const frames = [
    seven.selectExpr("id / 2"),
    seven.select(expr("id / 2").plus(0)),
    seven.select(avg(expr('"id" / 2')).cast("int")),
    seven.select(expr("max(id / 2)").over(Window.partitionBy("id"))),
    seven.filter("id / 2 = 3").selectExpr("3"),
  ];
  expect((await Promise.all(frames.map(linesOf))).flat()).toEqual(["3", "3", "3", "3", "3"]);
  expect(await linesOf(seven.select(seven.col("id").divide(2)))).toEqual(["3.5"]);
});

test("Spark's meaning stays the default", async () => {
  expect(await lines("SELECT 7 / 2, 2 ^ 3, array(1, 2)[1], CAST(1.6 AS int)")).toEqual([
    "3.5 1 2 1",
  ]);
});

test.each([
  ["SELECT to_char(day, 'WW') FROM t", "cannot follow the W"],
  ["SELECT regexp_replace(g, g, '') FROM t", "computed pattern"],
  ["SELECT floor()", "0 arguments"],
])("what has no exact translation is refused: %s", (sql, message) => {
  expect(refusal(sql, session).message).toContain(message);
});
