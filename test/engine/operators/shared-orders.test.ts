import { expect, test } from "vitest";
import { session } from "../../support/session.ts";

/** `t` is the row numbers shuffled, so the row at `t` is number `t DIV 2 + 1` of its partition. */
const NUMBERED = `SELECT t, row_number() OVER (PARTITION BY t % 2 ORDER BY t) AS n
  FROM (SELECT id * 37 % 100 AS t FROM range(100))`;

async function totalsOver(rows) {
  const sql = `SELECT t, sum(n) OVER (PARTITION BY t % 2 ORDER BY t) AS total FROM (${rows})`;
  const frame = await session.sql(sql).cache();
  const algorithms = frame.describePlan().steps.flatMap(({ measured }) => measured.algorithms);
  return {
    totals: await frame.collect(),
    isShared: algorithms.includes("an earlier step's order"),
  };
}

const sumUpTo = (n) => (n * (n + 1)) / 2;

test("a window over another's result uses its order", async () => {
  const { totals, isShared } = await totalsOver(NUMBERED);
  expect(isShared).toBe(true);
  expect(totals).toHaveLength(100);
  expect(totals).toEqual(totals.map(({ t }) => ({ t, total: sumUpTo((t >> 1) + 1) })));
});

test.each([
  ["dropped", `SELECT * FROM (${NUMBERED}) WHERE n > 3`, 3],
  ["moved", `${NUMBERED} ORDER BY n % 7, t LIMIT 100`, 0],
])("but not once rows have been %s", async (_, rows, dropped) => {
  const { totals, isShared } = await totalsOver(rows);
  expect(isShared).toBe(false);
  expect(totals).toHaveLength(100 - 2 * dropped);
  expect(totals).toEqual(
    totals.map(({ t }) => ({ t, total: sumUpTo((t >> 1) + 1) - sumUpTo(dropped) })),
  );
});
