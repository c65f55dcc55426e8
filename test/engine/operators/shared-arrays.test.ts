import { expect, test } from "vitest";
import { session } from "../../support/session.ts";

// Copied for each row, an array of this length would pass the limit on elements.
const LENGTH = 30_000;
const BESIDE = `(SELECT a, explode(a) AS x FROM (SELECT sequence(1, ${LENGTH}) AS a))`;
const TOTAL = (LENGTH * (LENGTH + 1)) / 2;

async function only(sql) {
  return Object.values(await session.sql(sql).first())[0];
}

test.each([
  [`SELECT sum(size(a)) FROM ${BESIDE}`, LENGTH ** 2],
  [`SELECT sum(a[x - 1]) FROM ${BESIDE}`, TOTAL],
  [`SELECT sum(array_max(sort_array(a, false)) - x) FROM ${BESIDE}`, LENGTH ** 2 - TOTAL],
  [`SELECT sum(element_at(reverse(a), x)) FROM ${BESIDE} WHERE x > 1`, TOTAL - LENGTH],
  [`SELECT sum(CASE WHEN x < 0 THEN a[${LENGTH}] ELSE 1 END) FROM ${BESIDE}`, LENGTH],
  [`SELECT size(a) FROM ${BESIDE} ORDER BY x DESC LIMIT 1`, LENGTH],
  [
    `SELECT sum(s.n) FROM (SELECT s, explode(s.a) FROM (SELECT named_struct('n', 2, 'a', sequence(1, ${LENGTH})) AS s))`,
    2 * LENGTH,
  ],
  [
    `SELECT sum((SELECT collect_list(id) FROM range(${LENGTH}))[id]) FROM range(${LENGTH})`,
    TOTAL - LENGTH,
  ],
  [
    `SELECT sum(size(a)) + count_if(a IS NULL) FROM range(${LENGTH})
      LEFT JOIN (SELECT 0 AS k, sequence(1, ${LENGTH}) AS a) ON id % 2 = k`,
    LENGTH ** 2 / 2 + LENGTH / 2,
  ],
])("a repeated array is not copied: %s", async (sql, expected) => {
  expect(await only(sql)).toBe(expected);
});

test("repeated arrays can still be read, grouped, joined end to end and exploded", async () => {
  const small = "(SELECT a, explode(a) AS x FROM (SELECT sequence(1, 9 + id) AS a FROM range(2)))";
  const [nine, ten] = [9, 10].map((length) => Array.from({ length }, (_, index) => index + 1));
  const rows = await session.sql(`SELECT a FROM ${small} WHERE x > 8`).collect();
  expect(rows).toEqual([{ a: nine }, { a: ten }, { a: ten }]);
  const twice = `SELECT * FROM ${small} UNION ALL SELECT * FROM ${small}`;
  expect(await session.sql(`SELECT a, count(*) AS n FROM (${twice}) GROUP BY a`).collect()).toEqual(
    [
      { a: nine, n: 18 },
      { a: ten, n: 20 },
    ],
  );
  expect(await only(`SELECT sum(y) FROM (SELECT explode(a) AS y FROM ${small})`)).toBe(
    9 * 45 + 10 * 55,
  );
});

test("an error in a repeated array is raised only for rows that remain", async () => {
  const lists = "(SELECT id, sequence(1, 20 + id) AS a FROM range(2))";
  const beside = `(SELECT id, a, explode(a) FROM ${lists})`;
  expect(await only(`SELECT max(a[20]) FROM ${beside} WHERE id = 1`)).toBe(21);
  await expect(only(`SELECT max(a[20]) FROM ${beside}`)).rejects.toThrow(/outside an array/);
});

test("a cached result keeps its arrays shared, however often it is read", async () => {
  const cached = await session.sql(`SELECT * FROM ${BESIDE}`).cache();
  for (const row of [0, 0, LENGTH - 1]) {
    const { a, x } = await cached.offset(row).first();
    expect([a.length, a.at(-1), x]).toEqual([LENGTH, LENGTH, row + 1]);
  }
  cached.unpersist();
});
