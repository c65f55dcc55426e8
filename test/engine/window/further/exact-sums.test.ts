/** Exact sums take one word where the values are small, and several where they are not. Both must be exact. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { columnOf } from "../column-of.ts";
import { compare } from "../naive-frames.ts";

/** Magnitudes to either side of where one word stops being enough. */
const digits = fc.integer({ min: 0, max: 80 }).chain((bits) =>
  fc.array(fc.option(fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits))), {
    minLength: 1,
    maxLength: 12,
  }),
);

const total = (values) => values.reduce((sum, value) => sum + value);

/** With four decimal places, rounded half away from zero. */
function meanText(values) {
  const sum = total(values) * 10_000n;
  const count = BigInt(values.length);
  const size = (2n * (sum < 0n ? -sum : sum) + count) / (2n * count);
  return `${sum < 0n && size > 0n ? "-" : ""}${size / 10_000n}.${String(size % 10_000n).padStart(4, "0")}`;
}

const FUNCTIONS = {
  sum: (values) => String(total(values)),
  avg: meanText,
  max: (values) => String(values.toSorted(compare).at(-1)),
};

test.each(["ROWS", "RANGE"])("decimals of any size over %s frames", (unit) => {
  const property = async (values) => {
    const frames = values.map((_, row) =>
      values.slice(Math.max(row - 2, 0), row + 1).filter((value) => value !== null),
    );
    for (const [name, compute] of Object.entries(FUNCTIONS)) {
      const call = `string(${name}(x) OVER (ORDER BY id ${unit} 2 PRECEDING))`;
      expect(await columnOf(call, values, "decimal(30, 0)")).toEqual(
        frames.map((frame) => (frame.length > 0 ? compute(frame) : null)),
      );
    }
  };
  return fc.assert(fc.asyncProperty(digits, property), { seed: 3, numRuns: 120 });
});
