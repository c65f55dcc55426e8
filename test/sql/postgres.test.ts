import { PGlite } from "@electric-sql/pglite";
import { afterAll, expect, test } from "vitest";
import { QueryWriter, tableScript } from "./generated/queries.ts";
import { Random } from "./generated/random.ts";
import { emptySession } from "./results.ts";

const CASES = Number(process.env.QUERY_CASES ?? 400);
const CASES_PER_DATA_SET = 50;
const FIRST_SEEDS = Array.from(
  { length: Math.ceil(CASES / CASES_PER_DATA_SET) },
  (_, index) => index * CASES_PER_DATA_SET,
);

const [INT8, NUMERIC, DATE] = [20, 1700, 1082];
const PARSERS = { [INT8]: Number, [NUMERIC]: Number, [DATE]: String };

const postgres = await PGlite.create();
const rowCounts: number[] = [];

afterAll(async () => {
  await postgres.close();
  // Empty results agree too easily, so most must have rows.
  expect(rowCounts.filter((count) => count > 0).length).toBeGreaterThan(rowCounts.length / 2);
});

test.each(FIRST_SEEDS)("generated queries give PostgreSQL's rows, from seed %i", async (first) => {
  const script = tableScript(new Random(-first));
  await postgres.exec(`DROP TABLE IF EXISTS gen_large, gen_small, gen_empty; ${script}`);
  const session = emptySession();
  session.sql(script);
  for (let seed = first; seed < first + CASES_PER_DATA_SET; seed++) {
    const sql = new QueryWriter(new Random(seed), "sashframe").ordered();
    const twin = new QueryWriter(new Random(seed), "postgres").ordered();
    const { rows } = await postgres.query(twin, [], { parsers: PARSERS });
    const ours = await session.sql(sql).collect();
    // As JSON, because PostgreSQL's doubles may be -0 where Spark's are 0.
    expect(JSON.stringify(ours), `seed ${seed}: ${sql}`).toBe(JSON.stringify(rows));
    rowCounts.push(rows.length);
  }
});

/** The query with forms whose meaning is PostgreSQL's own: the default place of NULLs, and whole division. */
function inItsOwnMeaning(sql) {
  return sql
    .replaceAll(/ NULLS (FIRST|LAST)/g, "")
    .replaceAll(" % 3)", " / 2)")
    .replaceAll(/\bc(\d)\b/g, '"c$1"');
}

/** A sum of bigints is a decimal, which may come as text. */
function rounded(rows) {
  const isNumber = (value) => typeof value === "number" || /^-?\d+\.\d+$/.test(value);
  return JSON.stringify(rows, (_, value) =>
    isNumber(value) ? Number(Number(value).toFixed(8)) : value,
  );
}

test.each(FIRST_SEEDS.slice(0, 4))(
  "in its dialect they agree as they are written, from seed %i",
  async (first) => {
    const script = tableScript(new Random(-first));
    await postgres.exec(`DROP TABLE IF EXISTS gen_large, gen_small, gen_empty; ${script}`);
    const session = emptySession({ dialect: "postgres" });
    session.sql(script);
    for (let seed = first; seed < first + CASES_PER_DATA_SET; seed++) {
      const sql = inItsOwnMeaning(new QueryWriter(new Random(seed), "postgres").ordered());
      const { rows } = await postgres.query(sql, [], { parsers: PARSERS });
      expect(rounded(await session.sql(sql).collect()), `seed ${seed}: ${sql}`).toBe(rounded(rows));
    }
  },
);
