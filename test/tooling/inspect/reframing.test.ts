import fc from "fast-check";
import * as sashframe from "sashframe";
import { describe, expect, it } from "vitest";
import {
  FrameInspector,
  traceWindows,
  windowCode,
  withWindowFrame,
} from "../../../src/tooling/inspect/index.ts";
import { emptySession } from "../../sql/results.ts";
import { session } from "../../support/session.ts";
import { BY_DAY, inspect, overSales, SALES } from "./inspecting.ts";

const CURRENT = { kind: "currentRow" };

function back(unit: string, offset: string) {
  return { unit, start: { kind: "preceding", offset }, end: CURRENT, exclude: "none" };
}

function windowOf(call: string) {
  return traceWindows(overSales(call), 0)[0];
}

describe("another frame", () => {
  it("recomputes everything that follows from the call, and nothing else", async () => {
    const frame = session.sql(`SELECT amount, sum(amount) OVER w + 1 AS total, count(*) OVER w AS n
      FROM ${SALES} WINDOW w AS (${BY_DAY}) QUALIFY total > 30 AND store = 'a'`);
    const changed = withWindowFrame(traceWindows(frame, 1)[0], back("rows", "1"));
    expect(await changed.collect()).toEqual([{ amount: 20, total: 31, n: 5 }]);
    expect(await frame.count()).toBe(3);
  });

  it.each([
    [`sum(amount) OVER (${BY_DAY})`, back("rows", "1.5"), /whole number/],
    [`sum(amount) OVER (${BY_DAY})`, back("range", "2 days"), /must be a number/],
    [`sum(amount) OVER (${BY_DAY})`, back("rows", "1; DROP"), /is no offset/],
    [`sum(amount) OVER (${BY_DAY})`, back("columns", "1"), /unit is one of/],
    [`sum(amount) OVER (${BY_DAY}, amount)`, back("range", "1"), /exactly one order key/],
    ["sum(amount) OVER ()", back("groups", "1"), /needs an order/],
    [`rank() OVER (${BY_DAY})`, back("rows", "1"), /takes no frame/],
  ])("is refused for %s: %j", (call, spec, message) => {
    expect(() => withWindowFrame(windowOf(call), spec)).toThrow(message);
  });
});

describe("the bound that reaches a row", () => {
  it.each([
    ["rows", "start", 1, { kind: "preceding", offset: "3" }],
    ["groups", "start", 1, { kind: "preceding", offset: "1" }],
    ["range", "start", 1, { kind: "preceding", offset: "2" }],
    ["range", "start", 3, CURRENT],
    ["range", "end", 5, { kind: "following", offset: "3" }],
    ["rows", "start", -1, { kind: "unboundedPreceding" }],
    ["groups", "end", 6, { kind: "unboundedFollowing" }],
  ])("in %s, from the %s to %i", async (unit, side, target, bound) => {
    const inspector = await inspect(overSales(`sum(amount) OVER (${BY_DAY})`));
    const [row] = await inspector.rows(4, 1);
    expect(await inspector.boundReaching(row, { unit, side, target })).toEqual(bound);
  });

  it("puts a RANGE frame's edge on that row, whatever the key's type", async () => {
    const keys = fc.constantFrom(
      "id * id",
      "id * id / 10e0",
      "CAST(id * id / 7 AS float)",
      "CAST(id * id / 7 AS decimal(9, 3))",
      "date_add(DATE '2024-02-20', int(id * id))",
      "timestamp_seconds(id * id * 4000.25)",
    );
    const places = fc.nat(7);
    const cases = fc.tuple(keys, fc.constantFrom("ASC", "DESC"), fc.boolean(), places, places);
    const property = fc.asyncProperty(cases, async ([key, direction, isStart, from, target]) => {
      const whole = "RANGE BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING";
      const sql = `SELECT count(*) OVER (ORDER BY ${key} ${direction} ${whole}) FROM range(8)`;
      const before = await FrameInspector.open(traceWindows(session.sql(sql), 0)[0]);
      const [row] = await before.rows(from, 1);
      const side = isStart ? "start" : "end";
      const bound = await before.boundReaching(row, { unit: "range", side, target });
      const changed = withWindowFrame(before.window, { ...before.window.frame, [side]: bound });
      const after = await FrameInspector.open(traceWindows(changed, 0)[0]);
      const [{ frameStart, frameEnd }] = await after.rows(from, 1);
      before.close();
      after.close();
      expect(isStart ? frameStart : frameEnd - 1).toBe(target);
    });
    await fc.assert(property, { seed: 7, numRuns: 120 });
  });

  it("counts the days of the time zone", async () => {
    const times = "VALUES (TIMESTAMP '2025-03-08 11:00'), (TIMESTAMP '2025-03-09 12:00') AS t(at)";
    const zoned = emptySession({ timeZone: "America/New_York" });
    const result = zoned.sql(`SELECT count(*) OVER (ORDER BY at) FROM ${times}`);
    const inspector = await FrameInspector.open(traceWindows(result, 0)[0]);
    const [row] = await inspector.rows(1, 1);
    const bound = await inspector.boundReaching(row, { unit: "range", side: "start", target: 0 });
    inspector.close();
    expect(bound).toEqual({ kind: "preceding", offset: "1 day 1 hour" });
  });
});

describe("the matching code", () => {
  it("spells out a default frame", () => {
    const window = windowOf(`sum(amount) OVER (${BY_DAY})`);
    expect(windowCode(window, "sql")).toBe(
      "OVER (PARTITION BY store ORDER BY day\n  RANGE BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW)",
    );
    expect(windowCode(window, "typescript")).toBe(
      'Window.partitionBy("store").orderBy("day")\n  .rangeBetween(Window.unboundedPreceding, Window.currentRow)',
    );
  });

  it.each([
    "",
    "PARTITION BY day % 2 ORDER BY amount DESC NULLS FIRST ROWS BETWEEN 1 PRECEDING AND 2 FOLLOWING",
    "ORDER BY day DESC, `the.store` NULLS LAST GROUPS 1 PRECEDING EXCLUDE CURRENT ROW",
    "ORDER BY amount / 4 RANGE BETWEEN 1.5 PRECEDING AND 0.25 PRECEDING",
    "ORDER BY timestamp_seconds(day * 86400) RANGE INTERVAL '1 day 12 hours' PRECEDING",
  ])("gives the same rows in both languages for OVER (%s)", async (over) => {
    const sales = session.sql(`SELECT store AS \`the.store\`, day, amount FROM ${SALES}`);
    const total = (clause: string) =>
      sales.select(sashframe.expr(`sum(amount) ${clause} AS total`));
    const expected = await total(`OVER (${over})`).collect();
    const [window] = traceWindows(total(`OVER (${over})`), 0);
    expect(await total(windowCode(window, "sql")).collect()).toEqual(expected);

    const source = `return ${windowCode(window, "typescript")}`;
    const spec = new Function(...Object.keys(sashframe), source)(...Object.values(sashframe));
    const built = sales.select(sashframe.sum("amount").over(spec).as("total"));
    expect(await built.collect()).toEqual(expected);
  });
});
