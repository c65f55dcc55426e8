import { describe, expect, it } from "vitest";
import type { Random } from "../generated/random.ts";
import { emptySession, lines } from "../results.ts";
import { compareWithPostgres, type Generated } from "./against-postgres.ts";

function expectKeysOnEveryJoin(frame): void {
  const joins = frame.describePlan().steps.filter((step) => step.operator === "Join");
  expect(joins.filter((step) => !/ on .*( = | <=> )/.test(step.detail))).toEqual([]);
}

/** Tables in any order, connected by a random tree of equalities that are hidden in various ways. */
function connectedTables(random: Random): Generated {
  const names = random.several(2, 5, (index) => `x${index}`);
  const column = (name = random.pick(names)): string => `${name}.${random.pick(["a", "b", "c"])}`;
  const test = (): string =>
    random.either(
      () => `${column()} ${random.pick(["<=", "<>", ">="])} ${random.pick([column(), "1"])}`,
      () => `${column()} + 1 > ${column()}`,
      () => `${column()} IN (SELECT a FROM t1)`,
      () => `(${column()} = 1 OR ${column()} IS NOT NULL)`,
    );
  const links = names.slice(1).map((name, index) => {
    const [left, right] = [column(name), column(names[random.below(index + 1)])];
    return random.either(
      () => `${left} = ${right}`,
      () => `${left} + 1 = ${right}`,
      () =>
        `((${left} = ${right} AND ${column()} > 1) OR (${column()} < 3 AND ${right} = ${left}))`,
    );
  });
  const shuffled = (items: string[]): string[] =>
    items
      .map((item) => ({ item, key: random.below(99) }))
      .sort((one, other) => one.key - other.key)
      .map(({ item }) => item);
  const written = shuffled(names);
  const orders: string[] = [];
  const sources = written.map((name) => {
    const source = `${random.pick(["t1", "t2", "t4"])} ${name}`;
    orders.push(`${name}.n`);
    if (!random.chance(15)) {
      return source;
    }
    orders.push(`o${name}.n`);
    return `${source} LEFT JOIN t3 o${name} ON o${name}.a = ${name}.b`;
  });
  const conditions = shuffled([...links, ...random.several(0, 2, test)]);
  const sql = `SELECT ${orders} FROM ${sources} WHERE ${conditions.join(" AND ")}`;
  return { sql, postgres: `${sql} ORDER BY ${orders}`, isOrdered: true };
}

it(
  "connected tables are joined on keys, and rows come in the written order",
  { timeout: 120_000 },
  () => compareWithPostgres(connectedTables, expectKeysOnEveryJoin),
);

describe("no cross join is made", () => {
  const [a, b, c] = ["a", "b", "c"].map((name) => `range(50000) ${name}`);

  it.each([
    [`${a}, ${b} WHERE a.id IN (SELECT id FROM range(5)) AND a.id = b.id`, 5],
    [`${a}, ${b}, ${c} WHERE a.id = c.id AND b.id = c.id`, 50000],
    [`${a}, ${b} WHERE (a.id = b.id AND a.id < 3) OR (b.id = a.id AND b.id > 49990)`, 12],
    [`${a} LEFT JOIN ${b} ON (a.id = b.id AND a.id < 3) OR (a.id = b.id AND b.id > 9)`, 50000],
    [`${a}, ${b} LEFT JOIN ${c} ON b.id = c.id + 1 WHERE a.id = c.id`, 49999],
    [`${a}, ${b} LEFT JOIN ${c} ON a.id = c.id + 1 WHERE a.id = b.id`, 50000],
    [`${a}, ${b}, explode(array(a.id, 1)) WHERE a.id = b.id`, 100000],
    [`(SELECT a.id + 1 AS next, b.id FROM ${a}, ${b}) WHERE next = id`, 49999],
    [
      `(WITH p AS (SELECT a.id x, b.id y FROM ${a}, ${b})
        SELECT x FROM p WHERE x = y UNION ALL SELECT x FROM p WHERE x = y + 1)`,
      99999,
    ],
  ])("for %s", async (from, count) => {
    const sql = `SELECT count(*) FROM ${from}`;
    expectKeysOnEveryJoin(emptySession().sql(sql));
    expect(await lines(sql)).toEqual([String(count)]);
  });
});

it.each(["c.id < 3", "c.id IN (SELECT id FROM range(3))"])(
  "%s thins out the tables that are joined before c",
  async (test) => {
    const sql = `SELECT b.id FROM range(1000) a, range(1000) b, range(1000) c WHERE a.id = b.id AND a.id = c.id AND ${test}`;
    const frame = emptySession().sql(sql);
    expect(frame.toSql()).not.toContain("SEMI");
    const joins = (await frame.cache())
      .describePlan()
      .steps.filter(({ operator }) => operator === "Join");
    expect(joins.map(({ measured }) => measured.rowCount)).toEqual([3, 3, 3]);
  },
);

it.each([
  "range(3) a, range(9) b WHERE (a.id > 1 AND 10 / a.id = b.id) OR (a.id < 0 AND 10 / a.id = b.id)",
  "range(3) a LEFT JOIN range(2, 9) b ON a.id = b.id WHERE b.id IS NOT NULL AND 10 / a.id > 0",
  "range(3) a, range(2, 3) b, range(3) c WHERE a.id = c.id AND b.id = c.id AND a.id / c.id > 0 AND a.id + b.id > 0",
])("a test still guards a division in %s", async (from) => {
  expect(await lines(`SELECT a.id FROM ${from}`)).toEqual(["2"]);
});
