/** The native yardstick: Polars on one thread. */
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { tableToIPC } from "apache-arrow";
import { tableOf } from "../data.ts";
import { fromRoot } from "../paths.ts";
import { pythonWith } from "../python.ts";
import { WINDOW_QUERIES } from "../queries.ts";
import { atLeast, figure, geometricMean, lossesTo, type Section, times } from "../report.ts";
import { rowsText, type SuiteContext } from "./suite.ts";

interface PolarsReport {
  readonly version: string;
  /** By query, for those that Polars can express. */
  readonly results: Record<string, { readonly milliseconds: number; readonly checksum: number }>;
}

function runPolars(
  python: string,
  names: readonly string[],
  { rows, runs }: SuiteContext,
): PolarsReport {
  const file = fromRoot("build/bench/table.arrow");
  writeFileSync(file, tableToIPC(tableOf({ rows, shape: "plain" }), "file"));
  const script = fromRoot("bench/suites/polars_queries.py");
  const env = { ...process.env, POLARS_MAX_THREADS: "1" };
  return JSON.parse(
    execFileSync(python, [script, file, String(runs), ...names], { env, encoding: "utf8" }),
  );
}

export async function polars(context: SuiteContext): Promise<Section> {
  const { rows, runs } = context;
  const header = ["Query", "Sashframe in Chromium, ms", "Polars, ms", "Ratio"];
  mkdirSync(fromRoot("build/bench"), { recursive: true });
  const python = pythonWith("polars");
  if (!python) {
    return { title: "Polars", header, rows: [], verdicts: [] };
  }
  const queries = context.chosen(WINDOW_QUERIES);
  const names = queries.map(({ name }) => name);
  const { version, results } = runPolars(python, names, context);
  const works = await (await context.browser()).inPage(async (page) => {
    const found = [];
    for (const query of queries.filter(({ name }) => name in results)) {
      const { milliseconds, checksum } = results[query.name];
      const ours = await page.call("timeSashframe", {
        table: { rows, shape: "plain" },
        query,
        runs,
      });
      const ourChecksum = await page.call("checksumOf", query.sql);
      if (!(Math.abs(ourChecksum / checksum - 1) < 1e-9)) {
        throw new Error(
          `${query.name}: Sashframe's checksum is ${ourChecksum}, and Polars' ${checksum}.`,
        );
      }
      found.push({ name: query.name, ours, theirs: milliseconds });
    }
    return found;
  });
  const title = `Native Polars ${version} on one thread, ${rowsText(rows)}`;
  const mean = geometricMean(works.map(({ ours, theirs }) => theirs / ours));
  return {
    title,
    header,
    rows: works.map(({ name, ours, theirs }) => [
      name,
      figure(ours),
      figure(theirs),
      times(theirs / ours),
    ]),
    verdicts: [atLeast("Windows against native Polars, geometric mean", mean, 1)],
    losses: lossesTo("Native Polars", works),
  };
}
