/**
 * Compares Sashframe with a real Spark: `npm run test:spark`. SEED chooses other random queries, and
 * PYTHON an interpreter that already has pyspark.
 */
import { connect } from "sashframe/spark";
import { samples } from "../../../web/samples/index.ts";
import { type QueryKind, TABLE_STATEMENTS } from "../../sql/generate/random/index.ts";
import { loadSamples } from "../../support/examples.ts";
import { session as local } from "../../support/session.ts";
import * as cases from "./cases.ts";
import { CLUSTER_CHECKS } from "./cluster-checks.ts";
import { Comparison } from "./comparison.ts";
import { checkScript } from "./script-check.ts";
import { installSpark, startServer } from "./server.ts";

const SEED = Number(process.env.SEED ?? 1);

let failures = 0;

async function check(title: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
    console.log(`ok: ${title}`);
  } catch (error) {
    failures++;
    console.log(`FAILED: ${title}\n`, error);
  }
}

/** Spark makes `t` and `u` from their SQL by itself. The samples become tables of its catalog. */
async function makeTables(spark): Promise<void> {
  for (const statement of TABLE_STATEMENTS) {
    local.sql(statement);
    await spark.sparkSql(statement);
  }
  await spark.loadTable("t");
  await spark.loadTable("u");
  await loadSamples(local);
  await loadSamples(spark);
  for (const { name } of samples) {
    await spark.saveAsTable(spark.table(name), name);
  }
}

async function compare(spark): Promise<void> {
  const comparison = new Comparison(local, spark);
  const random = (kind: QueryKind, count: number) =>
    comparison.run(`Random ${kind}, seed ${SEED}`, cases.randomCases(kind, count, SEED));
  await comparison.run("Playground examples", cases.exampleCases());
  await comparison.run("DataFrame programs", cases.programCases());
  await comparison.run("Corners", cases.cornerCases());
  await comparison.run("Subqueries, totals, pivots and recursion", cases.wholeQueryCases());
  await random("pipelines", 80);
  await random("extendedWindows", 200);
  // The rest are about values alone, and run faster in one partition.
  await spark.sparkSql("SET spark.sql.shuffle.partitions = 1");
  await comparison.run("Functions' examples", cases.functionCases());
  await comparison.run("Documented differences", cases.differenceCases());
  await random("windows", 150);
  await random("expressions", 200);
  await random("groups", 40);
  for (const { sql } of comparison.unusedDifferences) {
    console.log(`FAILED: this is listed as a difference, but no longer differs: ${sql}`);
  }
  failures += comparison.failures + comparison.unusedDifferences.length;
}

const { python, home } = installSpark();
const server = await startServer(home);
try {
  const spark = await connect(server.address);
  const [{ version }] = await (await spark.sparkSql("SELECT version() AS version")).collect();
  console.log(`Spark ${version.split(" ")[0]}`);
  await makeTables(spark);
  for (const [title, work] of Object.entries(CLUSTER_CHECKS)) {
    await check(title, () => work({ local, spark, ...server }));
  }
  await compare(spark);
  await spark.close();
} finally {
  await server.stop();
}
await check("the PySpark script runs, and keeps names and values", () =>
  checkScript(local, python),
);
await local.close();
console.log(failures === 0 ? "Sashframe and Spark agree." : `${failures} failures.`);
process.exitCode = failures === 0 ? 0 : 1;
