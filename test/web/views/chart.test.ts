import { describe, expect, it } from "vitest";
import { defaultChoices, defaultKind } from "../../../web/views/chart/choices.ts";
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

  it("take in the band between a moving minimum and maximum", () => {
    const sql = `SELECT day, shop, avg(x) OVER w, max(x) OVER w, min(x) OVER w FROM ${DAYS}
      WINDOW w AS (PARTITION BY shop ORDER BY day ROWS 2 PRECEDING)`;
    expect(defaultChoices(session.sql(sql))).toEqual({ x: 0, y: [2, 4, 3], series: [1] });
  });

  it.each([
    ["bar", 0, `SELECT concat('shop ', shop), sum(x) FROM ${DAYS} GROUP BY 1`],
    ["bar", 0, `SELECT shop, sum(x) FROM ${DAYS} GROUP BY 1`],
    ["bar", 0, `SELECT string(shop) AS s, sum(x) / sum(sum(x)) OVER () FROM ${DAYS} GROUP BY 1`],
    ["point", 0, `SELECT string(shop), x FROM ${DAYS}`],
    ["point", 0, `SELECT sin(x), cos(x) FROM ${DAYS}`],
    ["point", null, `SELECT x FROM ${DAYS}`],
    ["line", 0, `SELECT day, x FROM ${DAYS}`],
    ["line", 0, `SELECT x, sum(x) OVER (ORDER BY x) FROM ${DAYS}`],
  ])("call for a %s chart along column %s of %s", async (kind, x, sql) => {
    const frame = session.sql(sql);
    const points = await holdPoints(frame, defaultChoices(frame), undefined, signal);
    expect([defaultKind(frame, points), points.choices.x]).toEqual([kind, x]);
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

  it("have a place for each text, in the order that they come", async () => {
    const rows = "VALUES ('b', 1), (NULL, 2), ('a', 3), ('b', 4)";
    const lines = await linesOf(`SELECT * FROM ${rows}`, { x: 0, y: [1], series: [] });
    expect(lines.points.categories.texts).toEqual(["b", "NULL", "a"]);
    expect([lines.xs, lines.ys[0]]).toEqual([
      [0, 0, 1, 2],
      [1, 4, 2, 3],
    ]);
  });

  it("are, of too many series, the largest and that of the inspected row, or those picked", async () => {
    const choices = { x: 0, y: [0], series: [0] };
    const { points } = await linesOf("SELECT id FROM range(100)", choices, 15);
    const largest = Array.from({ length: 35 }, (_, index) => `${65 + index}`);
    expect(points.seriesCount).toBe(100);
    expect(points.keys.flat()).toEqual(["15", ...largest]);
    const picked = await linesOf("SELECT id FROM range(100)", { ...choices, match: "42, 17, '" });
    expect(picked.points.keys.flat()).toEqual(["17", "42"]);
  });

  it("are an even sample of a large cloud of points", async () => {
    const frame = session.sql("SELECT id, id % 4 FROM range(200000)");
    const points = await holdPoints(frame, { x: 0, y: [1], series: [] }, undefined, signal);
    const { ys } = await fetchLines(points, points.extent, signal, "point");
    for (const level of [0, 1, 2, 3]) {
      expect(ys[0].filter((value) => value === level).length).toBeCloseTo(2500, -2);
    }
  });
});
