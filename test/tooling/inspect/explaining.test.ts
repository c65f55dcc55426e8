import { describe, expect, it } from "vitest";
import { session } from "../../support/session.ts";
import { BY_DAY, inspect, overSales } from "./inspecting.ts";

// In window order, store a has the days 1 2 2 4 4 7 and the amounts 3 5 NULL 10 20 1.

async function story(call: string, position: number) {
  const { words, arithmetic } = await (await inspect(overSales(call))).explain(position);
  return [words, `${arithmetic.working} ${arithmetic.result}`];
}

async function each(call: string, pick) {
  return (await (await inspect(overSales(call))).rows(0, 6)).map(pick);
}

async function notices(call: string) {
  return (await inspect(overSales(call))).notices.map(({ kind }) => kind);
}

describe("bounds", () => {
  it.each([
    ["ROWS 1 PRECEDING", "0-1 0-2 1-3 2-4 3-5 4-6"],
    ["RANGE 1 PRECEDING", "0-1 0-3 0-3 3-5 3-5 5-6"],
    ["GROUPS 1 PRECEDING", "0-1 0-3 0-3 1-5 1-5 3-6"],
    ["", "0-1 0-3 0-3 0-5 0-5 0-6"],
  ])("of the frame %j", async (frame, expected) => {
    const call = `sum(amount) OVER (${BY_DAY} ${frame})`;
    const bounds = await each(call, (row) => `${row.frameStart}-${row.frameEnd}`);
    expect(bounds.join(" ")).toBe(expected);
  });

  it("come with the row's partition, peers and cells", async () => {
    const inspector = await inspect(overSales(`sum(amount) OVER (${BY_DAY})`));
    expect((await inspector.explain(2)).row).toMatchObject({
      partitionStart: 0,
      partitionEnd: 6,
      peerStart: 1,
      peerEnd: 3,
      group: 2,
      partitionKeys: ["a"],
      orderKeys: ["2"],
      args: [null],
      value: "8",
    });
    await expect(inspector.explain(8)).rejects.toThrow(/no row at position 8/);
  });
});

describe("words and arithmetic", () => {
  it("measure no distance from a NULL key", async () => {
    const call = "sum(day) OVER (PARTITION BY store ORDER BY amount RANGE 3 PRECEDING)";
    expect(await story(call, 0)).toEqual([
      "From the first row whose amount is NULL to this row; 1 row",
      "sum(2) = 2",
    ]);
  });

  it.each([
    [
      `avg(amount) OVER (${BY_DAY} ROWS 6 PRECEDING)`,
      3,
      "From 6 rows before to this row; 4 rows",
      "avg(3, 5, NULL, 10) = 6",
    ],
    [
      `avg(amount) OVER (${BY_DAY} ROWS 2 PRECEDING)`,
      5,
      "From 2 rows before to this row; 3 rows",
      "avg(10, 20, 1) ≈ 10.3333",
    ],
    [
      `sum(amount) OVER (${BY_DAY})`,
      3,
      "From the partition's first row to this row's last peer; 5 rows",
      "sum(3, 5, NULL, 10, 20) = 38",
    ],
    ["count(*) OVER ()", 0, "The whole table; 8 rows", "count(8 rows) = 8"],
    [
      `sum(amount) OVER (${BY_DAY} DESC RANGE 3 PRECEDING)`,
      1,
      "From day + 3 to this row's last peer; 3 rows",
      "sum(1, 10, 20) = 31",
    ],
    [
      `sum(amount) OVER (${BY_DAY} ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING)`,
      5,
      "From 1 row after to 2 rows after; no rows",
      "sum(no rows) = NULL",
    ],
    [
      `sum(amount) OVER (${BY_DAY} GROUPS BETWEEN CURRENT ROW AND 1 FOLLOWING EXCLUDE TIES)`,
      4,
      "From this row's first peer to 1 peer group after, without this row's peers; 2 rows",
      "sum(20, 1) = 21",
    ],
    [
      "sum(amount) FILTER (WHERE amount > 4) OVER (PARTITION BY store)",
      0,
      "The whole partition; 6 rows, of which 3 pass the filter",
      "sum(10, 5, 20) = 35",
    ],
    [
      `count(DISTINCT day) OVER (${BY_DAY})`,
      2,
      "From the partition's first row to this row's last peer; 3 rows",
      "count(DISTINCT 1, 2, 2) = 2",
    ],
    [
      `nth_value(amount, 2) OVER (${BY_DAY} ROWS 2 PRECEDING)`,
      5,
      "From 2 rows before to this row; 3 rows",
      "nth_value([10, 20, 1], 2) = 20",
    ],
    [
      `rank() OVER (${BY_DAY})`,
      4,
      "One more than the rows before this row and its peers",
      "3 rows + 1 = 4",
    ],
    [
      `dense_rank() OVER (${BY_DAY})`,
      4,
      "One more than the peer groups before this row's",
      "2 peer groups + 1 = 3",
    ],
    [
      `percent_rank() OVER (${BY_DAY})`,
      4,
      "The rank, scaled to run from 0 to 1",
      "(4 − 1) / (6 − 1) = 0.6",
    ],
    [
      `cume_dist() OVER (${BY_DAY})`,
      1,
      "The share of the partition up to this row's last peer",
      "3 / 6 = 0.5",
    ],
    [
      `lag(amount, 2) OVER (${BY_DAY})`,
      3,
      "The value 2 rows before this one",
      "amount in row 2 = 5",
    ],
    [
      `lead(amount, 1, -1) OVER (${BY_DAY})`,
      5,
      "Nothing lies 1 row after this one, so the result is the default",
      "lead(amount, 1, -1) = -1",
    ],
  ])("%s", async (call, position, words, arithmetic) => {
    expect(await story(call, position)).toEqual([words, arithmetic]);
  });

  it("elide a long frame", async () => {
    const inspector = await inspect(
      session.sql("SELECT sum(id) OVER (ORDER BY id) FROM range(50000)"),
    );
    expect((await inspector.explain(49_999)).arithmetic).toEqual({
      working: "sum(0, 1, 2, … 49,994 more …, 49997, 49998, 49999)",
      result: `= ${(49_999 * 50_000) / 2}`,
    });
  });

  it("speak of time for a RANGE over dates", async () => {
    const days = "(VALUES (DATE '2024-01-01'), (DATE '2024-01-31'), (DATE '2024-02-01')) AS t(day)";
    const count = "count(day) OVER (ORDER BY day RANGE INTERVAL 30 DAYS PRECEDING)";
    const inspector = await inspect(session.sql(`SELECT ${count} FROM ${days}`));
    expect((await inspector.explain(2)).words).toBe("From 30 days earlier to this row; 2 rows");
  });
});

describe("the source row", () => {
  it.each([
    [`lag(amount) OVER (${BY_DAY})`, [null, 0, 1, 2, 3, 4]],
    [`lag(amount) IGNORE NULLS OVER (${BY_DAY})`, [null, 0, 1, 1, 3, 4]],
    [`lead(amount, 2, 0) OVER (${BY_DAY})`, [2, 3, 4, 5, null, null]],
    [`nth_value(amount, 3) IGNORE NULLS OVER (${BY_DAY})`, [null, null, null, 3, 3, 3]],
    [`last_value(amount) OVER (${BY_DAY})`, [0, 2, 2, 4, 4, 5]],
    [`first_value(amount) OVER (${BY_DAY} RANGE 2 PRECEDING)`, [0, 0, 0, 1, 1, 5]],
    [`max(amount) OVER (${BY_DAY} ROWS 1 PRECEDING)`, [0, 1, 1, 3, 4, 4]],
    [`sum(amount) OVER (${BY_DAY})`, [null, null, null, null, null, null]],
  ])("of %s", async (call, sources) => {
    expect(await each(call, (row) => row.source)).toEqual(sources);
  });
});

describe("notices", () => {
  it.each([
    [`last_value(amount) OVER (${BY_DAY})`, ["defaultFrame", "lastValue"]],
    [`last_value(amount) IGNORE NULLS OVER (${BY_DAY}, amount)`, ["defaultFrame"]],
    [`sum(amount) OVER (${BY_DAY})`, ["defaultFrame", "runningTotalTies"]],
    [`sum(amount) OVER (${BY_DAY}, amount)`, ["defaultFrame"]],
    ["sum(amount) OVER (PARTITION BY store)", ["defaultFrame"]],
    [`sum(amount) OVER (${BY_DAY} ROWS 1 PRECEDING)`, ["orderNotUnique"]],
    [`sum(amount) OVER (${BY_DAY}, amount ROWS 1 PRECEDING)`, []],
    [`sum(amount) OVER (${BY_DAY} RANGE 1 PRECEDING)`, []],
    [`row_number() OVER (${BY_DAY})`, ["orderNotUnique"]],
    [`rank() OVER (${BY_DAY})`, []],
  ])("of %s", async (call, kinds) => {
    expect(await notices(call)).toEqual(kinds);
  });

  it("point at the first tie", async () => {
    const inspector = await inspect(overSales(`sum(amount) OVER (${BY_DAY})`));
    expect(inspector.notices[1].example).toBe(1);
  });
});
