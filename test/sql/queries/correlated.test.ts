import { col, expr, udf } from "sashframe";
import { describe, expect, it } from "vitest";
import { functionDefinitions } from "../../../src/plan/functions/catalogue.ts";
import { failureOf } from "../../support/errors.ts";
import { inspect } from "../../tooling/inspect/inspecting.ts";
import { emptySession, lines, linesOf, refusal, STAFF } from "../results.ts";
import { compareWithPostgres } from "./against-postgres.ts";
import { CorrelatedWriter } from "./correlated-queries.ts";

const session = emptySession();
session.sql(STAFF);
const ofStaff = (sql: string): Promise<string[]> => linesOf(session.sql(sql));

it("generated correlated queries give PostgreSQL's rows", { timeout: 240_000 }, () =>
  compareWithPostgres((random) => ({ sql: new CorrelatedWriter(random).query([], 2) })),
);

describe("a correlated subquery", () => {
  it("keeps the order of the outer rows, and counts 0 where nothing matches", async () => {
    const sql =
      "SELECT name, (SELECT count(*) FROM staff o WHERE o.team = s.team AND o.pay < s.pay) FROM staff s";
    expect(await ofStaff(sql)).toEqual(["Ada 1", "Bo 0", "Cy 1", "Di 0", "Ed 0"]);
  });

  it("gives for no rows what each aggregate gives for an empty table", async () => {
    let compared = 0;
    for (const { kind, example } of functionDefinitions) {
      const [, call, table] =
        /^SELECT (.*) (FROM VALUES .* AS t\([\w, ]+\))$/.exec(example.sql) ?? [];
      if (kind === "aggregate" && call && !call.includes("OVER")) {
        const correlated = `SELECT (SELECT ${call} ${table} WHERE o.id < 0) FROM range(1) o`;
        expect(await lines(correlated), call).toEqual(await lines(`${example.sql} WHERE false`));
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(25);
  });

  it("fails for several rows, unless an earlier test drops the outer row", async () => {
    const pay = "(SELECT pay FROM staff s WHERE s.team = t.team)";
    expect(await failureOf(() => ofStaff(`SELECT ${pay} FROM teams t`))).toMatch(
      /^INVALID_VALUE: .*at most one/,
    );
    expect(await ofStaff(`SELECT team FROM teams t WHERE floor > 1 AND ${pay} IS NULL`)).toEqual([
      "green",
    ]);
  });

  it("is computed only for the rows that reach it in a CASE", async () => {
    const sql = `SELECT CASE WHEN id = 0 THEN -1 WHEN id = 1 THEN (SELECT 6 DIV (2 - o.id))
      ELSE (SELECT max(6 * id DIV (o.id - 1) DIV o.id) FROM range(2)) END FROM range(3) o`;
    expect(await lines(sql)).toEqual(["-1", "6", "3"]);
    const inWindow = "SELECT CASE WHEN id = 0 THEN sum((SELECT o.id)) OVER () END FROM range(3) o";
    expect(await lines(inWindow)).toEqual(["3", "NULL", "NULL"]);
  });

  it("leaves an aggregate of outer columns to the outer query", async () => {
    const sql = `SELECT team FROM staff s GROUP BY team
      HAVING EXISTS (SELECT 1 FROM teams WHERE floor * 10 = max(s.pay))`;
    expect(await ofStaff(sql)).toEqual(["red"]);
  });

  it("reads the outer row through WITH, VALUES, a struct and a key of USING", async () => {
    const sql = `SELECT (WITH w AS (SELECT s.f + 1 AS x) SELECT (SELECT x FROM w) + col1 FROM VALUES (id))
      FROM (SELECT id, named_struct('f', 10, 'm', map(1, 2)) AS s FROM range(2)) FULL JOIN range(1) USING (id)`;
    expect(await lines(sql)).toEqual(["11", "12"]);
  });

  it("is not misled by an alias that WHERE cannot see", async () => {
    const sql = "SELECT (SELECT count(*) AS floor FROM staff WHERE pay > floor * 10) FROM teams";
    expect(await ofStaff(sql)).toEqual(["4", "1"]);
  });

  it("must name only what is grouped by", () => {
    const sql =
      "SELECT (SELECT max(floor) FROM teams WHERE floor < s.pay) FROM staff s GROUP BY team";
    expect(refusal(sql, session)).toMatchObject({ code: "INVALID_GROUPING", at: "s.pay" });
  });

  it("nests 30 deep, each level reading the outermost", async () => {
    const nested = Array.from({ length: 30 }).reduce(
      (inner) => `(SELECT max(id) + ${inner} FROM range(3) WHERE id <= o.id)`,
      "0",
    );
    expect(await lines(`SELECT ${nested} FROM range(3) o`)).toEqual(["0", "30", "60"]);
  });

  it("works in a DataFrame's filter and selectExpr", async () => {
    const staff = session.table("staff").as("s");
    const best = staff.filter("pay = (SELECT max(pay) FROM staff WHERE team = s.team)");
    const floors = best.selectExpr("name", "(SELECT floor FROM teams t WHERE t.team = s.team)");
    expect(await linesOf(floors)).toEqual(["Ada 1", "Cy NULL"]);
  });
});

describe("large tables are never paired up", () => {
  const [a, b] = ["a", "b"].map((name) => `(SELECT id, id % 7 AS g FROM range(100000)) ${name}`);

  it.each([
    [`${a} WHERE id = (SELECT max(id) FROM ${b} WHERE b.g = a.g)`, 7],
    [`${a} WHERE (SELECT a.id - max(id) FROM ${b} WHERE b.g = a.g) = 0`, 7],
    [`${a} WHERE id IN (SELECT id + 7 FROM ${b} WHERE b.g = a.g)`, 99993],
    [`${a} WHERE id NOT IN (SELECT id + 7 FROM ${b} WHERE b.g = a.g)`, 7],
    [`${a} WHERE (id, g) NOT IN (SELECT id + 7, g FROM ${b})`, 7],
    [`${a} WHERE NOT EXISTS (SELECT 1 FROM ${b} WHERE b.g = a.g AND b.id > a.id)`, 7],
    [`${a} WHERE id >= ALL (SELECT id FROM ${b} WHERE b.g = a.g)`, 7],
    [
      `${a}, ${b} WHERE EXISTS (SELECT 1 FROM range(5) c WHERE c.id = a.id + b.g) AND a.id = b.id`,
      3,
    ],
    [`${a}, ${b} WHERE a.id = b.id + (SELECT 5)`, 99995],
    [
      `${a} LEFT JOIN ${b} ON b.id = (SELECT max(id) FROM range(99) c WHERE c.id % 7 = a.g)`,
      100000,
    ],
    [`${a} JOIN ${b} ON b.id = (SELECT max(id) FROM range(9))`, 100000],
    [`${a}, LATERAL (SELECT id FROM ${b} WHERE b.g = a.g ORDER BY id DESC LIMIT 2)`, 200000],
  ])("in %s", async (from, count) => {
    expect(await lines(`SELECT count(*) FROM ${from}`)).toEqual([String(count)]);
  });
});

describe("LATERAL", () => {
  it("gives each row's matches in the subquery's order", async () => {
    const best =
      "(SELECT name FROM staff s WHERE s.pay > t.floor * 10 ORDER BY pay DESC, name LIMIT 3) b";
    const rows = ["red Ed", "red Ada", "red Bo", "green Ed"];
    expect(await ofStaff(`SELECT team, name FROM teams t, LATERAL ${best}`)).toEqual(rows);
    expect(await ofStaff(`SELECT team, name FROM teams t CROSS APPLY ${best}`)).toEqual(rows);
  });

  it("keeps a row without matches in a left join, and has only the columns that were written", async () => {
    const sql =
      "SELECT * FROM teams t OUTER APPLY (SELECT t.*, name FROM staff WHERE team = t.team AND pay > 20)";
    expect(await ofStaff(sql)).toEqual(["red 1 red 1 Ada", "green 3 NULL NULL NULL"]);
  });

  it("needs no join to name an expression", () => {
    const frame = session.sql(
      "SELECT * FROM teams, LATERAL (SELECT floor * 2 AS twice) WHERE twice > 2",
    );
    expect(frame.describePlan().steps.map(({ operator }) => operator)).not.toContain("Join");
  });

  it("can have a window inside it inspected, with a partition for each outer value", async () => {
    const sql =
      "SELECT so_far FROM range(1, 3) o, LATERAL (SELECT sum(id) OVER (ORDER BY id DESC) AS so_far FROM range(3) WHERE id < o.id)";
    expect([...(await (await inspect(session.sql(sql))).positionsOf(0, 9))]).toEqual([0, 2, 1]);
  });

  it("is suggested where it is missing", () => {
    const { message, at } = refusal("SELECT * FROM teams t, (SELECT t.floor) x", session);
    expect([at, message]).toEqual(["t.floor", expect.stringContaining("Put LATERAL")]);
  });
});

it("ANY and ALL take an array with any comparison", async () => {
  const sql =
    "SELECT 2 > ANY (array(1, 3)), 2 > ALL (array(1, 3)), 2 > ALL (array(1, NULL)), 2 = ALL (array(2))";
  expect(await lines(sql)).toEqual(["true false NULL true"]);
});

it.each([
  ["left", ["0 NULL", "1 NULL", "2 1"]],
  ["right", ["2 1", "NULL 2"]],
  ["anti", ["0", "1"]],
])("a %s join's condition may call a UDF", async (type, rows) => {
  const twice = udf((value) => 2 * value, "bigint");
  const on = twice(col("b.id")).equalTo(expr("a.id"));
  expect(
    await linesOf(session.range(3).as("a").join(session.range(1, 3).as("b"), on, type)),
  ).toEqual(rows);
});
