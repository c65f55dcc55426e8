/** Whatever SQL can call by one of Spark's names, a program can call too. */
import * as F from "sashframe";
import { expect, it, vi } from "vitest";
import { functionDefinitions } from "../../src/plan/functions/catalogue.ts";
import { ONLY_IN_SPARK } from "../../src/plan/functions/missing.ts";
import { linesOf } from "../sql/results.ts";
import { session } from "../support/session.ts";

/** PySpark has no function of these names either: it has a method of Column, `when` or `create_map`. */
const WRITTEN_OTHERWISE = `and or in between div mod if map any random len
  boolean tinyint smallint int bigint decimal float double string date timestamp`;

const NOT_SPARKS =
  "approx_distinct arbitrary iff truncate strpos starts_with ends_with array_to_string";

it("has a wrapper for each of Spark's names", () => {
  const excused = `${WRITTEN_OTHERWISE} ${NOT_SPARKS}`.split(/\s+/);
  const exported = Object.keys(F).map((name) => name.toLowerCase());
  const names = functionDefinitions
    .filter(({ category }) => category !== "Internal")
    .flatMap(({ name, aliases = [] }) => [name, ...aliases])
    .filter((name) => /^\w+$/.test(name) && !excused.includes(name));
  expect(names.length).toBeGreaterThan(300);
  expect(names.filter((name) => !exported.includes(name.replaceAll("_", "")))).toEqual([]);
});

const row = session.sql("SELECT -8 AS n, 'a_b' AS s, 'a' AS part, array(5, 6) AS list, NULL AS z");

it.each([
  ["-8", F.positive("n")],
  ["3.142", F.round(F.pi(), 3)],
  ["2.718", F.round(F.e(), 3)],
  ["-32", F.shiftleft("n", 2)],
  ["-2", F.shiftright("n", 2)],
  ["15", F.shiftrightunsigned("n", 28)],
  ["true", F.equalNull("z", "z")],
  ["A", F.char(65)],
  ["_b", F.btrim("s", "part")],
  ["3", F.position(F.lit("b"), "s")],
  ["0", F.position("part", "s", 2)],
  ["true", F.contains("s", "part")],
  ["true", F.startswith("s", "part")],
  ["false", F.endswith("s", "part")],
  ["true", F.like("s", F.lit("a!_%"), F.lit("!"))],
  ["true", F.ilike("s", F.lit("A%"))],
  ["true", F.regexpLike("s", "part")],
  ["6", F.get("list", 1)],
  ["-8", F.namedStruct(F.lit("x"), "n").getField("x")],
  ["2024", F.extract(F.lit("YEAR"), F.lit("2024-05-01").cast("date"))],
])("gives %s for %s", async (expected, column) => {
  expect(await linesOf(row.select(column.cast("string")))).toEqual([expected]);
});

it.each([
  ["SQL", () => session.sql("SELECT XPATH('<a/>', 'a')")],
  ["FROM", () => session.sql("SELECT * FROM xpath('<a/>', 'a')")],
  ["expr", () => row.select(F.expr("xpath(s, 'a')"))],
  ["selectExpr", () => row.selectExpr("xpath(s, 'a')")],
  ["filter", () => row.filter("size(xpath(s, 'a')) > 0")],
])("says through %s that only Spark has a function", (_, call) => {
  expect(call).toThrow(/^Spark has the function `xpath`, and Sashframe does not/i);
});

it("tells a slip from a function of Spark's", () => {
  expect(() => row.selectExpr("uper(s)")).toThrow("Did you mean `upper`?");
});

it("lists no function as missing that is here", () => {
  const names = functionDefinitions.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  expect(names.filter((name) => ONLY_IN_SPARK.includes(name))).toEqual([]);
});

it.each([
  ["SELECT hour(TIME '09:30:00')", "TIME"],
  ["SELECT length(x'CAFE')", "BINARY"],
])("names the type that %s needs", (sql, type) => {
  expect(() => session.sql(sql)).toThrow(`Spark's ${type} type`);
});

it("names each column of a generator", async () => {
  const exploded = row.select(F.posexplode("list").alias("place", "value"));
  expect(await exploded.collect()).toEqual([
    { place: 0, value: 5 },
    { place: 1, value: 6 },
  ]);
  expect(() => row.select(F.explode("list").alias("a", "b"))).toThrow("one name for each");
});

it("takes the options of show after a count of rows", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  await session.range(3).selectExpr("repeat('ab', 15) AS long").show(1, { truncate: false });
  const [[printed]] = log.mock.calls;
  log.mockRestore();
  expect(printed.match(/(ab)+/g)).toEqual(["ab".repeat(15)]);
});

it("keeps a view from being replaced by createTempView", () => {
  row.createTempView("made_once");
  expect(() => row.createTempView("MADE_ONCE")).toThrow("already");
  session.catalog.dropTempView("made_once");
});
