import { expect, test } from "vitest";
import { share, slice } from "../../src/columns/select.ts";
import { fixedVector } from "../../src/columns/vector.ts";
import { recycledArray, takeBackUnused, whileRecycling } from "../../src/engine/recycling.ts";
import { arrayType, DOUBLE } from "../../src/plan/types/data-type.ts";
import { session } from "../support/session.ts";

const ROWS = 100_003;

test("a buffer is lent again, as zeros, only once no vector lies in it", () =>
  whileRecycling(async () => {
    const values = recycledArray(DOUBLE, ROWS).fill(7);
    const elements = slice(fixedVector(DOUBLE, values), 5, 8);
    const offsets = Int32Array.of(0, 3);
    const list = {
      layout: "list",
      type: arrayType(DOUBLE),
      length: 1,
      validity: null,
      offsets,
      elements,
    };
    takeBackUnused(() => [share(list, new Int32Array(4))]);
    const other = recycledArray(DOUBLE, ROWS);
    expect(other.buffer === values.buffer).toBe(false);
    takeBackUnused(() => [fixedVector(DOUBLE, other)]);
    const again = recycledArray(DOUBLE, ROWS);
    expect(again.buffer === values.buffer).toBe(true);
    expect(again.includes(7)).toBe(false);
  }));

test("cached columns, and those that a later step reads, outlive other queries' columns", async () => {
  const doubled = session.range(ROWS).selectExpr("id * 2 AS a").orderBy("a", { ascending: false });
  const cached = await doubled.offset(1).cache();
  const twice = doubled
    .selectExpr("a + 1 AS a")
    .orderBy("a")
    .union(doubled)
    .selectExpr("sum(a) AS n");
  for (let round = 0; round < 3; round++) {
    expect(await twice.first()).toEqual({ n: 2 * ROWS * (ROWS - 1) + ROWS });
    expect(await cached.selectExpr("sum(a) AS n").first()).toEqual({ n: (ROWS - 1) * (ROWS - 2) });
  }
});
