import { expect, test } from "vitest";
import { SashframeError } from "../../src/plan/errors.ts";
import { KEYWORDS } from "../../src/sql/text/keywords.ts";
import { tokenize } from "../../src/sql/text/lexer.ts";
import { QueryWriter, tableScript } from "./generated/queries.ts";
import { Random } from "./generated/random.ts";
import { emptySession, STAFF } from "./results.ts";

const CASES = Number(process.env.FUZZ_CASES ?? 6000);

const SEEDS = [
  "SELECT name, sum(pay) OVER (w ROWS BETWEEN 1 PRECEDING AND 2 FOLLOWING EXCLUDE TIES) s FROM staff WINDOW w AS (PARTITION BY team ORDER BY pay DESC NULLS LAST) QUALIFY s > 1",
  "SELECT DISTINCT ON (team) * EXCEPT (pay), lag(pay, 1, 0) IGNORE NULLS OVER (ORDER BY name) FROM staff ORDER BY 1 LIMIT 2 OFFSET 1",
  "SELECT INTERVAL '1 2:3:4.5' DAY TO SECOND, INTERVAL 1 year -2 months, '1 day'::interval, DATE '2024-01-01' + INTERVAL pay DAY FROM staff",
  "SELECT transform(ARRAY[1, 2], (x, i) -> x + i)[0], CAST(NULL AS map<string, struct<a: decimal(5, 2)>>), explode(map(1, 2)) AS (k, v)",
  "SELECT trim(BOTH 'a' FROM name), substring(name FROM 1 FOR 2), extract(day FROM current_date), datediff(day, :a, :a) FROM staff",
  "SELECT team, percentile_cont(0.5) WITHIN GROUP (ORDER BY pay), string_agg(name, ',' ORDER BY pay) FILTER (WHERE pay > 1) FROM staff GROUP BY ALL",
  "WITH a(n) AS (VALUES (1), (2)) SELECT n FROM a NATURAL JOIN generate_series(1, 3) n, range(2) LATERAL VIEW OUTER explode(array(n)) e AS x ORDER BY n FETCH FIRST 1 ROW WITH TIES",
  "SELECT CASE team WHEN \"red\" THEN 1.5e2 END, name NOT LIKE ANY ('a', 'b'), (pay, 1) IN ((1, 1)), pay = ANY (SELECT floor FROM teams) FROM staff",
  "CREATE OR REPLACE TABLE t (id int IDENTITY(1, 2), d date DEFAULT '2024-01-01' NOT NULL, PRIMARY KEY (id)) USING parquet; INSERT INTO t (d) VALUES (DEFAULT); INSERT INTO t SELECT * FROM t; DESCRIBE t",
  "CREATE OR REPLACE TEMP VIEW v (a) AS SELECT floor FROM teams; INSERT OVERWRITE teams VALUES ('a', 1); EXPLAIN EXTENDED TABLE v; DROP VIEW IF EXISTS v; SET a.b = c; SHOW TABLES",
];

const ODD_PIECES = [
  ..."( ) ( ) , , ; . * [ ] ' \" ` - + / < > = ? : :: -> || \\ /* -- $1 0 1 -1 1e309 .5 99999999999999999999".split(
    " ",
  ),
  ..."NULL '' 'x' \"x\" `` __proto__ constructor pay staff sum rank() explode array() IDENTIFIER('') \0 \ud800 é".split(
    " ",
  ),
];

function mutated(sql: string, random: Random): string {
  const pieces = tokenize(sql).map(({ text }) => text);
  const somewhere = () => random.below(pieces.length);
  for (let edits = 1 + random.below(2); edits > 0; edits--) {
    const start = somewhere();
    random.either<unknown>(
      () => pieces.splice(start, 1 + random.below(3)),
      () => pieces.splice(start, random.below(2), random.pick(KEYWORDS)),
      () => pieces.splice(start, random.below(2), random.pick(ODD_PIECES)),
      () => pieces.splice(start, 1, pieces[somewhere()]),
      () => pieces.splice(somewhere(), 0, ...pieces.slice(start, start + random.below(8))),
    );
  }
  const text = pieces.join(" ");
  return random.chance(10) ? text.slice(0, random.below(text.length + 1)) : text;
}

test("every seed of the fuzzer is valid", async () => {
  for (const sql of SEEDS) {
    await expect(
      emptySession()
        .sql(STAFF + sql, { a: "2024-01-01" })
        .collect(),
      sql,
    ).resolves.toBeInstanceOf(Array);
  }
});

test("damaged SQL gives a result or our own error, which has a place in the text", async () => {
  const tables = emptySession();
  tables.sql(STAFF + tableScript(new Random(0)));
  const faults: string[] = [];
  let results = 0;
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const sql = mutated(
      random.chance(80) ? random.pick(SEEDS) : new QueryWriter(random, "sashframe").ordered(),
      random,
    );
    const session = emptySession();
    for (const name of tables.context.catalog.names()) {
      session.context.catalog.set(name, tables.context.catalog.get(name));
    }
    let isPlanned = false;
    try {
      const frame = session.sql(sql, { a: "2024-01-01" });
      isPlanned = true;
      await frame.collect();
      results++;
    } catch (error) {
      const isOurs = error instanceof SashframeError && error.code !== "INTERNAL";
      const span = isOurs ? error.details.span : undefined;
      const isPlaced = span && span.start <= span.end && span.end <= sql.length;
      if (!isOurs || !(isPlanned || isPlaced)) {
        faults.push(`seed ${seed}: ${sql}\n${error}`);
      }
    }
  }
  expect(faults.slice(0, 5).join("\n\n")).toBe("");
  expect(results).toBeGreaterThan(CASES / 50);
});
