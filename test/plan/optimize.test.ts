import { avg, col, lag, lit, rand, rank, sum, udf, Window } from "sashframe";
import { describe, expect, it } from "vitest";
import { failureOf } from "../support/errors.ts";
import { session } from "../support/session.ts";

const operatorsOf = (frame) => frame.describePlan().steps.map((step) => step.operator);
const byId = Window.orderBy("id");

function repeated(times, start, step) {
  return Array.from({ length: times }, (_, index) => index).reduce(step, start);
}

describe("long chains", () => {
  it("adds 5,000 columns in one step", async () => {
    const wide = repeated(5000, session.range(2), (frame, index) =>
      frame.withColumn(`c${index}`, col("id").plus(index)),
    );
    expect(operatorsOf(wide)).toEqual(["Range", "Compute"]);
    expect((await wide.collect())[1].c4999).toBe(5000);
  });

  it("replaces a column 5,000 times", async () => {
    const deep = repeated(5000, session.range(2), (frame) =>
      frame.withColumn("id", col("id").plus(1)),
    );
    expect(await deep.collect()).toEqual([{ id: 5000 }, { id: 5001 }]);
  });

  it("renames a column 5,000 times in no step at all", async () => {
    const renamed = repeated(5000, session.range(1).toDF("c0"), (frame, index) =>
      frame.withColumnRenamed(`c${index}`, `c${index + 1}`),
    );
    expect(operatorsOf(renamed)).toEqual(["Range"]);
    expect(await renamed.collect()).toEqual([{ c5000: 0 }]);
  });

  it("filters and unions thousands of times", async () => {
    expect(await repeated(5000, session.range(9), (frame) => frame.filter("id > 3")).count()).toBe(
      5,
    );
    expect(
      await repeated(2000, session.range(1), (frame) => frame.union(session.range(1))).count(),
    ).toBe(2001);
  });
});

describe("the optimiser", () => {
  it("never computes a column that nobody uses", async () => {
    let calls = 0;
    const frame = session.range(3).withColumns({
      broken: lit(1).divide(0),
      counted: udf(() => calls++, "int")("id"),
      total: sum("id").over(byId),
    });
    expect(operatorsOf(frame.select("id"))).toEqual(["Range"]);
    expect([await frame.count(), calls]).toEqual([3, 0]);
  });

  it("gives functions that share a spec one step, across other columns", () => {
    const frame = session
      .range(3)
      .withColumn("a", sum("id").over(byId.rowsBetween(-1, 0)))
      .withColumn("b", col("a").plus(1))
      .withColumn("c", avg("id").over(byId));
    expect(operatorsOf(frame)).toEqual(["Range", "Window", "Compute"]);
  });

  it("keeps apart a window that reads another", async () => {
    const frame = session
      .range(1, 4)
      .withColumn("total", sum("id").over(byId))
      .select(lag("total").over(byId).as("x"));
    expect(await frame.collect()).toEqual([{ x: null }, { x: 1 }, { x: 3 }]);
  });

  it("filters after a window, and after rand, never before", async () => {
    const frame = session.range(1, 4).withColumns({ total: sum("id").over(byId), random: rand(7) });
    const [, , last] = await frame.collect();
    expect(last.total).toBe(6);
    expect(await frame.filter("id = 3").collect()).toEqual([last]);
  });

  it("cuts partitions down for a top N, unless another function needs all the rows", async () => {
    const ranked = session
      .range(100)
      .withColumn(
        "place",
        rank().over(Window.partitionBy(col("id").mod(2)).orderBy(col("id").desc())),
      );
    const top = ranked.filter("place <= 1");
    expect(operatorsOf(top)).toContain("TopPerPartition");
    expect(await top.collect()).toEqual([
      { id: 98, place: 1 },
      { id: 99, place: 1 },
    ]);
    const withTotal = ranked.withColumn("all", sum("id").over()).filter("place <= 1");
    expect((await withTotal.collect()).map((row) => row.all)).toEqual([4950, 4950]);
  });

  it("hashes a join that is written as a filter over tables", async () => {
    const sql =
      "SELECT count(*) AS n FROM range(100000) a, range(100000) b, range(100000) c WHERE a.id = b.id AND c.id = b.id AND a.id < 10";
    expect(await session.sql(sql).collect()).toEqual([{ n: 10 }]);
  });

  it("hashes a join whose equality is in a later filter", async () => {
    const pairs = session.range(100000).toDF("a").crossJoin(session.range(100000).toDF("b"));
    expect(await pairs.filter("a + b > 10").filter("a = b").count()).toBe(99994);
  });

  it("lets a test guard a division, in a join's condition and across a sort", async () => {
    const sql = "SELECT a.id FROM range(3) a JOIN range(9) b ON a.id != 0 AND 10 / a.id = b.id";
    expect(await session.sql(sql).collect()).toEqual([{ id: 2 }]);
    const sorted = session
      .range(2)
      .withColumn("y", lit(4).divide(col("id")))
      .orderBy("id");
    expect(await sorted.filter("id != 0").collect()).toEqual([{ id: 1, y: 4 }]);
  });

  it("lets each of several readers guard a division that they share", async () => {
    const shares = session.range(3).withColumn("y", lit(4).divide(col("id")));
    const both = shares.filter("id = 1").union(shares.filter("id = 2"));
    expect(await both.select("y").collect()).toEqual([{ y: 4 }, { y: 2 }]);
  });

  it("makes only the rows of a range that a limit needs", async () => {
    expect(await session.range(1e15).select(col("id").plus(1).as("n")).limit(1).collect()).toEqual([
      { n: 1 },
    ]);
  });
});

describe("cache", () => {
  it("computes once for the DataFrame and those built on it, until it is unpersisted", async () => {
    let calls = 0;
    const frame = await session
      .range(3)
      .withColumn("n", udf(() => ++calls, "int")("id"))
      .cache();
    expect(await frame.filter("id = 2").select("n").collect()).toEqual([{ n: 3 }]);
    expect(calls).toBe(3);
    expect(await frame.unpersist().agg(sum("n").as("n")).collect()).toEqual([{ n: 4 + 5 + 6 }]);
  });

  it("falls back on the plan for a column that it did not keep", async () => {
    const named = await session
      .createDataFrame([{ id: 1, name: "one" }])
      .select("name")
      .cache();
    expect(await named.filter("id = 1").collect()).toEqual([{ name: "one" }]);
  });

  it("is freed with its tables by release", async () => {
    const frame = await session.createDataFrame([{ id: 1 }]).cache();
    frame.release();
    expect(await failureOf(() => frame.collect())).toMatch(/^UNKNOWN_TABLE: .*released/);
  });
});
