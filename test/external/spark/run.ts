/**
 * Compares Sashframe with a real Spark: `npm run test:spark`. Words after `--` choose the sections whose
 * titles hold one of them. SEED chooses other random queries, and PYTHON an interpreter that has pyspark.
 */
import { connect } from "sashframe/spark";
import { TABLE_STATEMENTS } from "../../sql/generate/random/index.ts";
import { session as local } from "../../support/session.ts";
import { Comparison } from "./comparison.ts";
import { SECTIONS, type Section } from "./sections.ts";
import { installSpark, startServer } from "./server.ts";

function chosenSections(words: readonly string[]): readonly Section[] {
  const isNamedBy = (word: string, { title }: Section) =>
    title.toLowerCase().includes(word.toLowerCase());
  const unknown = words.find((word) => !SECTIONS.some((section) => isNamedBy(word, section)));
  if (unknown !== undefined) {
    const titles = SECTIONS.map(({ title }) => `  ${title}`).join("\n");
    console.error(`No section has "${unknown}" in its title. They are:\n${titles}`);
    process.exit(2);
  }
  return SECTIONS.filter(
    (section) => words.length === 0 || words.some((word) => isNamedBy(word, section)),
  );
}

/** Spark makes `t` and `u` from their SQL by itself. */
async function makeTables(spark): Promise<void> {
  for (const statement of TABLE_STATEMENTS) {
    local.sql(statement);
    await spark.sparkSql(statement);
  }
  await spark.loadTable("t");
  await spark.loadTable("u");
}

/** Gives the titles of those that failed. */
async function runSections(sections: readonly Section[], context): Promise<string[]> {
  const { spark, comparison } = context;
  const failed: string[] = [];
  for (const { title, inOnePartition, run } of sections) {
    await spark.sparkSql(`SET spark.sql.shuffle.partitions = ${inOnePartition ? 1 : 3}`);
    const failuresBefore = comparison.failures;
    let isOk = false;
    try {
      await run(context);
      isOk = comparison.failures === failuresBefore;
    } catch (error) {
      console.log(error);
    }
    console.log(`${isOk ? "ok" : "FAILED"}: ${title}`);
    if (!isOk) {
      failed.push(title);
    }
  }
  return failed;
}

const sections = chosenSections(process.argv.slice(2));
const { python, home } = installSpark();
const server = await startServer(home);
try {
  const spark = await connect(server.address);
  const [{ version }] = await (await spark.sparkSql("SELECT version() AS version")).collect();
  console.log(`Spark ${version.split(" ")[0]}`);
  await makeTables(spark);
  const comparison = new Comparison(local, spark);
  const failed = await runSections(sections, { local, spark, comparison, python, ...server });
  console.log(failed.length === 0 ? "Sashframe and Spark agree." : `Failed: ${failed.join("; ")}`);
  process.exitCode = failed.length === 0 ? 0 : 1;
  await spark.close();
} finally {
  await server.stop();
  await local.close();
}
