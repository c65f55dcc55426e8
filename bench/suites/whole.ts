/** The suites of whole queries, against DuckDB-Wasm. */
import { atLeast, geometricMean, type Section } from "../report.ts";
import { tableFile } from "../whole/files.ts";
import { SERIES_QUERIES, WHOLE_QUERIES, type WholeQuery } from "../whole/queries.ts";
import { tablesIn } from "../whole/schemas.ts";
import { leastOf, type Result, raceSection, speedupText } from "./races.ts";
import { rowsText, type SuiteContext, speedup } from "./suite.ts";

async function raceAll(
  all: readonly WholeQuery[],
  { rows, runs, browser, chosen }: SuiteContext,
): Promise<Result[]> {
  const queries = chosen(all);
  for (const name of tablesIn(queries.map(({ sql }) => sql).join(" "))) {
    await tableFile(name, rows);
  }
  return (await browser()).inPage(async (page) => {
    const results: Result[] = [];
    for (const query of queries) {
      results.push({ name: query.name, ...(await page.call("raceWhole", { query, rows, runs })) });
    }
    return results;
  });
}

export async function whole(context: SuiteContext): Promise<Section> {
  const results = await raceAll(WHOLE_QUERIES, context);
  const mean = geometricMean(results.map(speedup));
  return {
    ...raceSection(`Whole queries, ${rowsText(context.rows)}`, results),
    headline: `On ${results.length} whole queries over ${rowsText(context.rows)} of money, text and times, in Chromium,\n${speedupText(results)}`,
    verdicts: [
      atLeast("Whole queries against DuckDB-Wasm, geometric mean", mean, 6),
      ...leastOf("Whole queries against DuckDB-Wasm", results, 1.5),
    ],
  };
}

export async function asof(context: SuiteContext): Promise<Section> {
  const results = await raceAll(SERIES_QUERIES, context);
  return {
    ...raceSection(`As-of joins, buckets and gaps, ${rowsText(context.rows)}`, results),
    verdicts: leastOf("Time series against DuckDB-Wasm", results, 3),
  };
}
