import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { sampleCsv } from "../../scripts/site/sample-files.ts";
import { examples, findExample } from "../../web/examples/index.ts";
import { loadSamples, shownBy } from "../support/examples.ts";
import { session } from "../support/session.ts";

const rowsOf = (id) => session.sql(findExample(id).sql).collect();

beforeAll(() => loadSamples(session));
afterEach(() => void session.sql("SET TIME ZONE DEFAULT"));

test("the ids that links hold are all still there", () => {
  expect(examples.map(({ id }) => id)).toEqual(
    expect.arrayContaining(
      `moving-week running-total moving-average rows-range-groups days-or-sales frame-operator top-n
       quartiles gaps-and-islands monthly-change forward-fill sessions drawdown outliers
       rolling-median million-rows`.split(/\s+/),
    ),
  );
});

test.each(examples)("$id gives the same rows in both languages", async (example) => {
  const fromTypeScript = await shownBy(example.typescript, session);
  const fromSql = session.sql(example.sql);
  const count = await fromSql.count();
  expect(count).toBeGreaterThan(example.inspect?.row ?? 0);
  expect(await fromTypeScript.count()).toBe(count);
  expect(fromTypeScript.columns).toEqual(fromSql.columns);
  expect(fromSql.columns).toContain(example.inspect?.column ?? fromSql.columns[0]);
  const sampled = (frame) => (count > 10_000 ? frame.filter("id % 997 = 0") : frame).collect();
  expect(await sampled(fromTypeScript)).toEqual(await sampled(fromSql));
});

describe("the examples answer their questions", () => {
  const days = sampleCsv("weather")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

  test("each day of the moving week has the figures of the seven days up to it", async () => {
    for (const [index, row] of (await rowsOf("moving-week")).entries()) {
      const week = days.slice(Math.max(0, index - 6), index + 1);
      const values = (column) => week.map((cells) => Number(cells[column]));
      const total = (column) => values(column).reduce((sum, value) => sum + value);
      expect(row.high).toBe(Math.max(...values(2)));
      expect(row.low).toBe(Math.min(...values(3)));
      expect(row.rain).toBeCloseTo(total(1), 6);
      expect(Math.abs(row.avg - total(2) / week.length)).toBeLessThan(0.0501);
    }
  });

  test("the dry spells are the unbroken runs of dry days", async () => {
    const pattern = days.map((cells) => (Number(cells[1]) === 0 ? "d" : " ")).join("");
    const lengths = pattern.match(/d+/g).map((run) => run.length);
    const spells = await rowsOf("gaps-and-islands");
    expect(spells.map((spell) => spell.days)).toEqual(lengths.sort((a, b) => b - a));
  });

  test("the day on which the clocks went forward has 23 hours", async () => {
    const rows = await rowsOf("local-day");
    const hours = Object.fromEntries(rows.map((row) => [row.day, row.hours_that_day]));
    expect(hours).toEqual({ "2025-03-08": 24, "2025-03-09": 23, "2025-03-10": 24 });
  });

  test("the sensor's missing hours are carried on, and lie on a line", async () => {
    const morning = (await rowsOf("sensor-gaps")).slice(1, 6);
    expect(morning.map((row) => row.carried)).toEqual([16, 16, 16, 16, 24]);
    expect(morning.map((row) => row.on_line)).toEqual([16, 18, 20, 22, 24]);
  });

  test("each trade has the quote before it", async () => {
    const trades = await rowsOf("trades-and-quotes");
    expect(trades.map(({ price }) => price)).toEqual([51.2, null, 51.4, 18.7]);
  });

  test("ROWS, RANGE and GROUPS part ways", async () => {
    const rows = await rowsOf("rows-range-groups");
    expect(rows.map((row) => row.by_rows)).toEqual([10, 30, 50, 70, 90, 110, 130]);
    expect(rows.map((row) => row.by_range)).toEqual([10, 60, 60, 90, 110, 110, 180]);
    expect(rows.map((row) => row.by_groups)).toEqual([10, 60, 60, 90, 150, 150, 180]);
  });
});
