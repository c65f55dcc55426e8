/** The suites that run Sashframe beside DuckDB-Wasm and Arquero. */
import { statSync } from "node:fs";
import type { Timings } from "../page/races.ts";
import { type Query, queriesFor, RELATIONAL_QUERIES, SHAPES, WINDOW_QUERIES } from "../queries.ts";
import { atLeast, figure, geometricMean, type Section, times, type Verdict } from "../report.ts";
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
    title: `Window queries, ${rowsText(rows)}`,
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
  const byShape = new Map<string, Result[]>();
  for (const shape of SHAPES.keys()) {
    await (await browser()).inPage(async (page) => {
      for (const query of chosen(queriesFor(shape))) {
        const timings = await page.call("raceDuckDb", { table: { rows, shape }, query, runs });
        byShape.set(shape, [...(byShape.get(shape) ?? []), { name: query.name, ...timings }]);
      }
    });
  }
  return {
    title: `Other shapes of data, ${rowsText(rows)}`,
    header: ["Shape", "Query", ...RACE_HEADER],
    rows: [...byShape].flatMap(([shape, results]) =>
      results.map((result) => [shape, result.name, ...raceCells(result)]),
    ),
    verdicts: [...byShape].flatMap(([shape, results]) => leastOf(`With ${shape}`, results, 2)),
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
    title: `Other operators, ${rowsText(context.rows)}`,
    header: ["Query", ...RACE_HEADER],
    rows: results.map((result) => [result.name, ...raceCells(result)]),
    verdicts: leastOf("Other operators against DuckDB-Wasm", results, 1),
  };
}

export async function stored(context: SuiteContext): Promise<Section> {
  const results = await raceAll("raceStoring", WINDOW_QUERIES, context);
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

export async function startup({ runs, browser }: SuiteContext): Promise<Section> {
  const { timeStartup } = await browser();
  const sashframe = await timeStartup("start-sashframe", runs);
  const timings = { sashframe, duckDb: await timeStartup("start-duckdb", runs) };
  const floor = { ...timings, sashframe: await timeStartup("start-empty", runs) };
  return {
    title: "Start-up",
    header: ["Measure", ...RACE_HEADER],
    rows: [
      ["From page load to the first result", ...raceCells(timings)],
      ["(an empty worker in Sashframe's place, for comparison)", ...raceCells(floor)],
    ],
    verdicts: [atLeast("Start-up against DuckDB-Wasm", speedup(timings), 10)],
  };
}
