/** The suites that run Sashframe beside DuckDB-Wasm and Arquero. */
import { statSync } from "node:fs";
import type { Timings } from "../page/races.ts";
import {
  type Query,
  RELATIONAL_QUERIES,
  SHAPED_QUERIES,
  WINDOW_QUERIES,
  windowQueriesNamed,
} from "../queries.ts";
import {
  atLeast,
  figure,
  geometricMean,
  lossesTo,
  median,
  type Section,
  times,
  type Verdict,
} from "../report.ts";
import { tableFile } from "../whole/files.ts";
import { RACE_HEADER, raceCells, rowsText, type SuiteContext, speedup } from "./suite.ts";

/** The queries that must beat DuckDB-Wasm by more than the rest. */
const OWN_TARGETS = new Map([
  ["sum", 5],
  ["min", 5],
  ["wide max", 5],
  ["partitioned avg", 3],
]);

export type Result = Timings & { readonly name: string };

/** The verdict on the least speedup, if there is any result. */
export function leastOf(measure: string, results: readonly Result[], target: number): Verdict[] {
  const slowest = results.toSorted((left, right) => speedup(left) - speedup(right)).slice(0, 1);
  return slowest.map((result) =>
    atLeast(`${measure}, least (${result.name})`, speedup(result), target),
  );
}

/** Completes a sentence that names the work. */
export function speedupText(results: readonly Result[]): string {
  const ratios = results.map(speedup);
  const [mean, least] = [geometricMean(ratios), Math.min(...ratios)].map(figure);
  return `Sashframe is ${mean} times as fast as DuckDB-Wasm (the geometric mean; ${least} times at the least).`;
}

/** A table of races against DuckDB-Wasm, with those that were lost. */
export function raceSection(title: string, results: readonly Result[]): Omit<Section, "verdicts"> {
  const works = results.map(({ name, sashframe, duckDb }) => ({
    name,
    ours: sashframe,
    theirs: duckDb,
  }));
  return {
    title,
    header: ["Query", ...RACE_HEADER],
    rows: results.map((result) => [result.name, ...raceCells(result)]),
    losses: lossesTo("DuckDB-Wasm", works),
  };
}

export async function windows({ rows, runs, browser, chosen }: SuiteContext): Promise<Section> {
  const results = await (await browser()).inPage(async (page) => {
    const found = [];
    for (const query of chosen(WINDOW_QUERIES)) {
      const race = { table: { rows, shape: "plain" }, query, runs } as const;
      const timings = await page.call("raceDuckDb", race);
      found.push({ name: query.name, ...timings, arquero: await page.call("timeArquero", race) });
    }
    return found;
  });
  const overArquero = results.flatMap(({ arquero, sashframe }) =>
    arquero ? [arquero / sashframe] : [],
  );
  return {
    ...raceSection(`Window queries, ${rowsText(rows)}`, results),
    headline: `On ${results.length} single windows over plain numbers, ${speedupText(results)}`,
    header: ["Query", ...RACE_HEADER, "Arquero, ms", "Ratio"],
    rows: results.map(({ name, arquero, ...timings }) => [
      name,
      ...raceCells(timings),
      ...(arquero ? [figure(arquero), times(arquero / timings.sashframe)] : ["", ""]),
    ]),
    verdicts: [
      atLeast(
        "Windows against DuckDB-Wasm, geometric mean",
        geometricMean(results.map(speedup)),
        8,
      ),
      ...leastOf("Windows against DuckDB-Wasm", results, 3),
      ...results.flatMap((result) => {
        const target = OWN_TARGETS.get(result.name);
        return target
          ? [atLeast(`${result.name} against DuckDB-Wasm`, speedup(result), target)]
          : [];
      }),
      ...(overArquero.length > 0
        ? [atLeast("Windows against Arquero, geometric mean", geometricMean(overArquero), 8)]
        : []),
    ],
  };
}

export async function shapes({ rows, runs, browser, chosen }: SuiteContext): Promise<Section> {
  const results = await (await browser()).inPage(async (page) => {
    const found = [];
    for (const { shape, ...query } of chosen(SHAPED_QUERIES)) {
      const table = { rows, shape };
      const timings = await page.call("raceDuckDb", { table, query, runs });
      found.push({ name: `${query.name}, ${shape}`, sql: query.sql, ...timings });
    }
    return found;
  });
  const partitioned = results.filter(({ sql }) => sql.includes("PARTITION BY"));
  return {
    ...raceSection(`Other shapes of data and of window, ${rowsText(rows)}`, results),
    verdicts: [
      ...leastOf("Partitioned windows on other shapes", partitioned, 6),
      ...leastOf(
        "Other windows on other shapes",
        results.filter((result) => !partitioned.includes(result)),
        6,
      ),
    ],
  };
}

async function raceAll(
  call: "raceDuckDb" | "raceStoring",
  queries: readonly Query[],
  { rows, runs, browser, chosen }: SuiteContext,
): Promise<Result[]> {
  return (await browser()).inPage(async (page) => {
    const results = [];
    for (const query of chosen(queries)) {
      const timings = await page.call(call, { table: { rows, shape: "plain" }, query, runs });
      results.push({ name: query.name, ...timings });
    }
    return results;
  });
}

export async function relational(context: SuiteContext): Promise<Section> {
  const results = await raceAll("raceDuckDb", RELATIONAL_QUERIES, context);
  return {
    ...raceSection(`Other operators, ${rowsText(context.rows)}`, results),
    verdicts: leastOf("Other operators against DuckDB-Wasm", results, 1),
  };
}

export async function stored(context: SuiteContext): Promise<Section> {
  const results = await raceAll(
    "raceStoring",
    windowQueriesNamed(["sum", "partitioned avg", "rank"]),
    context,
  );
  return {
    title: `Results left in the worker, ${rowsText(context.rows)}`,
    header: ["Query", "`cache()`, ms", "CREATE TABLE AS, ms", "Ratio"],
    rows: results.map((result) => [result.name, ...raceCells(result)]),
    verdicts: [],
  };
}

export async function csv({ rows, runs, browser }: SuiteContext): Promise<Section> {
  const ordersBytes = statSync(await tableFile("orders", rows)).size;
  const results = await (await browser()).inPage(async (page) => {
    const orders = await page.call("raceLoadingOrders", { rows, runs });
    return [
      { name: "orders", bytes: ordersBytes, ...orders },
      { name: "five numbers a row", ...(await page.call("raceCsv", { rows, runs })) },
    ];
  });
  return {
    title: `Loading CSV, ${rowsText(rows)}`,
    header: ["File", "MB", ...RACE_HEADER],
    rows: results.map((result) => [result.name, figure(result.bytes / 1e6), ...raceCells(result)]),
    verdicts: leastOf("Loading CSV against DuckDB-Wasm", results, 1.5),
  };
}

/** Start-up varies more than anything else, so it is given as the range of its runs. */
export async function startup({ runs, browser }: SuiteContext): Promise<Section> {
  const { timeStartup } = await browser();
  const pages = [
    { name: "Sashframe", timings: await timeStartup("start-sashframe", runs) },
    { name: "DuckDB-Wasm", timings: await timeStartup("start-duckdb", Math.min(runs, 3)) },
    {
      name: "(an empty worker, for comparison)",
      timings: await timeStartup("start-empty", Math.min(runs, 3)),
    },
  ];
  const ratios = pages[0].timings.map((milliseconds) => median(pages[1].timings) / milliseconds);
  const reached = `${times(Math.min(...ratios))} to ${times(Math.max(...ratios))}`;
  return {
    title: "From the start of a page's load to its first result",
    header: ["Page", "Least, ms", "Greatest, ms"],
    rows: pages.map(({ name, timings }) => [
      name,
      figure(Math.min(...timings)),
      figure(Math.max(...timings)),
    ]),
    verdicts: [{ ...atLeast("Start-up against DuckDB-Wasm", median(ratios), 10), reached }],
  };
}
