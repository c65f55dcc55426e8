import { broadcast, col, desc } from "sashframe";
import { describe, expect, it } from "vitest";
import { session } from "../support/session.ts";

describe("sampling", () => {
  it("with replacement repeats rows by Poisson's law", async () => {
    const drawn = session.range(20_000).sample(true, 2, 1);
    expect(drawn.columns).toEqual(["id"]);
    expect((await drawn.count()) / 20_000).toBeCloseTo(2, 1);
    expect((await drawn.distinct().count()) / 20_000).toBeCloseTo(1 - Math.exp(-2), 1);
  });

  it("without a seed still gives each row to exactly one part", async () => {
    const parts = session.range(500).randomSplit([1, 0, 3]);
    const ids = await Promise.all(parts.map((part) => part.collect()));
    expect(
      ids
        .flat()
        .map(({ id }) => id)
        .sort((a, b) => a - b),
    ).toEqual([...Array(500).keys()]);
    expect(ids[1]).toEqual([]);
  });
});

describe("hints", () => {
  const numbers = session.range(9);

  it.each([
    [numbers.repartition(4, "id"), "/*+ REPARTITION(4, id) */"],
    [numbers.repartition(col("id").mod(2)), "/*+ REPARTITION(partition_key) */"],
    [numbers.orderBy(desc("id")).coalesce(1), /ORDER BY id DESC[\s\S]*COALESCE\(1\)/],
    [numbers.join(broadcast(session.range(2)), "id"), /BROADCAST\((\w+)\) \*\/[^(]*JOIN \1 ON/],
    [
      numbers.repartition(2).sortWithinPartitions(desc("id")),
      /REPARTITION\(2\)[\s\S]*SORT BY id DESC/,
    ],
  ])("reach Spark's SQL: %#", (frame, sql) => {
    expect(frame.toSql()).toMatch(sql);
  });

  it("leave no step in the local plan", () => {
    const plain = numbers.filter("id > 3").explain();
    expect(numbers.repartition(4, col("id").mod(2)).filter("id > 3").explain()).toBe(plain);
  });
});

it.each([
  [() => session.range(1).sample(1.5), "from 0 to 1"],
  [() => session.range(1).sample(), "fraction"],
  [() => session.range(1).randomSplit([0]), "weights"],
  [() => session.range(1).repartition(0), "above 0"],
  [() => session.range(1).hint("x */ DROP"), "name"],
  [() => session.range(1).replace({ 0: 1 }), "use a Map"],
  [() => session.range(1).replace([1, 2], [3]), "as many"],
  [() => session.range(1).summary("median"), "no statistic"],
  [() => session.range(1).select(col("id").withField("a", col("id"))), "a struct"],
])("bad arguments are refused at the call: %#", (call, message) => {
  expect(call).toThrow(message);
});

it("refuses partitionBy in a local session", async () => {
  await expect(session.range(1).write.partitionBy("id").csv()).rejects.toThrow("on a cluster");
});
