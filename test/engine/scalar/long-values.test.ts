import { describe, expect, test } from "vitest";
import { valuesOf, vectorOf } from "../../../src/columns/values.ts";
import { INT } from "../../../src/plan/types/data-type.ts";
import { session } from "../../support/session.ts";
import { idleTask, run } from "./run.ts";

/** One row, whose `n` keeps an expression from being computed while it is compiled. */
const oneRow = { n: vectorOf(INT, [0]) };

describe("one row's work reaches checkpoints, where it can be stopped", () => {
  test.each([
    "aggregate(sequence(1, 3000000 + n), 0L, (a, x) -> a + x)",
    "size(sort_array(sequence(1, 50000000 + n), false))",
    "size(array_distinct(sequence(1, 50000000 + n)))",
    "exists(sequence(1, 100000), x -> array_contains(sequence(1, 100000 + x), n))",
    "length(string(sequence(1, 6000000 + n)))",
  ])("%s", async (sql) => {
    let calls = 0;
    const checkpoint = async () => {
      if (++calls === 100) {
        throw new Error("stopped");
      }
    };
    await expect(run(sql, oneRow, { ...idleTask, checkpoint })).rejects.toThrow("stopped");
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
    "array_join(transform(sequence(1, 60), x -> 'a'), repeat('b', 1000000))",
    "string(transform(sequence(1, 60), x -> repeat('b', 1000000)))",
    "string(struct(sequence(1, 6000000)))",
  ])("%s", async (sql) => {
    await expect(session.sql(`SELECT length(${sql})`).collect()).rejects.toMatchObject({
      code: "LIMIT_EXCEEDED",
    });
    expect(await session.sql("SELECT upper('a') AS a").collect()).toEqual([{ a: "A" }]);
  });
});
