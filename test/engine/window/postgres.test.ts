import { PGlite } from "@electric-sql/pglite";
import fc from "fast-check";
import { afterAll, beforeAll, test } from "vitest";
import {
  columnsOf,
  expectAgreement,
  register,
  SCHEMA,
  specSql,
  tables,
  windowSql,
  windowsByUnit,
} from "./random-windows.ts";

const number = (call) => `CAST(${call} OVER w AS double)`;

/** Their results do not depend on the order of peers, which PostgreSQL leaves open. */
const FOR_ANY_ORDER = [
  ...["count(*)", "count(s)", "sum(k)", "sum(x)", "sum(d)", "avg(k)", "avg(y)"].map(number),
  ...["min(x)", "max(x)", "min(d)", "bit_and(k)", "bit_or(k)", "bit_xor(k)"].map(number),
  ...["var_samp(y)", "stddev_pop(y)", "covar_samp(k, y)", "covar_pop(k, y)"].map(number),
  ...["regr_slope(y, k)", "regr_intercept(y, k)", "regr_r2(y, k)"].map(number),
  number("sum(y) FILTER (WHERE flag)"),
  ...["max(s)", "bool_and(flag)", "bool_or(flag)"].map((call) => `${call} OVER w`),
];

const FOR_TOTAL_ORDER = [
  "first_value(s)",
  "last_value(x)",
  "nth_value(k, 2)",
  "string_agg(s, '-')",
];
const RANKS = ["rank()", "dense_rank()", "percent_rank()", "cume_dist()"];
const PLACES = ["row_number()", "ntile(4)", "lag(x, 2)", "lead(k, 1, id)"];

let postgres: PGlite;

beforeAll(async () => {
  postgres = await PGlite.create();
  await postgres.exec(`CREATE TABLE sample (${SCHEMA})`);
});

afterAll(() => postgres.close());

function asText(_key, value) {
  return typeof value === "bigint" || typeof value === "number" ? String(value) : value;
}

async function expectSameAsPostgres(rows, expressions, definition) {
  register(rows);
  await postgres.exec("DELETE FROM sample");
  const fill =
    "INSERT INTO sample SELECT * FROM json_populate_recordset(NULL::sample, $1::text::json)";
  await postgres.query(fill, [JSON.stringify(rows, asText)]);
  const rest = `FROM sample WINDOW w AS (${definition}) ORDER BY id`;
  const query = `SELECT ${expressions.join(", ")} ${rest}`.replaceAll("AS double", "AS float8");
  const theirs = await postgres.query(query, [], { rowMode: "array" });
  for (const [index, ours] of (await columnsOf(expressions, rest)).entries()) {
    const expected = theirs.rows.map((row) => row[index]);
    expectAgreement(ours, expected, `${expressions[index]} ${rest}`);
  }
}

function withoutTies(window) {
  return { ...window, orderBy: [...window.orderBy, { column: "id" }] };
}

/** PostgreSQL assumes that bounds never move back, which those of months over timestamps do. */
function isShared({ start, end, orderBy }) {
  const countsMonths = start.amount.months > 0 || end.amount.months > 0;
  return !(countsMonths && orderBy[0].column === "at");
}

test.each(Object.entries(windowsByUnit))(
  "random %s frames agree with PostgreSQL",
  (unit, windows) =>
    fc.assert(
      fc.asyncProperty(tables, windows.filter(isShared), (rows, window) => {
        if (unit !== "ROWS") {
          return expectSameAsPostgres(rows, FOR_ANY_ORDER, windowSql(window));
        }
        const calls = [...FOR_ANY_ORDER, ...FOR_TOTAL_ORDER.map((call) => `${call} OVER w`)];
        return expectSameAsPostgres(rows, calls, windowSql(withoutTies(window)));
      }),
      { seed: 1986, numRuns: 70 },
    ),
);

test("ranks, lag and lead agree with PostgreSQL", () =>
  fc.assert(
    fc.asyncProperty(tables, windowsByUnit.GROUPS, async (rows, window) => {
      await expectSameAsPostgres(rows, RANKS.map(number), specSql(window));
      await expectSameAsPostgres(rows, PLACES.map(number), specSql(withoutTies(window)));
    }),
    { seed: 1996, numRuns: 40 },
  ));
