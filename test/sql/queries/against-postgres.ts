/** Runs generated queries here, through `toSql()` and on PostgreSQL, and expects the same rows of all. */
import { PGlite } from "@electric-sql/pglite";
import { expect } from "vitest";
import { Random } from "../generated/random.ts";
import { emptySession, exactRows } from "../results.ts";

const CASES = Number(process.env.QUERY_CASES ?? 120);
const CASES_PER_DATA_SET = 25;
const [INT8, NUMERIC] = [20, 1700];

/** Each has the int columns `a`, `b` and `c`, of few values and some NULLs, and its row's number `n`. */
export const TABLE_SIZES = { t1: 9, t2: 6, t3: 4, t4: 7, empty: 0 };

export interface Generated {
  readonly sql: string;
  /** Where PostgreSQL needs it written otherwise. */
  readonly postgres?: string;
  /** Whether the rows must also come in the same order. */
  readonly isOrdered?: boolean;
  /** Set where Spark lacks the form, so that `toSql()` must refuse it. */
  readonly refusal?: RegExp;
}

function tableScript(random: Random): string {
  const cell = (): string => (random.chance(15) ? "NULL" : String(random.below(4)));
  const statements = Object.entries(TABLE_SIZES).flatMap(([name, size]) => [
    `DROP TABLE IF EXISTS ${name}`,
    `CREATE TABLE ${name} (a int, b int, c int, n int)`,
    ...random.several(
      size,
      size,
      (n) => `INSERT INTO ${name} VALUES (${[cell(), cell(), cell(), n]})`,
    ),
  ]);
  return statements.join(";");
}

function linesOf(rows: readonly (readonly unknown[])[]): string[] {
  return rows.map((row) => row.map(String).join(" "));
}

/** `check` gets each query's DataFrame, for what else should hold of it. */
export async function compareWithPostgres(
  generate: (random: Random) => Generated,
  check: (frame) => void = () => undefined,
): Promise<void> {
  const database = await PGlite.create();
  const session = emptySession();
  const options = { rowMode: "array", parsers: { [INT8]: Number, [NUMERIC]: Number } } as const;
  let withRows = 0;
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    if (seed % CASES_PER_DATA_SET === 0) {
      const script = tableScript(random);
      await database.exec(script);
      session.sql(script);
    }
    const { sql, postgres = sql, isOrdered, refusal } = generate(random);
    const label = `seed ${seed}: ${sql}`;
    try {
      const theirs = linesOf((await database.query(postgres, [], options)).rows);
      const frame = session.sql(sql);
      const ours = linesOf(await exactRows(frame));
      expect(isOrdered ? ours : ours.toSorted()).toEqual(isOrdered ? theirs : theirs.toSorted());
      if (refusal) {
        expect(() => frame.toSql()).toThrow(refusal);
      } else {
        expect(linesOf(await exactRows(session.sql(frame.toSql()))).sort()).toEqual(theirs.sort());
      }
      expect(frame.describePlan().steps.length).toBeGreaterThan(0);
      check(frame);
      withRows += Math.min(ours.length, 1);
    } catch (error) {
      error.message = `${label}\n${error.message}`;
      throw error;
    }
  }
  await database.close();
  // Empty results agree too easily, so most must have rows.
  expect(withRows).toBeGreaterThan(CASES / 2);
}
