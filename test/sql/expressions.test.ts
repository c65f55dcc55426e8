import { describe, expect, test } from "vitest";
import { typeName } from "../../src/plan/types/data-type.ts";
import { formatValue } from "../../src/plan/types/text.ts";
import { parseInterval, parseSchema, parseType } from "../../src/sql/index.ts";
import { emptySession, lines, linesOf, refusal } from "./results.ts";

describe("a literal has Spark's type", () => {
  test.each([
    ["1", "int", "1"],
    ["-2147483648", "int", "-2147483648"],
    ["2147483648", "bigint", "2147483648"],
    ["-9223372036854775808", "bigint", "-9223372036854775808"],
    ["9223372036854775808", "decimal(19,0)", "9223372036854775808"],
    ["1Y", "tinyint", "1"],
    ["1s", "smallint", "1"],
    ["1L", "bigint", "1"],
    ["1.50", "decimal(3,2)", "1.50"],
    ["0.05", "decimal(2,2)", "0.05"],
    [".5", "decimal(1,1)", "0.5"],
    ["5.", "decimal(1,0)", "5"],
    ["12BD", "decimal(2,0)", "12"],
    ["1.0D", "double", "1.0"],
    ["1e3", "double", "1000.0"],
    ["2.5F", "float", "2.5"],
    ["DATE '2024-02-29'", "date", "2024-02-29"],
    ['DATE "2024-02-29"', "date", "2024-02-29"],
    ["TIMESTAMP '2024-02-29 01:02:03.5'", "timestamp", "2024-02-29 01:02:03.5"],
    ["TIMESTAMP WITH TIME ZONE '2024-01-01 01:00:00+01:00'", "timestamp", "2024-01-01 00:00:00"],
    ["DECIMAL '1.25'", "decimal(3,2)", "1.25"],
    ["TRUE", "boolean", "true"],
    ["NULL", "void", "NULL"],
    ["'it''s'", "string", "it's"],
    [String.raw`'it\'s\t\u0041\101\\'`, "string", "it's\tAA\\"],
    [String.raw`r'\d+'`, "string", String.raw`\d+`],
    ["'a' /* one /* nested */ */ 'b' -- more", "string", "ab"],
    ["'--not /* a comment'", "string", "--not /* a comment"],
    ["ARRAY[[1, 2], [3, 4]]", "array<array<int>>", "[[1, 2], [3, 4]]"],
    ["INTERVAL '1 month'", "interval month", "INTERVAL '1' MONTH"],
    ["INTERVAL '5' DAY", "interval day", "INTERVAL '5' DAY"],
    ["INTERVAL -2 weeks", "interval day", "INTERVAL '-14' DAY"],
    ["INTERVAL 23 days 4 hours", "interval day to hour", "INTERVAL '23 04' DAY TO HOUR"],
    ["INTERVAL '1-1' YEAR TO MONTH", "interval year to month", "INTERVAL '1-1' YEAR TO MONTH"],
    ["INTERVAL -'1-1' YEAR TO MONTH", "interval year to month", "INTERVAL '-1-1' YEAR TO MONTH"],
    [
      "INTERVAL '1 2:3:4.001' DAY TO SECOND",
      "interval day to second",
      "INTERVAL '1 02:03:04.001' DAY TO SECOND",
    ],
    ["INTERVAL '1.5' SECOND", "interval second", "INTERVAL '01.5' SECOND"],
    ["INTERVAL '1 day 02:30'", "interval day to minute", "INTERVAL '1 02:30' DAY TO MINUTE"],
    ["INTERVAL '1.5 hours'", "interval hour to second", "INTERVAL '01:30:00' HOUR TO SECOND"],
    ["'90 min'::interval", "interval minute", "INTERVAL '90' MINUTE"],
  ])("%s", async (sql, type, text) => {
    const frame = emptySession().sql(`SELECT ${sql}`);
    expect([frame.dtypes[0][1], await linesOf(frame)]).toEqual([type, [text]]);
  });

  test.each(["128Y", "1.5L", "9223372036854775808L", "1e999", "1".repeat(39)])(
    "%s does not fit",
    (sql) => {
      expect(refusal(`SELECT ${sql}`)).toMatchObject({ code: "SYNTAX_ERROR", at: sql });
    },
  );
});

describe("an expression has its value", () => {
  test.each([
    ["1 + 2 * 3 - 4", "3"],
    ["10 - 3 - 2", "5"],
    ["2 * -3 - -1", "-5"],
    ["- (1 + 2) * 2", "-6"],
    ["7 DIV 2 * 2 % 4", "2"],
    ["1 | 6 ^ 3 & 2", "5"],
    ["~1 + 1", "-1"],
    ["1 + 2 || 3", "33"],
    ["NOT 1 = 2 AND false OR true", "true"],
    ["true OR true AND false", "true"],
    ["NOT NULL IS NULL", "false"],
    ["1 = 1 IS TRUE", "true"],
    ["NULL IS NOT FALSE", "true"],
    ["(1 < NULL) IS UNKNOWN", "true"],
    ["2 BETWEEN 1 AND 3 AND 4 NOT BETWEEN 1 AND 3", "true"],
    ["NULL <=> NULL", "true"],
    ["1 IS DISTINCT FROM NULL", "true"],
    ["1 <> 1 OR 1 != 1 OR !(1 == 1)", "false"],
    ["3 NOT IN (1, NULL)", "NULL"],
    ["(1, 'b') IN ((1, 'a'), (1, 'b'))", "true"],
    ["2 = ANY (ARRAY[1, 2])", "true"],
    ["2 <> ALL (SELECT id FROM range(2))", "true"],
    ["'a%' LIKE 'a!%' ESCAPE '!'", "true"],
    [String.raw`'ab' LIKE 'a\_'`, "false"],
    ["'Abc' ILIKE 'a%' AND 'abc' NOT RLIKE '^b'", "true"],
    ["'abc' LIKE ANY ('x%', '%c') AND 'abc' NOT LIKE ALL ('x%', 'y%')", "true"],
    ["'Abc' ~* '^a' AND 'Abc' !~ '^a'", "true"],
    ["CASE 2 WHEN 1 THEN 'one' WHEN 2 THEN 'two' END", "two"],
    ["CASE WHEN false THEN 1 / 0 ELSE 2 END", "2.0"],
    ["CAST('12' AS int) + '3'::int", "15"],
    ["TRY_CAST('x' AS int)", "NULL"],
    ["round((2 / 3)::numeric, 2)", "0.67"],
    ["int('4') + double(1)", "5.0"],
    ["EXTRACT(YEAR FROM DATE '2024-03-01')", "2024"],
    ["array(4, 5)[1] + map('k', 1)['k'] + named_struct('f', 2).f", "8"],
    ["struct(1 AS a, 2 AS b).b", "2"],
    ["transform(array(1, 2), x -> x * 2)", "[2, 4]"],
    ["transform(array(5, 5), (x, i) -> x + i)", "[5, 6]"],
    ["substring('window' FROM 2 FOR 3) || substring('window' FROM 5)", "indow"],
    [
      "trim(BOTH 'x' FROM 'xax') || trim(LEADING FROM ' b') || trim(TRAILING 'x' FROM 'xcx')",
      "abxc",
    ],
    ["position('n' IN 'window')", "3"],
    ["datediff(DATE '2024-03-01', DATE '2024-02-01')", "29"],
    ["datediff(day, DATE '2024-02-01', DATE '2024-03-01')", "29"],
    ["date_diff('hour', DATE '2024-02-01', DATE '2024-02-02')", "24"],
    ["timestampdiff(MONTH, DATE '2024-01-15', DATE '2024-03-14')", "1"],
    ["dateadd(hour, 2, TIMESTAMP '2024-01-01 23:00:00')", "2024-01-02 01:00:00"],
    ["TIMESTAMP '2024-01-31 00:00:00' + INTERVAL '1 month 2 days'", "2024-03-02 00:00:00"],
    ["TIMESTAMP '2024-01-01 00:00:00' + INTERVAL (1 + 2) HOUR", "2024-01-01 03:00:00"],
    [
      "TIMESTAMP '2024-01-01 00:00:00' + (1 + 2 || ' hours')::interval - '30 minutes'",
      "2024-01-01 02:30:00",
    ],
    ["TIMESTAMP '2024-01-01 01:00:00' - TIMESTAMP '2024-01-01 00:00:00' > '59 minutes'", "true"],
    ["'1 day' = '1 day' AND 5 - 3 = '2'", "true"],
    ["date_trunc(month, DATE '2024-02-09')", "2024-02-01 00:00:00"],
    ["CAST(ROW(1, 2) AS row(a int, b int)).b", "2"],
    ["current_date = current_date()", "true"],
    ["((SELECT 1) + 2) * ((SELECT 2) UNION (SELECT 2))", "6"],
    ["EXISTS (SELECT 1 WHERE false)", "false"],
  ])("%s", async (sql, text) => {
    expect(await lines(`SELECT ${sql}`)).toEqual([text]);
  });
});

describe("names", () => {
  const words = `date rank value key timestamp interval end order group user year first last count rows range
    current filter left table values window partition row desc text position 7d_average größe __proto__`;

  test.each(words.split(/\s+/))("%s names a column", async (word) => {
    const table = `CREATE TABLE t (${word} int); INSERT INTO t (${word}) VALUES (1), (2);`;
    const query = `SELECT ${word}, sum(${word}) OVER (ORDER BY ${word}) + t.${word} AS ${word}_sum
      FROM t WHERE ${word} - 1 >= 0 ORDER BY ${word} DESC`;
    expect(await lines(table + query)).toEqual(["2 5", "1 2"]);
  });

  test("backticks hold anything, and IDENTIFIER holds a name in a string", () => {
    const sql =
      "SELECT 1 AS `a.b`, 2 `from`, 3 AS `x``y`, 4 AS IDENTIFIER('`p q`'), 5 rank, 6 \"Total pay\"";
    expect(emptySession().sql(sql).columns).toEqual([
      "a.b",
      "from",
      "x`y",
      "p q",
      "rank",
      "Total pay",
    ]);
  });
});

describe("parameters", () => {
  test("go by position, number or name, and stay data", async () => {
    const session = emptySession();
    const hostile = "'; DROP TABLE t; --";
    expect(await linesOf(session.sql("SELECT ?, '?', ? + 1", [hostile, 2]))).toEqual([
      `${hostile} ? 3`,
    ]);
    expect(await linesOf(session.sql("SELECT $2, $1, $2", [1, 2]))).toEqual(["2 1 2"]);
    expect(await linesOf(session.sql("SELECT :a::string || :a", { a: 7 }))).toEqual(["77"]);
  });

  test("may be a frame's offset or a limit", async () => {
    const sql =
      "SELECT sum(id) OVER (ORDER BY id ROWS :width - 1 PRECEDING) FROM range(9) LIMIT :rows";
    expect(await linesOf(emptySession().sql(sql, { width: 2, rows: 4 }))).toEqual([
      "0",
      "1",
      "3",
      "5",
    ]);
  });

  test("may be a list", async () => {
    const sql = "SELECT id FROM range(5) WHERE id = ANY (?)";
    expect(await linesOf(emptySession().sql(sql, [[1, 3]]))).toEqual(["1", "3"]);
  });

  test("must all be given", () => {
    expect(refusal("SELECT :toString")).toMatchObject({
      code: "INVALID_ARGUMENT",
      at: ":toString",
    });
    expect(() => emptySession().sql("SELECT ?, ?", [1])).toThrow(/parameter 2/);
  });
});

describe("types, schemas and intervals as text", () => {
  test.each([
    ["VARCHAR(20)", "string"],
    ["character varying(5)", "string"],
    ["numeric(10, 2)", "decimal(10,2)"],
    ["decimal", "decimal(10,0)"],
    ["double precision", "double"],
    ["timestamp(3) without time zone", "timestamp"],
    ["int[][]", "array<array<int>>"],
    ["map<string,array<int>>", "map<string,array<int>>"],
    ["struct<a: int, `b c` long>", "struct<a:int,b c:bigint>"],
    ["row(a integer, b array(varchar))", "struct<a:int,b:array<string>>"],
    ["interval day to second", "interval day to second"],
  ])("%s", (text, name) => {
    expect(typeName(parseType(text))).toBe(name);
  });

  test("a schema is a list of fields, bare or in a struct", () => {
    const fields = [
      { name: "id", type: { kind: "int" } },
      { name: "day", type: { kind: "date" } },
    ];
    expect(parseSchema("id int NOT NULL, day date")).toEqual(fields);
    expect(parseSchema("struct<id:int,day:date>")).toEqual(fields);
  });

  test.each([
    ["30 days", "INTERVAL '30' DAY"],
    ["interval 1 year 2 months", "INTERVAL '1-2' YEAR TO MONTH"],
    ["'1-2' YEAR TO MONTH", "INTERVAL '1-2' YEAR TO MONTH"],
    ["-250 milliseconds", "INTERVAL '-00.25' SECOND"],
  ])("%s", (text, printed) => {
    const { type, value } = parseInterval(text);
    expect(formatValue(type, value)).toBe(printed);
  });

  test("a slip is corrected", () => {
    expect(() => parseType("integr")).toThrow(/Did you mean `INTEGER`/);
    expect(() => parseType("decimal(40, 2)")).toThrow(/38 digits/);
    expect(() => parseInterval("3 dyas")).toThrow(/Did you mean `day`/);
    expect(() => parseInterval("")).toThrow(/not an interval/);
  });
});
