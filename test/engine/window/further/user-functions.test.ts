/** A user's own functions, over frames and as a running state. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { col, expr, frameUdf, runningUdf, Window } from "../../../../src/index.ts";
import { session } from "../../../support/session.ts";
import { naiveWindows } from "../naive-frames.ts";
import { register, tables } from "../random-windows.ts";

const valuesOf = async (frame, column) =>
  (await frame.select(column.as("v")).collect()).map(({ v }) => v);

const edge = fc.integer({ min: -4, max: 4 });
const boundAt = (place) => ({
  direction: place < 0 ? "preceding" : "following",
  amount: Math.abs(place),
});

test("a frame's function gets its rows in order, and a running state every row so far", () => {
  const listed = frameUdf((texts, numbers) => JSON.stringify([texts, numbers]), "string");
  const trail = runningUdf((seen, id) => [...seen, id], [], "array<int>");
  const property = async (rows, edges, exclude) => {
    register(rows);
    const [start, end] = edges.toSorted((left, right) => left - right);
    const naive = naiveWindows(rows, {
      partitionBy: ["g"],
      orderBy: [{ column: "k", descending: true, nullsFirst: false }],
      unit: "groups",
      start: boundAt(start),
      end: boundAt(end),
      exclude: exclude === "none" ? "no others" : exclude,
    });
    const ordered = Window.partitionBy("g").orderBy(col("k").desc());
    const sample = session.table("sample");
    expect(
      await valuesOf(
        sample,
        listed("s", "k").over(ordered.groupsBetween(start, end).exclude(exclude)),
      ),
    ).toEqual(
      naive.map(({ frame }) => JSON.stringify([frame.map(({ s }) => s), frame.map(({ k }) => k)])),
    );
    expect(await valuesOf(sample, trail("id").over(ordered))).toEqual(
      naive.map(({ own, partition }) => partition.slice(0, own.place + 1).map(({ row }) => row.id)),
    );
  };
  return fc.assert(
    fc.asyncProperty(tables, fc.tuple(edge, edge), fc.constantFrom("none", "ties"), property),
    { seed: 5, numRuns: 60 },
  );
});

test("a frame's function works in groups, and can leave NULLs and filtered rows out", async () => {
  const joined = frameUdf((values) => values.map(String).join(), "string");
  const rows = session.range(6).withColumn("x", expr("nullif(id, 2)"));
  const groups = rows
    .groupBy(col("id").mod(2).as("odd"))
    .agg(joined("x").as("all"), joined("x").ignoreNulls().filter("id > 0").as("some"));
  expect(await groups.collect()).toEqual([
    { odd: 0, all: "0,null,4", some: "4" },
    { odd: 1, all: "1,3,5", some: "1,3,5" },
  ]);
});

test("frames and states go on across batches", async () => {
  const rows = session.range(50_000);
  const thirds = Window.partitionBy(col("id").mod(3)).orderBy(col("id").desc());
  const steps = runningUdf((state) => state + 1, 0, "int")("id").over(thirds);
  const first = frameUdf((ids) => ids[0], "int")("id").over(thirds.rowsBetween(-40, 0));
  const wrong = rows
    .select("id", steps.as("steps"), first.as("first"))
    .filter("steps != (49999 - id) div 3 + 1 OR first != id + 3 * least(steps - 1, 40)");
  expect(await wrong.count()).toBe(0);
});

test("each partition changes a copy of the first state", async () => {
  const tally = runningUdf(
    (state, id) => Object.assign(state, { total: state.total + id }),
    { total: 0 },
    "struct<total: int>",
  );
  const totals = await valuesOf(
    session.range(4),
    tally("id").over(Window.partitionBy(col("id").mod(2))),
  );
  expect(totals.map(({ total }) => total)).toEqual([0, 1, 2, 4]);
});

test("a function that throws is named, and Spark's SQL is refused", async () => {
  const broken = frameUdf(function broken() {
    throw new Error("no luck");
  });
  const frame = session.range(2).select(broken("id").over(Window.orderBy("id")));
  await expect(frame.collect()).rejects.toMatchObject({
    code: "UDF_FAILED",
    message: expect.stringMatching(/broken.*no luck/),
  });
  expect(() => frame.toSql()).toThrow("the JavaScript function broken");
  expect(() => session.sql("SELECT frame_udf(1)")).toThrow("which SQL cannot give");
});
