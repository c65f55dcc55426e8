import fc from "fast-check";
import { expect, test } from "vitest";
import { take } from "../../../src/columns/select.ts";
import { vectorOf } from "../../../src/columns/values.ts";
import { runJoin } from "../../../src/engine/operators/join.ts";
import { runSubquery } from "../../../src/engine/operators/subquery.ts";
import { newColumn } from "../../../src/plan/expression/bound.ts";
import { BIGINT, BOOLEAN, INT } from "../../../src/plan/types/data-type.ts";
import { batchOf, resultOf } from "../../support/batches.ts";
import { isFilter, naiveJoin } from "../../support/naive-join.ts";
import { columns, compareValues, rowsUpTo } from "../../support/ordered-columns.ts";
import { session } from "../../support/session.ts";

const TYPES = ["inner", "left", "right", "full", "semi", "anti"];
/** Joins the first `leftCount` rows of some columns to the rest. `scores` are compared with `<`. */
function join(type, leftCount, rowCount, keys, scores) {
  const vectors = [vectorOf(INT, scores ?? rowsUpTo(rowCount)), ...keys.map((key) => key.vector)];
  const part = (vector, start, end) => take(vector, Int32Array.from(rowsUpTo(end).slice(start)));
  const side = (start, end) =>
    batchOf(
      end - start,
      vectors.map((vector) => part(vector, start, end)),
    );
  const [left, right] = [side(0, leftCount), side(leftCount, rowCount)];
  const args = [left.references[0], right.references[0]];
  const operator = {
    type,
    keys: keys.map(({ nullSafe }, index) => ({
      left: left.references[index + 1],
      right: right.references[index + 1],
      nullSafe,
    })),
    residual: scores ? { kind: "call", name: "<", args, type: BOOLEAN } : null,
    leftColumns: [left.row.id, args[0].id],
    rightColumns: [right.row.id, args[1].id],
  };
  return resultOf(
    runJoin,
    operator,
    [left, right],
    isFilter(type) ? [left.row] : [left.row, right.row],
  );
}

function expectedJoin(type, leftCount, rowCount, keys, scores) {
  return naiveJoin(type, leftCount, rowCount - leftCount, (l, right) => {
    const r = leftCount + right;
    const equal = ({ values, nullSafe }) =>
      (nullSafe || values[l] !== null) && compareValues(values[l], values[r]) === 0;
    const below = () => scores[l] !== null && scores[r] !== null && scores[l] < scores[r];
    return keys.every(equal) && (!scores || below());
  });
}

test.each(TYPES)("a %s join gives what nested loops give, in the same order", async (type) => {
  const cases = fc.tuple(fc.nat(14), fc.nat(14)).chain(([leftCount, rightCount]) => {
    const rowCount = leftCount + rightCount;
    const key = fc
      .tuple(columns(rowCount), fc.boolean())
      .map(([c, nullSafe]) => ({ ...c, nullSafe }));
    const scores = fc.array(fc.option(fc.nat(4)), { minLength: rowCount, maxLength: rowCount });
    const keys = fc.array(key, { maxLength: 2 });
    return fc.tuple(
      fc.constant(leftCount),
      fc.constant(rowCount),
      keys,
      fc.option(scores, { freq: 2 }),
    );
  });
  const property = fc.asyncProperty(cases, async (given) => {
    expect(await join(type, ...given)).toEqual(expectedJoin(type, ...given));
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});

test.each(["full", "semi"])(
  "a %s join carries on from one chunk of pairs to the next",
  async (type) => {
    const scores = rowsUpTo(900).map((row) => (row < 450 ? (row * 7) % 50 : (row * 3) % 5));
    const given = [450, 900, [], scores];
    expect(String(await join(type, ...given))).toBe(String(expectedJoin(type, ...given)));
  },
);

test("keys dense enough to index by match nothing outside their range, however far", async () => {
  const [least, most] = [-(2n ** 63n), 2n ** 63n - 1n];
  for (const first of [least, -1n, most - 3n]) {
    const right = [first, first + 3n, first + 1n, first + 3n];
    const values = [least, most, null, 2n ** 32n - 1n, 3n, first + 2n, ...right, ...right];
    const keys = [{ values, vector: vectorOf(BIGINT, values), nullSafe: false }];
    for (const type of TYPES) {
      expect(await join(type, 10, 14, keys, null)).toEqual(expectedJoin(type, 10, 14, keys, null));
    }
  }
});

test("a join too large to hold, or to test, is refused before it starts", async () => {
  await expect(join("cross", 20_000, 40_000, [], null)).rejects.toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringMatching(/cross join would have 400,000,000 rows.*200,000,000/),
  });
  await expect(join("inner", 110_000, 220_000, [], rowsUpTo(220_000))).rejects.toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringMatching(/join would have 12,100,000,000 rows/),
  });
  const unsearchable = "SELECT * FROM range(110000) a JOIN range(110000) b ON a.id * b.id = 7";
  await expect(session.sql(unsearchable).collect()).rejects.toMatchObject({
    code: "LIMIT_EXCEEDED",
    message: expect.stringMatching(/would test 12,100,000,000 pairs/),
  });
});

async function ask(kind, values, members) {
  const outer = batchOf(values.length, [vectorOf(INT, values)]);
  const inner = batchOf(members.length, [vectorOf(INT, members)]);
  const column = newColumn("answer", kind === "scalar" ? INT : BOOLEAN);
  const test = { kind, value: outer.references[0], inner: inner.references[0] };
  return (await resultOf(runSubquery, { column, test }, [outer, inner], [column])).flat();
}

test("IN has three values", async () => {
  expect(await ask("in", [1, 2, null], [1, 3])).toEqual([true, false, null]);
  expect(await ask("in", [1, 2, null], [1, null])).toEqual([true, null, null]);
  expect(await ask("in", [1, 2, null], [])).toEqual([false, false, false]);
});

test("EXISTS and a scalar subquery say the same of every row", async () => {
  expect(await ask("exists", [1, 2], [null])).toEqual([true, true]);
  expect(await ask("exists", [1, 2], [])).toEqual([false, false]);
  expect(await ask("scalar", [1, 2], [7])).toEqual([7, 7]);
  expect(await ask("scalar", [1, 2], [])).toEqual([null, null]);
  await expect(ask("scalar", [1], [7, 8])).rejects.toThrow(/gave 2 rows, and may give at most one/);
});
