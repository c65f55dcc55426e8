/** Forms that a Spark program is likely to use. Expected values follow Spark's documentation. */
import {
  col,
  explodeOuter,
  expr,
  interval,
  lit,
  posexplode,
  posexplodeOuter,
  sum,
  Window,
  when,
} from "sashframe";
import { describe, expect, it, vi } from "vitest";
import { emptySession, linesOf } from "../sql/results.ts";
import { failureOf } from "../support/errors.ts";
import { session } from "../support/session.ts";

const numbers = (...values) =>
  session.createDataFrame(
    values.map((n) => [n]),
    "n int",
  );
const upTo = (length) => Array.from({ length }, (_, index) => index + 1);

describe("a fold of thousands of operators", () => {
  it("adds and subtracts", async () => {
    const total = upTo(2000).reduce((all, n) => (n % 2 ? all.minus(n) : all.plus(n)), col("n"));
    expect(await linesOf(numbers(5).select(total.multiply(2).as("total")))).toEqual(["2010"]);
  });

  it("tests with OR and with AND", async () => {
    const any = upTo(2000)
      .map((n) => col("id").equalTo(2 * n))
      .reduce((all, next) => all.or(next));
    const none = upTo(2000)
      .map((n) => col("id").notEqual(2 * n))
      .reduce((all, next) => all.and(next));
    expect(await session.range(5000).filter(any).count()).toBe(2000);
    expect(await session.range(5000).filter(none).count()).toBe(3000);
  });

  it("leaves a short one grouped from the left", () => {
    expect(String(col("a").plus(1).minus(2).plus(3))).toBe("(((a + 1) - 2) + 3)");
  });
});

describe("two tables", () => {
  const [left, right] = [numbers(1, 1, 1, 2, null), numbers(1, 1, null, 3)];

  it.each([
    ["intersect", ["1", "NULL"]],
    ["intersectAll", ["1", "1", "NULL"]],
    ["except", ["2"]],
    ["exceptAll", ["1", "2"]],
    ["unionAll", ["1", "1", "1", "2", "NULL", "1", "1", "NULL", "3"]],
  ])("%s", async (method, expected) => {
    expect(await linesOf(left[method](right))).toEqual(expected);
  });

  it("unionByName matches the fields of structs by name, in arrays too", async () => {
    const first = session.createDataFrame([{ s: { a: 1, b: 2 }, list: [{ x: 1, y: 2 }] }]);
    const second = session.createDataFrame([
      { list: [{ Y: 3, x: 4 }, null], s: { b: 3, a: 4 } },
      { list: null, s: null },
    ]);
    expect((await first.unionByName(second).collect()).slice(1)).toEqual([
      { s: { a: 4, b: 3 }, list: [{ x: 4, y: 3 }, null] },
      { s: null, list: null },
    ]);
  });

  it("unionByName fills in missing fields only when asked", async () => {
    const [first, second] = [{ a: 1 }, { b: "x" }].map((s) => session.createDataFrame([{ s }]));
    expect(await first.unionByName(second, true).collect()).toEqual([
      { s: { a: 1, b: null } },
      { s: { a: null, b: "x" } },
    ]);
    expect(await failureOf(() => first.unionByName(second))).toMatch(/^UNKNOWN_COLUMN: .*`b`/);
  });
});

describe("generators", () => {
  const table = session.createDataFrame(
    [
      [1, ["a", null], { k: 1, l: 2 }],
      [2, [], {}],
      [3, null, null],
    ],
    "id int, list array<string>, pairs map<string, int>",
  );

  it.each([
    [posexplode("list"), "pos col", ["1 0 a", "1 1 NULL"]],
    [posexplode("pairs"), "pos key value", ["1 0 k 1", "1 1 l 2"]],
    [explodeOuter("list").as("item"), "item", ["1 a", "1 NULL", "2 NULL", "3 NULL"]],
    [explodeOuter("pairs"), "key value", ["1 k 1", "1 l 2", "2 NULL NULL", "3 NULL NULL"]],
    [posexplodeOuter("list"), "pos col", ["1 0 a", "1 1 NULL", "2 NULL NULL", "3 NULL NULL"]],
  ])("%#: gives its columns and rows", async (generator, names, expected) => {
    const frame = table.select("id", generator);
    expect(frame.columns.join(" ")).toBe(`id ${names}`);
    expect(await linesOf(frame)).toEqual(expected);
  });

  it("refuses one name for two columns", async () => {
    expect(await failureOf(() => table.withColumn("x", posexplode("list")))).toMatch(
      /`pos` and `col`/,
    );
  });
});

it("has first, take and isEmpty", async () => {
  expect([await numbers(4, 5).first(), await numbers().first()]).toEqual([{ n: 4 }, null]);
  expect(await numbers(4, 5, 6).take(2)).toEqual([{ n: 4 }, { n: 5 }]);
  expect([await numbers(4).isEmpty(), await numbers().isEmpty()]).toEqual([false, true]);
});

it("has withColumnsRenamed and transform", () => {
  const renamed = numbers(1).transform((frame) => frame.withColumnsRenamed({ n: "m", other: "x" }));
  expect(renamed.columns).toEqual(["m"]);
});

it("takes show(false), a Set in isin, * as a key and a list of columns to sum", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  await numbers(1).show(false);
  expect(log.mock.calls[0][0]).toContain("|1  |");
  log.mockRestore();
  expect(await linesOf(numbers(1, 2, 3).filter(col("n").isin(new Set([1, 3]))))).toEqual([
    "1",
    "3",
  ]);
  expect(await linesOf(numbers(2, 2).groupBy("*").sum(["n"]))).toEqual(["2 4"]);
});

it("takes a name with a dot, in backticks or not, as a subset", async () => {
  const dotted = session.createDataFrame([{ "a.b": null }, { "a.b": 1 }]);
  expect(await linesOf(dotted.fillna(0, "`a.b`"))).toEqual(["0", "1"]);
  expect(await linesOf(dotted.dropna({ subset: "a.b" }))).toEqual(["1"]);
});

it("fills a column that holds nothing but NULL", async () => {
  const blank = session.createDataFrame([{ x: null }]);
  expect([await blank.fillna(0).first(), await blank.fillna({ x: "none" }).first()]).toEqual([
    { x: 0 },
    { x: "none" },
  ]);
});

it("takes lit(0) for the current row, whatever the key's type", () => {
  expect(String(Window.orderBy("time").rangeBetween(lit(0), Infinity))).toContain(
    "CURRENT ROW AND",
  );
});

it("takes another DataFrame's schema, whatever is in it", () => {
  const odd = session.sql(
    "SELECT NULL AS `a b`, 1.5 AS x, array(named_struct('`', INTERVAL 1 DAY)) AS x",
  );
  expect(session.createDataFrame([], odd.schema).dtypes).toEqual(odd.dtypes);
});

it("reads double quotes in expr and when as the session that uses them does", async () => {
  const text = expr('"id"');
  const quoting = emptySession({ doubleQuotes: "identifier" }).range(1, 3);
  const running = sum(text).over(Window.orderBy(text));
  expect(await linesOf(quoting.select(text, when('"id" > 1', "big"), running))).toEqual([
    "1 NULL 1",
    "2 big 3",
  ]);
  expect(await linesOf(quoting.filter(text.gt(1)).groupBy(text).agg(sum(text)))).toEqual(["2 2"]);
  expect(await linesOf(session.range(1).select(text))).toEqual(["id"]);
});

it.each([
  () => numbers(1).dropna({ subsets: ["n"] }),
  () => numbers(1).dropna({ thresh: "1" }),
  () => numbers(1).dropna(null),
  () => numbers(1).withColumns(new Map([["x", lit(1)]])),
  () => numbers(1).withColumns(undefined),
  () => numbers(1).dropDuplicates(1),
  () => numbers(1).describe(null),
  () => numbers(1).fillna(0, [1]),
  () => numbers(1).agg({ n: 1 }),
  () => numbers(1).unionByName(numbers(1), { allowMissing: true }),
  () => numbers(1).limit(Object.create(null)),
  () => numbers(1).transform("n"),
  () => col("n").gt(numbers(1)),
  () => col("n").cast({ kind: "integer" }),
  () => session.createDataFrame([[1]], { fields: ["n"] }),
  () => interval(5),
])("refuses a bad argument: %s", async (call) => {
  expect(await failureOf(call)).toMatch(/^INVALID_ARGUMENT/);
});
