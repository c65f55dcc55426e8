/** The parts of the comparison with Spark. Each can run alone, and throws or counts its failures. */
import assert from "node:assert/strict";
import { samples } from "../../../web/samples/index.ts";
import type { QueryKind } from "../../sql/generate/random/index.ts";
import { loadSamples } from "../../support/examples.ts";
import { builtInsOf } from "./built-ins.ts";
import * as cases from "./cases.ts";
import { takeCensus } from "./census.ts";
import { CLUSTER_CHECKS } from "./cluster-checks.ts";
import type { Case } from "./comparison.ts";
import { checkScript } from "./script-check.ts";

const SEED = Number(process.env.SEED ?? 1);

export interface Section {
  readonly title: string;
  /** Set where only values matter, which Spark computes faster in one partition. */
  readonly inOnePartition?: boolean;
  /** Is given the two sessions, the comparison, the server's address and directory, and a Python. */
  run(context): Promise<void>;
}

function compared(title: string, list: () => Case[]): Section {
  return { title, run: ({ comparison }) => comparison.run(title, list()) };
}

function random(kind: QueryKind, count: number): Section {
  return compared(`Random ${kind}, seed ${SEED}`, () => cases.randomCases(kind, count, SEED));
}

async function compareExamples({ local, spark, comparison }): Promise<void> {
  await loadSamples(local);
  await loadSamples(spark);
  for (const { name } of samples) {
    await spark.saveAsTable(spark.table(name), name, { overwrite: true });
  }
  await comparison.run("Playground examples", cases.exampleCases());
}

async function compareDifferences({ comparison }): Promise<void> {
  await comparison.run("Documented differences", cases.differenceCases());
  const stale = comparison.unusedDifferences.filter((known) => "sql" in known);
  assert.deepEqual(stale, [], "These are listed as differences, but no longer differ.");
}

const ABOUT_VALUES: readonly Section[] = [
  compared("Functions' examples", cases.functionCases),
  { title: "Documented differences", run: compareDifferences },
  {
    title: "Census",
    run: async ({ local, spark, comparison }) =>
      takeCensus(local, comparison, await builtInsOf(spark)),
  },
  random("windows", 150),
  random("expressions", 200),
  random("groups", 40),
];

export const SECTIONS: readonly Section[] = [
  ...Object.entries(CLUSTER_CHECKS).map(([title, run]) => ({ title: `Cluster: ${title}`, run })),
  { title: "Playground examples", run: compareExamples },
  compared("DataFrame programs", cases.programCases),
  compared("Corners", cases.cornerCases),
  compared("Subqueries, totals, pivots and recursion", cases.wholeQueryCases),
  random("pipelines", 80),
  random("extendedWindows", 200),
  ...ABOUT_VALUES.map((section) => ({ ...section, inOnePartition: true })),
  {
    title: "The PySpark script keeps names and values",
    run: ({ local, python }) => checkScript(local, python),
  },
];
