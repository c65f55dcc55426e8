/** Faults that users have reported in other engines' windows. */
import { describe, expect, test } from "vitest";
import { columnOf } from "./column-of.ts";

const { NaN: NOT_A_NUMBER } = Number;
const LARGEST = 2n ** 63n - 1n;

// The same frames three ways, since each takes its own algorithm.
describe.each(["ROWS", "RANGE", "GROUPS"])("in a %s frame", (unit) => {
  const trailing = (rows) => `OVER (ORDER BY id ${unit} ${rows - 1} PRECEDING)`;

  test("a huge value leaves no drift behind", async () => {
    expect(await columnOf(`sum(x) ${trailing(2)}`, [1e17, 1, 2, 3])).toEqual([1e17, 1e17, 3, 5]);
    const distinct = await columnOf(`sum(DISTINCT x) ${trailing(2)}`, [1e17, 1, 2, 3]);
    expect(distinct).toEqual([1e17, 1e17, 3, 5]);
  });

  test("a variance is never negative after a huge value", async () => {
    const variances = await columnOf(`var_samp(x) ${trailing(3)}`, [1e9, 4, 4, 4, 7]);
    expect(variances.slice(-2)).toEqual([0, 3]);
  });

  test("NaN does not outlive its frame", async () => {
    const sums = await columnOf(`sum(x) ${trailing(2)}`, [Infinity, -Infinity, 2, 3]);
    expect(sums).toEqual([Infinity, NOT_A_NUMBER, -Infinity, 5]);
  });

  test("NaN is the greatest value in min and max", async () => {
    const values = [1, NOT_A_NUMBER, 2];
    expect(await columnOf(`min(x) ${trailing(2)}`, values)).toEqual([1, 1, 2]);
    expect(await columnOf(`max(x) ${trailing(2)}`, values)).toEqual([
      1,
      NOT_A_NUMBER,
      NOT_A_NUMBER,
    ]);
  });

  test("no rows have a NULL sum and a count of 0", async () => {
    const earlier = `OVER (ORDER BY id ${unit} BETWEEN UNBOUNDED PRECEDING AND 2 PRECEDING)`;
    expect(await columnOf(`sum(x) ${earlier}`, [5, 6, 7])).toEqual([null, null, 5]);
    expect(await columnOf(`count(x) ${earlier}`, [5, 6, 7])).toEqual([0, 0, 1]);
  });

  test("the least of only NULLs is NULL", async () => {
    expect(await columnOf(`min(x) ${trailing(2)}`, [3, null, null, 8])).toEqual([3, 3, null, 8]);
  });

  test("a sum of bigints is exact past 2^53", async () => {
    const sums = await columnOf(`sum(x) ${trailing(2)}`, [2n ** 53n, 1], "bigint");
    expect(sums[1]).toBe(9007199254740993n);
  });
});

const POWER_OF_TWO = "sum(power(2, id))";

test("NULL keys are one another's RANGE frame, and in no other", async () => {
  const sum = `${POWER_OF_TWO} OVER (ORDER BY x RANGE 1 PRECEDING)`;
  expect(await columnOf(sum, [null, null, 0, 1, 3], "int")).toEqual([3, 3, 4, 12, 16]);
});

test("in descending order, PRECEDING reaches to greater keys", async () => {
  const sum = `${POWER_OF_TWO} OVER (ORDER BY x DESC RANGE 1 PRECEDING)`;
  expect(await columnOf(sum, [5, 4, 2], "int")).toEqual([1, 3, 4]);
});

test("a month before the end of March is the end of February", async () => {
  const count = "count(*) OVER (ORDER BY x RANGE INTERVAL 1 MONTH PRECEDING)";
  expect(await columnOf(count, ["2023-02-28", "2023-03-01", "2023-03-31"], "date")).toEqual([
    1, 2, 3,
  ]);
});

test("a bound past the range of bigint does not wrap", async () => {
  const keys = [LARGEST - 3n, LARGEST - 1n, LARGEST];
  const count = (frame) =>
    columnOf(`count(*) OVER (ORDER BY x RANGE BETWEEN ${frame})`, keys, "bigint");
  expect(await count("CURRENT ROW AND 4 FOLLOWING")).toEqual([3, 2, 1]);
  expect(await count("1 FOLLOWING AND 4 FOLLOWING")).toEqual([2, 1, 0]);
});

test("the default frame ends at the row's last peer", async () => {
  expect(await columnOf("last_value(x) OVER (ORDER BY x)", [1, 2, 2, 3])).toEqual([1, 2, 2, 3]);
  expect(await columnOf("sum(x) OVER (ORDER BY x)", [1, 2, 2, 3])).toEqual([1, 5, 5, 8]);
});

test("ntile puts its larger buckets first", async () => {
  const tiles = await columnOf("ntile(4) OVER (ORDER BY x)", [1, 2, 3, 4, 5, 6]);
  expect(tiles).toEqual([1, 1, 2, 2, 3, 4]);
});
