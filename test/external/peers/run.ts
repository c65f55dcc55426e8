/**
 * Compares time-series work with real pandas, Polars, DuckDB and Spark: `npm run test:peers -- [WORD ...]`.
 * Each file in checks/ is a family. Words choose the checks whose family, peer or name has them all, and
 * SEED chooses other data. It uses the Python in $PYTHON, or else sets one up under build/.
 */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { DataFrame } from "../../../src/api/data-frame.ts";
import { sparkSqlOf } from "../../../src/api/frame/spark-sql.ts";
import { emptySession } from "../../sql/results.ts";
import { session } from "../../support/session.ts";
import { pythonWith, run } from "../python.ts";
import type { Check, Table } from "./check.ts";

type Answer = { readonly rows: unknown[][] } | { readonly error: string };

const here = fileURLToPath(new URL(".", import.meta.url));
const folder = join(here, "../../../build/peers");
const TOLERANCE = 1e-8;

async function chosenChecks(words: readonly string[]): Promise<Check[]> {
  const chosen: Check[] = [];
  for (const file of readdirSync(join(here, "checks")).sort()) {
    const { checks } = await import(`./checks/${file}`);
    for (const check of checks as Check[]) {
      const name = `${file.replace(".ts", "")}, ${check.peer}, ${check.timeZone ?? "UTC"}: ${check.name}`;
      if (words.every((word) => name.includes(word))) {
        chosen.push({ ...check, name });
      }
    }
  }
  return chosen;
}

const files = new Map<Table, string>();

async function fileOf(table: Table): Promise<string> {
  let path = files.get(table);
  if (!path) {
    path = join(folder, `${files.size}.parquet`);
    files.set(table, path);
    await session.createDataFrame(table.rows, table.schema).write.parquet(path);
  }
  return path;
}

function frameOf({ timeZone, tables, ours }: Check): DataFrame {
  const own = emptySession({ timeZone });
  for (const [name, { rows, schema }] of Object.entries(tables)) {
    own.createDataFrame(rows, schema).createOrReplaceTempView(name);
  }
  return typeof ours === "string" ? own.sql(ours) : ours(own);
}

async function questionOf(check: Check): Promise<object> {
  const tables: Record<string, string> = {};
  for (const [name, table] of Object.entries(check.tables)) {
    tables[name] = await fileOf(table);
  }
  const code = check.theirs ?? sparkSqlOf(frameOf(check));
  return { peer: check.peer, timeZone: check.timeZone ?? "UTC", tables, code };
}

function agree(ours: unknown, theirs: unknown): boolean {
  if (ours instanceof Date) {
    return ours.getTime() === theirs;
  }
  if (typeof ours === "number" && typeof theirs === "number" && !Number.isInteger(ours - theirs)) {
    return Math.abs(ours - theirs) <= TOLERANCE * Math.max(1, Math.abs(theirs));
  }
  return JSON.stringify(ours) === JSON.stringify(theirs);
}

/** What is wrong, if anything is. */
async function faultOf(check: Check, answer: Answer): Promise<string | undefined> {
  if ("error" in answer) {
    return `the peer failed: ${answer.error}`;
  }
  const rows = (await frameOf(check).collect()).map((row) => Object.values(row));
  if (rows.length === 0 || rows.length !== answer.rows.length) {
    return `we have ${rows.length} rows, and the peer ${answer.rows.length}`;
  }
  const index = rows.findIndex(
    (row, at) =>
      row.length !== answer.rows[at].length ||
      row.some((value, column) => !agree(value, answer.rows[at][column])),
  );
  return index < 0
    ? undefined
    : `in row ${index} we have ${JSON.stringify(rows[index])}, and the peer ${JSON.stringify(answer.rows[index])}`;
}

const checks = await chosenChecks(process.argv.slice(2));
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
const questions: object[] = [];
for (const check of checks) {
  questions.push(await questionOf(check));
}
writeFileSync(join(folder, "questions.json"), JSON.stringify(questions));
run(pythonWith("peers", join(here, "requirements.txt")), join(here, "answer.py"), folder);

const answers: Answer[] = JSON.parse(readFileSync(join(folder, "answers.json"), "utf8"));
let failures = 0;
for (const [index, check] of checks.entries()) {
  const fault = await faultOf(check, answers[index]);
  if (fault) {
    failures++;
    console.log(`FAILED ${check.name}\n  ${fault}`);
  }
}
console.log(`${checks.length - failures} of ${checks.length} checks agree.`);
await session.close();
process.exitCode = failures > 0 || checks.length === 0 ? 1 : 0;
