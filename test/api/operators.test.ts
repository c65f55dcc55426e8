import { describe, expect, it } from "vitest";
import { failureOf } from "../support/errors.ts";
import { session } from "../support/session.ts";

const ref = { segment: "segment", position: "position" };

async function columnsOf(frame) {
  const rows = await frame.collect();
  return Object.fromEntries(frame.columns.map((name) => [name, rows.map((row) => row[name])]));
}

describe("windowFrame", () => {
  it("emits each row's frame with its segment and position", async () => {
    expect(await columnsOf(session.range(5).windowFrame({ start: -2, end: 0, ref }))).toEqual({
      id: [0, 0, 1, 0, 1, 2, 1, 2, 3, 2, 3, 4],
      segment: [0, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4],
      position: [0, -1, 0, -2, -1, 0, -2, -1, 0, -2, -1, 0],
    });
  });

  it("takes Drill's JSON, and never crosses a change of `within`", async () => {
    const frame = session.createDataFrame([["a"], ["a"], ["b"], ["a"]], ["key"]);
    const json = JSON.stringify({ op: "windowframe", within: "key", start: 0, ref });
    expect(await columnsOf(frame.windowFrame(json))).toEqual({
      key: ["a", "a", "a", "b", "a"],
      segment: [0, 0, 1, 2, 3],
      position: [0, 1, 0, 0, 0],
    });
  });

  it.each([
    [{ ref }, /at least one of `start` and `end`/],
    [{ start: 1, end: 0, ref }, /starts after it ends/],
    [{ start: 0.5, ref }, /whole number/],
    [{ start: 0 }, /needs `ref/],
    [{ start: 0, ref: { segment: "ID", position: "p" } }, /already a column/],
    [{ op: "sort", start: 0, ref }, /windowframe/],
  ])("refuses %j", async (options, message) => {
    expect(await failureOf(() => session.range(1).windowFrame(options))).toMatch(message);
  });

  it("refuses an output too large to hold", async () => {
    const huge = session.range(100_000).windowFrame({ end: 0, ref });
    expect(await failureOf(() => huge.collect())).toMatch(/^LIMIT_EXCEEDED/);
  });
});

describe("the one-call operators", () => {
  const sales = session.createDataFrame(
    [
      ["a", 1, 10],
      ["a", 2, 20],
      ["a", null, 99],
      ["a", 4, 40],
      ["b", 1, 5],
      ["b", 1, 7],
    ],
    "store string, day int, amount int",
  );
  const byDay = { partitionBy: "store", orderBy: "day", keep: [] };

  it("aggregate from the partition's start to the current row by default", async () => {
    const all = ["amount"];
    const { output } = sales.windowAggregate({
      ...byDay,
      count: true,
      max: all,
      min: all,
      sum: all,
      mean: all,
      first: all,
      last: all,
    });
    expect(await columnsOf(output)).toEqual({
      count: [1, 2, 3, 1, 2],
      amount_max: [10, 20, 40, 5, 7],
      amount_min: [10, 10, 10, 5, 5],
      amount_sum: [10, 30, 70, 5, 12],
      amount_mean: [10, 15, 70 / 3, 5, 6],
      amount_first: [10, 10, 10, 5, 5],
      amount_last: [10, 20, 40, 5, 7],
    });
  });

  it("take a RANGE, a null end, a suffix and columns to keep", async () => {
    const options = {
      ...byDay,
      frame: "range",
      start: -1,
      end: null,
      sum: "amount",
      suffix: "_on",
      keep: ["day"],
    };
    expect(await columnsOf(sales.windowAggregate(options).output)).toEqual({
      day: [1, 2, 4, 1, 1],
      amount_sum_on: [70, 70, 40, 12, 12],
    });
  });

  it("see the whole partition without an order, and remove no row", async () => {
    const { output, summary } = sales.windowAggregate({
      partitionBy: ["store"],
      sum: ["amount"],
      keep: [],
    });
    expect(await columnsOf(output)).toEqual({ amount_sum: [169, 169, 169, 169, 12, 12] });
    expect(await summary()).toMatchObject({ rowsIn: 6, rowsOut: 6, rowsRemoved: 0 });
  });

  it("rank", async () => {
    const all = {
      rank: true,
      denseRank: true,
      rowNumber: true,
      percentRank: true,
      cumeDist: true,
      ntile: 2,
    };
    expect(
      await columnsOf(sales.windowRank({ ...byDay, ...all, descending: true }).output),
    ).toEqual({
      rank: [3, 2, 1, 1, 1],
      dense_rank: [3, 2, 1, 1, 1],
      row_number: [3, 2, 1, 1, 2],
      percent_rank: [1, 0.5, 0, 0, 0],
      cume_dist: [1, 2 / 3, 1 / 3, 1, 1],
      ntile: [2, 1, 1, 1, 2],
    });
  });

  it("lag and lead", async () => {
    const { output } = sales.windowLagLead({
      ...byDay,
      lag: "amount",
      lagDefault: 0,
      lead: "amount",
      leadOffset: 2,
    });
    expect(await columnsOf(output)).toEqual({
      amount_lag: [0, 10, 20, 0, 5],
      amount_lead: [40, null, null, null, null],
    });
  });

  it("drop, count or return the rows whose order key is NULL", async () => {
    const [dropped, counted, returned] = ["drop", "count", "return"].map((nullRows) =>
      sales.windowRank({ ...byDay, nullRows }),
    );
    expect(await dropped.summary()).toMatchObject({ rowsIn: 6, rowsOut: 5, rowsRemoved: null });
    expect(await counted.summary()).toMatchObject({
      rowsRemoved: 1,
      parameters: { rank: true, orderBy: "day" },
    });
    expect(counted.removed).toBeNull();
    expect(await returned.removed.collect()).toEqual([{ store: "a", day: null, amount: 99 }]);
  });

  it.each([
    ["windowAggregate", { count: true }, /`partitionBy`, `orderBy` or both/],
    ["windowAggregate", { partitionBy: "store", count: true, start: -1 }, /Without `orderBy`/],
    ["windowAggregate", { orderBy: "day" }, /Choose what to compute/],
    ["windowAggregate", { orderBy: "day", count: true, start: 1 }, /starts after it ends/],
    ["windowAggregate", { orderBy: "day", avg: ["amount"] }, /no option `avg`/],
    ["windowAggregate", { orderBy: "dya", count: true }, /Did you mean `day`/],
    [
      "windowAggregate",
      { orderBy: "day", sum: ["amount", "amount"] },
      /two columns called `amount_sum`/,
    ],
    ["windowRank", { partitionBy: "store" }, /needs `orderBy`/],
    ["windowLagLead", { orderBy: "day" }, /Choose columns/],
  ])("%s refuses %j", async (operator, options, message) => {
    expect(await failureOf(() => sales[operator](options))).toMatch(message);
  });
});
