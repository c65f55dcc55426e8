/** The inspector on the functions of a series, on orders among the arguments, and on offsets from a column. */
import { expect, test } from "vitest";
import { frameUdf, runningUdf, Window } from "../../../src/index.ts";
import { windowDefinitions } from "../../../src/plan/functions/window/index.ts";
import { traceWindows, windowCode, withWindowFrame } from "../../../src/tooling/inspect/index.ts";
import { session } from "../../support/session.ts";
import { BY_DAY, inspect, overSales } from "./inspecting.ts";

// In order, store a has the days 1, 2, 2, 4, 4, 7 and the amounts 3, 5, NULL, 10, 20, 1.
test.each([
  [
    `ewm_mean(amount, alpha => 0.5) OVER (${BY_DAY})`,
    1,
    "Every value up to this row, with weights that shrink by 50% at each row",
    "0.6667 × 5 + 0.3333 × 3 ≈ 4.3333",
  ],
  [
    `interpolate(amount) OVER (${BY_DAY})`,
    2,
    "The point at this row's day on the line through the values around it",
    "5 + (10 − 5) × 0 = 5",
  ],
  [
    `counter_diff(amount) OVER (${BY_DAY})`,
    3,
    "The growth since the last value",
    "10 − amount in row 2 = 5",
  ],
  [
    `counter_diff(amount) OVER (${BY_DAY})`,
    5,
    "The counter was reset since row 5, so the result is NULL",
    "counter_diff(amount) = NULL",
  ],
  [
    `lag(amount, day - 1) OVER (${BY_DAY})`,
    3,
    "The value day - 1 rows before this one",
    "amount in row 1 = 3",
  ],
  [
    `sum(amount) OVER (${BY_DAY} ROWS day PRECEDING)`,
    2,
    "From day rows before to this row; 3 rows",
    "sum(3, 5, NULL) = 8",
  ],
  [
    `sum(amount) OVER (${BY_DAY} RANGE BETWEEN 3 PRECEDING EXCLUSIVE AND CURRENT ROW EXCLUSIVE)`,
    3,
    "From day − 3 (exclusive) to just before this row and its peers; 2 rows",
    "sum(5, NULL) = 5",
  ],
  [
    `rank(ORDER BY amount DESC) OVER (${BY_DAY} ROWS 2 PRECEDING)`,
    5,
    "From 2 rows before to this row; 3 rows, sorted by amount descending",
    "rank of 1 among 10, 20, 1 = 3",
  ],
])("%s at position %i", async (call, position, words, arithmetic) => {
  const explained = await (await inspect(overSales(call))).explain(position);
  expect(explained.words).toBe(words);
  expect(`${explained.arithmetic.working} ${explained.arithmetic.result}`).toBe(arithmetic);
});

test("a value that is picked in an order of its own is traced to its row", async () => {
  const inspector = await inspect(overSales(`first(day ORDER BY amount DESC) OVER (${BY_DAY})`));
  expect((await inspector.explain(5)).row.source).toBe(4);
});

test("an offset from a column, and an open end, survive an edit of the other bound", async () => {
  const [traced] = traceWindows(
    overSales(`count(*) OVER (${BY_DAY} RANGE day PRECEDING EXCLUSIVE)`),
    0,
  );
  const end = { kind: "following", offset: "1" };
  const [edited] = traceWindows(withWindowFrame(traced, { ...traced.frame, end }), 0);
  expect(windowCode(edited, "sql")).toContain(
    "RANGE BETWEEN (day) PRECEDING EXCLUSIVE AND 1 FOLLOWING",
  );
  expect(windowCode(edited, "typescript")).toContain(
    '.rangeBetween(col("day").negate(), 1, { closed: "right" })',
  );
});

test("a user's functions go by their own names", async () => {
  const ordered = Window.orderBy("id");
  const widest = frameUdf(function widest(ids) {
    return ids.length;
  });
  const held = runningUdf(function held(state, id) {
    return state + id;
  }, 0);
  const frame = session.range(3).select(widest("id").over(ordered), held("id").over(ordered));
  const [first, second] = [await inspect(frame, 0), await inspect(frame, 1)];
  expect((await first.explain(2)).arithmetic).toEqual({
    working: "widest(0, 1, 2)",
    result: "= 3",
  });
  expect((await second.explain(2)).arithmetic).toEqual({
    working: "held of 3 rows",
    result: "= 3",
  });
});

const documented = windowDefinitions.filter(({ category }) => category !== "Internal");

test.each(documented)("every row of the example of $name can be explained", async ({ example }) => {
  const sql = example.sql.includes(" OVER ")
    ? example.sql
    : example.sql.replace(" FROM VALUES", " OVER (ORDER BY x) FROM VALUES");
  const inspector = await inspect(session.sql(sql));
  for (let position = 0; position < inspector.rowCount; position++) {
    const { words, arithmetic } = await inspector.explain(position);
    expect(`${words} ${arithmetic.working} ${arithmetic.result}`).not.toMatch(
      /undefined|NaN|object/,
    );
  }
});
