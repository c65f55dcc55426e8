import { describe, expect, it } from "vitest";
import { failureOf } from "../../support/errors.ts";
import { inspect } from "../../tooling/inspect/inspecting.ts";
import type { Random } from "../generated/random.ts";
import { emptySession, lines, refusal } from "../results.ts";
import { compareWithPostgres, type Generated } from "./against-postgres.ts";

const ENDLESS = "r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r)";

/** Walks from some rows of one table along the edges `a` to `b` of another. */
function walk(random: Random): Generated {
  const isDistinct = random.chance(25);
  const edges = `${random.pick(["t2", "t3", "t4", "(SELECT a, max(b) AS b FROM t1 GROUP BY a)"])} e`;
  const isCorrelated = random.chance(15);
  const from = random.pick([
    `r JOIN ${edges} ON e.a = r.node WHERE`,
    `${edges}, r WHERE e.a = r.node AND`,
    `r LEFT JOIN ${edges} ON e.a = r.node WHERE`,
    `r, t3 x, ${edges} WHERE e.a = r.node AND x.n = e.b AND`,
    `(SELECT * FROM r WHERE node IN (SELECT c FROM t1)) r JOIN ${edges} ON e.a < r.node WHERE`,
  ]);
  const goesOn = `r.depth < ${1 + random.below(3)}${isCorrelated ? " AND EXISTS (SELECT 1 FROM t1 WHERE t1.c = r.node)" : ""}`;
  const next = isDistinct
    ? `UNION SELECT e.b, 0`
    : `UNION ALL SELECT ${random.pick(["", "DISTINCT "])}e.b, r.depth + 1`;
  const start = random.pick(["SELECT a, 0 FROM t3", "SELECT 1, 0 UNION ALL SELECT 2, 0"]);
  const use = random.pick([
    "SELECT * FROM r",
    "SELECT depth, count(*) FROM r GROUP BY depth",
    "SELECT node, sum(depth) OVER (PARTITION BY node ORDER BY depth) FROM r",
    "SELECT x.node, y.depth FROM r x JOIN r y ON x.node = y.depth",
    "SELECT n, (SELECT min(depth) FROM r WHERE node = t2.a) FROM t2",
  ]);
  return {
    sql: `WITH RECURSIVE r(node, depth) AS (${start} ${next} FROM ${from} ${goesOn}) ${use}`,
    refusal: isDistinct || isCorrelated ? /cannot express a recursive query/ : undefined,
  };
}

it("generated recursive queries give PostgreSQL's rows", { timeout: 120_000 }, () =>
  compareWithPostgres(walk),
);

describe("WITH RECURSIVE", () => {
  it("gives its rows level by level", async () => {
    const sql = `WITH RECURSIVE days(d) AS (SELECT DATE '2024-02-28' UNION ALL SELECT d + 1 FROM days
      WHERE d < DATE '2024-03-01') SELECT * FROM days`;
    expect(await lines(sql)).toEqual(["2024-02-28", "2024-02-29", "2024-03-01"]);
  });

  it("takes several parts that start it, and several that go on", async () => {
    const sql = `WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT 2 * n FROM r WHERE n < 3
      UNION ALL SELECT 7 UNION ALL SELECT 10 * n FROM r WHERE n < 3) TABLE r`;
    expect(await lines(sql)).toEqual(["1", "7", "2", "10", "4", "20"]);
  });

  it("leaves alone a query that does not read itself, and lets one read another", async () => {
    const sql = `WITH RECURSIVE two(n) AS (SELECT 1 UNION SELECT 2 EXCEPT SELECT 1), ${ENDLESS},
      s(n) AS (SELECT 1 UNION ALL SELECT s.n * two.n + (SELECT sum(n) FROM (SELECT * FROM r LIMIT 2))::int FROM s, two)
      SELECT * FROM s LIMIT 3`;
    expect(await lines(sql)).toEqual(["1", "5", "13"]);
  });

  it("stops when a limit has its rows", async () => {
    expect(await lines(`WITH RECURSIVE ${ENDLESS} SELECT -n FROM r LIMIT 2 OFFSET 1`)).toEqual([
      "-2",
      "-3",
    ]);
    expect(
      await lines(`WITH RECURSIVE ${ENDLESS.replace("FROM r", "FROM r LIMIT 2")} TABLE r`),
    ).toEqual(["1", "2"]);
  });

  it("keeps a decimal's type where no digit is lost", async () => {
    const sql =
      "WITH RECURSIVE r(x) AS (SELECT 1::decimal(9, 2) UNION ALL SELECT x + 0.5 FROM r WHERE x < 2) TABLE r";
    expect(await lines(sql)).toEqual(["1.00", "1.50", "2.00"]);
  });

  it("draws other random numbers at each level", async () => {
    const sql = `WITH RECURSIVE r(n, x) AS (SELECT 1, 0D UNION ALL SELECT n + 1, rand() FROM r WHERE n < 9)
      SELECT count(DISTINCT x) FROM r`;
    expect(await lines(sql)).toEqual(["9"]);
  });

  it("is explained, with what its steps did over all levels", async () => {
    const sql =
      "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 5) TABLE r";
    const { steps } = (await emptySession().sql(sql).cache()).describePlan();
    expect(steps.find(({ operator }) => operator === "Filter").measured.rowCount).toBe(4);
    expect(steps.at(-1)).toMatchObject({ operator: "Recursion", measured: { rowCount: 5 } });
  });

  it("can have a window over it inspected", async () => {
    const frame = emptySession().sql(
      `WITH RECURSIVE ${ENDLESS} SELECT sum(n) OVER (ORDER BY n DESC) FROM (SELECT * FROM r LIMIT 3)`,
    );
    expect([...(await (await inspect(frame, 0)).positionsOf(0, 9))]).toEqual([2, 1, 0]);
  });
});

describe("a recursion that does not end", () => {
  const counting = (levels: number): string =>
    `WITH RECURSIVE r(n) MAX RECURSION LEVEL ${levels} AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3) TABLE r`;

  it("fails at the limit on levels, which counts as Spark's does", {
    timeout: 60_000,
  }, async () => {
    expect(await failureOf(() => lines(`WITH RECURSIVE ${ENDLESS} TABLE r`))).toMatch(
      /^LIMIT_EXCEEDED: .*10,000 levels/,
    );
    expect(await failureOf(() => lines(counting(2)))).toMatch(/after 2 levels/);
    expect(await lines(counting(3))).toEqual(["1", "2", "3"]);
  });

  it("fails at the limit on rows", { timeout: 60_000 }, async () => {
    const sql = "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n FROM r, range(2)) TABLE r";
    expect(await failureOf(() => lines(sql))).toMatch(/^LIMIT_EXCEEDED: .*10,000,000 rows/);
  });

  it("can be aborted", async () => {
    const endless = emptySession().sql(
      `WITH RECURSIVE ${ENDLESS.replace("AS", "MAX RECURSION LEVEL 9000000 AS")} TABLE r`,
    );
    expect(await failureOf(() => endless.count({ signal: AbortSignal.timeout(100) }))).toMatch(
      /^ABORTED/,
    );
  });
});

it.each([
  ["r(n) AS (SELECT n FROM r UNION ALL SELECT 1)", "INVALID_ARGUMENT", /only after UNION/],
  ["r(n) AS (SELECT 1 EXCEPT SELECT n FROM r)", "INVALID_ARGUMENT", /only after UNION/],
  ["r(n) AS (SELECT 1 UNION ALL SELECT n, n FROM r)", "INVALID_ARGUMENT", /not 1 and 2/],
  [
    "r(n) AS (SELECT 1 UNION ALL SELECT n / 2 FROM r)",
    "TYPE_MISMATCH",
    /starts as int and goes on as double/,
  ],
  ["r(n) AS (SELECT 1.0 UNION ALL SELECT n * 1.05 FROM r)", "TYPE_MISMATCH", /Cast it/],
  [
    "r(n) AS (SELECT 1 UNION ALL (WITH RECURSIVE s AS (SELECT n FROM r UNION ALL SELECT n FROM s) TABLE s))",
    "UNSUPPORTED",
    /that it stands in/,
  ],
])("refuses %s", (table, code, message) => {
  expect(refusal(`WITH RECURSIVE ${table} TABLE r`)).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

it("a query that reads itself is told of RECURSIVE", () => {
  expect(refusal(`WITH ${ENDLESS} TABLE r`).message).toMatch(/Write WITH RECURSIVE/);
});
