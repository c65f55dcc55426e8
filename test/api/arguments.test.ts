/** Arguments in the forms that Spark takes are obeyed or refused, never dropped. */
import {
  array,
  arraySort,
  coalesce,
  col,
  instr,
  lag,
  last,
  lit,
  regexpReplace,
  struct,
  Window,
} from "sashframe";
import { describe, expect, it } from "vitest";
import { linesOf } from "../sql/results.ts";
import { failureOf } from "../support/errors.ts";
import { session } from "../support/session.ts";

const rows = session.createDataFrame(
  [
    [1, 5, null],
    [2, null, 7],
    [3, null, null],
    [4, 5, 8],
  ],
  "id int, a int, b int",
);
const idsOf = async (frame) => (await linesOf(frame.select("id"))).join(" ");

describe("an argument that is not supported", () => {
  it.each([
    () => rows.filter("a > 1", "b > 1"),
    () => rows.where("a > 1", "b > 1"),
    () => rows.union(rows, rows),
    () => rows.distinct("a"),
    () => col("a").and(col("b"), col("c")),
    () => col("a").or(col("b"), col("c")),
  ])("is refused: %s", async (call) => {
    expect(await failureOf(call)).toMatch(/^INVALID_ARGUMENT: .* this many arguments/);
  });
});

describe("ignoreNulls", () => {
  const filled = (flag) => linesOf(rows.select(last("a", flag).over(Window.orderBy("id"))));

  it("goes by the flag inside an object", async () => {
    expect(await filled({ ignoreNulls: true })).toEqual(["5", "5", "5", "5"]);
    expect(await filled({ ignoreNulls: false })).toEqual(["5", "NULL", "NULL", "5"]);
  });

  it("takes nothing else for true", async () => {
    expect(await failureOf(() => last("a", "false"))).toMatch(/must be true or false/);
    expect(await failureOf(() => lag("a", 1, null, { respectNulls: true }))).toMatch(
      /`lag` has no option/,
    );
  });
});

it.each([
  [["any", ["a"]], "1 4"],
  [["any", null, ["b"]], "2 4"],
  [["all", ["a", "b"]], "1 2 4"],
  [["any", 2], "1 2 4"],
  [["all", 2, ["a", "b"]], "4"],
])("dropna takes its options by position: %j", async (given, expected) => {
  expect(await idsOf(rows.dropna(...given))).toBe(expected);
});

it("orderBy takes `ascending`", async () => {
  expect(await idsOf(rows.orderBy("b", { ascending: false }))).toBe("4 2 1 3");
  expect(await idsOf(rows.sort(["a", "id"], { ascending: [true, false] }))).toBe("3 2 4 1");
  expect(await failureOf(() => rows.orderBy("a", "b", { ascending: [true] }))).toMatch(
    /for each key/,
  );
  expect(await failureOf(() => rows.orderBy("a", { descending: true }))).toMatch(/no option/);
});

it("transform passes further arguments on", async () => {
  expect(await idsOf(rows.transform((frame, count) => frame.limit(count), 2))).toBe("1 2");
});

it("regexpReplace takes a start", async () => {
  expect(await linesOf(rows.limit(1).select(regexpReplace(lit("abab"), "a", "x", 2)))).toEqual([
    "abxb",
  ]);
});

it("explain takes a flag for the extended level", () => {
  expect(rows.explain(true)).toBe(rows.explain("extended"));
  expect(rows.explain(false)).toBe(rows.explain("default"));
});

it("array and struct take a list, and coalesce a number", async () => {
  const built = rows.limit(1).select(array(["id", "a"]), struct(["id", "a"]), coalesce("b", 0));
  expect(await linesOf(built)).toEqual(["[1, 5] {1, 5} 0"]);
});

it("tells apart ambiguous columns that have no table's name", async () => {
  const both = rows.crossJoin(session.range(2));
  expect(await failureOf(() => both.select("id"))).toContain(
    "`id` at position 0 or `id` at position 3",
  );
});

it("reads a file with another DataFrame's schema, and writes one with `delimiter`", async () => {
  const read = await session.read.csv(new Blob(["1,2,3\n"]), { schema: rows.schema });
  expect(read.dtypes).toEqual([
    ["id", "int"],
    ["a", "int"],
    ["b", "int"],
  ]);
  expect(new TextDecoder().decode(await read.write.csv({ delimiter: ";" }))).toBe(
    "id;a;b\n1;2;3\n",
  );
});

it("instr takes a start, and arraySort a comparison that gives any number", async () => {
  const row = session.sql("SELECT 'banana' AS word, array(0.5, 2.5, 0.75) AS list");
  const answers = row.select(
    instr("word", "an", 3).as("place"),
    arraySort("list", (left, right) => right.minus(left)).as("sorted"),
  );
  expect(await answers.collect()).toEqual([{ place: 4, sorted: [2.5, 0.75, 0.5] }]);
});
