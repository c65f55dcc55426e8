import { col, count, lit, sum } from "sashframe";
import { describe, expect, it } from "vitest";
import { lines, linesOf, refusal } from "../sql/results.ts";
import { failureOf } from "../support/errors.ts";
import { session } from "../support/session.ts";

const sales = session.createDataFrame(
  [
    [1, "a", 10],
    [2, "a", 20],
    [3, "b", 40],
  ],
  "id int, store string, amount int",
);
const notes = session.createDataFrame([[1, "late"]], "id int, note string");

describe("a table joined to itself", () => {
  it("gives every copy of a column under *, however many times it is joined", async () => {
    const sql = `WITH t AS (SELECT id FROM range(4))
      SELECT * FROM t a JOIN t b ON b.id = a.id + 1 JOIN t c ON c.id = b.id + 1 JOIN t d ON d.id = c.id + 1`;
    expect(await lines(sql)).toEqual(["0 1 2 3"]);
  });

  it("keeps the copies apart in positions, fillna and count", async () => {
    const one = session.range(2);
    const three = one.crossJoin(one).crossJoin(one).fillna(0).limit(3);
    expect(await linesOf(three.select(three.col(2), three.col(1)))).toEqual(["0 0", "1 0", "0 1"]);
  });

  it("tells a join's column from the same column in a summary of that join", async () => {
    const joined = sales.join(notes, "id", "left");
    const totals = joined.groupBy("store").agg(sum("amount").as("total"));
    const both = joined.join(totals, joined.col("store").equalTo(totals.col("store")));
    expect(await linesOf(both.select("id", totals.col("store"), "total"))).toEqual([
      "1 a 30",
      "2 a 30",
      "3 b 40",
    ]);
  });
});

describe("a table joined to a part of itself", () => {
  const later = sales.filter("id > 1");

  it("reads the side that was asked for, where the join hides that side's key", async () => {
    const unmatched = sales.join(later, "id", "left").filter(later.col("id").isNull());
    expect(await linesOf(unmatched.select("id"))).toEqual(["1"]);
  });

  it("never takes one side's column for the other's that is gone", async () => {
    const pairs = sales.join(later, sales.col("id").lt(later.col("id"))).drop(later.col("id"));
    expect(pairs.drop(later.col("id")).columns).toEqual(pairs.columns);
    expect(await failureOf(() => pairs.select(later.col("id")))).toMatch(/^UNKNOWN_COLUMN/);
    expect(await linesOf(pairs.filter(later.col("id").equalTo(2)).select("id"))).toEqual(["1"]);
  });
});

it.each(["union", "unionByName", "intersect"])(
  "keeps the first table's columns through %s",
  async (method) => {
    const both = sales[method](sales.limit(1));
    expect(
      await linesOf(both.filter(sales.col("id").equalTo(1)).select(sales.$.store).distinct()),
    ).toEqual(["a"]);
  },
);

it("gives both copies of a repeated column after a union", async () => {
  const both = notes.select("id", "id").union(sales.select("id", "amount").limit(1));
  expect(await linesOf(both.select("*"))).toEqual(["1 1", "1 10"]);
});

describe("the key that a join by name hides", () => {
  const joined = sales.as("s").join(notes.as("n"), "id", "left");

  it("is found through its table", async () => {
    expect(await linesOf(joined.select("n.id", notes.col("id")))).toEqual([
      "1 1",
      "NULL NULL",
      "NULL NULL",
    ]);
  });

  it("does not stand in for a key that was dropped or renamed", async () => {
    expect(await failureOf(() => joined.drop("id").select("id"))).toMatch(/^UNKNOWN_COLUMN/);
    expect(await failureOf(() => joined.withColumnRenamed("id", "key").select("id"))).toMatch(
      /^UNKNOWN_COLUMN/,
    );
  });
});

describe("after agg", () => {
  const totals = sales.groupBy("store").agg(sum("amount").as("total"), count("*"));

  it("a filter or a sort can repeat an aggregate", async () => {
    expect(await linesOf(totals.orderBy(sum("amount").desc()))).toEqual(["b 40 1", "a 30 2"]);
    expect(await linesOf(totals.filter(sum("amount").plus(1).lt(40)))).toEqual(["a 30 2"]);
    expect(await linesOf(totals.filter("COUNT(*) = 1"))).toEqual(["b 40 1"]);
  });

  it("an aggregate that was not computed is refused", async () => {
    expect(await failureOf(() => totals.orderBy(sum("id")))).toMatch(/^INVALID_GROUPING/);
    const joined = sales.crossJoin(notes).agg(sum(sales.col("id")));
    expect(await failureOf(() => joined.orderBy(sum(notes.col("id"))))).toMatch(
      /^INVALID_GROUPING/,
    );
  });
});

it("sorts by an expression's value, not by a column that has its text for a name", async () => {
  const frame = sales.select(col("id").plus(1), col("id").negate().as("id"));
  expect(await linesOf(frame.orderBy(col("id").plus(1)))).toEqual(["4 -3", "3 -2", "2 -1"]);
});

it("keeps a sort key's direction through an alias or a cast", async () => {
  for (const key of [col("id").desc().as("key"), col("id").desc().cast("bigint")]) {
    expect(await linesOf(sales.orderBy(key).select("id"))).toEqual(["3", "2", "1"]);
  }
});

it("groups by an expression with a lambda", async () => {
  const key = "transform(array(id % 2), x -> x + 1)";
  expect(await lines(`SELECT ${key}, count(*) FROM range(3) GROUP BY ${key}`)).toEqual([
    "[1] 2",
    "[2] 1",
  ]);
});

it("refuses count(table.*), which PostgreSQL and Spark would count differently", () => {
  expect(
    refusal("SELECT count(b.*) FROM range(2) a LEFT JOIN range(1) b USING (id)"),
  ).toMatchObject({
    code: "INVALID_ARGUMENT",
    at: "count(b.*)",
  });
});

it("names columns as Spark does", () => {
  expect(session.sql("SELECT COUNT(*) FROM range(1)").columns).toEqual(["count(1)"]);
  expect(
    session
      .range(1)
      .withColumn("r", lit({ b: 1 }))
      .select(col("r").getField("b")).columns,
  ).toEqual(["r.b"]);
});
