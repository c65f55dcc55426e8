/** Exponential weights, gaps and counters, on values that can be worked out by hand or by pandas. */
import { describe, expect, test } from "vitest";
import { ewmMean, Window } from "../../../../src/index.ts";
import { session } from "../../../support/session.ts";
import { columnOf } from "../column-of.ts";

const near = (values) => values.map((value) => (value === null ? null : expect.closeTo(value, 3)));
const byId = "OVER (ORDER BY id)";

describe("exponential weights", () => {
  test.each([
    ["", [10, 16.667, 16.667, 33.636, 19.63]],
    [", ignore_nulls => true", [10, 16.667, 16.667, 30, 19.333]],
    [", adjust => false", [10, 15, 15, 31.667, 20.833]],
    [", adjust => false, ignore_nulls => true", [10, 15, 15, 27.5, 18.75]],
  ])("are pandas' with alpha => 0.5%s", async (options, expected) => {
    const means = await columnOf(`ewm_mean(x, alpha => 0.5${options}) ${byId}`, [
      10,
      20,
      null,
      40,
      10,
    ]);
    expect(means).toEqual(near(expected));
  });

  test.each([
    [[0, 10, 15, 60], [10, 20, 40, 10], true, [10, 16.667, 27.99, 11.502]],
    [[0, 10, 15, 60], [10, 20, 40, 10], false, [10, 15, 22.322, 10.545]],
    [[0, 10, 10], [10, 20, 40], false, [10, 15, 15]],
    [[0, 10, 20], [10, null, 40], false, [10, 10, 32.5]],
  ])(
    "halve by time at the minutes %j of %j, where adjust is %s",
    async (minutes, values, adjust, expected) => {
      const rows = minutes.map((minute, index) => [new Date(60_000 * minute), values[index]]);
      const mean = ewmMean("x", { halfLife: "10 minutes", adjust }).over(Window.orderBy("at"));
      const result = await session
        .createDataFrame(rows, "at timestamp, x int")
        .select(mean.as("mean"))
        .collect();
      expect(result.map((row) => row.mean)).toEqual(near(expected));
    },
  );

  test("take a half-life of constant arithmetic, and IGNORE NULLS", async () => {
    const byTime =
      "ewm_mean(x, half_life => 2 * INTERVAL 30 SECONDS) OVER (ORDER BY timestamp_seconds(60 * id))";
    expect(await columnOf(byTime, [10, 40])).toEqual(near([10, 30]));
    expect(
      await columnOf(`ewm_mean(x, alpha => 0.5) IGNORE NULLS ${byId}`, [10, null, 40]),
    ).toEqual(near([10, 10, 30]));
  });

  test("keep equal values exactly, and forget a value whose weight is gone", async () => {
    expect(await columnOf(`ewm_mean(x, span => 9) ${byId}`, [0.1, 0.1, 0.1])).toEqual([
      0.1, 0.1, 0.1,
    ]);
    expect(await columnOf(`ewm_var(x, span => 9) ${byId}`, [0.1, 0.1, 0.1])).toEqual([null, 0, 0]);
    expect(await columnOf(`ewm_mean(x, alpha => 1) ${byId}`, ["Infinity", 2])).toEqual([
      Infinity,
      2,
    ]);
  });

  test("carry on across the kernel's calls", async () => {
    const lag = `id - ewm_mean(id, alpha => 0.25) OVER (PARTITION BY id div 700000 ORDER BY id)`;
    const query = `SELECT min(lag) AS least, max(lag) AS most FROM (SELECT id, ${lag} AS lag FROM range(1400000)) WHERE id % 700000 > 200`;
    // A ramp's mean settles (1 - alpha) / alpha behind it.
    expect(Object.values((await session.sql(query).collect())[0])).toEqual(near([3, 3]));
  });
});

describe("gaps", () => {
  test.each([
    ["int", [null, 10, null, null, 20, null], [7, 10, 13, 16, 20, 23]],
    ["decimal(4,1)", ["-1.5", null, "-0.5", null], [-1.5, -1, -0.5, 0]],
    ["date", ["2024-02-27", null, "2024-03-02"], ["2024-02-27", "2024-02-29", "2024-03-02"]],
    ["bigint", ["9007199254740993", "0"], [9007199254740993n, 0]],
    ["tinyint", [0, 100, null], [0, 100, null]],
    ["float", [null, 1.5, null], [1.5, 1.5, 1.5]],
  ])("fill keeps the type %s", async (type, values, expected) => {
    expect(await columnOf(`fill(x) ${byId}`, values, type)).toEqual(expected);
  });

  test("interpolate gives integers a fraction, and leaves the ends", async () => {
    const values = [null, 1, null, 2, null];
    expect(await columnOf(`interpolate(x) ${byId}`, values, "int")).toEqual([
      null,
      1,
      1.5,
      2,
      null,
    ]);
  });

  test("an order among the arguments takes the window's place", async () => {
    expect(await columnOf("fill(x ORDER BY id * id) OVER (ORDER BY id)", [0, null, 8])).toEqual([
      0, 2, 8,
    ]);
  });
});

describe("counter_diff", () => {
  test("passes over NULLs, and is NULL after a fall or a new start", async () => {
    expect(await columnOf(`counter_diff(x) ${byId}`, [5, null, 9, 2, 2], "int")).toEqual([
      null,
      null,
      4,
      null,
      0,
    ]);
    const restarted = `counter_diff(x, timestamp_seconds(id div 2)) ${byId}`;
    expect(await columnOf(restarted, [1, 2, 7, 9], "int")).toEqual([null, 1, null, 2]);
  });

  test.each([
    ["-x", /negative/],
    ["x, timestamp_seconds(-id)", /start time that is earlier/],
  ])("refuses counter_diff(%s)", (args, message) =>
    expect(columnOf(`counter_diff(${args}) ${byId}`, [1, 2])).rejects.toThrow(message),
  );
});

test.each([
  [`ewm_mean(x) ${byId}`, /exactly one of alpha, span and half_life/],
  [`ewm_mean(x, alpha => 0.5, span => 3) ${byId}`, /exactly one of/],
  [`ewm_mean(x, 0.5) ${byId}`, /alpha =>/],
  [`ewm_mean(x, alpha => 0) ${byId}`, /above 0 and at most 1/],
  [`ewm_mean(x, alpha => x) ${byId}`, /must be a constant/],
  [`ewm_var(x, span => 0.5) ${byId}`, /at least 1/],
  [`ewm_mean(x, half_life => INTERVAL 1 MONTH) ${byId}`, /days or less/],
  [`ewm_mean(x, half_life => INTERVAL 1 HOUR) ${byId}`, /one key that is a date or a time/],
  ["interpolate(x) OVER ()", /one key that is a number/],
  ["fill(x) OVER (ORDER BY string(id))", /row_number/],
  [`fill(x > 0) ${byId}`, /numbers, dates, times or intervals/],
])("%s is refused", (call, message) => expect(columnOf(call, [1])).rejects.toThrow(message));
