import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringVector, vectorOfStrings } from "../../../src/columns/strings.ts";
import { valuesOf, vectorOf } from "../../../src/columns/values.ts";
import { fixedVector } from "../../../src/columns/vector.ts";
import { SashframeError } from "../../../src/plan/errors.ts";
import { scalarDefinitions } from "../../../src/plan/functions/scalar/index.ts";
import { BIGINT, DOUBLE, decimalType, INT, STRING } from "../../../src/plan/types/data-type.ts";
import { idleTask, run, values } from "./run.ts";

const upTo = (length) => Array.from({ length }, (_, index) => index);

describe("what no row reaches raises no error", () => {
  test("the slot under a NULL", async () => {
    const secondOnly = Uint8Array.of(0b10);
    const a = fixedVector(INT, Int32Array.of(2 ** 31 - 1, 4), secondOnly);
    const b = fixedVector(INT, Int32Array.of(0, 2), secondOnly);
    expect(await values("a + 1", { a })).toEqual([null, 5]);
    expect(await values("8 / b", { b })).toEqual([null, 4]);
    expect(await values("tinyint(a)", { a })).toEqual([null, 4]);
  });

  test("a dictionary entry that is not in use", async () => {
    const { dictionary } = vectorOfStrings(["oops", "7"]);
    const s = stringVector(new Int32Array(1000).fill(1), dictionary);
    expect(new Set(await values("int(s)", { s }))).toEqual(new Set([7]));
  });

  test("an entry that only a branch not taken has seen", async () => {
    const s = vectorOfStrings(upTo(1000).map((row) => (row % 2 ? "n/a" : "7")));
    expect((await values("if(s = 'n/a', 0, int(s))", { s })).slice(-2)).toEqual([7, 0]);
  });

  test("a failing constant over no rows", async () => {
    expect(await values("a + 1 / 0", { a: vectorOf(INT, []) })).toEqual([]);
  });
});

describe("an error names the value, its column and the way out", () => {
  const n = vectorOf(INT, [...upTo(9000).map((row) => row + 1), 0, 2 ** 31 - 1]);
  const s = vectorOf(STRING, [...upTo(9001).map(String), "12 kg"]);

  test.each([
    ["int(s)", "INVALID_CAST", /'12 kg' in `s`.*int.*try_cast/],
    ["smallint(n)", "ARITHMETIC_OVERFLOW", /2147483647 in `n`.*smallint.*try_cast/],
    ["n + 1", "ARITHMETIC_OVERFLOW", /2147483647 \(`n`\) \+ 1 overflows int.*try_add/],
    ["5 % n", "DIVIDE_BY_ZERO", /5 % 0 \(`n`\).*try_mod/],
    ["to_date(s, 'dd')", "INVALID_CAST", /'0' in `s`.*'dd'.*try_to_date/],
    ["array(n)[n]", "INVALID_VALUE", /index 1 .* 1 elements.*get/],
    ["timestamp(s) - timestamp(s) = 1", "TYPE_MISMATCH", /INTERVAL 1 DAY.*datediff/],
    ["year(n)", "TYPE_MISMATCH", /`year` takes .*date.*int \(`n`\)/],
    ["date_format(s, 'YYYY')", "INVALID_ARGUMENT", /'YYYY'.*yyyy/],
    ["to_char(date(s), 'DDth HH24')", "INVALID_ARGUMENT", /Spark's patterns/],
    ["s RLIKE '(a)\\\\1'", "UNSUPPORTED", /backreference/],
    ["s RLIKE '[a-z'", "INVALID_VALUE", /'\[a-z' is no regular expression.*not closed/],
    ["window(s, '1 month')", "INVALID_ARGUMENT", /time_bucket/],
    ["window(s, '5 seconds', '10 seconds')", "INVALID_ARGUMENT", /slide/],
    ["sequence(0, 2000000000 + n * 0)", "LIMIT_EXCEEDED", /sequence/],
  ])("%s", async (sql, code, message) => {
    await expect(run(sql, { n, s })).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe("whole numbers are exact on both sides of 2^53", () => {
  const near = (centre) => fc.bigInt({ min: centre - 3n, max: centre + 3n });
  const magnitude = fc.oneof(
    ...[0n, 2n ** 26n, 94906266n, 2n ** 31n, 2n ** 32n, 2n ** 52n, 2n ** 53n].map(near),
    fc.bigInt({ min: 0n, max: 2n ** 53n }),
    fc.bigInt({ min: 0n, max: 2n ** 63n - 1n }),
  );
  const whole = fc.tuple(magnitude, fc.constantFrom(1n, -1n)).map(([size, sign]) => size * sign);
  const pairs = fc.sample(fc.tuple(whole, whole), { seed: 3, numRuns: 20_000 });
  const columns = (leftType, rightType) => ({
    a: vectorOf(
      leftType,
      pairs.map(([a]) => a),
    ),
    b: vectorOf(
      rightType,
      pairs.map(([, b]) => b),
    ),
  });
  const inRange = (value) => (BigInt.asIntN(64, value) === value ? value : null);
  const size = (value) => (value < 0n ? -value : value);
  const halfUp = (a, b) =>
    a / b + (2n * size(a % b) >= size(b) ? (a < 0n === b < 0n ? 1n : -1n) : 0n);

  test.each([
    ["try_add(a, b)", (a, b) => inRange(a + b)],
    ["try_subtract(a, b)", (a, b) => inRange(a - b)],
    ["try_multiply(a, b)", (a, b) => inRange(a * b)],
    ["try_mod(a, b)", (a, b) => (b ? a % b : null)],
    ["a div nullif(b, 0)", (a, b) => (b ? a / b : null)],
    ["a <= b", (a, b) => a <= b],
    ["a = b", (a, b) => a === b],
    ["double(a)", (a) => Number(a)],
  ])("bigint %s", async (sql, expected) => {
    expect(await values(sql, columns(BIGINT, BIGINT))).toEqual(
      pairs.map(([a, b]) => expected(a, b)),
    );
  });

  test.each([
    ["a - b", (a, b) => a - 100n * b],
    ["try_mod(a, b)", (a, b) => (b ? a % (100n * b) : null)],
    ["round(a, 1)", (a) => halfUp(a, 100n)],
    ["CAST(a AS DECIMAL(19,2))", (a) => halfUp(a, 10n)],
    [
      "try_divide(a, CAST(b % 100 AS DECIMAL(3,1)))",
      (a, b) => (b % 1000n ? halfUp(a * 10n ** 5n, b % 1000n) : null),
    ],
  ])("decimal %s", async (sql, expected) => {
    const decimals = columns(decimalType(19, 3), decimalType(19, 1));
    expect(await values(sql, decimals)).toEqual(pairs.map(([a, b]) => expected(a, b)));
  });
});

describe("long columns", () => {
  const x = vectorOf(DOUBLE, upTo(100_000));

  test("reach checkpoints, where the work can be stopped", async () => {
    let calls = 0;
    const checkpoint = async () => {
      if (++calls === 10) {
        throw new Error("stopped");
      }
    };
    await expect(run("x + 1", { x }, { ...idleTask, checkpoint })).rejects.toThrow("stopped");
  });

  test("keep few texts in the dictionary when there are few", async () => {
    const result = await run("upper(concat(if(x % 2 = 0, 'even', 'odd'), '!'))", { x });
    expect(valuesOf(result).slice(-2)).toEqual(["EVEN!", "ODD!"]);
    expect(result.dictionary.offsets.length).toBeLessThan(10);
  });

  test("give a result that can cross a thread", async () => {
    const result = structuredClone(
      await run("struct(string(int(x)) AS s, array(x + 1) AS a)", { x }),
    );
    expect(valuesOf(result)).toEqual(upTo(100_000).map((row) => [String(row), [row + 1]]));
  });

  test("let a lambda read a long outer array without a copy for each element", async () => {
    const sql = "array_max(transform(a, (e, i) -> e - get(a, i - 1)))";
    const a = await run("sequence(0, 60000 + n, 2)", { n: vectorOf(INT, [0]) });
    expect(await values(sql, { a })).toEqual([2]);
  });
});

test("patterns that make a backtracking matcher run for ever still finish", async () => {
  const s = vectorOf(STRING, [`${"a".repeat(5000)}!`]);
  expect(await values("s RLIKE '^(a+)+$'", { s })).toEqual([false]);
  expect(await values(`s LIKE '${"%a".repeat(40)}%b'`, { s })).toEqual([false]);
});

test("trunc drops a number's digits, as in PostgreSQL", async () => {
  const x = vectorOf(DOUBLE, [-1.59, 1.59, null]);
  expect(await values("trunc(x)", { x })).toEqual([-1, 1, null]);
  expect(await values("trunc(x, 1)", { x })).toEqual([-1.5, 1.5, null]);
});

test("any function of any arguments gives a value or one of our errors", async () => {
  const columns = {
    n: vectorOf(INT, [1, null, -3]),
    x: vectorOf(DOUBLE, [Number.NaN, 0.5, null]),
    big: vectorOf(BIGINT, [null, -(2n ** 63n), 2n]),
    s: vectorOf(STRING, ["2", null, "é"]),
  };
  const operand = fc.constantFrom(
    ...Object.keys(columns),
    ...[
      "NULL",
      "0",
      "-2.5",
      "'day'",
      "''",
      "n > 0",
      "date_from_unix_date(n)",
      "timestamp_micros(big)",
    ],
    ...[
      "INTERVAL 1 DAY * n",
      "INTERVAL 1 MONTH",
      "INTERVAL '1 month 1 day'",
      "array(n, 2)",
      "array(s)",
      "array()",
    ],
    ...["array(array(x))", "map('k', n)", "struct(n, s)", "e -> e", "(a, b) -> a"],
  );
  const crashes = [];
  for (const [seed, { name, arity }] of scalarDefinitions.entries()) {
    const lengths = { minLength: arity[0], maxLength: Math.min(arity[1], 4) };
    for (const args of fc.sample(fc.array(operand, lengths), { seed, numRuns: 30 })) {
      const sql = `\`${name}\`(${args.join(", ")})`;
      const failure = await values(sql, columns).then(
        () => undefined,
        (error) => error,
      );
      if (failure && !(failure instanceof SashframeError)) {
        crashes.push(`${sql}: ${failure.message}`);
      }
    }
  }
  expect(crashes).toEqual([]);
});

test("an interval of both months and days shifts by the months first", async () => {
  const n = vectorOf(INT, [0]);
  const shifted = (sql) => values(`string(date_add('2024-01-31', n) ${sql})`, { n });
  expect(await shifted("+ INTERVAL '1 month 1 day'")).toEqual(["2024-03-01"]);
  expect(await shifted("- INTERVAL '2 months 1 hour'")).toEqual(["2023-11-29 23:00:00"]);
});
