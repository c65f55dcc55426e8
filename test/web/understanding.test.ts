/** A column's profile, and the grid's filters. */
import { describe, expect, test } from "vitest";
import { profileOf } from "../../web/data/profile/profile.ts";
import { filtered, filterProblem } from "../../web/views/filter/conditions.ts";
import { session } from "../support/session.ts";

const { signal } = new AbortController();

describe("a profile", () => {
  const profile = (values) => profileOf(session.sql(`SELECT explode(array(${values}))`), 0, signal);

  test.each([
    ["1, 1, 4, NULL", 1, 2, ["1", "4"], [2, 0, 0, 1]],
    ["DATE '2024-02-28', DATE '2024-03-01'", 0, 2, ["2024-02-28", "2024-03-01"], [1, 0, 1]],
    ["'b', 'a', 'b', NULL, NULL", 2, 2, ["a", "b"], [2, 1]],
    ["7.5, 7.5", 0, 1, ["7.5", "7.5"], [2]],
    [
      "0e0, 24e0, double('NaN'), double('inf')",
      0,
      4,
      ["0.0", "Infinity"],
      [1, ...Array(22).fill(0), 1],
    ],
    ["TIMESTAMP '2024-01-01 09:00:00'", 0, 1, Array(2).fill("2024-01-01 09:00:00"), [1]],
    ["int(NULL)", 1, 0, undefined, []],
    ["array(1), array(1)", 0, 1, undefined, []],
    ["map(1, 2), NULL", 1, undefined, undefined, []],
  ])("of %s", async (values, ...expected) => {
    const { nullCount, distinctCount, range, bars } = await profile(values);
    expect([nullCount, distinctCount, range, bars.map(({ count }) => count)]).toEqual(expected);
  });

  test("has even bars for whole numbers that are spread evenly", async () => {
    const { bars } = await profileOf(session.range(100), 0, signal);
    expect(bars.map(({ count }) => count)).toEqual(Array(20).fill(5));
  });
});

describe("a filter", () => {
  const rows = session.sql(`SELECT id, id AS id, name, day, price, tags FROM VALUES
    (1, 'Ada', DATE '2024-01-31', float(0.1), array('x')),
    (2, '50% o''clock', DATE '2024-02-01', float(0.2), array('y')),
    (3, NULL, NULL, NULL, NULL) t(id, name, day, price, tags)`);

  async function idsPassing(...filters) {
    const kept = filtered(
      rows,
      filters.map(([column, test, value = ""]) => ({ column, test, value })),
    );
    return (await kept.select(kept.col(0)).collect()).map(({ id }) => id);
  }

  test.each([
    [
      [1, ">", "1.5"],
      [2, 3],
    ],
    [[2, "contains", "ADA"], [1]],
    [[2, "contains", "% o'"], [2]],
    [
      [2, "!=", "Ada"],
      [2, 3],
    ],
    [[3, "<", "2024-02"], [1]],
    [[4, "=", "0.1"], [1]],
    [[5, "contains", "y"], [2]],
    [[3, "null"], [3]],
    [
      [0, "=", "1 OR true"],
      [1, 2, 3],
    ],
    [
      [5, ">", "1"],
      [1, 2, 3],
    ],
  ])("%j keeps the rows %j", async (filter, ids) => {
    expect(await idsPassing(filter)).toEqual(ids);
  });

  test("joins the others with AND, and says what a bad value should be", async () => {
    expect(await idsPassing([0, ">=", "2"], [2, "notNull"])).toEqual([2]);
    expect(filterProblem(rows, { column: 3, test: "=", value: "Monday" })).toMatch(/2024-01-31/);
  });
});
