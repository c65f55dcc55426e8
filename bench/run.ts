/** `npm run bench`: runs suites, and prints their figures and how they stand against the targets. */

import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { type BenchBrowser, startBrowser } from "./browser.ts";
import { files } from "./files/formats.ts";
import { ranges } from "./files/ranges.ts";
import { OPERATIONS } from "./growth-operations.ts";
import { fromRoot } from "./paths.ts";
import { RELATIONAL_QUERIES, WINDOW_QUERIES } from "./queries.ts";
import { printSection, printVerdicts, type Section } from "./report.ts";
import { series } from "./series/suite.ts";
import { growth } from "./suites/growth.ts";
import { kernels } from "./suites/kernels.ts";
import { playground } from "./suites/playground.ts";
import { polars } from "./suites/polars.ts";
import { csv, relational, shapes, startup, stored, windows } from "./suites/races.ts";
import { footprint, scale, widths } from "./suites/scaling.ts";
import { large, memory, responsiveness } from "./suites/steadiness.ts";
import type { Suite, SuiteContext } from "./suites/suite.ts";
import { whole } from "./suites/whole.ts";
import { WHOLE_QUERIES } from "./whole/queries.ts";

const SUITES: ReadonlyMap<string, Suite> = new Map(
  Object.entries({
    ...{ whole, windows, shapes, widths, scale, footprint, relational, csv, startup },
    ...{
      responsiveness,
      memory,
      playground,
      large,
      stored,
      polars,
      series,
      files,
      ranges,
      growth,
      kernels,
    },
  }),
);

const USAGE = `Usage: npm run bench -- [suite ...] [options]

Suites: ${[...SUITES.keys()].join(", ")}. All of them, unless some are named.

  --query NAME   only this query; may be given more than once
  --rows N       rows in the table (1000000); some suites use ten times as many
  --runs N       the least number of timed runs (5)
  --write        put the figures in docs/performance.md`;

/** In docs/performance.md, all that follows this heading is the benchmark's to write. */
const FIGURES_HEADING = "## Figures\n";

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

function describeRun(browser: BenchBrowser | undefined): string {
  const given = process.argv.slice(2).map((word) => (word.includes(" ") ? `"${word}"` : word));
  const command = ["npm run bench --", ...given].join(" ").replace(/ --$/, "");
  const machine = `${cpus().length} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const software = [
    ...(browser ? [`Chromium ${browser.version}`] : []),
    `Node ${process.versions.node}`,
    `DuckDB-Wasm ${versionOf("@duckdb/duckdb-wasm")}`,
    `Arquero ${versionOf("arquero")}`,
  ];
  return `From \`${command}\` on ${machine}, ${process.platform}.\n${software.join(", ")}.\n`;
}

function writeFigures(figures: string): void {
  const path = fromRoot("docs/performance.md");
  const [method] = readFileSync(path, "utf8").split(FIGURES_HEADING);
  writeFileSync(path, `${method}${FIGURES_HEADING}\n${figures}`);
}

async function runSuites(names: readonly string[], context: SuiteContext): Promise<Section[]> {
  const sections: Section[] = [];
  for (const [name, suite] of SUITES) {
    if (names.length === 0 || names.includes(name)) {
      console.error(`Running ${name}...`);
      const section = await suite(context);
      if (section.rows.length > 0) {
        console.log(printSection(section));
        sections.push(section);
      }
    }
  }
  return sections;
}

const { values: options, positionals: suiteNames } = readArguments();
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
const queryNames = [...WHOLE_QUERIES, ...WINDOW_QUERIES, ...RELATIONAL_QUERIES, ...OPERATIONS].map(
  ({ name }) => name,
);
checkNames("suite", suiteNames, [...SUITES.keys()]);
checkNames("query", options.query ?? [], queryNames);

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
  const sections = await runSuites(suiteNames, context);
  const summary = [describeRun(browser), printVerdicts(sections)];
  console.log(summary.join("\n"));
  if (options.write) {
    writeFigures([...summary, ...sections.map(printSection)].join("\n"));
  }
} finally {
  await browser?.close();
}
