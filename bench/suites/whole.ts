/** The suite of whole queries, against DuckDB-Wasm. */
import { atLeast, geometricMean, type Section } from "../report.ts";
import { tableFile } from "../whole/files.ts";
import { WHOLE_QUERIES } from "../whole/queries.ts";
import { tablesIn } from "../whole/schemas.ts";
import { leastOf, type Result } from "./races.ts";
import { RACE_HEADER, raceCells, rowsText, type SuiteContext, speedup } from "./suite.ts";

export async function whole({ rows, runs, browser, chosen }: SuiteContext): Promise<Section> {
  const queries = chosen(WHOLE_QUERIES);
  for (const name of tablesIn(queries.map(({ sql }) => sql).join(" "))) {
    await tableFile(name, rows);
  }
  const results: Result[] = [];
  await (await browser()).inPage(async (page) => {
    for (const query of queries) {
      results.push({ name: query.name, ...(await page.call("raceWhole", { query, rows, runs })) });
    }
  });
  const mean = geometricMean(results.map(speedup));
  return {
    title: `Whole queries, ${rowsText(rows)}`,
    header: ["Query", ...RACE_HEADER],
    rows: results.map((result) => [result.name, ...raceCells(result)]),
    verdicts: [
      atLeast("Whole queries against DuckDB-Wasm, geometric mean", mean, 6),
      ...leastOf("Whole queries against DuckDB-Wasm", results, 1.5),
    ],
  };
}
