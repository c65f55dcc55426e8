import fc from "fast-check";
import { expect, test } from "vitest";
import { concat, constantVector, slice, take } from "../../src/columns/select.ts";
import { valuesOf, vectorOf } from "../../src/columns/values.ts";
import { BIGINT, INT, mapType, STRING } from "../../src/plan/types/data-type.ts";
import { columns, typedValues } from "../support/ordered-columns.ts";

const options = { seed: 1, numRuns: 200 };

test("take gives the rows asked for, and NULL for -1", () => {
  const rowLists = fc.array(fc.integer({ min: -1, max: 19 }));
  const property = fc.property(columns(20), rowLists, ({ vector, values }, rows) => {
    const taken = take(vector, Int32Array.from(rows));
    expect(valuesOf(taken)).toEqual(rows.map((row) => (row < 0 ? null : values[row])));
  });
  fc.assert(property, options);
});

test("take makes NULLs out of an empty vector", () => {
  const property = fc.property(typedValues, ([type]) => {
    expect(valuesOf(take(vectorOf(type, []), Int32Array.of(-1, -1)))).toEqual([null, null]);
  });
  fc.assert(property, options);
});

test("take keeps the bits of a bigint that would be a signalling NaN", () => {
  const bits = 0x7ff0_0000_0000_0001n;
  expect(valuesOf(take(vectorOf(BIGINT, [0n, bits]), Int32Array.of(1)))).toEqual([bits]);
});

test("slice starts at any row", () => {
  const property = fc.property(columns(30), fc.nat(30), fc.nat(30), ({ vector, values }, a, b) => {
    const [start, end] = [Math.min(a, b), Math.max(a, b)];
    expect(valuesOf(slice(vector, start, end))).toEqual(values.slice(start, end));
  });
  fc.assert(property, options);
});

test("concat joins vectors whether or not they share a dictionary", () => {
  const partLists = typedValues.chain((typed) => {
    const parts = fc.nat(12).chain((length) => columns(length, fc.constant(typed)));
    return fc.array(parts, { minLength: 1, maxLength: 4 });
  });
  const property = fc.property(partLists, (distinct) => {
    const parts = [...distinct, distinct[0]];
    const vectors = parts.map((part) => part.vector);
    expect(valuesOf(concat(parts[0].type, vectors))).toEqual(parts.flatMap((part) => part.values));
  });
  fc.assert(property, options);
});

test("maps are selected like arrays", () => {
  const type = mapType(STRING, INT);
  const vector = vectorOf(type, [[["a", 1]], null, [["b", null]]]);
  const picked = concat(type, [take(vector, Int32Array.of(2, -1)), slice(vector, 0, 1)]);
  expect(valuesOf(picked)).toEqual([[["b", null]], null, [["a", 1]]]);
});

test("a constant fills any length", () => {
  const property = fc.property(columns(1), fc.nat(20), ({ type, values: [value] }, length) => {
    expect(valuesOf(constantVector(type, value, length))).toEqual(Array(length).fill(value));
  });
  fc.assert(property, options);
});
