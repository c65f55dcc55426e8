import { col, count, interval, rank, sum, Window } from "sashframe";
import { describe, expect, it } from "vitest";
import { failureOf } from "../support/errors.ts";
import { session } from "../support/session.ts";

const table = session.createDataFrame([], "n int, s string, day date, time timestamp");
const byNumber = Window.orderBy("n");

describe("the frame model", () => {
  it("gives each bound a direction, an amount, an offset and an order", () => {
    const { start, end } = byNumber.rowsBetween(-2, Window.unboundedFollowing).frame;
    expect(start).toMatchObject({
      direction: "PRECEDING",
      amount: 2,
      offset: -2,
      isUnbounded: false,
    });
    expect(end).toMatchObject({ direction: "FOLLOWING", offset: Infinity, isUnbounded: true });
    expect([start.compareTo(end), end.compareTo(start), end.compareTo(end)]).toEqual([-1, 1, 0]);
  });

  it.each([
    [byNumber.rowsBetween(-2, 0), "ROWS PRECEDING(2)~CURRENT", 3],
    [byNumber.rowsBetween(1, 4), "ROWS FOLLOWING(1)~FOLLOWING(4)", 4],
    [
      byNumber.rowsBetween(-1, 1).exclude("currentRow"),
      "ROWS PRECEDING(1)~FOLLOWING(1) EXCLUDE CURRENT ROW",
      2,
    ],
    [byNumber, "RANGE PRECEDING(MAX)~CURRENT", null],
    [Window.partitionBy("s"), "ROWS PRECEDING(MAX)~FOLLOWING(MAX)", null],
    [byNumber.groupsBetween(-1, 0), "GROUPS PRECEDING(1)~CURRENT", null],
    [
      byNumber.rowsBetween(-(2n ** 63n - 1n), 2n ** 63n - 1n),
      "ROWS PRECEDING(MAX)~FOLLOWING(MAX)",
      null,
    ],
    [
      Window.rangeBetween("-30 days", interval("1 day")),
      "RANGE PRECEDING(INTERVAL '30' DAY)~FOLLOWING(INTERVAL '1' DAY)",
      null,
    ],
  ])("prints and sizes %s", (window, text, size) => {
    expect([String(window.frame), window.frame.size]).toEqual([text, size]);
  });
});

describe("illegal windows are refused at the call", () => {
  const over = (window) => table.select(count("*").over(window));

  it.each([
    [() => byNumber.rowsBetween(1, -1), /starts after it ends/],
    [() => byNumber.rangeBetween("-1 day", "-2 days"), /starts after it ends/],
    [() => byNumber.rowsBetween(Infinity, Infinity), /cannot start at UNBOUNDED FOLLOWING/],
    [() => byNumber.rowsBetween(-Infinity, -Infinity), /cannot end at UNBOUNDED PRECEDING/],
    [() => byNumber.rowsBetween(Number.NaN, 0), /must be a number or an interval/],
    [() => byNumber.rowsBetween(-1), /not undefined/],
    [() => byNumber.exclude("ties"), /needs a frame before it/],
    [() => over(byNumber.rowsBetween(-1.5, 0)), /whole number, not 1.5/],
    [() => over(Window.rangeBetween(-1, 0)), /needs an order key/],
    [() => over(Window.orderBy("n", "s").rangeBetween(-1, 0)), /exactly one order key/],
    [() => over(Window.orderBy("s").rangeBetween(-1, 0)), /is of type string/],
    [() => over(Window.orderBy("time").rangeBetween(-1, 0)), /must be an interval/],
    [() => over(byNumber.rangeBetween("-1 day", 0)), /must be a number/],
    [() => over(Window.orderBy("day").rangeBetween("-1 hour", 0)), /whole days/],
    [() => over(Window.groupsBetween(-1, 0)), /needs an order/],
    [() => table.select(rank()), /needs a window/],
    [() => table.select(col("n").over(byNumber)), /straight after an aggregate/],
    [() => table.select(sum("day").over()), /TYPE_MISMATCH.*date/i],
  ])("%s", async (call, message) => {
    expect(await failureOf(call)).toMatch(message);
  });
});

describe("explain", () => {
  const window = Window.partitionBy("s").orderBy("n");
  const frame = table.select(
    sum("n").over(window.rowsBetween(-2, 0)).as("moving"),
    count("*").over(window).as("seen"),
    count("n").distinct().over(window).as("kinds"),
    rank().over(window).as("place"),
  );

  it("describes each window function, with a flag only where it is true", () => {
    const [moving, seen, kinds, place] = frame.explain().split("window function\n").slice(1);
    expect(moving.trim().split(/\n\s*/)).toEqual([
      "alias: moving",
      "name: sum",
      "arguments: n",
      "partition: s",
      "order: n ASC NULLS FIRST",
      "frame: ROWS PRECEDING(2)~CURRENT",
      "evaluator: block scan",
    ]);
    const flagsOf = (text) => text.match(/is\w+: \w+/g);
    expect([seen, kinds, place].map(flagsOf)).toEqual([
      ["isStar: true"],
      ["isDistinct: true"],
      ["isPivotResult: true"],
    ]);
  });

  it("says less for a user, and more when extended", async () => {
    expect(frame.explain("user")).toContain("moving = sum(n) ROWS PRECEDING(2)~CURRENT");
    expect(frame.explain("user")).not.toContain("evaluator");
    expect(frame.explain("extended")).toContain(
      "columns: moving bigint, seen bigint, kinds bigint, place int",
    );
    expect(await failureOf(() => frame.explain("long"))).toMatch(/^INVALID_ARGUMENT/);
  });

  it("has each step's rows once the DataFrame is cached", async () => {
    const { steps } = (await session.range(10).filter("id < 4").cache()).describePlan();
    expect(steps.map((step) => [step.operator, step.measured.rowCount])).toEqual([
      ["Range", 10],
      ["Filter", 4],
    ]);
  });
});
