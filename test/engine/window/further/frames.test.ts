/** Offsets from a column, open ends, keys that are intervals, and orders among the arguments. */
import { describe, expect, test } from "vitest";
import {
  avg,
  col,
  collectList,
  count,
  ewmMean,
  lag,
  rank,
  stringAgg,
  sum,
  Window,
} from "../../../../src/index.ts";
import { newSession, session } from "../../../support/session.ts";
import { columnOf } from "../column-of.ts";

const valuesOf = async (frame, column) =>
  (await frame.select(column.as("v")).collect()).map(({ v }) => v);

describe("frames that jump over a long table", () => {
  const COUNT = 60_001;
  const table = `(SELECT n, n * 7919 % 20011 AS back, n * 104729 % 997 AS on_, greatest(n - n * 7919 % 20011, 0) AS low,
    least(n + n * 104729 % 997, ${COUNT - 1}) AS high FROM (SELECT id * 31 % ${COUNT} AS n FROM range(${COUNT})))`;
  const size = "(high - low + 1)";

  async function mismatches(actual, expected) {
    const query = `SELECT count_if(NOT coalesce(abs(actual - expected) <= 1e-9 * abs(expected), false)) AS wrong
      FROM (SELECT ${actual} AS actual, ${expected} AS expected FROM ${table})`;
    return (await session.sql(query).collect())[0].wrong;
  }

  test.each([
    ["ROWS", "sum(n)", `(low + high) * ${size} / 2`],
    ["RANGE", "var_pop(n)", `(${size} * ${size} - 1) / 12`],
    ["GROUPS", "median(n)", "(low + high) / 2"],
    ["ROWS", "count(DISTINCT n div 2)", "high div 2 - low div 2 + 1"],
    ["ROWS", "mode(n)", "low"],
    ["ROWS", "percentile(n, 0.5, 2)", "(low + high) / 2"],
    ["ROWS", "rank(ORDER BY n DESC)", "high - n + 1"],
    ["ROWS", "mad(n)", `(${size} div 2 + 1) div 2 - if(${size} % 4 = 2, 0.5, 0)`],
    ["ROWS", "time_weighted_avg(n, n)", "(low + high - 1) / 2"],
  ])("%s: %s", async (unit, call, expected) => {
    const over = `OVER (ORDER BY n ${unit} BETWEEN back PRECEDING AND on_ FOLLOWING)`;
    expect(
      await mismatches(`if(low = high, 0, ${call} ${over})`, `if(low = high, 0, ${expected})`),
    ).toBe(0);
  });

  test("with a hole", async () => {
    const over =
      "OVER (ORDER BY n ROWS BETWEEN back PRECEDING AND on_ FOLLOWING EXCLUDE CURRENT ROW)";
    expect(await mismatches(`count(DISTINCT n) ${over}`, "high - low")).toBe(0);
  });

  test.each([
    [
      "rank(ORDER BY n DESC)",
      "BETWEEN 5 PRECEDING AND 9 FOLLOWING",
      `least(9, ${COUNT - 1} - n) + 1`,
    ],
    [
      "rank(ORDER BY n)",
      "BETWEEN 30000 PRECEDING AND 29999 PRECEDING",
      "greatest(least(n - 29998, 2), 0) + 1",
    ],
    [
      "first(n ORDER BY n DESC)",
      "BETWEEN CURRENT ROW AND 700 FOLLOWING",
      `least(n + 700, ${COUNT - 1})`,
    ],
    ["size(max_by(n, n, 3)", "1 PRECEDING)", "least(n + 1, 2)"],
  ])("%s is right where it is sorted a stretch at a time", async (call, frame, expected) => {
    expect(await mismatches(`${call} OVER (ORDER BY n ROWS ${frame})`, expected)).toBe(0);
  });
});

describe("offsets", () => {
  test("come from a column in the API", async () => {
    const rows = session.range(5).withColumn("n", col("id").mod(3));
    const ordered = Window.orderBy("id");
    const back = ordered.rowsBetween(col("n").negate(), 0);
    expect(await valuesOf(rows, sum("id").over(back))).toEqual([0, 1, 3, 3, 7]);
    expect(await valuesOf(rows, lag("id", col("n")).over(ordered))).toEqual([0, 0, 0, 3, 3]);
    expect([String(back.frame), back.frame.size]).toEqual(["ROWS PRECEDING(n)~CURRENT", null]);
  });

  test.each([
    ["(INTERVAL 2 HOURS - INTERVAL 1 MICROSECOND)", [1, 2, 2]],
    ["INTERVAL 1 DAY / 12", [1, 2, 3]],
    ["INTERVAL 30 MINUTES + INTERVAL 30 MINUTES", [1, 2, 2]],
    ["(INTERVAL 1 MONTH - INTERVAL 1 MICROSECOND)", [1, 2, 3]],
  ])("%s is a constant", async (offset, expected) => {
    const call = `count(*) OVER (ORDER BY timestamp_seconds(3600 * id) RANGE ${offset} PRECEDING)`;
    expect(await columnOf(call, [0, 0, 0])).toEqual(expected);
  });

  test.each([
    ["x * INTERVAL 1 SECOND", "INTERVAL 5 SECONDS", [1, 2, 1]],
    ["x * INTERVAL 1 MONTH", "INTERVAL 6 MONTHS", [1, 2, 2]],
    ["CAST(x AS interval day)", "INTERVAL 143 HOURS", [1, 2, 1]],
  ])("are measured on the key %s", async (key, offset, expected) => {
    expect(
      await columnOf(
        `count(*) OVER (ORDER BY ${key} RANGE ${offset} PRECEDING)`,
        [50, 53, 59],
        "int",
      ),
    ).toEqual(expected);
  });

  test("that are text are cast as Spark does, and an infinite one reaches no NULL", async () => {
    const counts = (frame) =>
      columnOf(`count(*) OVER (ORDER BY x RANGE ${frame})`, [null, 1, 2.5, 9, "Infinity"]);
    expect(await counts("'inf' PRECEDING")).toEqual([1, 1, 2, 3, 0]);
    expect(await counts("BETWEEN ' 15e-1 ' PRECEDING AND 'Infinity' FOLLOWING")).toEqual([
      1, 4, 4, 2, 1,
    ]);
  });

  test.each([
    ["ORDER BY id ROWS nullif(id, 1) PRECEDING", /offset from `id` is NULL/],
    ["ORDER BY id ROWS x PRECEDING", /whole number, and x is of type double/],
    ["ORDER BY id RANGE string(id) PRECEDING", /number or an interval/],
    ["ORDER BY timestamp_seconds(id) RANGE id PRECEDING", /must be an interval/],
    ["ORDER BY id * INTERVAL 1 DAY RANGE INTERVAL 1 MONTH PRECEDING", /same kind/],
    ["ORDER BY id ROWS 1 PRECEDING EXCLUSIVE", /RANGE frame can be EXCLUSIVE/],
  ])("OVER (%s) is refused", (window, message) =>
    expect(columnOf(`sum(x) OVER (${window})`, [1, 2])).rejects.toThrow(message),
  );
});

test("an end that the clocks move back leaves no later row in the sum", async () => {
  const zoned = await newSession({ timeZone: "America/New_York" });
  // The day after 02:30 on 8 March is 03:30, since 02:30 is skipped, and the day after 03:00 is 03:00.
  const times = ["08 02:30", "08 03:00", "09 03:15"].map(
    (time) => `(TIMESTAMP '2025-03-${time}:00')`,
  );
  const call =
    "sum(1D) OVER (ORDER BY t RANGE BETWEEN UNBOUNDED PRECEDING AND INTERVAL 1 DAY FOLLOWING)";
  const rows = await zoned.sql(`SELECT ${call} AS n FROM VALUES ${times} AS v(t)`).collect();
  expect(rows.map(({ n }) => n)).toEqual([3, 2, 3]);
  await zoned.close();
});

describe("pandas' habits", () => {
  const hours = session.sql(
    "SELECT timestamp_seconds(3600 * id) AS at, nullif(id, 2) AS x FROM range(5)",
  );
  const byTime = Window.orderBy("at");

  test.each([
    ["both", [1, 2, 3, 3, 3]],
    ["right", [1, 2, 2, 2, 2]],
    ["left", [0, 1, 2, 2, 2]],
    ["neither", [0, 1, 1, 1, 1]],
  ])("a time frame is closed at %s", async (closed, expected) => {
    const counted = hours.select(
      count()
        .over(byTime.rangeBetween("-2 hours", 0, { closed }))
        .as("v"),
    );
    expect(await valuesOf(counted, col("v"))).toEqual(expected);
    expect(await valuesOf(session.sql(counted.toSql()), col("v"))).toEqual(expected);
  });

  test("a frame with too few values gives NULL", async () => {
    expect(await valuesOf(hours, avg("x").over(byTime.minPeriods(2).rowsBetween(-1, 0)))).toEqual([
      null,
      0.5,
      null,
      null,
      3.5,
    ]);
    expect(await valuesOf(hours, ewmMean("x", { alpha: 1 }).over(byTime.minPeriods(3)))).toEqual([
      null,
      null,
      null,
      3,
      4,
    ]);
    expect(() => byTime.minPeriods(1.5)).toThrow(/whole number/);
  });
});

describe("an order among the arguments", () => {
  const rows = session.range(4).withColumn("x", col("id").multiply(3).mod(4));

  test("serves lists in the API", async () => {
    const pairs = Window.orderBy("id").rowsBetween(-1, 0);
    expect(await valuesOf(rows, collectList("id").orderedBy("x").over(pairs))).toEqual([
      [0],
      [0, 1],
      [2, 1],
      [3, 2],
    ]);
    expect(await valuesOf(rows, stringAgg("id").orderedBy(col("x").desc()))).toEqual(["1230"]);
  });

  test("keeps a filter on a rolling rank from dropping rows first", async () => {
    const rolling = rank().orderedBy("x").over(Window.orderBy("id").rowsBetween(-1, 0));
    expect(await valuesOf(rows.withColumn("r", rolling).filter("r = 1"), col("id"))).toEqual([
      0, 2, 3,
    ]);
  });

  test("over a whole partition is the window's order, which Spark can run", async () => {
    const ranked = session.sql(
      "SELECT dense_rank(ORDER BY id div 2 DESC) OVER () AS v FROM range(4) ORDER BY id",
    );
    expect(await valuesOf(session.sql(ranked.toSql()), col("v"))).toEqual([2, 2, 1, 1]);
  });

  test.each([
    ["dense_rank(ORDER BY x) OVER (ORDER BY id)", /Use rank/],
    ["rank(5 ORDER BY x) OVER ()", /Count the rows/],
    ["max_by(x, id ORDER BY x)", /An order inside max_by/],
    ["collect_set(x ORDER BY x DESC) OVER ()", /ascending order/],
    ["abs(x ORDER BY id)", /does not take ORDER BY/],
  ])("%s is refused", (call, message) => expect(columnOf(call, [1])).rejects.toThrow(message));
});

test("with no order, rows keep their input order and are all peers", async () => {
  const first = session.sql(
    "SELECT id FROM range(5, 0, -1) QUALIFY row_number() OVER (PARTITION BY id % 2) = 1",
  );
  expect(await valuesOf(first, col("id"))).toEqual([5, 4]);
  const peers = session.sql("SELECT rank() OVER () AS v FROM range(3) QUALIFY v <= 1");
  expect(await valuesOf(peers, col("v"))).toEqual([1, 1, 1]);
  expect(await valuesOf(session.sql(peers.toSql()), col("v"))).toEqual([1, 1, 1]);
});

test.each([
  ["sum(id) OVER (ORDER BY id ROWS id PRECEDING)", "a frame's offset from a column"],
  ["lag(id, id) OVER (ORDER BY id)", "an offset from a column in lag"],
  ["rank(ORDER BY id) OVER (ORDER BY id)", "ORDER BY inside rank"],
  ["first(id ORDER BY -id)", "ORDER BY inside first"],
  ["count(*) OVER (ORDER BY sqrt(id) RANGE 1 PRECEDING EXCLUSIVE)", "an EXCLUSIVE offset"],
  ["mad(id)", "the function mad"],
])("toSql refuses %s by name", (call, what) => {
  expect(() => session.sql(`SELECT ${call} FROM range(3)`).toSql()).toThrow(
    `cannot express ${what}`,
  );
});

describe("warnings", () => {
  const warningsOf = (call) => session.sql(`SELECT ${call} FROM range(3)`).warnings;

  test("a frame that a function ignores is pointed out, with the way to a rolling rank", () => {
    expect(warningsOf("rank() OVER (ORDER BY id ROWS 1 PRECEDING)")).toEqual([
      expect.stringMatching(/no notice of a frame.*rank\(ORDER BY x\)/),
    ]);
    expect(warningsOf("rank(-id) OVER (ORDER BY id)")).toEqual([
      expect.stringContaining("its arguments"),
    ]);
    const lagged = session
      .range(3)
      .withColumn("v", lag("id").over(Window.orderBy("id").rowsBetween(-1, 0)));
    expect(lagged.warnings).toEqual([expect.stringContaining("lag takes no notice of a frame")]);
  });

  test.each([
    "rank(id) OVER (ORDER BY id ROWS UNBOUNDED PRECEDING)",
    "rank(ORDER BY id) OVER (ORDER BY id ROWS 1 PRECEDING)",
    "nth_value(id, 2) OVER (ORDER BY id ROWS 1 PRECEDING)",
  ])("%s needs none", (call) => expect(warningsOf(call)).toEqual([]));

  test("one sign before several parts is of them all, which SQL reads otherwise", async () => {
    const hours = session.sql("SELECT timestamp_seconds(3600 * id) AS at FROM range(40)");
    const counted = (start) =>
      hours.select(count().over(Window.orderBy("at").rangeBetween(start, 0)).as("v"));
    expect(counted("-1 day 6 hours").warnings).toEqual([
      expect.stringContaining('"-1 day -6 hours"'),
    ]);
    expect(counted("-1 day -6 hours").warnings).toEqual([]);
    expect(counted("-30 hours").warnings).toEqual([]);
    for (const start of ["-1 day 6 hours", "-1 day -6 hours"]) {
      expect((await valuesOf(counted(start), col("v"))).at(-1)).toBe(31);
    }
  });
});

test.each(["collect_list", "collect_set"])("%s of a whole partition is made once", async (name) => {
  const sizes = `SELECT sum(n) AS total FROM (SELECT size(${name}(id) OVER (PARTITION BY id % 2)) AS n FROM range(100000))`;
  expect(await session.sql(sizes).collect()).toEqual([{ total: 100_000 * 50_000 }]);
});

test("the deviation of dates is an interval", async () => {
  const days = ["2024-03-01", "2024-03-02", "2024-03-04", "2024-03-09"];
  expect(await columnOf("mad(x) = INTERVAL 36 HOURS", days, "date")).toEqual([true]);
});

test("an offset may come from the query around a subquery", async () => {
  const inner =
    "SELECT sum(n.id) OVER (ORDER BY n.id ROWS o.id PRECEDING) AS total FROM range(5) n";
  const most = session.sql(`SELECT (SELECT max(total) FROM (${inner})) AS v FROM range(3) o`);
  expect(await valuesOf(most, col("v"))).toEqual([4, 7, 9]);
});
