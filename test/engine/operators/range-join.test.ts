import fc from "fast-check";
import { expect, test } from "vitest";
import { slice } from "../../../src/columns/select.ts";
import { vectorOf } from "../../../src/columns/values.ts";
import { runJoin } from "../../../src/engine/operators/join.ts";
import { allOf, testOf } from "../../../src/plan/expression/conditions.ts";
import { BOOLEAN, INT } from "../../../src/plan/types/data-type.ts";
import { batchOf, resultOf } from "../../support/batches.ts";
import { isFilter, naiveJoin } from "../../support/naive-join.ts";
import { columns, compareValues, randomNumbers, rowsUpTo } from "../../support/ordered-columns.ts";
import { session } from "../../support/session.ts";

const TYPES = ["inner", "left", "right", "full", "semi", "anti"];
const HOLDS = {
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
  "!=": (order) => order !== 0,
};

/** Each of two columns is cut into two for the left side and two for the right, all of one type. */
const cases = fc.tuple(fc.nat(16), fc.nat(16)).chain(([leftCount, rightCount]) => {
  const count = leftCount + rightCount;
  const comparison = fc.record({
    name: fc.constantFrom(...Object.keys(HOLDS)),
    column: fc.nat(1),
    leftPart: fc.nat(1),
    rightPart: fc.nat(1),
    isRightFirst: fc.boolean(),
  });
  const each = (values) => fc.array(fc.option(values), { minLength: count, maxLength: count });
  return fc.record({
    leftCount: fc.constant(leftCount),
    rightCount: fc.constant(rightCount),
    compared: fc.tuple(columns(2 * count), columns(2 * count)),
    comparisons: fc.array(comparison, { minLength: 1, maxLength: 4 }),
    keys: fc.option(each(fc.nat(1)), { freq: 2 }),
    flags: each(fc.boolean()),
    flagged: fc.constantFrom(null, null, "left", "right"),
  });
});

function joined(type, { leftCount, rightCount, compared, comparisons, keys, flags, flagged }) {
  const count = leftCount + rightCount;
  const parts = compared.flatMap(({ vector }) => [
    slice(vector, 0, count),
    slice(vector, count, 2 * count),
  ]);
  const vectors = [...parts, vectorOf(BOOLEAN, flags), vectorOf(INT, keys ?? rowsUpTo(count))];
  const side = (start, end) =>
    batchOf(
      end - start,
      vectors.map((vector) => slice(vector, start, end)),
    );
  const sides = { left: side(0, leftCount), right: side(leftCount, count) };
  const { left, right } = sides;
  const tests = comparisons.map(({ name, column, leftPart, rightPart, isRightFirst }) => {
    const args = [left.references[2 * column + leftPart], right.references[2 * column + rightPart]];
    return testOf(name, ...(isRightFirst ? args.toReversed() : args));
  });
  const operator = {
    type,
    keys: keys ? [{ left: left.references[5], right: right.references[5], nullSafe: false }] : [],
    residual: allOf(flagged ? [...tests, sides[flagged].references[4]] : tests),
    leftColumns: [...left.batch.vectors.keys()],
    rightColumns: [...right.batch.vectors.keys()],
  };
  return resultOf(
    runJoin,
    operator,
    [left, right],
    isFilter(type) ? [left.row] : [left.row, right.row],
  );
}

function expected(type, { leftCount, rightCount, compared, comparisons, keys, flags, flagged }) {
  const count = leftCount + rightCount;
  return naiveJoin(type, leftCount, rightCount, (left, rightRow) => {
    const right = leftCount + rightRow;
    const holds = ({ name, column, leftPart, rightPart, isRightFirst }) => {
      const { values } = compared[column];
      const pair = [values[leftPart * count + left], values[rightPart * count + right]];
      return (
        !pair.includes(null) &&
        HOLDS[name](compareValues(...(isRightFirst ? pair.reverse() : pair)))
      );
    };
    const areEqual = !keys || (keys[left] !== null && keys[left] === keys[right]);
    return areEqual && comparisons.every(holds) && (!flagged || flags[{ left, right }[flagged]]);
  });
}

test.each(TYPES)(
  "a %s join on inequalities of any type gives what nested loops give",
  async (type) => {
    const property = fc.asyncProperty(cases, async (given) => {
      expect(await joined(type, given)).toEqual(expected(type, given));
    });
    await fc.assert(property, { seed: 1 + TYPES.indexOf(type), numRuns: 250 });
  },
);

test.each(["full", "anti"])(
  "a %s join of overlapping spans keeps its order over many chunks",
  async (type) => {
    const random = randomNumbers(7);
    const spans = rowsUpTo(1400).map((row) => {
      const start = Math.floor(random() * 1000);
      return [start, start + Math.floor(random() * (row % 3 ? 400 : 3))];
    });
    const values = [...spans.map(([start]) => start), ...spans.map(([, end]) => end)];
    const column = { values, vector: vectorOf(INT, values) };
    const given = {
      ...{
        leftCount: 700,
        rightCount: 700,
        compared: [column, column],
        flags: spans.map(() => true),
      },
      comparisons: [
        { name: "<", column: 0, leftPart: 0, rightPart: 1 },
        { name: ">", column: 0, leftPart: 1, rightPart: 0 },
      ],
    };
    expect(String(await joined(type, given))).toBe(String(expected(type, given)));
  },
);

// Tested pair by pair, each of these would pass the limit on pairs.
const ROWS = 200_000;
const SHUFFLED = `(SELECT id * 7919 % ${ROWS} AS id FROM range(${ROWS}))`;

test.each([
  ["JOIN", "b.id BETWEEN a.id - 1 AND a.id + 1", 3 * ROWS - 2],
  ["JOIN", "a.id BETWEEN b.id - 1 AND b.id + 1", 3 * ROWS - 2],
  ["JOIN", "a.id < b.id + 2 AND b.id < a.id + 2", 3 * ROWS - 2],
  ["JOIN", "a.id % 2 = b.id % 2 AND b.id > a.id AND b.id <= a.id + 4", 2 * ROWS - 6],
  ["LEFT JOIN", "a.id < 3 AND b.id > a.id", 3 * ROWS - 6 + ROWS - 3],
  ["SEMI JOIN", "a.id % 2 = b.id % 2 AND a.id <> b.id", ROWS],
  ["SEMI JOIN", "b.id > a.id", ROWS - 1],
  ["ANTI JOIN", "b.id > a.id AND (a.id + b.id) % 5 = 0", 3],
  ["ANTI JOIN", "a.id < 0 AND a.id <> b.id", ROWS],
])("the cost follows the matches: %s ON %s", async (join, condition, count) => {
  const frame = session.sql(`SELECT * FROM ${SHUFFLED} a ${join} ${SHUFFLED} b ON ${condition}`);
  expect(await frame.count()).toBe(count);
});

test("a value that fails is computed only for the pairs that an earlier test lets by", async () => {
  const condition = "a.id * b.id <> 0 AND a.id < 100 DIV b.id";
  const frame = session.sql(`SELECT * FROM range(20) a JOIN range(20) b ON ${condition}`);
  const pairs = naiveJoin("inner", 20, 20, (a, b) => a * b !== 0 && a < Math.floor(100 / b));
  expect(await frame.count()).toBe(pairs.length);
});
