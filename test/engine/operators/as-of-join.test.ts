import fc from "fast-check";
import { col } from "sashframe";
import { describe, expect, test } from "vitest";
import { newSession, session } from "../../support/session.ts";

/** The match by definition: of the right rows that qualify, the closest, with ties broken as promised. */
function naiveMatch(
  row,
  rights,
  { direction, tolerance = Infinity, allowExactMatches = true },
  passes,
) {
  const qualified = rights.filter(
    (other) =>
      row.t !== null &&
      other.t !== null &&
      Math.abs(other.t - row.t) <= tolerance &&
      (allowExactMatches || other.t !== row.t) &&
      passes(row, other),
  );
  const inOrder = qualified.toSorted((one, other) => one.t - other.t);
  const behind = inOrder.findLast(({ t }) => t <= row.t);
  const ahead = inOrder.find(({ t }) => t >= row.t);
  const nearest = !behind || (ahead && ahead.t - row.t < row.t - behind.t) ? ahead : behind;
  return { backward: behind, forward: ahead, nearest }[direction];
}

function naiveJoin(lefts, rights, options, passes) {
  const pairs = lefts.map((row) => ({
    id: row.id,
    match: naiveMatch(row, rights, options, passes)?.id ?? null,
  }));
  return pairs.filter(({ match }) => options.how === "left" || match !== null);
}

const rows = fc
  .array(
    fc.record({
      k: fc.option(fc.constantFrom("a", "b"), { freq: 8 }),
      t: fc.option(fc.integer({ min: -6, max: 6 }), { freq: 8 }),
      v: fc.option(fc.nat(3)),
    }),
    { maxLength: 25, size: "max" },
  )
  .map((records) => records.map((record, id) => ({ id, ...record })));

const frameOf = (records) => session.createDataFrame(records, "id int, k string, t int, v int");
const sameKey = (row, other) => row.k !== null && row.k === other.k;

/** Ways to write the whole number `t` as a time, and a distance of `n` such steps. */
const TIMES = [
  ["t", (n) => n + 0.5],
  ["t * 10000000000L", (n) => BigInt(n) * 10_000_000_000n],
  ["CAST(t / 4 AS float)", (n) => n / 4],
  ["CAST(t / 4 AS decimal(9,2))", (n) => n / 4 + 0.009],
  ["date_add(DATE '1970-01-02', t)", (n) => `${24 * n + 23} hours`],
  ["timestamp_seconds(60 * t)", (n) => `${n} minutes`],
];

test("joinAsOf gives the closest row by definition", async () => {
  const options = fc.record({
    direction: fc.constantFrom("backward", "forward", "nearest"),
    tolerance: fc.option(fc.nat(3), { nil: undefined, freq: 2 }),
    allowExactMatches: fc.boolean(),
    how: fc.constantFrom("left", "inner"),
    by: fc.constantFrom("k", undefined),
  });
  const check = async (unsorted, rights, given, [time, toleranceOf], isInOrder) => {
    const lefts = isInOrder ? unsorted.toSorted((one, other) => one.t - other.t) : unsorted;
    const left = frameOf(lefts).selectExpr("id", "k", `${time} AS t`);
    const right = frameOf(rights).selectExpr("id AS match", "k", `${time} AS t`);
    const tolerance = given.tolerance === undefined ? undefined : toleranceOf(given.tolerance);
    const joined = left.joinAsOf(right, { ...given, on: "t", tolerance });
    const expected = naiveJoin(lefts, rights, given, given.by ? sameKey : () => true);
    expect(await joined.select("id", "match").collect()).toEqual(expected);
  };
  const property = fc.asyncProperty(
    rows,
    rows,
    options,
    fc.constantFrom(...TIMES),
    fc.boolean(),
    check,
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

const bothKnown = (holds) => (row, other) =>
  row.v !== null && other.v !== null && holds(row.v, other.v);

const FURTHER_TESTS = [
  ["a.k = b.k", sameKey],
  ["a.k <=> b.k", (row, other) => row.k === other.k],
  ["b.v > 1 AND a.v < 3", bothKnown((left, right) => right > 1 && left < 3)],
  ["a.v <> b.v", bothKnown((left, right) => left !== right)],
  ["a.v < b.v", bothKnown((left, right) => left < right)],
  ["b.t BETWEEN a.t - 2 AND a.t + 1", (row, other) => other.t >= row.t - 2 && other.t <= row.t + 1],
];

test("ASOF JOIN takes the closest of the rows that pass the rest of its condition", async () => {
  const check = async (lefts, rights, sign, how, [further, passes], time) => {
    frameOf(lefts).createOrReplaceTempView("lefts");
    frameOf(rights).createOrReplaceTempView("rights");
    const sql = `SELECT a.id, b.id AS match FROM lefts a ASOF ${how} JOIN rights b
      MATCH_CONDITION (${time("a.t")} ${sign} ${time("b.t")}) ON ${further}`;
    const direction = sign.startsWith(">") ? "backward" : "forward";
    const options = { direction, how, allowExactMatches: sign.endsWith("=") };
    expect(await session.sql(sql).collect()).toEqual(naiveJoin(lefts, rights, options, passes));
  };
  const property = fc.asyncProperty(
    rows,
    rows,
    fc.constantFrom("<", "<=", ">", ">="),
    fc.constantFrom("left", "inner"),
    fc.constantFrom(...FURTHER_TESTS),
    fc.constantFrom(
      (t) => t,
      (t) => `CAST(${t} + 20 AS string)`,
      (t) => `CAST(${t} AS decimal(30,2))`,
    ),
    check,
  );
  await fc.assert(property, { seed: 2, numRuns: 400 });
});

const TABLES = `WITH trades(s, t) AS (VALUES ('x', 5), ('x', 9), ('y', 1)),
  quotes(s, t, price) AS (VALUES ('x', 8, 12), ('x', 1, 10), ('x', 4, 11))`;

async function prices(from) {
  const result = await session.sql(`${TABLES} SELECT price FROM ${from}`).collect();
  return result.map(({ price }) => price);
}

describe("SQL", () => {
  test.each([
    ["trades ASOF JOIN quotes ON trades.s = quotes.s AND trades.t >= quotes.t", [11, 12]],
    ["trades a ASOF LEFT OUTER JOIN quotes b ON b.t <= a.t AND b.s = a.s", [11, 12, null]],
    [
      "trades LEFT ASOF JOIN quotes MATCH_CONDITION (trades.t < quotes.t) USING (s)",
      [12, null, null],
    ],
    ["trades a ASOF JOIN quotes b MATCH_CONDITION (a.t >= b.t)", [11, 12, 10]],
    ["trades ASOF JOIN quotes USING (s, t)", [11, 12]],
    ["trades ASOF JOIN quotes USING (s, t) WHERE price <> 12", [11]],
    ["trades asof JOIN quotes ON asof.s = quotes.s AND asof.t = 5", [12, 10, 11]],
  ])("%s", async (from, expected) => {
    expect(await prices(from)).toEqual(expected);
  });

  test.each([
    ["trades a ASOF JOIN quotes b ON a.s = b.s", /exactly one inequality/],
    ["trades a ASOF JOIN quotes b ON a.t >= b.t AND a.t < b.t + 3", /MATCH_CONDITION/],
    ["trades a ASOF JOIN quotes b MATCH_CONDITION (a.t = b.t)", /compares a value of each side/],
    ["trades a ASOF FULL JOIN quotes b ON a.t >= b.t", /as-of join that is FULL/],
    ["trades a ASOF JOIN quotes b ON a.t >= b.t AND a.t IN (SELECT 1)", /cannot hold a subquery/],
  ])("refuses %s", async (from, message) => {
    await expect(prices(from)).rejects.toThrow(message);
  });
});

describe("the API", () => {
  const trades = session.createDataFrame([{ size: 1, t: 5, s: "x" }]);
  const quotes = session.createDataFrame([{ s: "x", t: 4, price: 11 }]);

  test("keeps the left columns in order, and the right side's time within reach", async () => {
    const joined = trades.joinAsOf(quotes, { on: "t", by: ["s"] });
    expect(joined.columns).toEqual(["size", "t", "s", "price"]);
    expect(await joined.select(col("t").minus(quotes.col("t")).as("age")).collect()).toEqual([
      { age: 1 },
    ]);
  });

  test("joins a table to itself, on times of different names", async () => {
    const spans = session.range(4).selectExpr("id AS opens", "id + 2 AS closes");
    const joined = spans.joinAsOf(spans, { on: { left: "opens", right: "closes" } });
    expect((await joined.collect()).map((row) => row.opens_2)).toEqual([null, null, 0, 1]);
  });

  test("measures elapsed time across a change of the clocks, and the whole range of numbers", async () => {
    const oslo = await newSession({ timeZone: "Europe/Oslo" });
    const at = (time) => oslo.sql(`SELECT TIMESTAMP '2025-03-30 ${time}' AS t, 1 AS n`);
    const options = { on: "t", how: "inner", tolerance: "1 hour" };
    expect(await at("03:30:00").joinAsOf(at("01:30:00"), options).count()).toBe(1);
    const ends = oslo.createDataFrame(
      [
        [-(2n ** 63n), "least"],
        [2n ** 63n - 1n, "most"],
      ],
      "t bigint, name string",
    );
    const nearest = oslo.range(-1, 1).toDF("t").joinAsOf(ends, { on: "t", direction: "nearest" });
    expect((await nearest.collect()).map(({ name }) => name)).toEqual(["least", "most"]);
    await oslo.close();
  });

  test("is explained, and refused by name as Spark SQL", () => {
    const joined = trades.joinAsOf(quotes, {
      on: "t",
      by: "s",
      direction: "nearest",
      tolerance: 2,
    });
    expect(joined.explain()).toMatch(
      /AsOfJoin.*left on s.* = s.*, nearest from t.* to t.*, within 2/,
    );
    expect(() => joined.toSql()).toThrow(/cannot express an as-of join/);
  });

  test.each([
    [{}, /needs the option `on`/],
    [{ on: "time" }, /no column `time`/],
    [{ on: "t", strategy: "nearest" }, /no option `strategy`/],
    [{ on: "t", tolerance: -1 }, /0 or more/],
    [{ on: "t", tolerance: "1 day" }, /must be a number/],
    [{ on: "s", direction: "nearest" }, /type string does not allow/],
  ])("refuses %o", (options, message) => {
    expect(() => trades.joinAsOf(quotes, options)).toThrow(message);
  });
});

test("many rows in no order, some with no time, find their matches", async () => {
  const shuffled = (step) => `(SELECT id * 7919 % 300000 * ${step} AS t FROM range(300000))`;
  const sql = `SELECT count_if(b.t = a.t - a.t % 7) AS n
    FROM (SELECT nullif(t, 10) AS t FROM ${shuffled(2)}) a ASOF JOIN ${shuffled(7)} b ON a.t >= b.t`;
  expect(await session.sql(sql).collect()).toEqual([{ n: 299_999 }]);
});
