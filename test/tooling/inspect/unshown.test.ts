/** Windows that no column shows, the rows that later steps drop, and the column that names a row. */
import { expect, it } from "vitest";
import { traceWindows } from "../../../src/tooling/inspect/index.ts";
import { session } from "../../support/session.ts";
import { BY_DAY, inspect, SALES } from "./inspecting.ts";

async function dropped(inspector) {
  return (await inspector.rows(0, 99)).map((row) => row.isDropped ?? false);
}

it.each([
  [`SELECT day FROM ${SALES} QUALIFY rank() OVER (${BY_DAY}) = 1`, ["rank()"]],
  [`SELECT day FROM ${SALES} ORDER BY sum(amount) OVER (${BY_DAY})`, ["sum(amount)"]],
  [
    `SELECT day FROM (SELECT *, lag(day) OVER (${BY_DAY}) AS d FROM ${SALES}) WHERE d = day`,
    ["lag(day)"],
  ],
  [`SELECT rank() OVER (${BY_DAY}) AS r FROM ${SALES} QUALIFY r = 1`, []],
  ["SELECT * FROM range(3) INTERSECT ALL SELECT * FROM range(2)", []],
])("finds the calls behind no column in %s", (sql, calls) => {
  expect(traceWindows(session.sql(sql), null).map(({ text }) => text)).toEqual(calls);
});

it("says which of a window's rows QUALIFY dropped", async () => {
  const sql = `SELECT day FROM ${SALES} QUALIFY rank() OVER (${BY_DAY}) = 2`;
  const inspector = await inspect(session.sql(sql), null);
  expect(await dropped(inspector)).toEqual([true, false, false, true, true, true, true, false]);
});

it.each([
  "SELECT (SELECT max(s) FROM (SELECT sum(id) OVER (ORDER BY id) AS s FROM range(3)))",
  "SELECT * FROM range(4) WHERE id IN (SELECT sum(id) OVER (ORDER BY id) FROM range(3))",
])("inspects a window in a subquery, whose rows are not the result's: %s", async (sql) => {
  const inspector = await inspect(session.sql(sql), null);
  expect(inspector.isAside).toBe(true);
  expect((await inspector.explain(2)).arithmetic).toEqual({
    working: "sum(0, 1, 2)",
    result: "= 3",
  });
  expect(await dropped(inspector)).toEqual([false, false, false]);
});

const STAFF = `VALUES (1, 'x', 'Ada', DATE '2020-01-01', 90), (2, 'x', 'Bo', DATE '2021-01-01', 70),
  (3, 'y', 'Cy', DATE '2022-01-01', 80), (4, 'x', 'Di', DATE '2023-01-01', 60) AS staff(id, team, name, hired, pay)`;

it.each([
  ["rank() OVER (PARTITION BY team ORDER BY pay DESC)", "name", ["Ada", "Bo", "Di", "Cy"]],
  ["sum(pay) OVER (ORDER BY team)", "name", ["Ada", "Bo", "Di", "Cy"]],
  ["sum(pay) OVER (ORDER BY hired)", undefined, Array(4).fill(undefined)],
  ["lag(name) OVER (ORDER BY pay)", undefined, Array(4).fill(undefined)],
])("names the rows of %s by %s", async (call, column, labels) => {
  const inspector = await inspect(session.sql(`SELECT ${call} FROM ${STAFF}`));
  expect(inspector.label?.text).toBe(column);
  expect((await inspector.rows(0, 4)).map(({ label }) => label)).toEqual(labels);
});
