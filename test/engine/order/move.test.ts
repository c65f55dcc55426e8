import fc from "fast-check";
import { expect, test } from "vitest";
import { isValid, validityWhere } from "../../../src/columns/validity.ts";
import { valuesOf } from "../../../src/columns/values.ts";
import { fixedVector } from "../../../src/columns/vector.ts";
import {
  gather,
  gatherValidity,
  gatherValues,
  scatter,
  scatterValidity,
  scatterValues,
  takeVector,
} from "../../../src/engine/order/index.ts";
import { DOUBLE } from "../../../src/plan/types/data-type.ts";
import { columns, inStep, rowsUpTo } from "../../support/ordered-columns.ts";

/** A prime that divides no row count below, so that stepping by it visits every row once. */
const STEP = 1_000_003;
const rowAt = (position, rowCount) => (position * STEP) % rowCount;

function shuffled(rowCount, scratch) {
  const rows = new Int32Array(rowCount);
  for (let position = 0; position < rowCount; position++) {
    rows[position] = rowAt(position, rowCount);
  }
  return { rowCount, permutation: scratch.copyIn(rows) };
}

test.each([
  [1, 1001],
  [2, 1001],
  [4, 1001],
  [8, 1001],
  [16, 1001],
  [8, 0],
  [4, 5_300_000],
  [8, 2_700_000],
])("values of %i bytes in %i rows go to window order and back", (width, rowCount) =>
  inStep(async (step) => {
    const values = new Uint8Array(width * rowCount);
    for (let byte = 0; byte < values.length; byte++) {
      values[byte] = Math.imul(byte, 0x9e3779b1) >>> 24;
    }
    const order = shuffled(rowCount, step.scratch);
    const arrayClass = { 1: Uint8Array, 2: Int16Array, 4: Int32Array, 8: Float64Array }[width];
    const pointer = arrayClass
      ? await gatherValues(new arrayClass(values.buffer), order, step)
      : await gather(step.scratch.copyIn(values), width, order, step);
    const gathered = step.scratch.view(Uint8Array, pointer, values.length);
    let wrong = 0;
    for (let position = 0; position < rowCount; position++) {
      const byte = position % width;
      const expected = values[rowAt(position, rowCount) * width + byte];
      wrong += gathered[position * width + byte] === expected ? 0 : 1;
    }
    expect(wrong).toBe(0);

    const returned = new Uint8Array(values.length);
    await scatterValues(pointer, returned, order, step);
    expect(Buffer.compare(returned, values)).toBe(0);
    const scattered = await scatter(pointer, width, order, step);
    expect(Buffer.compare(step.scratch.view(Uint8Array, scattered, values.length), values)).toBe(0);
  }),
);

test.each([true, false])("validity goes to window order and back (permuted: %s)", (permuted) =>
  inStep(async (step) => {
    const rows = rowsUpTo(77);
    const order = permuted ? shuffled(77, step.scratch) : { rowCount: 77, permutation: 0 };
    const valid = (row) => row % 3 !== 0;
    const flags = await gatherValidity(validityWhere(77, valid), order, step);
    expect([...step.scratch.view(Uint8Array, flags, 77)]).toEqual(
      rows.map((position) => Number(valid(permuted ? rowAt(position, 77) : position))),
    );
    const returned = await scatterValidity(flags, order, step);
    expect(rows.map((row) => isValid(returned, row))).toEqual(rows.map(valid));

    step.scratch.view(Uint8Array, flags, 77).fill(1);
    expect(await scatterValidity(flags, order, step)).toBeNull();
  }),
);

test("rows of any type are taken, with NULL for -1", async () => {
  const rowLists = fc.array(fc.integer({ min: -1, max: 19 }), { maxLength: 40, size: "max" });
  const property = fc.asyncProperty(columns(20), rowLists, ({ vector, values }, rows) =>
    inStep(async (step) => {
      const list = { rows: step.scratch.copyIn(Int32Array.from(rows)), count: rows.length };
      const taken = valuesOf(await takeVector(vector, list, step));
      expect(taken).toEqual(rows.map((row) => (row < 0 ? null : values[row])));
    }),
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test("rows taken from a large column may repeat, or be -1", () =>
  inStep(async (step) => {
    const length = 2_700_000;
    const vector = fixedVector(
      DOUBLE,
      new Float64Array(length).map((_, row) => row + 0.5),
    );
    const rows = new Int32Array(1_200_000).map((_, at) =>
      at % 7 ? rowAt(at % 500_000, length) : -1,
    );
    const list = { rows: step.scratch.copyIn(rows), count: rows.length };
    const { values, validity } = await takeVector(vector, list, step);
    const isWrong = (row, at) => (isValid(validity, at) ? values[at] !== row + 0.5 : row !== -1);
    expect(rows.findIndex(isWrong)).toBe(-1);
  }));
