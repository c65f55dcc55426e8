import { describe, expect, it } from "vitest";
import { defaultChoices } from "../../../web/views/chart/choices.ts";
import { fetchLines } from "../../../web/views/chart/lines.ts";
import { holdPoints, rowNearest } from "../../../web/views/chart/points.ts";
import { roomy } from "../../../web/views/chart/zoom.ts";
import { session } from "../../support/session.ts";

const { signal } = new AbortController();
const DAYS =
  "(SELECT date_add(DATE '2024-01-01', int(id)) AS day, id % 2 AS shop, id AS x FROM range(9))";

async function linesOf(sql: string, choices, including?: number) {
  const points = await holdPoints(session.sql(sql), choices, including, signal);
  return fetchLines(points, points.extent, signal);
}

describe("a chart's axes", () => {
  it.each([
    ["avg(x) OVER (ORDER BY day), max(x) OVER (ORDER BY day)", { x: 0, y: [3, 4, 2], series: [] }],
    ["sum(x) OVER (ORDER BY day), avg(x) OVER (ORDER BY day)", { x: 0, y: [3], series: [] }],
    ["round(avg(x) OVER (ORDER BY day), 1)", { x: 0, y: [3, 2], series: [] }],
    ["rank() OVER (ORDER BY x)", { x: 3, y: [2], series: [] }],
    ["x - avg(x) OVER (ORDER BY day)", { x: 0, y: [3], series: [] }],
    ["avg(x) OVER (PARTITION BY shop ORDER BY x)", { x: 2, y: [3], series: [1] }],
  ])("follow the windows of %s", (calls, choices) => {
    expect(defaultChoices(session.sql(`SELECT *, ${calls} FROM ${DAYS}`))).toEqual(choices);
  });

  it("fall back on the row number", () => {
    expect(defaultChoices(session.range(3))).toEqual({ x: null, y: [0], series: [] });
  });
});

it("a span too narrow for ticks to advance across is widened", () => {
  expect(roomy({ min: 5, max: 5 }, 1)).toEqual({ min: 4, max: 6 });
  expect(roomy({ min: 1e16, max: 1e16 + 2 }, 1)).toEqual({ min: 1e16 - 1e4, max: 1e16 + 10_002 });
  expect(roomy({ min: 0, max: 0.5 }, 1)).toEqual({ min: 0, max: 0.5 });
});

describe("a chart's lines", () => {
  it("are exact while there are few points, with gaps for NULL and NaN", async () => {
    const rows =
      "VALUES (2, 'a', 5e0), (1, 'a', NULL), (2, NULL, 7), (2, 'a', double('NaN')), (NULL, 'a', 1)";
    const lines = await linesOf(`SELECT * FROM ${rows}`, { x: 0, y: [2], series: [1] });
    expect(lines.points.keys).toEqual([["a"], [null]]);
    expect(lines.xs).toEqual([1, 2, 2]);
    expect(lines.ys).toEqual([
      [null, 5, null],
      [undefined, 7],
    ]);
    expect(await rowNearest(lines.points, 0, 1)).toBe(2);
  });

  it("keep each lone peak and trough when thinned", async () => {
    const y =
      "CASE id WHEN 12345 THEN 999 WHEN 12346 THEN -999 WHEN 77777 THEN 500 ELSE id % 7 END";
    const lines = await linesOf(`SELECT id, ${y} FROM range(200000)`, { x: 0, y: [1], series: [] });
    expect(lines.xs.length).toBeLessThan(2000);
    expect(lines.ys[0].filter((value) => Math.abs(value) > 6)).toEqual([999, -999, 500]);
    expect(lines.xs).toEqual(lines.xs.toSorted((left, right) => left - right));
  });

  it("show eight series, and among them that of the inspected row", async () => {
    const { points } = await linesOf("SELECT id FROM range(20)", { x: 0, y: [0], series: [0] }, 15);
    expect(points.seriesCount).toBe(20);
    expect(points.keys.flat()).toEqual(["0", "1", "2", "3", "4", "5", "6", "15"]);
  });
});
