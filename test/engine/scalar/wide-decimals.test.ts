/** Decimals of up to 38 digits, against arithmetic on fractions. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { valuesOf, vectorOf } from "../../../src/columns/values.ts";
import { decimalType, INT } from "../../../src/plan/types/data-type.ts";
import { run, values } from "./run.ts";

const ten = (exponent) => 10n ** BigInt(exponent);
const size = (value) => (value < 0n ? -value : value);

/** Numbers of every length, with halves, nines and powers of two among them. */
function digits(precision, seed) {
  const magnitude = fc.integer({ min: 0, max: precision }).chain((length) =>
    fc.oneof(
      { weight: 4, arbitrary: fc.noBias(fc.bigInt({ min: 0n, max: ten(length) - 1n })) },
      {
        weight: 1,
        arbitrary: fc.constantFrom(ten(length) / 2n, ten(length) - 1n, 8n ** BigInt(length)),
      },
    ),
  );
  const signed = fc.tuple(magnitude, fc.constantFrom(1n, -1n)).map(([whole, sign]) => whole * sign);
  return fc.sample(signed, { seed, numRuns: 2500 });
}

/** The digits of a fraction in a decimal type, rounded half up, or NULL if they do not fit. */
function inType({ precision, scale }, [above, below]) {
  if (below === 0n) {
    return null;
  }
  const rounded = (2n * size(above) * ten(scale) + size(below)) / (2n * size(below));
  return rounded >= ten(precision) ? null : above < 0n === below < 0n ? rounded : -rounded;
}

describe.each([
  [decimalType(12, 2), decimalType(22, 2)],
  [decimalType(37, 23), decimalType(4, 1)],
  [decimalType(38, 6), decimalType(38, 18)],
  [decimalType(38, 0), decimalType(20, 20)],
  [decimalType(38, 30), INT],
])("%o and %o", (leftType, rightType) => {
  const lefts = digits(leftType.precision, 1);
  const rights = digits(rightType.precision ?? 9, 2);
  const [p, q] = [ten(leftType.scale), ten(rightType.scale ?? 0)];
  const columns = {
    a: vectorOf(leftType, lefts),
    b: vectorOf(rightType, rightType === INT ? rights.map(Number) : rights),
  };

  test.each([
    ["try_add(a, b)", (a, b) => [a * q + b * p, p * q]],
    ["try_subtract(b, a)", (a, b) => [b * p - a * q, p * q]],
    ["try_multiply(a, b)", (a, b) => [a * b, p * q]],
    ["try_multiply(b, a)", (a, b) => [a * b, p * q]],
    ["try_divide(a, b)", (a, b) => [a * q, b * p]],
    ["try_cast(a AS decimal(20, 1))", (a) => [a, p]],
    ["try_cast(b AS decimal(38, 25))", (_, b) => [b, q]],
    ["round(a, 1)", (a) => [a, p]],
  ])("%s", async (sql, fraction) => {
    const result = await run(sql, columns);
    expect(valuesOf(result)).toEqual(
      lefts.map((a, row) => inType(result.type, fraction(a, rights[row]))),
    );
  });

  test("the nearest double", async () => {
    const expected = lefts.map((a) => Number(`${a}e-${leftType.scale}`));
    expect(await values("double(a)", columns)).toEqual(expected);
  });

  test("comparisons", async () => {
    const others = lefts.map((a, row) => (row % 5 === 0 ? a : lefts[(7 * row) % lefts.length]));
    const expected = lefts.map((a, row) => [a < others[row], a === others[row], a >= others[row]]);
    const both = { a: columns.a, c: vectorOf(leftType, others) };
    expect(await values("struct(a < c, a = c, a >= c)", both)).toEqual(expected);
  });
});
