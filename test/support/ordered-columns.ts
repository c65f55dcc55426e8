/** Random columns of every ordered type, and the naive comparison that defines their order. */
import fc from "fast-check";
import { slice } from "../../src/columns/select.ts";
import { vectorOf } from "../../src/columns/values.ts";
import { Scratch } from "../../src/engine/wasm/scratch.ts";
import * as types from "../../src/plan/types/data-type.ts";

const scratch = Scratch.create();
const task = { checkpoint: async () => {}, report: () => {} };

/** Runs `work` as a step would, and gives it the algorithms noted so far as `notes`. */
export function inStep(work, keep = []) {
  const notes = [];
  const note = (algorithm) => notes.push(algorithm);
  return scratch.scope(() => work({ scratch, task, note, notes, keep: new Set(keep) }));
}

export function integersAt(pointer, count) {
  return [...scratch.view(Int32Array, pointer, count)];
}

/** Spark's ascending order: NULL first, NaN last, -0 equal to 0, text by its UTF-8 bytes. */
export function compareValues(left, right) {
  if (left === null || right === null) {
    return Number(left !== null) - Number(right !== null);
  }
  if (typeof left === "string") {
    return Buffer.compare(Buffer.from(left), Buffer.from(right));
  }
  if (Array.isArray(left)) {
    for (let index = 0; index < Math.min(left.length, right.length); index++) {
      const order = compareValues(left[index], right[index]);
      if (order !== 0) {
        return order;
      }
    }
    return left.length - right.length;
  }
  if (Number.isNaN(left) || Number.isNaN(right)) {
    return Number(Number.isNaN(left)) - Number(Number.isNaN(right));
  }
  return Number(left > right) - Number(left < right);
}

/** Compares two rows by keys of the form `{ values, descending, nullsFirst }`. */
export function compareRows(keys, left, right) {
  for (const { values, descending, nullsFirst } of keys) {
    const order = compareValues(values[left], values[right]);
    if (order !== 0) {
      const hasNull = values[left] === null || values[right] === null;
      return (hasNull ? nullsFirst === false : descending) ? -order : order;
    }
  }
  return 0;
}

export function rowsUpTo(count) {
  return Array.from({ length: count }, (_, row) => row);
}

/** Seeded numbers from 0 up to 1, for tables too large to shrink. */
export function randomNumbers(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

const orNull = (values) => fc.option(values, { freq: 4 });
const integers = (bits) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });
const digits = (count) => fc.bigInt({ min: 1n - 10n ** count, max: 10n ** count - 1n });
const specials = fc.constantFrom(0, -0, Number.NaN, Infinity, -Infinity, 1, -1);
const pieces = fc.constantFrom("a", "b", "\0", "é", "\uffff", "😀", "a long shared prefix");
const texts = fc.string({ unit: pieces, maxLength: 4 });
const pair = types.structType([
  { name: "number", type: types.DOUBLE },
  { name: "text", type: types.STRING },
]);

export const typedValues = fc.constantFrom(
  [types.VOID, fc.constant(null)],
  [types.BOOLEAN, fc.boolean()],
  [types.TINYINT, integers(8)],
  [types.SMALLINT, integers(16)],
  [types.INT, integers(32)],
  [types.DATE, integers(6).map((day) => 8 * day + 3)],
  [types.BIGINT, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
  [types.TIMESTAMP, integers(32).map((seconds) => BigInt(seconds) * 1_000_000n)],
  [types.FLOAT, fc.oneof(fc.float(), specials)],
  [types.DOUBLE, fc.oneof(fc.double(), specials)],
  [types.decimalType(18, 2), digits(18n)],
  [types.decimalType(38, 0), fc.oneof(digits(38n), digits(20n), digits(1n))],
  [types.STRING, texts],
  [types.arrayType(types.INT), fc.array(orNull(integers(2)), { maxLength: 3 })],
  [pair, fc.tuple(orNull(specials), orNull(texts))],
  [types.arrayType(pair), fc.array(orNull(fc.tuple(specials, orNull(texts))), { maxLength: 2 })],
);

/** A column with ties, cut out of a longer one so that it has offsets and unused dictionary entries. */
export function columns(length, typed = typedValues) {
  return typed
    .chain(([type, values]) =>
      fc.record({
        type: fc.constant(type),
        pool: fc.array(fc.oneof(values, orNull(values)), { minLength: 1, maxLength: 40 }),
        picks: fc.array(fc.nat(39), { minLength: length, maxLength: length }),
      }),
    )
    .map(({ type, pool, picks }) => {
      const values = picks.map((pick) => pool[pick % pool.length]);
      const whole = vectorOf(type, [...pool, ...values]);
      return { type, values, vector: slice(whole, pool.length, whole.length) };
    });
}

export function orderKeys(length) {
  return fc
    .tuple(columns(length), fc.boolean(), fc.boolean())
    .map(([column, descending, nullsFirst]) => ({ ...column, descending, nullsFirst }));
}

/** Tables of up to `most` rows, with some partition keys and some order keys. */
export function keyedTables(most) {
  return fc.nat(most).chain((rowCount) =>
    fc.record({
      rowCount: fc.constant(rowCount),
      partitionBy: fc.array(columns(rowCount), { maxLength: 2 }),
      orderBy: fc.array(orderKeys(rowCount), { maxLength: 3 }),
    }),
  );
}
