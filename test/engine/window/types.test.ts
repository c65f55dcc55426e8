/** Result types are those that Spark 4 gives; values follow from the definitions. */
import { describe, expect, test } from "vitest";
import { session } from "../../support/session.ts";
import { columnOf } from "./column-of.ts";

const LARGEST = 2n ** 63n - 1n;
const NINES = "9".repeat(38);
const PAIRS = "OVER (ORDER BY id ROWS 1 PRECEDING)";

test.each([
  ["sum(NULL)", "double"],
  ["sum('1')", "double"],
  ["sum(1Y)", "bigint"],
  ["sum(1.5F)", "double"],
  ["sum(1.25)", "decimal(13,2)"],
  ["sum(INTERVAL 1 DAY)", "interval day"],
  ["avg(1.25)", "decimal(7,6)"],
  ["avg(CAST(0 AS decimal(36,36)))", "decimal(38,38)"],
  ["avg(TIMESTAMP'2020-01-01')", "double"],
  ["avg(INTERVAL 1 YEAR)", "interval year to month"],
  ["median(1.25)", "double"],
  ["median(INTERVAL 1 DAY)", "interval day to second"],
  ["percentile(1, array(0.5))", "array<double>"],
  ["percentile_approx(1.25, 0.5)", "decimal(3,2)"],
  ["bit_and(NULL)", "int"],
  ["bit_or(1Y)", "tinyint"],
  ["every('true')", "boolean"],
  ["lag(1, 1, 2.5) OVER (ORDER BY 1)", "int"],
])("%s is of type %s", (call, type) => {
  expect(session.sql(`SELECT ${call} AS result`).dtypes).toEqual([["result", type]]);
});

test.each([
  ["sum(DATE'2020-01-01')", "TYPE_MISMATCH", /sum needs numbers or intervals.*date/],
  ["stddev(true)", "TYPE_MISMATCH", /needs numbers/],
  ["bit_and(1.5)", "TYPE_MISMATCH", /needs integers/],
  ["bool_or(id)", "TYPE_MISMATCH", /`id` has the type bigint/],
  ["max(map(1, 2))", "TYPE_MISMATCH", /can be compared/],
  ["lag(id, 1, DATE'2020-01-01') OVER (ORDER BY id)", "TYPE_MISMATCH", /default/],
  ["lag(id, id / 2) OVER (ORDER BY id)", "TYPE_MISMATCH", /lag needs integers/],
  ["ntile(0) OVER (ORDER BY id)", "INVALID_ARGUMENT", /from 1/],
  ["nth_value(id, 1.5) OVER (ORDER BY id)", "INVALID_ARGUMENT", /integer/],
  ["percentile(id, 50)", "INVALID_ARGUMENT", /from 0 to 1/],
  ["first(id, id > 0)", "INVALID_ARGUMENT", /true or false/],
])("%s is refused at the call", (call, code, message) => {
  const refusal = expect.objectContaining({ code, message: expect.stringMatching(message) });
  expect(() => session.sql(`SELECT ${call} FROM range(3)`)).toThrow(refusal);
});

describe("exact sums", () => {
  const overflow = {
    code: "ARITHMETIC_OVERFLOW",
    message: expect.stringContaining("over `x` overflows"),
  };

  test("fail only if a frame's own total overflows", async () => {
    const values = [LARGEST, LARGEST, -LARGEST, -LARGEST, 5];
    expect(await columnOf("sum(x)", values, "bigint")).toEqual([5]);
    const swings = [LARGEST, -LARGEST, LARGEST, -LARGEST];
    expect(await columnOf(`sum(x) ${PAIRS}`, swings, "bigint")).toEqual([LARGEST, 0, 0, 0]);
    await expect(columnOf(`sum(x) ${PAIRS}`, values, "bigint")).rejects.toMatchObject(overflow);
  });

  test("reach both ends of bigint", async () => {
    expect(await columnOf("sum(x)", [LARGEST - 1n, 1], "bigint")).toEqual([LARGEST]);
    expect(await columnOf("sum(x)", [-LARGEST, -1], "bigint")).toEqual([-LARGEST - 1n]);
    await expect(columnOf("sum(x)", [-LARGEST, -2], "bigint")).rejects.toMatchObject(overflow);
  });

  test("of decimals may pass 128 bits on the way", async () => {
    const type = "decimal(38,0)";
    const values = [NINES, NINES, NINES, NINES, ...Array(5).fill(`-${NINES}`)];
    expect(await columnOf("sum(x)", values, type)).toEqual([`-${NINES}`]);
    await expect(columnOf("sum(x)", [NINES, 1], type)).rejects.toMatchObject(overflow);
    await expect(columnOf("sum(x)", [`-${NINES}`, -1], type)).rejects.toMatchObject(overflow);
    await expect(columnOf("sum(x)", values.slice(0, 4), type)).rejects.toMatchObject(overflow);
  });

  test("give means of decimals that round half away from zero", async () => {
    const values = [-1, ...Array(31).fill(0)];
    expect(await columnOf("avg(x)", values, "decimal(5,0)")).toEqual([-0.0313]);
    await expect(columnOf("avg(x)", [NINES], "decimal(38,0)")).rejects.toMatchObject(overflow);
  });
});

test("an argument is not computed for a row that FILTER refuses", async () => {
  const sum = "sum(1 / x) FILTER (WHERE x <> 0)";
  expect(await columnOf(sum, [2, 0, 4])).toEqual([0.75]);
  expect(await columnOf(`${sum} ${PAIRS}`, [2, 0, 4])).toEqual([0.5, 0.5, 0.25]);
});

test("a default is not computed for a row that has no need of it", async () => {
  expect(await columnOf("lag(x, 1, 1 / x) OVER (ORDER BY id)", [2, 0, 4])).toEqual([0.5, 2, 0]);
});

test("maps, which have no order, can still be told apart", async () => {
  expect(await columnOf("count(DISTINCT map(1, x))", [2, 0, 2])).toEqual([2]);
});

test("intervals have sums, means and medians", async () => {
  const text = (call) => columnOf(`CAST(${call} AS string)`, [1, 2], "int");
  expect(await text("sum(x * INTERVAL 1 MONTH)")).toEqual(["INTERVAL '0-3' YEAR TO MONTH"]);
  expect(await text("avg(x * INTERVAL 1 MONTH)")).toEqual(["INTERVAL '0-2' YEAR TO MONTH"]);
  expect(await text("median(x * INTERVAL 1 MONTH)")).toEqual(["INTERVAL '0-1' YEAR TO MONTH"]);
  expect(await text("avg(x * INTERVAL 1 DAY)")).toEqual(["INTERVAL '1 12:00:00' DAY TO SECOND"]);
});

test.each(["tinyint", "smallint", "float"])("min and max keep the type %s", async (type) => {
  expect(await columnOf(`min(x) ${PAIRS}`, [-3, null, 7, 2], type)).toEqual([-3, -3, 7, 2]);
  expect(await columnOf(`max(x) ${PAIRS}`, [-3, null, 7, 2], type)).toEqual([-3, -3, 7, 7]);
});

test("arrays and structs have a max, a mode and a lag", async () => {
  expect(await columnOf(`max(array(x, id)) ${PAIRS}`, [2, 1, 1])).toEqual([
    [2, 0],
    [2, 0],
    [1, 2],
  ]);
  expect(await columnOf("mode(struct(x))", [2, 1, 2])).toEqual([{ x: 2 }]);
  expect(await columnOf("lag(array(x), 1, array()) OVER (ORDER BY id)", [2, 1])).toEqual([[], [2]]);
});

test("a column of the type of NULL has NULL aggregates", async () => {
  for (const name of ["min", "sum", "first", "mode", "median", "bool_and"]) {
    expect(await columnOf(`${name}(NULL) ${PAIRS}`, [1, 2])).toEqual([null, null]);
  }
});

test("a RANGE over floats adds in their precision", async () => {
  const count = "count(*) OVER (ORDER BY x RANGE BETWEEN CURRENT ROW AND 0.1 FOLLOWING)";
  expect(await columnOf(count, [0, 0.1], "float")).toEqual([2, 1]);
});

test("a RANGE over decimals reaches past 38 digits", async () => {
  const count = `count(*) OVER (ORDER BY x RANGE BETWEEN CURRENT ROW AND ${NINES} FOLLOWING)`;
  expect(await columnOf(count, [`-${NINES}`, 0, 1, NINES], "decimal(38,0)")).toEqual([2, 3, 2, 1]);
});

test("months reach before 1970, over leap days and past the range of timestamps", async () => {
  const count = (interval, keys, type) =>
    columnOf(`count(*) OVER (ORDER BY x RANGE INTERVAL ${interval} PRECEDING)`, keys, type);
  const days = ["1900-02-27", "1900-02-28", "1904-02-29"];
  expect(await count("4 YEARS", days, "date")).toEqual([1, 2, 2]);
  expect(await count("4 YEARS", days, "timestamp")).toEqual([1, 2, 2]);
  expect(await count("100000000 YEARS", days, "timestamp")).toEqual([1, 2, 3]);
});

test("the inspector's positions run through the whole table in window order", async () => {
  const window = "OVER (PARTITION BY x > 5 ORDER BY x RANGE BETWEEN 1 PRECEDING AND 1 PRECEDING)";
  const positionsOf = (name) => columnOf(`${name}() ${window}`, [1, 2, 8, 2, 9], "int");
  expect(await positionsOf("frame_start")).toEqual([0, 0, 3, 0, 3]);
  expect(await positionsOf("frame_end")).toEqual([0, 1, 3, 1, 4]);
});
