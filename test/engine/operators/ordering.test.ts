import fc from "fast-check";
import { expect, test } from "vitest";
import { vectorOf } from "../../../src/columns/values.ts";
import { runDeduplicate } from "../../../src/engine/operators/deduplicate.ts";
import { runSort } from "../../../src/engine/operators/sort.ts";
import { runTopPerPartition } from "../../../src/engine/operators/top-per-partition.ts";
import { INT } from "../../../src/plan/types/data-type.ts";
import { batchOf, resultOf } from "../../support/batches.ts";
import { compareRows, keyedTables, rowsUpTo } from "../../support/ordered-columns.ts";

/** The row numbers that an operator gives, when `fields` is told the table's keys as expressions. */
async function rowsFrom(run, { rowCount, partitionBy, orderBy }, fields) {
  const input = batchOf(
    rowCount,
    [...partitionBy, ...orderBy].map((key) => key.vector),
  );
  const sortKeys = orderBy.map(({ descending, nullsFirst }, index) => {
    return { expression: input.references[partitionBy.length + index], descending, nullsFirst };
  });
  const operator = fields(input.references.slice(0, partitionBy.length), sortKeys);
  return (await resultOf(run, operator, [input], [input.row])).flat();
}

test("a sort is stable, with or without a limit", async () => {
  const limits = fc.oneof(fc.constant(null), fc.nat(4), fc.nat(300));
  const property = fc.asyncProperty(keyedTables(250), limits, async (table, limit) => {
    const sorted = rowsUpTo(table.rowCount).sort((a, b) => compareRows(table.orderBy, a, b));
    const rows = await rowsFrom(runSort, table, (_, keys) => ({ keys, limit }));
    expect(rows).toEqual(sorted.slice(0, limit ?? undefined));
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test("deduplicate keeps the first row of each key", async () => {
  const property = fc.asyncProperty(keyedTables(60), async (table) => {
    const all = rowsUpTo(table.rowCount);
    const isFirst = (row) =>
      all.find((other) => !compareRows(table.partitionBy, other, row)) === row;
    expect(await rowsFrom(runDeduplicate, table, (keys) => ({ keys }))).toEqual(
      all.filter(isFirst),
    );
  });
  await fc.assert(property, { seed: 2, numRuns: 80 });
});

test.each(["rank", "dense_rank"])(
  "the top by %s is a prefix that has every leader",
  async (ranking) => {
    const counts = fc.integer({ min: 1, max: 5 });
    const property = fc.asyncProperty(keyedTables(50), counts, async (table, count) => {
      const fields = (partitionBy, orderBy) => ({ partitionBy, orderBy, ranking, count });
      const kept = await rowsFrom(runTopPerPartition, table, fields);
      expect(kept).toEqual([...new Set(kept)].sort((a, b) => a - b));
      const all = rowsUpTo(table.rowCount);
      for (const row of all) {
        const partition = all.filter((other) => compareRows(table.partitionBy, other, row) === 0);
        const before = partition.filter((other) => compareRows(table.orderBy, other, row) < 0);
        const isFirstPeer = (a) => before.find((b) => compareRows(table.orderBy, a, b) === 0) === a;
        const rank = 1 + (ranking === "rank" ? before : before.filter(isFirstPeer)).length;
        const isKept = kept.includes(row);
        expect(isKept || rank > count).toBe(true);
        expect(!isKept || before.every((other) => kept.includes(other))).toBe(true);
      }
    });
    await fc.assert(property, { seed: 3, numRuns: 80 });
  },
);

test("the top of each partition leaves the other rows behind", async () => {
  const key = (value) => ({ vector: vectorOf(INT, rowsUpTo(1000).map(value)), descending: true });
  const table = {
    rowCount: 1000,
    partitionBy: [key((row) => row % 2)],
    orderBy: [key((row) => row)],
  };
  const fields = (partitionBy, orderBy) => ({
    partitionBy,
    orderBy,
    ranking: "row_number",
    count: 2,
  });
  expect(await rowsFrom(runTopPerPartition, table, fields)).toEqual([996, 997, 998, 999]);
});
