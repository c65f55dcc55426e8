import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { vectorOf } from "../../../src/columns/values.ts";
import { runExplode } from "../../../src/engine/operators/explode.ts";
import { runFilter } from "../../../src/engine/operators/filter.ts";
import { runLimit } from "../../../src/engine/operators/limit.ts";
import { runRange } from "../../../src/engine/operators/range.ts";
import { runUnion } from "../../../src/engine/operators/union.ts";
import { runWindowFrame } from "../../../src/engine/operators/window-frame.ts";
import { newColumn } from "../../../src/plan/expression/bound.ts";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  INT,
  mapType,
  STRING,
} from "../../../src/plan/types/data-type.ts";
import { batchOf, resultOf } from "../../support/batches.ts";
import { columns, inStep, rowsUpTo } from "../../support/ordered-columns.ts";

test("a filter keeps the rows where its condition is true", async () => {
  const booleans = fc.constant([BOOLEAN, fc.boolean()]);
  const cases = fc.nat(150).chain((count) => fc.tuple(columns(count, booleans), columns(count)));
  const property = fc.asyncProperty(cases, async ([flags, payload]) => {
    const input = batchOf(flags.values.length, [flags.vector, payload.vector]);
    const [condition, column] = input.references;
    const rows = await resultOf(runFilter, { condition }, [input], [column]);
    expect(rows).toEqual(
      payload.values.filter((_, row) => flags.values[row]).map((value) => [value]),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test("a column that no later step needs is not moved", async () => {
  const { batch, row, references } = batchOf(2, [vectorOf(BOOLEAN, [true, false])]);
  const result = await inStep(
    (step) => runFilter({ condition: references[0] }, [batch], step),
    [row.id],
  );
  expect([...result.vectors.keys()]).toEqual([row.id]);
});

test.each([
  [1, 2, [1, 2]],
  [3, null, [3, 4]],
  [4, 9, [4]],
  [9, 1, []],
  [0, 0, []],
])("offset %i and limit %s of five rows", async (offset, count, expected) => {
  const input = batchOf(5);
  expect((await resultOf(runLimit, { offset, count }, [input], [input.row])).flat()).toEqual(
    expected,
  );
});

test("a range runs either way, to the ends of bigint", async () => {
  const column = newColumn("id", BIGINT);
  const range = async (start, end, step) =>
    (await resultOf(runRange, { column, start, end, step }, [], [column])).flat();
  const most = 2n ** 63n - 1n;
  expect(await range(0n, 7n, 3n)).toEqual([0n, 3n, 6n]);
  expect(await range(2n, -2n, -2n)).toEqual([2n, 0n]);
  expect(await range(2n, 1n, 1n)).toEqual([]);
  expect(await range(-most - 1n, most, most)).toEqual([-most - 1n, -1n, most - 1n]);
  expect((await range(5n, 100_000n, 3n)).at(-1)).toBe(99_998n);
  await expect(range(0n, most, 1n)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
});

test("a union puts its inputs end to end", async () => {
  const inputs = [["a", null], [], ["b"]].map((texts) =>
    batchOf(texts.length, [vectorOf(STRING, texts)]),
  );
  const wanted = [newColumn("text", STRING)];
  const operator = { columns: wanted, sources: inputs.map((input) => input.references) };
  expect(await resultOf(runUnion, operator, inputs, wanted)).toEqual([["a"], [null], ["b"]]);
});

test("explode gives a row for each element or entry, and none for NULL or an empty one", async () => {
  const explode = (type, values, added) => {
    const input = batchOf(values.length, [vectorOf(type, values)]);
    const operator = { collection: input.references[0], columns: added };
    return resultOf(runExplode, operator, [input], [input.row, ...added]);
  };
  const [key, value] = [newColumn("key", STRING), newColumn("value", INT)];
  const elements = await explode(arrayType(INT), [[5, null], null, [], [6]], [value]);
  expect(elements.join(" ")).toBe("0,5 0, 3,6");
  expect(await explode(mapType(STRING, INT), [[], [["a", 1]]], [key, value])).toEqual([
    [1, "a", 1],
  ]);
});

describe("windowFrame", () => {
  function framesOf(keys, start, end) {
    const input = batchOf(keys.length, [vectorOf(INT, keys)]);
    const [segment, position] = [newColumn("segment", BIGINT), newColumn("position", BIGINT)];
    const operator = { within: input.references, start, end, segment, position };
    return resultOf(runWindowFrame, operator, [input], [input.row, segment, position]);
  }

  test("emits each row's frame, with its segment and position", async () => {
    const rows = await framesOf([0, 0, 0, 0, 0], -2, 0);
    const column = (index) => rows.map((row) => Number(row[index]));
    expect(column(0)).toEqual([0, 0, 1, 0, 1, 2, 1, 2, 3, 2, 3, 4]);
    expect(column(1)).toEqual([0, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4]);
    expect(column(2)).toEqual([0, -1, 0, -2, -1, 0, -2, -1, 0, -2, -1, 0]);
  });

  test("never crosses a change of within, even back to an earlier value", async () => {
    const bounds = fc.option(fc.integer({ min: -4, max: 4 }));
    const keyLists = fc.array(fc.constantFrom(1, 1, 1, null), { maxLength: 20 });
    const property = fc.asyncProperty(keyLists, bounds, bounds, async (keys, start, end) => {
      const all = rowsUpTo(keys.length);
      const inFrame = (target, row) =>
        row - target >= (start ?? -Infinity) &&
        row - target <= (end ?? Infinity) &&
        new Set(keys.slice(Math.min(row, target), Math.max(row, target) + 1)).size === 1;
      const expected = all.flatMap((target) =>
        all
          .filter((row) => inFrame(target, row))
          .map((row) => [row, BigInt(target), BigInt(row - target)]),
      );
      expect(await framesOf(keys, start, end)).toEqual(expected);
    });
    await fc.assert(property, { seed: 2, numRuns: 150 });
  });

  test("refuses an output too large to hold", async () => {
    await expect(framesOf(Array(30_000).fill(0), null, 0)).rejects.toThrow(
      /windowFrame would have 450,015,000 rows/,
    );
  });
});
