/** Other engines' spellings, with the values that their manuals define. */
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { spellingReference } from "../../../scripts/spelling-reference.ts";
import { tokenize } from "../../../src/sql/text/lexer.ts";
import { RESPELLINGS } from "../../../src/sql/vendors/characters.ts";
import { inOurSpelling } from "../../../src/sql/vendors/rewrite.ts";
import { REFUSALS, SPELLINGS } from "../../../src/sql/vendors/spellings.ts";
import { emptySession, lines, linesOf, refusal, STAFF } from "../results.ts";

/** `d` is a Wednesday. */
const ONE_ROW =
  "FROM (SELECT DATE '2024-01-31' AS d, TIMESTAMP '2024-03-05 14:07:09' AS t, 0 AS zero) AS one";

const VALUES = [
  [
    "ISNULL(NULL, 2), ISNULL(d), IIF(zero = 0, 'y', 'n'), SQUARE(3), CHARINDEX('b', 'abc'), REPLICATE('ab', 2)",
    "2 false y 9.0 2 abab",
  ],
  [
    "DATETRUNC(month, t), DATEPART(yy, d), DATEPART(dy, t), DATEPART(iso_week, d)",
    "2024-03-01 00:00:00 2024 65 5",
  ],
  [
    "DATENAME(month, d), DATENAME(weekday, d), DATENAME(year, d), EOMONTH(t), EOMONTH(d, 1)",
    "January Wednesday 2024 2024-03-31 2024-02-29",
  ],
  [
    "FORMAT(t, 'yyyy-MM'), CONVERT(varchar(7), t, 120), CONVERT(varchar, d, 103), CONVERT(date, '31.01.2024', 104)",
    "2024-03 2024-03 31/01/2024 2024-01-31",
  ],
  [
    "CONVERT(decimal(3, 1), 2), TRY_CONVERT(int, 'x'), GETDATE() = now(), SYSDATE = now()",
    "2.0 NULL true true",
  ],
  [
    "DATEADD(mm, 1, d), DATEADD(wk, 1, d), DATEDIFF(mm, d, '2024-02-01'), DATEFROMPARTS(2024, 2, 29)",
    "2024-02-29 00:00:00 2024-02-07 00:00:00 1 2024-02-29",
  ],
  [
    "DIV0(1, zero), DIV0(1, 2), DIV0(1, NULL), DIV0NULL(1, NULL), TIMEADD(hour, 1, t)",
    "0.0 0.5 NULL 0.0 2024-03-05 15:07:09",
  ],
  [
    "DAYOFWEEKISO(d), WEEKISO(d), ARRAY_CONSTRUCT(1, 2), SAFE_DIVIDE(1, zero), SAFE_CAST('x' AS INT64)",
    "3 5 [1, 2] NULL NULL",
  ],
  [
    "DATE_DIFF(DATE '2024-02-01', d, MONTH), DATE_DIFF(DATE '2024-02-04', d, WEEK), TIMESTAMP_DIFF(t, d, DAY)",
    "1 1 34",
  ],
  [
    "DATE_TRUNC(d, MONTH), DATE_TRUNC(d, WEEK), DATE_TRUNC(d, WEEK(MONDAY)), DATE_TRUNC(d, ISOWEEK), TIMESTAMP_TRUNC(t, HOUR)",
    "2024-01-01 2024-01-28 2024-01-29 2024-01-29 2024-03-05 14:00:00",
  ],
  [
    "LAST_DAY(t, MONTH), DATE(2024, 1, 2), FORMAT_DATE('%Y-%m week', d), PARSE_DATE('%d/%m/%Y', '02/01/2024')",
    "2024-03-31 2024-01-02 2024-01 week 2024-01-02",
  ],
  [
    "PARSE_TIMESTAMP('%F %T', '2024-01-02 03:04:05'), GENERATE_ARRAY(1, 3), GENERATE_ARRAY(3, 1), GENERATE_ARRAY(3, 1, -2)",
    "2024-01-02 03:04:05 [1, 2, 3] [] [3, 1]",
  ],
  [
    "GENERATE_DATE_ARRAY(d, '2024-02-01'), GENERATE_DATE_ARRAY(d, '2024-01-01'), size(GENERATE_TIMESTAMP_ARRAY(d, t, INTERVAL 7 DAY))",
    "[2024-01-31, 2024-02-01] [] 5",
  ],
  [
    "[10, 20][OFFSET(1)], [10, 20][ORDINAL(1)], CAST(1 AS BIGNUMERIC), CAST(1 AS HUGEINT), CAST(1 AS CLOB)",
    "20 10 1.0000000000 1 1",
  ],
  [
    "DATE_ADD(d, INTERVAL 1 MONTH), DATE_SUB('2024-03-01', INTERVAL zero + 1 DAY), TIMESTAMP_SUB(t, INTERVAL 2 HOUR)",
    "2024-02-29 2024-02-29 2024-03-05 12:07:09",
  ],
  [
    "DATETIME_ADD(d, INTERVAL 1 WEEK), ADDDATE(d, 1), SUBDATE(d, 1), DATE_FORMAT(t, '%Y-%m-%d %H:%i %M'), TO_DAYS('2007-10-07')",
    "2024-02-07 2024-02-01 2024-01-30 2024-03-05 14:07 March 733321",
  ],
  [
    "STR_TO_DATE('2/1/2024', '%e/%c/%Y'), STR_TO_DATE('2024-01-02 03:04', '%Y-%m-%d %H:%i'), STR_TO_DATE('x', '%Y')",
    "2024-01-02 2024-01-02 03:04:00 NULL",
  ],
  [
    "CAST('1' AS SIGNED), CAST('2' AS UNSIGNED INTEGER), CAST(3 AS VARCHAR2(200 CHAR)), CAST(d AS SMALLDATETIME)",
    "1 2 3 2024-01-31 00:00:00",
  ],
  [
    "t + NUMTODSINTERVAL(2, 'HOUR'), d + NUMTOYMINTERVAL(1, 'MONTH')",
    "2024-03-05 16:07:09 2024-02-29",
  ],
  [
    "LIST_VALUE(1), ARRAY_LENGTH([1, 2]), ARRAY_LENGTH([1], 1), STRING_SPLIT('a.b', '.'), TODAY() = current_date",
    "[1] 2 1 [a, b] true",
  ],
  [
    "STRFTIME(t, '%H:%M'), STRFTIME('%Y', d), STRPTIME('2024', '%Y'), EPOCH(TIMESTAMP '1970-01-02') = 86400, ISODOW(d)",
    "14:07 2024 2024-01-01 00:00:00 true 3",
  ],
  [
    "DATE_BIN(INTERVAL '15' MINUTE, t, TIMESTAMP '2024-01-01'), if(d NOTNULL, 1, 0), if(d ISNULL, 1, 0)",
    "2024-03-05 14:00:00 1 0",
  ],
].map(([items, row]) => [`SELECT ${items} ${ONE_ROW}`, [row]]);

const QUERIES = [
  ["SELECT TOP 2 name FROM staff WITH (NOLOCK) ORDER BY pay DESC", ["Ed", "Ada"]],
  ["SELECT TOP (3) WITH TIES pay FROM staff ORDER BY pay DESC", ["40", "30", "20", "20"]],
  ["SELECT DISTINCT TOP 2 pay FROM staff ORDER BY pay", ["10", "20"]],
  [
    "SELECT (SELECT TOP 1 name FROM staff s WHERE s.team = t.team ORDER BY pay) FROM teams t",
    ["Bo", "NULL"],
  ],
  [
    "SELECT TOP 1 pay [Top pay] INTO #best FROM [dbo].[staff] ORDER BY 1 DESC\nGO\nSELECT [Top pay] FROM #best",
    ["40"],
  ],
  [
    "DECLARE @t TABLE ([id] [int]); INSERT INTO @t VALUES (1); INSERT @t VALUES (2); SELECT b.id FROM @t a JOIN @t b ON a.id < b.id",
    ["2"],
  ],
  [
    "SELECT COUNT_BIG(*), STDEV(floor), STDEVP(floor), VAR(floor), VARP(floor) FROM teams",
    [`2 ${Math.SQRT2} 1.0 2.0 1.0`],
  ],
  [
    "SELECT BOOLAND_AGG(pay > 10), BOOLOR_AGG(pay > 10), LOGICAL_AND(pay > 0), LOGICAL_OR(pay < 0), COUNTIF(pay = 20), COUNT() FROM staff",
    ["false true true false 2 5"],
  ],
  [
    "SELECT CONDITIONAL_TRUE_EVENT(pay = 20) OVER (ORDER BY name), CONDITIONAL_CHANGE_EVENT(pay) OVER (ORDER BY name) FROM staff",
    ["0 0", "1 1", "2 1", "2 2", "2 3"],
  ],
  [
    "CREATE TRANSIENT TABLE n AS SELECT SEQ4() FROM TABLE(GENERATOR(ROWCOUNT => 2)); SELECT * FROM n LIMIT NULL",
    ["0", "1"],
  ],
  [
    "SELECT ARRAY_AGG(name ORDER BY pay DESC LIMIT 2), ARRAYAGG(pay), LIST(team) FROM staff",
    ["[Ed, Ada] [30, 20, 20, 10, 40] [red, red, blue, blue, null]"],
  ],
  ["SELECT PERCENTILE_CONT(floor, 0.5) OVER () FROM teams", ["2.0", "2.0"]],
  [
    "SELECT GROUP_CONCAT(team), GROUP_CONCAT(team SEPARATOR '+'), GROUP_CONCAT(team ORDER BY floor DESC) FROM teams",
    ["red,green red+green green,red"],
  ],
  [
    "LOCK TABLES staff WRITE; # it's MySQL\nSELECT GROUP_CONCAT(DISTINCT team ORDER BY team SEPARATOR '|') FROM staff STRAIGHT_JOIN teams USING (team)",
    ["red"],
  ],
  [
    "SELECT RATIO_TO_REPORT(floor) OVER (), RATIO_TO_REPORT(floor) OVER (PARTITION BY 1 ORDER BY floor) FROM teams",
    ["0.25 0.25", "0.75 0.75"],
  ],
  ["SELECT UNIQUE 1, dummy FROM DUAL", ["1 X"]],
  [
    `SELECT MAX(name) KEEP (DENSE_RANK FIRST ORDER BY team), MIN(name) KEEP (DENSE_RANK FIRST ORDER BY team),
      MAX(name) KEEP (DENSE_RANK LAST ORDER BY team DESC), MIN(name) KEEP (DENSE_RANK LAST ORDER BY team) FROM staff`,
    ["Di Cy Di Ed"],
  ],
  [
    `SELECT MAX(name) KEEP (DENSE_RANK FIRST ORDER BY pay) OVER (), MIN(name) KEEP (DENSE_RANK FIRST ORDER BY pay) OVER (PARTITION BY team),
      MAX(name) KEEP (DENSE_RANK LAST ORDER BY pay) OVER (), MIN(name) KEEP (DENSE_RANK LAST ORDER BY pay) OVER ()
      FROM staff WHERE pay = 20`,
    ["Cy Bo Cy Bo", "Cy Cy Cy Bo"],
  ],
  [
    "SELECT STATS_MODE(pay), APPROXIMATE COUNT(DISTINCT pay), ARG_MAX(name, pay), ARG_MIN(name, pay), QUANTILE_CONT(pay, 0.5), QUANTILE_DISC(pay, 0.5) FROM staff",
    ["20 4 Ed Di 20.0 20.0"],
  ],
  ["CREATE TABLE r (a int ENCODE AZ64 DISTKEY); SELECT * EXCLUDE team FROM teams", ["1", "3"]],
  ["SELECT ARRAY(SELECT floor FROM teams ORDER BY floor DESC)", ["[3, 1]"]],
];

describe("another engine's spelling", () => {
  test.each([...VALUES, ...QUERIES])("%s", async (sql, rows) => {
    expect(await lines(STAFF + sql)).toEqual(rows);
  });

  test("has a case above for every rule", () => {
    const rules = Object.values(SPELLINGS).flat();
    const scripts = [...VALUES, ...QUERIES].map(([sql]) =>
      tokenize(sql, { respellings: RESPELLINGS }),
    );
    const written = (among) =>
      scripts.flatMap((tokens) => inOurSpelling(tokens, among).map(({ text }) => text)).join(" ");
    const whole = written(rules);
    const idle = rules.filter((rule) => written(rules.filter((other) => other !== rule)) === whole);
    expect(idle).toEqual([]);
  });

  test("is listed in the docs", () => {
    expect(readFileSync("docs/spellings.md", "utf8")).toBe(spellingReference());
  });

  test("works in PostgreSQL's dialect too", async () => {
    const frame = emptySession({ dialect: "postgres" }).sql(
      "SELECT array_length(ARRAY[1, 2, 3], 1) / 2",
    );
    expect(await linesOf(frame)).toEqual(["1"]);
  });

  test("keeps each parameter in its place", async () => {
    const frame = emptySession().sql("SELECT CONVERT(int, ?), DIV0(?, ?), ?", ["7", 1, 2, "z"]);
    expect(await linesOf(frame)).toEqual(["7 0.5 z"]);
  });

  test("leaves the error of a fault beside it in its place", () => {
    expect(refusal(`${STAFF} SELECT TOP 1 GROUP_CONCAT(pya) FROM staff`)).toMatchObject({
      code: "UNKNOWN_COLUMN",
      at: "pya",
    });
  });

  test("cannot make a short text huge", () => {
    const nested = `SELECT ${"DIV0(".repeat(40)}1${", 1)".repeat(40)}`;
    expect(refusal(nested).code).toBe("LIMIT_EXCEEDED");
  });
});

describe("our own spelling keeps its meaning", () => {
  const OWN = `CREATE TABLE dual AS SELECT 5 AS sysdate, 2 AS top, DATE '2024-01-31' AS day, array(7, 8) AS list;
    SELECT sysdate, top, list[0], date(date_trunc('month', day)), datediff(MONTH, day, day + 1), date_diff('day', day, day)`;

  test("in a script that runs", async () => {
    expect(await lines(`${OWN} FROM dual`)).toEqual(["5 2 7 2024-01-01 0 0"]);
  });

  test("beside another engine's", async () => {
    expect(await lines(`${OWN}, ISNULL(NULL, 1) FROM default.dual`)).toEqual([
      "5 2 7 2024-01-01 0 0 1",
    ]);
  });

  test("with a warning, for a pattern with % that Spark accepts", () => {
    expect(emptySession().sql("SELECT date_format(now(), '%y-%m')").warnings).toHaveLength(1);
  });
});

describe("a spelling that is not taken is refused with ours", () => {
  const CASES = [
    ["SELECT TOP 10 PERCENT * FROM staff", "cume_dist"],
    ["SELECT * FROM staff WHERE ROWNUM <= 2", "LIMIT"],
    ["SELECT LEVEL FROM DUAL CONNECT BY LEVEL <= 3", "range(n)"],
    ["SELECT name FROM staff START WITH pay = 1", "RECURSIVE"],
    ["SELECT 1 FROM staff s, teams t WHERE s.team = t.team(+)", "LEFT JOIN"],
    ["SELECT sum(pay) KEEP (DENSE_RANK FIRST ORDER BY team) FROM staff", "rank()"],
    ["SELECT 7 // 2", "DIV"],
    ["SELECT 2 ** 3", "pow"],
    ["SELECT * REPLACE (1 AS pay) FROM staff", "EXCEPT"],
    ["SELECT * FROM UNNEST([1]) WITH OFFSET", "posexplode"],
    ["SELECT [1][SAFE_OFFSET(3)]", "get("],
    ["SELECT * FROM LATERAL FLATTEN(INPUT => [1])", "explode"],
    ["SELECT GROUP_CONCAT(name, team) FROM staff", "string_agg"],
    ["SELECT CONVERT(varchar, now(), 7)", "CAST"],
    ["SELECT FORMAT(1.5, 2)", "format_number"],
    ["SELECT STUFF('a', 1, 1, '')", "string_agg"],
    ["SELECT AGE(now())", "timestampdiff"],
    ["SELECT TIMEDIFF(now(), now())", "timestampdiff"],
    ["SELECT YEARWEEK(now())", "weekofyear"],
    ["SELECT TIME_SLICE(now(), 15, 'MINUTE')", "time_bucket"],
    ["SELECT STRFTIME(now(), '%U')", "date_format"],
    ["SELECT GETUTCDATE()", "to_utc_timestamp"],
    ["INSERT IGNORE INTO staff VALUES (1)", "INSERT INTO"],
  ];

  test.each(CASES)("%s", (sql, ours) => {
    expect(refusal(STAFF + sql)).toMatchObject({
      code: "UNSUPPORTED",
      message: expect.stringContaining(ours),
    });
  });

  test("for each of the table's", () => {
    expect(CASES).toHaveLength(REFUSALS.length);
  });
});
