import { avg, col, lit, sum } from "sashframe";
import { describe, expect, it } from "vitest";
import { failureOf } from "../../support/errors.ts";
import { inspect } from "../../tooling/inspect/inspecting.ts";
import type { Random } from "../generated/random.ts";
import { emptySession, linesOf, refusal } from "../results.ts";
import { compareWithPostgres, type Generated } from "./against-postgres.ts";

const session = emptySession();
session.sql(`CREATE TABLE t AS SELECT * FROM VALUES
  ('a', 1, 10, 1.5), ('a', 2, 30, NULL), ('b', 1, 5, 2.5), (NULL, 3, NULL, NULL) AS t(g, i, x, y)`);
const table = session.table("t");

/** The names of the columns, then the rows. */
async function shown(frame): Promise<string[]> {
  return [frame.columns.join(" "), ...(await linesOf(frame))];
}

const ofSql = (sql: string): Promise<string[]> => shown(session.sql(sql));

/** PostgreSQL has neither clause, and gets the definition of each. */
function reshaped(random: Random): Generated {
  const source = random.pick(["t1", "t2", "t4"]);
  if (random.chance(50)) {
    const values = random.several(1, 3, () => random.pick(["0", "1", "2", "9", "NULL"]));
    const calls = random.several(1, 2, () => random.pick(["sum(c)", "count(c)", "min(c + 1)"]));
    const cells = values.flatMap((value) => {
      const test = `FILTER (WHERE b IS NOT DISTINCT FROM ${value})`;
      return calls.map((call) => `CASE WHEN count(*) ${test} > 0 THEN ${call} ${test} END`);
    });
    const rank = "rank() OVER (ORDER BY a NULLS FIRST)";
    return {
      sql: `SELECT *, ${rank} FROM (SELECT a, b, c FROM ${source}) PIVOT (${calls} FOR b IN (${values}))`,
      postgres: `SELECT a, ${cells}, ${rank} FROM ${source} GROUP BY a`,
    };
  }
  const columns = random.several(1, 3, () => random.pick(["a", "b", "c"]));
  const keepsNulls = random.chance(50);
  const list = "n, k, v, sum(v) OVER (PARTITION BY k ORDER BY n)";
  const entries = columns.map((name) => `('${name}', ${name})`);
  return {
    sql: `SELECT ${list} FROM ${source} UNPIVOT ${keepsNulls ? "INCLUDE NULLS" : ""} (v FOR k IN (${columns}))`,
    postgres: `SELECT ${list} FROM ${source}, LATERAL (VALUES ${entries}) e(k, v) WHERE ${keepsNulls} OR v IS NOT NULL`,
  };
}

it("generated pivots and unpivots give PostgreSQL's rows", { timeout: 120_000 }, () =>
  compareWithPostgres(reshaped),
);

describe("PIVOT gives Spark's answers", () => {
  it("where a group lacks a value", async () => {
    const sql =
      "SELECT * FROM (SELECT g, i FROM t) PIVOT (count(*) AS n FOR g IN ('a', NULL, 'z'))";
    expect(await ofSql(sql)).toEqual([
      "i a null z",
      "1 1 NULL NULL",
      "2 1 NULL NULL",
      "3 NULL 1 NULL",
    ]);
  });

  it("where an aggregate gives no number", async () => {
    const sql =
      "SELECT * FROM (SELECT g, i, x FROM t) PIVOT (count(x) c, collect_list(x) FOR i IN (1 AS one))";
    expect(await ofSql(sql)).toEqual([
      "g one_c one_collect_list(x)",
      "a 1 [10]",
      "b 1 [5]",
      "NULL 0 []",
    ]);
  });

  it("over several columns, and over all that is joined before it", async () => {
    const sql =
      "SELECT p.* FROM (SELECT 1 z), (SELECT g, i, x FROM t) PIVOT (sum(x + z) FOR (g, i) IN (('a', 2))) p";
    expect(await ofSql(sql)).toEqual(["{a, 2}", "31"]);
  });
});

describe("UNPIVOT gives Spark's answers", () => {
  it("without NULLs, in a type that fits every column", async () => {
    expect(await ofSql("SELECT * FROM t UNPIVOT (v FOR k IN (x, y AS why)) WHERE g = 'a'")).toEqual(
      ["g i k v", "a 1 x 10.0", "a 1 why 1.5", "a 2 x 30.0"],
    );
  });

  it("into several columns", async () => {
    expect(
      await ofSql(
        "SELECT * FROM t UNPIVOT ((v, w) FOR k IN ((x, y), (i, i) AS two)) WHERE g IS NULL OR g = 'b'",
      ),
    ).toEqual(["g k v w", "b x_y 5 2.5", "b two 1 1.0", "NULL two 3 3.0"]);
  });
});

it.each([
  ["PIVOT (abs(x) FOR i IN (1))", "INVALID_ARGUMENT", "abs(x)"],
  ["PIVOT (sum(x) FOR i IN (y))", "INVALID_ARGUMENT", "y"],
  ["PIVOT (sum(x) FOR j IN (1))", "UNKNOWN_COLUMN", "j"],
  ["UNPIVOT (v FOR k IN (g, x))", "TYPE_MISMATCH", "UNPIVOT (v FOR k IN (g, x))"],
  ["UNPIVOT ((v, w) FOR k IN (x))", "INVALID_ARGUMENT", "UNPIVOT ((v, w) FOR k IN (x))"],
])("refuses %s", (clause, code, at) => {
  expect(refusal(`SELECT * FROM t ${clause}`, session)).toMatchObject({ code, at });
});

it.each([
  ["(SELECT g, i, x FROM t) PIVOT (sum(x) FOR i IN (1 AS v))", [2, 1, 0]],
  ["t UNPIVOT (v FOR k IN (x))", [1, 2, 0]],
])("a window over %s can be inspected", async (from, positions) => {
  const inspector = await inspect(session.sql(`SELECT rank() OVER (ORDER BY v) FROM ${from}`), 0);
  expect([...(await inspector.positionsOf(0, 9))]).toEqual(positions);
});

describe("the API", () => {
  it("pivots on a list of values at the call", async () => {
    const wide = table
      .groupBy("g")
      .pivot("i", [2, lit(1).as("one")])
      .sum("x");
    expect(await shown(wide)).toEqual(["g 2 one", "a 30 10", "b NULL 5", "NULL NULL NULL"]);
  });

  it("finds the values itself, in ascending order", async () => {
    const wide = await table.groupBy("g").pivot("y").agg(sum("x").as("s"), avg("x"));
    expect(wide.columns.join(" ")).toBe("g null_s null_avg(x) 1.5_s 1.5_avg(x) 2.5_s 2.5_avg(x)");
    expect((await linesOf(wide))[0]).toBe("a 30 30.0 10 10.0 NULL NULL");
  });

  it("can be awaited at any point of the chain", async () => {
    const pivoted = table.groupBy("i").pivot("g");
    const rows = [{ i: 3, null: 1, a: null, b: null }];
    expect(await pivoted.count().filter("i = 3").collect()).toEqual(rows);
    expect(await (await pivoted).count().filter("i = 3").collect()).toEqual(rows);
  });

  it("says what is wrong with a pivot that has not found its values", async () => {
    const pivoted = table.groupBy("i").pivot("g");
    expect(await failureOf(() => pivoted.count().columns)).toMatch(/Await the DataFrame first/);
    expect(await failureOf(() => pivoted.sum("nothing").collect())).toMatch(/^UNKNOWN_COLUMN/);
    expect(() => table.groupBy("i").pivot("nothing")).toThrow(/no column `nothing`/);
    expect(await failureOf(() => session.range(20000).groupBy().pivot("id").count())).toMatch(
      /^LIMIT_EXCEEDED/,
    );
    expect(
      await failureOf(() => table.groupBy().pivot("g", { signal: AbortSignal.abort() })),
    ).toMatch(/^ABORTED/);
    expect(await failureOf(() => table.rollup("i").pivot("g", ["a"]))).toMatch(/only groupBy/);
  });

  it("unpivots the other columns or given ones, and keeps NULLs", async () => {
    const first = table.filter("i = 2");
    expect(await shown(first.melt("g", null, "k", "v"))).toEqual([
      "g k v",
      "a i 2.0",
      "a x 30.0",
      "a y NULL",
    ]);
    expect(await shown(first.unpivot([], [col("x").plus(1), col("i").as("j")], "k", "v"))).toEqual([
      "k v",
      "(x + 1) 31",
      "j 2",
    ]);
  });
});
