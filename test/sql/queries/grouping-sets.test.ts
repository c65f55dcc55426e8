import { col, count, grouping, groupingId, sum } from "sashframe";
import { describe, expect, it } from "vitest";
import { failureOf } from "../../support/errors.ts";
import { inspect } from "../../tooling/inspect/inspecting.ts";
import type { Random } from "../generated/random.ts";
import { emptySession, lines, linesOf, refusal, STAFF } from "../results.ts";
import { compareWithPostgres, type Generated } from "./against-postgres.ts";

const session = emptySession();
session.sql(STAFF);
const ofStaff = (sql: string): Promise<string[]> => linesOf(session.sql(sql));

function groupedInSets(random: Random): Generated {
  const used = new Set<string>();
  const key = (): string => {
    const picked = random.pick(["a", "b", "c", "n % 2"]);
    used.add(picked);
    return picked;
  };
  const unit = (): string => (random.chance(25) ? `(${key()}, ${key()})` : key());
  const element = (depth: number): string =>
    random.either(
      () => `ROLLUP (${random.several(1, 3, unit)})`,
      () => `CUBE (${random.several(1, 2, unit)})`,
      () =>
        depth > 0
          ? `GROUPING SETS (${random.several(1, 3, () => element(depth - 1))}, ())`
          : unit(),
    );
  const groupBy = [...random.several(0, 1, key), ...random.several(1, 2, () => element(1))];
  const keys = [...used];
  const level = `grouping(${keys})`;
  const items = random.several(1, 3, () =>
    random.pick([
      "sum(a + b)",
      "count(DISTINCT c)",
      "max(n) FILTER (WHERE a > 1)",
      `grouping(${random.pick(keys)})`,
      `rank() OVER (PARTITION BY ${level} ORDER BY sum(n) DESC)`,
      `sum(count(*)) OVER (PARTITION BY ${random.pick(keys)})`,
      ...(used.has("a") ? ["(SELECT count(*) FROM t2 WHERE t2.b <= t1.a)"] : []),
    ]),
  );
  const having = random.pick(["", "", ` HAVING ${level} > 0`, " HAVING count(*) > 1"]);
  return { sql: `SELECT ${[...keys, level, ...items]} FROM t1 GROUP BY ${groupBy}${having}` };
}

it("generated ROLLUP, CUBE and GROUPING SETS give PostgreSQL's rows", { timeout: 120_000 }, () =>
  compareWithPostgres(groupedInSets),
);

describe("as in Spark", () => {
  it("takes Hive's forms, aliases and positions", async () => {
    const rows = ["red 50", "blue 30", "NULL 40", "NULL 120"];
    for (const keys of [
      "team WITH ROLLUP",
      "1 WITH CUBE",
      "t GROUPING SETS (t, ())",
      "ROLLUP (1)",
    ]) {
      expect(await ofStaff(`SELECT team AS t, sum(pay) FROM staff GROUP BY ${keys}`)).toEqual(rows);
    }
  });

  it("numbers the keys in the order of their first mention", async () => {
    const sql = `SELECT grouping_id(), grouping__id, grouping(a), typeof(grouping(a)) FROM VALUES (1, 2) t(a, b)
      GROUP BY GROUPING SETS ((b), (a))`;
    expect(await lines(sql)).toEqual(["1 1 1 tinyint", "2 2 0 tinyint"]);
  });

  it("has NULL for a constant key in a total", async () => {
    expect(await ofStaff("SELECT 'all' AS k, count(*) FROM staff GROUP BY ROLLUP (k)")).toEqual([
      "all 5",
      "NULL 5",
    ]);
  });

  it("gives no grand total of no rows, unless that is the only set", async () => {
    expect(await lines("SELECT count(*) FROM range(0) GROUP BY ROLLUP (id)")).toEqual([]);
    expect(await lines("SELECT count(*) FROM range(0) GROUP BY GROUPING SETS (())")).toEqual(["0"]);
  });
});

it("gives a grand total of no rows in PostgreSQL's dialect", async () => {
  const sql = "SELECT id, count(*) FROM range(0) GROUP BY ROLLUP (id)";
  expect(await linesOf(emptySession({ dialect: "postgres" }).sql(sql))).toEqual(["NULL 0"]);
});

it("sorts by the grouping of a key whose name an alias has taken", async () => {
  const sql =
    "SELECT coalesce(string(id), 'all') AS id FROM range(2) GROUP BY ROLLUP (id) ORDER BY grouping(id) DESC, id";
  expect(await lines(sql)).toEqual(["all", "0", "1"]);
});

it("draws a random key once for all sets", async () => {
  const sql = `SELECT count(DISTINCT k, n) FROM (SELECT floor(rand() * 4) AS k, count(*) AS n FROM range(9999)
    GROUP BY GROUPING SETS (k, k, k))`;
  expect(await lines(sql)).toEqual(["4"]);
});

it("groups in sets inside a correlated subquery", async () => {
  const sql =
    "SELECT (SELECT count(*) FROM (SELECT 1 FROM range(3) i WHERE i.id < o.id GROUP BY ROLLUP (i.id))) FROM range(3) o";
  expect(await lines(sql)).toEqual(["0", "2", "3"]);
});

it.each([
  [
    "SELECT grouping(team) FROM staff GROUP BY team",
    "INVALID_GROUPING",
    /ROLLUP, CUBE or GROUPING SETS/,
  ],
  ["SELECT grouping(pay) FROM staff GROUP BY ROLLUP (team)", "INVALID_GROUPING", /`pay`/],
  ["SELECT grouping(sum(pay)) FROM staff GROUP BY ROLLUP (team)", "INVALID_GROUPING", /only keys/],
  ["SELECT 1 FROM staff GROUP BY CUBE (team, ())", "SYNTAX_ERROR", /no empty/],
  [`SELECT 1 FROM staff GROUP BY CUBE (${Array(40).fill("pay")})`, "LIMIT_EXCEEDED", /4096/],
  [`SELECT 1 FROM staff GROUP BY ${Array(40).fill("ROLLUP (pay)")}`, "LIMIT_EXCEEDED", /4096/],
])("refuses %s", (sql, code, message) => {
  expect(refusal(sql, session)).toMatchObject({ code, message: expect.stringMatching(message) });
});

it("a window over subtotals can be inspected", async () => {
  const frame = session.sql(
    "SELECT rank() OVER (ORDER BY sum(pay)) FROM staff GROUP BY ROLLUP (team)",
  );
  expect([...(await (await inspect(frame, 0)).positionsOf(0, 9))]).toEqual([2, 0, 1, 3]);
});

describe("the API", () => {
  const staff = session.table("staff").filter("pay < 40");

  it("rolls up, and sorts by a grouping that was not selected", async () => {
    const totals = staff.rollup("team").agg(sum("pay")).orderBy(grouping("team").desc(), "team");
    expect(await linesOf(totals)).toEqual(["NULL 80", "blue 30", "red 50"]);
  });

  it("makes a cube", async () => {
    const cube = staff.cube("team", col("pay").gt(10).as("well")).agg(groupingId(), count("*"));
    expect(cube.columns).toEqual(["team", "well", "grouping_id()", "count(1)"]);
    expect(await linesOf(cube.filter("team IS NULL"))).toEqual([
      "NULL true 2 3",
      "NULL false 2 1",
      "NULL NULL 3 4",
    ]);
  });

  it("takes sets, with or without a list of the keys", async () => {
    expect(await linesOf(staff.groupingSets([["team"], []], "pay", "team").count())).toEqual([
      "NULL red 2",
      "NULL blue 2",
      "NULL NULL 4",
    ]);
    expect(staff.groupingSets([["team"], [col("team"), "pay"]]).count().columns).toEqual([
      "team",
      "pay",
      "count",
    ]);
    expect(await failureOf(() => staff.groupingSets([["pay"]], "team"))).toMatch(
      /^INVALID_GROUPING/,
    );
  });
});
