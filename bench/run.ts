/** `npm run bench`: runs suites, and prints their figures and how they stand against the targets. */

import { readFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { type BenchBrowser, inBrowser, startBrowser } from "./browser.ts";
import { record } from "./figures.ts";
import { files } from "./files/formats.ts";
import { ranges } from "./files/ranges.ts";
import { OPERATIONS } from "./growth-operations.ts";
import { fromRoot } from "./paths.ts";
import { RELATIONAL_QUERIES, SHAPED_QUERIES, WINDOW_QUERIES } from "./queries.ts";
import { printSection, type Section, table, verdictTable } from "./report.ts";
import { series } from "./series/suite.ts";
import { growth } from "./suites/growth.ts";
import { kernels } from "./suites/kernels.ts";
import { playground } from "./suites/playground.ts";
import { polars } from "./suites/polars.ts";
import { csv, relational, shapes, startup, stored, windows } from "./suites/races.ts";
import { footprint, scale, widths } from "./suites/scaling.ts";
import { large, memory, responsiveness, rolling } from "./suites/steadiness.ts";
import type { Suite, SuiteContext } from "./suites/suite.ts";
import { asof, whole } from "./suites/whole.ts";
import { SERIES_QUERIES, WHOLE_QUERIES } from "./whole/queries.ts";

const SUITES: ReadonlyMap<string, Suite> = new Map(
  Object.entries({
    ...{ whole, windows, shapes, relational, asof, csv, stored, startup },
    ...{ polars, series, files, ranges },
    ...{
      widths,
      scale,
      growth,
      footprint,
      responsiveness,
      memory,
      rolling,
      playground,
      large,
      kernels,
    },
  }),
);

const USAGE = `Usage: npm run bench -- [suite ...] [options]

Suites: ${[...SUITES.keys()].join(", ")}. All of them, unless some are named.

  --query NAME   only this query; may be given more than once
  --rows N       rows in the table (1000000); some suites use ten times as many
  --runs N       timed runs of each piece of work, unless it is slow (5)
  --write        record each suite's figures in the docs as it ends`;

const OPTIONS = {
  query: { type: "string", multiple: true },
  rows: { type: "string", default: "1000000" },
  runs: { type: "string", default: "5" },
  write: { type: "boolean" },
  help: { type: "boolean" },
} as const;

function refuse(problem: string): never {
  console.error(`${problem}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments(): ReturnType<
  typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>
> {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    return refuse((error as Error).message);
  }
}

function countIn(option: string, text: string): number {
  const count = Number(text);
  return Number.isInteger(count) && count > 0
    ? count
    : refuse(`--${option} takes a whole number above 0, not "${text}".`);
}

function checkNames(what: string, names: readonly string[], known: readonly string[]): void {
  for (const name of names.filter((each) => !known.includes(each))) {
    refuse(
      `There is no ${what} "${name}". Choose from: ${known.map((each) => `"${each}"`).join(", ")}.`,
    );
  }
}

function versionOf(name: string): string {
  return JSON.parse(readFileSync(fromRoot(`node_modules/${name}/package.json`), "utf8")).version;
}

async function describeSetting(): Promise<string> {
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const software = [
    `Chromium ${await inBrowser(async (chromium) => chromium.version())}`,
    `Node ${process.versions.node}`,
    `DuckDB-Wasm ${versionOf("@duckdb/duckdb-wasm")}`,
    `Arquero ${versionOf("arquero")}`,
  ];
  return `${machine}, ${process.platform}, with ${software.join(", ")}`;
}

/** A suite that fails is reported, and the rest still run. With `writes`, each is recorded as it ends. */
async function runSuites(
  names: readonly string[],
  context: SuiteContext,
  writes: boolean,
): Promise<void> {
  const setting = writes ? await describeSetting() : "";
  const sections: Section[] = [];
  const durations: string[][] = [];
  for (const [name, suite] of [...SUITES].filter(
    ([each]) => names.length === 0 || names.includes(each),
  )) {
    console.error(`Running ${name}...`);
    const started = performance.now();
    const section = await suite(context).catch((error) => console.error(error));
    const seconds = Math.round((performance.now() - started) / 1000);
    durations.push([name, String(seconds), section ? "" : "**failed**"]);
    if (!section) {
      process.exitCode = 1;
    } else if (section.rows.length > 0) {
      console.log(printSection(section));
      sections.push(section);
      if (writes) {
        record({ [name]: { ...section, seconds, setting } }, [...SUITES.keys()]);
      }
    }
  }
  console.log(`## Targets\n\n${verdictTable(sections)}\n`);
  console.log(`## Durations\n\n${table(["Suite", "Seconds", ""], durations)}`);
}

const { values: options, positionals: suiteNames } = readArguments();
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
const queryNames = [
  ...WHOLE_QUERIES,
  ...SERIES_QUERIES,
  ...WINDOW_QUERIES,
  ...SHAPED_QUERIES,
  ...RELATIONAL_QUERIES,
  ...OPERATIONS,
].map(({ name }) => name);
checkNames("suite", suiteNames, [...SUITES.keys()]);
checkNames("query", options.query ?? [], [...new Set(queryNames)]);
if (options.write && (options.query || options.rows !== OPTIONS.rows.default)) {
  refuse(
    "--write records whole suites at their usual size, so it cannot go with --query or --rows.",
  );
}

let browser: BenchBrowser | undefined;
const context: SuiteContext = {
  rows: countIn("rows", options.rows),
  runs: countIn("runs", options.runs),
  chosen: (queries) => queries.filter(({ name }) => (options.query ?? queryNames).includes(name)),
  async browser() {
    browser ??= await startBrowser();
    return browser;
  },
};

try {
  await runSuites(suiteNames, context, options.write ?? false);
} finally {
  await browser?.close();
}
