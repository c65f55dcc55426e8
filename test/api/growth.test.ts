import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { array, col, struct } from "../../src/api/index.ts";
import { take } from "../../src/columns/select.ts";
import { atOnce } from "../../src/columns/steps.ts";
import { vectorOf } from "../../src/columns/values.ts";
import { inputsFirst } from "../../src/plan/relation.ts";
import { STRING } from "../../src/plan/types/data-type.ts";
import { storedResult } from "../../src/worker/results.ts";
import { newSession, session } from "../support/session.ts";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

const ROUNDS = 60;

function batchOf(on, round) {
  return on.createDataFrame([0, 1].map((part) => ({ round, note: `${round}.${part}` })));
}

/** The notes of the last three rounds. */
const RECENT = [57, 58, 59].flatMap((round) => [0, 1].map((part) => `${round}.${part}`));

/** A session, and a count of the tables in its worker once the garbage has been collected. */
async function watchedSession() {
  const watched = await newSession();
  const { backend } = watched.context;
  const held = new Set();
  for (const [method, note] of [
    ["putTable", "add"],
    ["store", "add"],
    ["dropTable", "delete"],
  ]) {
    const original = backend[method].bind(backend);
    backend[method] = (id, ...rest) => {
      held[note](id);
      return original(id, ...rest);
    };
  }
  const countTables = async () => {
    for (let pass = 0; pass < 3; pass++) {
      collectGarbage();
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    return held.size;
  };
  return { watched, countTables };
}

async function notesOf(frame) {
  return (await frame.collect()).map(({ note }) => note);
}

describe("a rolling table lets go of its history", () => {
  test.each([
    ["with", true, 8],
    ["without", false, 36],
  ])("when it is cached %s unpersist()", async (_, unpersists, mostTables) => {
    const { watched, countTables } = await watchedSession();
    let live = await batchOf(watched, 0).cache();
    for (let round = 1; round < ROUNDS; round++) {
      const recent = live.union(batchOf(watched, round)).filter(col("round").gt(round - 3));
      const next = await recent.cache();
      if (unpersists) {
        live.unpersist();
      }
      live = next;
    }
    expect(await countTables()).toBeLessThanOrEqual(mostTables);
    expect(await notesOf(live)).toEqual(RECENT);
    expect(await notesOf(live.unpersist())).toEqual(RECENT);
    await watched.close();
  });

  test.each([true, false])("when SQL replaces it (read in each round: %s)", async (reads) => {
    const { watched, countTables } = await watchedSession();
    watched.sql("CREATE TABLE live (round bigint, note string)");
    for (let round = 0; round < ROUNDS; round++) {
      batchOf(watched, round).createOrReplaceTempView("batch");
      watched.sql(`CREATE OR REPLACE TABLE live AS
        SELECT * FROM (SELECT * FROM live UNION ALL SELECT * FROM batch) WHERE round > ${round - 3}`);
      if (reads) {
        expect(await watched.table("live").count()).toBe(2 * Math.min(round + 1, 3));
      }
    }
    expect(await notesOf(watched.table("live"))).toEqual(RECENT);
    await watched.range(1).count();
    expect(await countTables()).toBeLessThanOrEqual(8);
    watched.sql("INSERT INTO live VALUES (60, 'more')");
    expect(await notesOf(watched.table("live"))).toEqual([...RECENT, "more"]);
    await watched.close();
  });

  test("and of the texts of rows that it has dropped", async () => {
    const notes = vectorOf(STRING, RECENT);
    const result = { fields: [], rowCount: 1, vectors: [take(notes, Int32Array.of(4))] };
    const { dictionary } = await atOnce(storedResult(result)).vector(0);
    expect(new TextDecoder().decode(dictionary.bytes)).toBe("59.0");
  });
});

test("a few cached stages, and a table that is only added to, keep their plans", async () => {
  const first = await session.range(9).filter("id > 1").cache();
  const second = await first.filter("id > 2").cache();
  first.unpersist();
  expect(second.toSql()).toMatch(/range\(/i);
  session.sql("CREATE TABLE added (n int)");
  for (const n of [11, 22, 33, 44, 55]) {
    await session.sql(`INSERT INTO added VALUES (${n})`).collect();
  }
  expect(session.table("added").toSql()).toMatch(/11.*55/s);
});

test("a table that fails when it is stored still gives its own error", async () => {
  session.sql("CREATE TABLE shrinking AS SELECT 3 AS n, 1.0 AS q");
  for (let round = 0; round < 3; round++) {
    session.sql(
      "CREATE OR REPLACE TABLE shrinking AS SELECT n - 1 AS n, 1 / (n - 1) AS q FROM shrinking",
    );
  }
  await expect(session.table("shrinking").collect()).rejects.toThrow(/zero/i);
  expect(await session.sql("SELECT n FROM shrinking").collect()).toEqual([{ n: 0 }]);
});

test.each(["inner", "left", "full"])(
  "repeated %s self-joins make a plan that does not double",
  async (how) => {
    let frame = session.range(3);
    for (let round = 0; round < 40; round++) {
      frame = frame.join(round % 2 ? frame : frame.filter("id >= 0"), "id", how);
    }
    expect(inputsFirst(frame.relation.node).length).toBeLessThan(200);
    expect(frame.relation.hidden.length).toBeLessThan(400);
    expect(await frame.collect()).toEqual([{ id: 0 }, { id: 1 }, { id: 2 }]);
  },
);

test.each([
  ["structs", () => struct("id")],
  ["arrays", () => array("id")],
  ["pairs", () => struct(col("id").as("a"), col("id").as("b"))],
])("%s nested round after round are refused at the call", (_, wrap) => {
  const nest = () => {
    let frame = session.range(1);
    for (let round = 0; round < 1000; round++) {
      frame = frame.select(wrap().as("id"));
    }
  };
  expect(nest).toThrow(expect.objectContaining({ code: "LIMIT_EXCEEDED" }));
});

test("the deepest type allowed can be collected", async () => {
  let frame = session.range(1);
  let expected = 0;
  for (let round = 0; round < 256; round++) {
    frame = frame.select(struct("id").as("id"));
    expected = { id: expected };
  }
  expect(await frame.collect()).toEqual([{ id: expected }]);
});
