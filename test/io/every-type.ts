/** A table with every type, its extremes and its NULLs. */
import { vectorOf } from "../../src/columns/values.ts";
import { parseType } from "../../src/sql/index.ts";

export const EVERY_TYPE = {
  void: [null, null, null, null],
  boolean: [true, false, null, true],
  tinyint: [-128, 127, null, 0],
  smallint: [-32768, 32767, null, 0],
  int: [-(2 ** 31), 2 ** 31 - 1, null, 0],
  bigint: [-(2n ** 63n), 2n ** 63n - 1n, null, 9007199254740993n],
  float: [Math.fround(0.1), -Infinity, null, Number.NaN],
  double: [0.1, -0, null, Number.NaN],
  "decimal(5,2)": [-99999n, 128n, null, 0n],
  "decimal(18,0)": [10n ** 18n - 1n, -129n, null, 0n],
  "decimal(20,2)": [-12345678901234567891n, 1n, null, -128n],
  "decimal(38,10)": [10n ** 38n - 1n, 1n - 10n ** 38n, null, 0n],
  string: ["", '\ufeffé😀\0\n"', null, "a longer text than a view holds"],
  date: [-719162, 2932896, null, 19783],
  timestamp: [-1n, 253402300799999999n, null, 1709251200123456n],
  "interval day to second": [-1n, 90061000001n, null, 0n],
  "interval hour": [3600000000n, 0n, null, -7200000000n],
  "interval year to month": [-13, 14, null, 0],
  "array<int>": [[1, null, 3], [], null, [null]],
  "array<array<string>>": [[["a"], [], null, ["a", null, "a", "a"]], [], null, [[]]],
  "array<interval month>": [[1], [], null, [2]],
  "struct<`a b`: int, c: struct<d: date>>": [[1, [2]], [null, null], null, [3, [null]]],
  "array<struct<n: bigint, tags: array<boolean>>>": [
    [[1n, [true]], null, [null, []]],
    [],
    null,
    [[2n, null]],
  ],
  "map<string, double>": [
    [
      ["__proto__", 1],
      ["b", null],
    ],
    [],
    null,
    [["", 2]],
  ],
  "map<int, array<decimal(20,2)>>": [
    [
      [1, [5n, null]],
      [2, null],
    ],
    [],
    null,
    [[3, []]],
  ],
};

/** The first `rowCount` rows of the four, over and over. */
export function everyType(rowCount = 4, names = Object.keys(EVERY_TYPE)) {
  const fields = names.map((name) => ({ name, type: parseType(name) }));
  const columns = names.map((name) =>
    Array.from({ length: rowCount }, (_, row) => EVERY_TYPE[name][row % 4]),
  );
  const vectors = fields.map(({ type }, index) => vectorOf(type, columns[index]));
  return { fields, vectors, rowCount, columns };
}
