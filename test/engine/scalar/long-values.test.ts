import { describe, expect, test } from "vitest";
import { valuesOf, vectorOf } from "../../../src/columns/values.ts";
import { fixedVector } from "../../../src/columns/vector.ts";
import { listVector } from "../../../src/engine/scalar/collections/lists.ts";
import { arrayType, INT, STRING } from "../../../src/plan/types/data-type.ts";
import { session } from "../../support/session.ts";
import { idleTask, run } from "./run.ts";

/** One row, whose `n` keeps an expression from being computed while it is compiled. */
const oneRow = { n: vectorOf(INT, [0]) };

describe("one row's work reaches checkpoints, where it can be stopped", () => {
  const length = 5_000_000;
  const elements = fixedVector(
    INT,
    new Int32Array(length).map((_, index) => Math.imul(index, 0x9e3779b1)),
  );
  const columns = {
    a: listVector(arrayType(INT), Int32Array.of(0, length), elements),
    s: vectorOf(STRING, ["a".repeat(length)]),
  };

  test.each([
    "aggregate(a, 0L, (total, x) -> total + x)",
    "sort_array(a)",
    "array_distinct(a)",
    "exists(a, x -> array_contains(a, x + 1))",
    "string(a)",
    "sequence(1, 30 * size(a))",
    "regexp_replace(s, '(?=.*)a', 'x')",
    "s LIKE concat('%', repeat('a_', 5000), 'b')",
  ])("%s", async (sql) => {
    let calls = 0;
    const checkpoint = async () => {
      if (++calls === 50) {
        throw new Error("stopped");
      }
    };
    await expect(run(sql, columns, { ...idleTask, checkpoint })).rejects.toThrow("stopped");
  });
});

describe("work that has paused gives the right value", () => {
  const count = 300_000;
  const shuffled = `transform(sequence(0, ${count - 1} + n), x -> int(x * 7919L % ${count}))`;

  test.each([
    [`sort_array(${shuffled}) = sequence(0, ${count - 1})`, true],
    [`array_distinct(concat(${shuffled}, sequence(0, 9))) = ${shuffled}`, true],
    [`array_max(${shuffled}) + array_min(${shuffled})`, count - 1],
    [`array_position(sequence(1, ${count} + n), 200000)`, 200_000n],
    ["aggregate(sequence(1, 20000 + n), 0, (a, x) -> a + x)", 200_010_000],
  ])("%s", async (sql, expected) => {
    expect(valuesOf(await run(sql, oneRow))).toEqual([expected]);
  });

  test("and has drawn each random number once", async () => {
    const [alone] = valuesOf(await run("rand(7) + n", oneRow));
    const beside = await run(`rand(7) + sort_array(${shuffled})[0]`, oneRow);
    expect(valuesOf(beside)).toEqual([alone]);
  });
});

describe("a value that would be too large is refused, and the next query works", () => {
  test.each([
    "aggregate(sequence(1, 40), 'a', (a, x) -> a || a)",
    "reverse(repeat('a', 130000000))",
    "repeat('ab', 2147483647)",
    "lpad('a', 2147483647, 'é')",
    "replace(repeat('a', 100000), 'a', repeat('b', 100000))",
    "regexp_replace(repeat('a', 100000), '', repeat('b', 100000))",
    "upper(repeat('ΐ', 9000000))",
    "concat_ws(repeat('a', 30000000), 'x', 'y', 'z')",
    "array_join(transform(sequence(1, 60), x -> 'a'), repeat('b', 1000000))",
    "string(transform(sequence(1, 60), x -> repeat('b', 1000000)))",
    "to_json(array_repeat(repeat('a', 1000000), 3000))",
    "get_json_object(concat('[', repeat('{},', 16000000), '1]'), '$')",
    "string(struct(sequence(1, 6000000)))",
  ])("%s", async (sql) => {
    await expect(session.sql(`SELECT length(${sql})`).collect()).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
    });
    expect(await session.sql("SELECT upper('a') AS a").collect()).toEqual([{ a: "A" }]);
  });
});
