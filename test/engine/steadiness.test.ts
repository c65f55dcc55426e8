import { describe, expect, test } from "vitest";
import { inProcessSession } from "../../scripts/in-process-session.ts";
import { Scratch } from "../../src/engine/wasm/scratch.ts";
import { rowsUpTo } from "../support/ordered-columns.ts";
import { newSession, session } from "../support/session.ts";

const ROWS = 40_000;

/** `t` is the row numbers shuffled, and row `t` of that order is in partition `t % 4`. */
const TABLE = `(SELECT id, id * 7919 % ${ROWS} AS t, id * 7919 % 4 AS g FROM range(${ROWS}))`;
const tOf = (id) => (id * 7919) % ROWS;
const before = (t) => (t < 4 ? null : t - 4);
const spec = "PARTITION BY g ORDER BY t";
const lastTwo = `OVER (${spec} ROWS 1 PRECEDING)`;

/** Each expression, and its value for a row whose key is `t`. */
const CASES = [
  [`sum(t) ${lastTwo}`, (t) => t + before(t)],
  [`avg(CAST(t AS double)) OVER (${spec} RANGE 4 PRECEDING)`, (t) => (t < 4 ? t : t - 2)],
  [`min(CAST(t AS double)) ${lastTwo}`, (t) => before(t) ?? t],
  [`var_pop(t) ${lastTwo}`, (t) => (t < 4 ? 0 : 4)],
  [`median(t) ${lastTwo}`, (t) => (t < 4 ? t : t - 2)],
  [`count(DISTINCT t) ${lastTwo}`, (t) => (t < 4 ? 1 : 2)],
  [`size(collect_set(t) ${lastTwo})`, (t) => (t < 4 ? 1 : 2)],
  [`mode(g) ${lastTwo}`, (t) => t % 4],
  [`first_value(t) OVER (${spec} GROUPS 1 PRECEDING EXCLUDE CURRENT ROW)`, before],
  [
    `rank(ORDER BY -t) OVER (${spec} ROWS BETWEEN CURRENT ROW AND 1 FOLLOWING)`,
    (t) => (t + 4 < ROWS ? 2 : 1),
  ],
  [`mad(t) ${lastTwo}`, (t) => (t < 4 ? 0 : 2)],
  [`min(t) OVER (${spec} RANGE t % 8 PRECEDING)`, (t) => (t % 8 < 4 ? t : t - 4)],
  [`ewm_mean(t, alpha => 1) OVER (${spec})`, (t) => t],
  [`lag(t) OVER (${spec})`, before],
  ["rank() OVER (ORDER BY lpad(CAST(t AS string), 20, '0'))", (t) => t + 1],
  ["count(*) OVER (PARTITION BY sqrt(g))", () => ROWS / 4],
];

async function expectRightAnswer(on, [expression, expected]) {
  const rows = await on.sql(`SELECT ${expression} AS v FROM ${TABLE}`).collect();
  expect(rows).toHaveLength(ROWS);
  expect(
    rows.findIndex(({ v }, id) => v !== expected(tOf(id))),
    expression,
  ).toBe(-1);
}

/** A session whose steps find the first `bytes` of wasm memory taken. Untouched, those cost nothing. */
async function sessionAbove(bytes) {
  const scratch = Scratch.create();
  scratch.allocate(bytes);
  return inProcessSession({}, scratch);
}

test.each([
  ["across", 2 ** 31 - 500_000],
  ["past", 3.5 * 2 ** 30],
])("steps whose memory lies %s 2 GiB are right", async (_, taken) => {
  const high = await sessionAbove(taken);
  for (const each of CASES) {
    await expectRightAnswer(high, each);
  }
  const joined = `SELECT a.id, b.t FROM ${TABLE} a JOIN ${TABLE} b ON a.t = b.id WHERE a.g = 1`;
  const top = await high.sql(`${joined} ORDER BY b.t DESC LIMIT 1`).collect();
  const id = rowsUpTo(ROWS).find((row) => tOf(tOf(row)) === ROWS - 1);
  expect(top).toEqual([{ id, t: ROWS - 1 }]);
  await high.close();
});

test("a step that would pass 4 GiB is refused, and a smaller one then works", async () => {
  const full = await sessionAbove(2 ** 32 - 2 ** 24);
  const large = full.sql("SELECT rank() OVER (ORDER BY -id) FROM range(2000000)");
  await expect(large.toArrow()).rejects.toThrow(/more than the 4 GiB/);
  await expectRightAnswer(full, CASES[0]);
  await full.close();
});

describe("work that cannot fit is refused, and the next query works", () => {
  test.each([
    "SELECT id FROM range(1000000000000)",
    "SELECT * FROM range(100000) a CROSS JOIN range(100000) b",
    "SELECT * FROM range(100000) a JOIN range(100000) b ON a.id % 2 = b.id % 2",
    "SELECT collect_list(id) OVER (ORDER BY id) FROM range(100000)",
  ])("%s", async (sql) => {
    await expect(session.sql(sql).toArrow()).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
      message: expect.stringContaining("200,000,000"),
    });
    await expectRightAnswer(session, CASES[0]);
  });
});

test("actions started together all get right answers, though one fails and one is cancelled", async () => {
  const controller = new AbortController();
  const cancelled = session.range(1_000_000).toArrow({ signal: controller.signal });
  const failing = session.sql("SELECT 1 / (id - 5) FROM range(10)").collect();
  const answers = CASES.map((each) => expectRightAnswer(session, each));
  controller.abort();
  await Promise.all([
    ...answers,
    expect(cancelled).rejects.toMatchObject({ code: "ABORTED" }),
    expect(failing).rejects.toMatchObject({ code: "DIVIDE_BY_ZERO" }),
  ]);
});

test("results are unchanged by a larger query that grows memory", async () => {
  const fresh = await newSession();
  const small = "SELECT sum(id * 1D) OVER (ORDER BY -id ROWS 1 PRECEDING) AS v FROM range(4)";
  const held = await fresh.sql(small).toArrow();
  const cached = await fresh.sql(small).cache();
  await fresh.sql("SELECT rank() OVER (ORDER BY -id) FROM range(1000000)").toArrow();
  expect([...held.getChild("v")]).toEqual([1, 3, 5, 3]);
  expect((await cached.collect()).map(({ v }) => v)).toEqual([1, 3, 5, 3]);
  await fresh.close();
});

test("2,000 columns can be windowed, filtered, made distinct, joined and sorted", async () => {
  const names = rowsUpTo(2000).map((index) => `c${index}`);
  const rows = [2, 0, 1, 2].map((first) => names.map((_, index) => first + index));
  const wide = session.createDataFrame(rows, names);
  wide.filter("c1999 > 1999").distinct().createOrReplaceTempView("wide");
  const sums = names.map((name) => `sum(a.${name}) OVER (ORDER BY a.c0) AS ${name}`);
  const order = names.map((name) => `${name} DESC`);
  const sql = `SELECT ${sums} FROM wide a JOIN wide b ON a.c5 = b.c5 ORDER BY ${order}`;
  expect((await session.sql(sql).collect()).map(Object.values)).toEqual([
    names.map((_, index) => 3 + 2 * index),
    names.map((_, index) => 1 + index),
  ]);
});
