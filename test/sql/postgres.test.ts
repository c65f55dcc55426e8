import { PGlite } from "@electric-sql/pglite";
import { expect, test } from "vitest";
import { QueryWriter, tableScript } from "./generated/queries.ts";
import { Random } from "./generated/random.ts";
import { emptySession } from "./results.ts";

const CASES = Number(process.env.QUERY_CASES ?? 400);
const CASES_PER_DATA_SET = 50;

const [INT8, NUMERIC, DATE] = [20, 1700, 1082];
const PARSERS = { [INT8]: Number, [NUMERIC]: Number, [DATE]: String };

test("generated queries give PostgreSQL's rows", async () => {
  const postgres = await PGlite.create();
  const faults: string[] = [];
  let session = emptySession();
  let withRows = 0;
  for (let seed = 0; seed < CASES; seed++) {
    if (seed % CASES_PER_DATA_SET === 0) {
      const script = tableScript(new Random(-seed));
      await postgres.exec(`DROP TABLE IF EXISTS gen_large, gen_small, gen_empty; ${script}`);
      session = emptySession();
      session.sql(script);
    }
    const sql = new QueryWriter(new Random(seed), "sashframe").ordered();
    const twin = new QueryWriter(new Random(seed), "postgres").ordered();
    const { rows } = await postgres.query(twin, [], { parsers: PARSERS });
    const ours = await (async () => session.sql(sql).collect())().catch(String);
    const [actual, expected] = [ours, rows].map((result) => JSON.stringify(result));
    withRows += Math.sign(rows.length);
    if (actual !== expected) {
      faults.push(
        `seed ${seed}: ${sql}\nours: ${actual.slice(0, 300)}\ntheirs: ${expected.slice(0, 300)}`,
      );
    }
  }
  await postgres.close();
  faults.sort((left, right) => left.length - right.length);
  expect(faults.slice(0, 5).join("\n\n"), `${faults.length} queries differ`).toBe("");
  expect(withRows).toBeGreaterThan(CASES / 2);
});
