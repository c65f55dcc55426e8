/**
 * `npm run profile`: runs the benchmark's queries on the source, in one thread of Node, and prints their
 * processor time and that of each step. It needs no build and no browser, and suits a busy machine.
 */
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { inProcessSession } from "../scripts/in-process-session.ts";
import { tableOf } from "./data.ts";
import { RELATIONAL_QUERIES, WINDOW_QUERIES } from "./queries.ts";
import { figure } from "./report.ts";
import { leastProcessorTime } from "./timing.ts";
import { tableFile } from "./whole/files.ts";
import { SERIES_QUERIES, WHOLE_QUERIES } from "./whole/queries.ts";
import { SCHEMAS, tablesIn } from "./whole/schemas.ts";

const USAGE = `Usage: npm run profile -- [--rows N] [--runs N] QUERY ...

A query is a name from the benchmark, "whole" or "windows" for all of a suite's, or SQL over its tables.`;

const { values: options, positionals } = parseArgs({
  options: { rows: { type: "string", default: "1000000" }, runs: { type: "string", default: "4" } },
  allowPositionals: true,
});
const rows = Number(options.rows);
const session = await inProcessSession();

function queriesNamed(word: string): readonly { name: string; sql: string }[] {
  if (word === "whole" || word === "windows") {
    return word === "whole" ? WHOLE_QUERIES : WINDOW_QUERIES;
  }
  const all = [...WHOLE_QUERIES, ...SERIES_QUERIES, ...WINDOW_QUERIES, ...RELATIONAL_QUERIES];
  return [all.find(({ name }) => name === word) ?? { name: word, sql: word }];
}

async function loadTables(sql: string): Promise<void> {
  if (/\bFROM d\b/.test(sql) && !session.catalog.tableExists("d")) {
    session.fromArrow(tableOf({ rows, shape: "plain" })).createOrReplaceTempView("d");
  }
  for (const name of tablesIn(sql).filter((each) => !session.catalog.tableExists(each))) {
    const bytes = new Uint8Array(readFileSync(await tableFile(name, rows)));
    const frame = await session.read.csv(bytes, { schema: SCHEMAS[name], header: true });
    frame.createOrReplaceTempView(name);
  }
}

/** Steps are timed by the clock, so they are given as shares of the whole. */
async function describeSteps(sql: string): Promise<string> {
  const frame = await session.sql(sql).cache();
  const { steps } = frame.describePlan();
  frame.unpersist();
  const total = steps.reduce((sum, step) => sum + (step.measured?.milliseconds ?? 0), 0);
  const shares = steps.map(({ operator, measured }) => ({
    operator,
    percent: Math.round((100 * (measured?.milliseconds ?? 0)) / total),
  }));
  const notable = shares.filter(({ percent }) => percent >= 3);
  return notable.map(({ operator, percent }) => `${operator} ${percent}%`).join(", ");
}

if (positionals.length === 0) {
  console.log(USAGE);
}
for (const { name, sql } of positionals.flatMap(queriesNamed)) {
  await loadTables(sql);
  const time = figure(
    await leastProcessorTime(() => session.sql(sql).toArrow(), Number(options.runs)),
  );
  console.log(`${time.padStart(7)} ms  ${name.padEnd(32)} ${await describeSteps(sql)}`);
}
await session.close();
