import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { concat, take } from "../../../src/columns/select.ts";
import { valuesOf, vectorOf } from "../../../src/columns/values.ts";
import {
  groupRows,
  orderByGroup,
  orderRows,
  peersOf,
  rankValues,
} from "../../../src/engine/order/index.ts";
import { BIGINT, DOUBLE, INT, STRING } from "../../../src/plan/types/data-type.ts";
import {
  columns,
  compareRows,
  compareValues,
  inStep,
  integersAt,
  keyedTables,
  randomNumbers,
  rowsUpTo,
} from "../../support/ordered-columns.ts";

const vectorsOf = (keys) => keys.map((key) => key.vector);

function runStarts(rows, keys) {
  const starts = rowsUpTo(rows.length).filter(
    (at) => at === 0 || compareRows(keys, rows[at - 1], rows[at]) !== 0,
  );
  return [...starts, rows.length];
}

/** Quicker than `toEqual` on long lists. */
function expectSame(actual, expected) {
  expect(actual.length).toBe(expected.length);
  expect(actual.findIndex((value, index) => value !== expected[index])).toBe(-1);
}

/** Checks the order against its definition, and gives whether it needed a permutation. */
function checkOrder({ rowCount, partitionBy, orderBy }) {
  return inStep(async (step) => {
    const order = await orderRows(vectorsOf(partitionBy), orderBy, rowCount, step);
    const rows = order.permutation ? integersAt(order.permutation, rowCount) : rowsUpTo(rowCount);
    const starts = integersAt(order.partitions.starts, order.partitions.count + 1);
    const peers = peersOf(order, step.scratch);
    expectSame([...Int32Array.from(rows).sort()], rowsUpTo(rowCount));
    expectSame(starts, runStarts(rows, partitionBy));
    expectSame(
      integersAt(peers.starts, peers.count + 1),
      runStarts(rows, [...partitionBy, ...orderBy]),
    );

    const firsts = starts.slice(0, -1).map((start) => rows[start]);
    firsts.sort((left, right) => compareRows(partitionBy, left, right));
    expect(runStarts(firsts, partitionBy)).toHaveLength(starts.length);

    const isStart = new Set(starts);
    const misplaced = rows.findIndex(
      (row, at) =>
        !isStart.has(at) && (compareRows(orderBy, rows[at - 1], row) || rows[at - 1] - row) > 0,
    );
    expect(misplaced).toBe(-1);
    return order.permutation !== 0;
  });
}

function checkGroups(keys, rowCount) {
  return inStep(async (step) => {
    const sorted = rowsUpTo(rowCount).sort((left, right) => compareRows(keys, left, right));
    const starts = runStarts(sorted, keys);
    const members = starts.slice(1).map((end, run) => sorted.slice(starts[run], end));
    members.sort((left, right) => left[0] - right[0]);

    const groups = await groupRows(vectorsOf(keys), rowCount, step);
    const order = await orderByGroup(groups, rowCount, step);
    const ids = integersAt(groups.ids, rowCount);
    expect(members.every((rows, id) => rows.every((row) => ids[row] === id))).toBe(true);
    expectSame(
      integersAt(groups.firstRows, groups.count),
      members.map((rows) => rows[0]),
    );
    expectSame(integersAt(order.permutation, rowCount), members.flat());
    expectSame(
      integersAt(order.partitions.starts, groups.count + 1),
      runStarts(members.flat(), keys),
    );
  });
}

describe("keys of every type", () => {
  test("order rows stably, and mark partitions and peers", async () => {
    const property = fc.asyncProperty(keyedTables(120), async (table) => {
      await checkOrder(table);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("need no permutation where the rows are in order", async () => {
    const property = fc.asyncProperty(keyedTables(70), async ({ rowCount, orderBy }) => {
      const rows = Int32Array.from(rowsUpTo(rowCount).sort((a, b) => compareRows(orderBy, a, b)));
      const sorted = orderBy.map((key) => {
        const vector = take(key.vector, rows);
        return { ...key, vector, values: valuesOf(vector) };
      });
      expect(await checkOrder({ rowCount, partitionBy: [], orderBy: sorted })).toBe(false);
    });
    await fc.assert(property, { seed: 2, numRuns: 150 });
  });

  test("group rows in order of first appearance", async () => {
    const property = fc.asyncProperty(keyedTables(100), ({ rowCount, partitionBy, orderBy }) =>
      checkGroups([...partitionBy, ...orderBy], rowCount),
    );
    await fc.assert(property, { seed: 3, numRuns: 150 });
  });

  test("have dense ranks", async () => {
    const property = fc.asyncProperty(columns(50), ({ vector, values }) =>
      inStep(async (step) => {
        const isFirst = (value, row) =>
          values.findIndex((v) => compareValues(v, value) === 0) === row;
        const firsts = rowsUpTo(50).filter((row) => isFirst(values[row], row));
        firsts.sort((left, right) => compareValues(values[left], values[right]));
        const { count, ranks, rows } = await rankValues(vector, step);
        expect(integersAt(rows, count)).toEqual(firsts);
        expect(integersAt(ranks, 50)).toEqual(
          values.map((value) => firsts.findIndex((row) => compareValues(values[row], value) === 0)),
        );
      }),
    );
    await fc.assert(property, { seed: 4, numRuns: 100 });
  });
});

test("a text that a dictionary holds twice is one key", async () => {
  const parts = [
    ["b", "a", ""],
    ["", "a", "b", "a"],
  ];
  const vector = concat(
    STRING,
    parts.map((texts) => vectorOf(STRING, texts)),
  );
  const key = { vector, values: parts.flat(), descending: false, nullsFirst: true };
  await checkOrder({ rowCount: 7, partitionBy: [key], orderBy: [] });
  await checkOrder({ rowCount: 7, partitionBy: [], orderBy: [key] });
});

describe("tables too large for the cache", () => {
  const rowCount = 80_000;
  const random = randomNumbers(5);
  const below = (limit) => Math.floor(random() * limit);
  const column = (type, value) => {
    const values = rowsUpTo(rowCount).map(value);
    return { values, vector: vectorOf(type, values), descending: false, nullsFirst: true };
  };
  const groups = column(INT, () => below(1000));
  const skewed = column(INT, () => (random() < 0.9 ? 7 : below(1e9)));
  const doubles = column(DOUBLE, () => (random() < 0.1 ? null : random() * 2000 - 1000));
  const wide = column(BIGINT, () => (BigInt(below(2)) << 62n) + BigInt(below(50_000)));
  const texts = column(STRING, () => `customer number ${below(60_000)}`);
  const flags = column(INT, () => below(2));
  const rising = column(INT, (row) => row >> 1);
  const cases = {
    "many partitions of doubles": [[groups], [doubles]],
    "one huge partition among small ones": [[skewed], [{ ...doubles, descending: true }]],
    "long runs tied on the first word": [[], [wide, groups]],
    "partition keys wider than a word": [[wide, flags], [doubles]],
    "texts with a shared prefix": [[], [texts]],
    "long runs of peers": [[flags], []],
    "partitions that are each in order": [[groups], [rising]],
    "falling keys": [[], [{ ...rising, descending: true }]],
  };

  test.each(Object.keys(cases))("are ordered with %s", async (name) => {
    const [partitionBy, orderBy] = cases[name];
    expect(await checkOrder({ rowCount, partitionBy, orderBy })).toBe(true);
  });

  test("are found out of order by one pair, even between chunks", async () => {
    expect(await checkOrder({ rowCount, partitionBy: [], orderBy: [rising] })).toBe(false);
    for (const dip of [8191, 8192, 8193, rowCount - 1]) {
      const key = column(INT, (row) => (row === dip ? row - 2 : row));
      expect(await checkOrder({ rowCount, partitionBy: [], orderBy: [key] })).toBe(true);
    }
  });

  test("are grouped through a growing hash table", async () => {
    await checkGroups([wide, flags, skewed], rowCount);
    await checkGroups([doubles], rowCount);
  });
});
