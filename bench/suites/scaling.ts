/** The suites that run Sashframe beside itself: on wider frames, and on ten times the rows. */
import type { BenchPage } from "../browser.ts";
import type { TableSpec } from "../data.ts";
import { columnsOf, type Query, WINDOW_QUERIES, windowQuery } from "../queries.ts";
import { atMost, figure, type Section, times } from "../report.ts";
import { rowsText, type SuiteContext } from "./suite.ts";

const SLIDING = ["sum", "min", "max"];

export async function widths({ rows, runs, browser }: SuiteContext): Promise<Section> {
  const results = await (await browser()).inPage(async (page) => {
    const time = async (name: string, width: number): Promise<number> => {
      const query = windowQuery(name, `${name}(x) OVER (ORDER BY id ROWS ${width - 1} PRECEDING)`);
      const race = { table: { rows, shape: "plain" }, query, runs } as const;
      const milliseconds = await page.call("timeSashframe", race);
      await page.call("checkWithDuckDb", race);
      return milliseconds;
    };
    const found = [];
    for (const name of SLIDING) {
      found.push({ name, narrow: await time(name, 10), wide: await time(name, 100_000) });
    }
    return found;
  });
  const worst = Math.max(...results.map(({ narrow, wide }) => wide / narrow));
  return {
    title: `Frame width, ${rowsText(rows)}`,
    header: ["Function", "Width 10, ms", "Width 100,000, ms", "Ratio"],
    rows: results.map(({ name, narrow, wide }) => [
      name,
      figure(narrow),
      figure(wide),
      times(wide / narrow),
    ]),
    verdicts: [atMost("Width 100,000 against width 10, greatest", worst, 1.5)],
  };
}

/** In bytes. */
interface Footprint {
  readonly input: number;
  readonly output: number;
  /** Above that of the page with an empty session, so it counts the input and the output. */
  readonly peak: number;
}

/** Needs a new page, whose worker has no memory yet to reuse. */
async function footprintOf(query: Query, rows: number, page: BenchPage): Promise<Footprint> {
  const columns = columnsOf(query);
  const input = columns.reduce((sum, name) => sum + rows * (name === "x" ? 8 : 4), 0);
  const idle = await page.memory.settled();
  await page.call("loadSashframe", { rows, shape: "plain", columns });
  await page.memory.settled();
  const delivery = page.call("deliver", query.sql);
  const peak = await page.memory.peakUntil(delivery);
  return { input, output: await delivery, peak: peak - idle };
}

/** A page that holds the table at one size, and its times so far. */
interface Size {
  readonly page: BenchPage;
  readonly table: TableSpec;
  readonly timings: number[];
}

/** The sizes take turns at each query, since a machine's speed drifts from one minute to the next. */
async function timeInTurn(
  sizes: readonly Size[],
  queries: readonly Query[],
  runs: number,
): Promise<void> {
  for (const query of queries) {
    for (const { page, table, timings } of sizes) {
      timings.push(await page.call("timeSashframe", { table, query, runs }));
    }
  }
  for (const { page, table, timings } of sizes) {
    timings.push(await page.call("timeFreshColumn", { rows: table.rows, runs }));
  }
  // Only large columns are moved block by block. The suite `windows` checks all the rest.
  const { page, table } = sizes[sizes.length - 1];
  for (const query of queries.filter(({ name }) => name === "partitioned avg")) {
    await page.call("checkWithDuckDb", { table, query, runs });
  }
}

export async function scale({ rows, runs, browser, chosen }: SuiteContext): Promise<Section> {
  const { inPage } = await browser();
  const queries = chosen(WINDOW_QUERIES);
  const small: number[] = [];
  const large: number[] = [];
  await inPage((first) =>
    inPage((second) => {
      const sizes: Size[] = [
        { page: first, table: { rows, shape: "plain" }, timings: small },
        { page: second, table: { rows: 10 * rows, shape: "plain" }, timings: large },
      ];
      return timeInTurn(sizes, queries, runs);
    }),
  );
  const names = [...queries.map(({ name }) => name), "(filling a new array, for comparison)"];
  const growths = large.map((milliseconds, index) => milliseconds / small[index]);
  return {
    title: "Ten times the rows",
    header: ["Query", `${rowsText(rows)}, ms`, `${rowsText(10 * rows)}, ms`, "Ratio"],
    rows: names.map((name, index) => [
      name,
      figure(small[index]),
      figure(large[index]),
      times(growths[index]),
    ]),
    verdicts: [
      atMost("Time for ten times the rows, greatest", Math.max(...growths.slice(0, -1)), 13),
    ],
  };
}

export async function footprint({ rows, browser, chosen }: SuiteContext): Promise<Section> {
  const { inPage } = await browser();
  const results = [];
  for (const query of chosen(WINDOW_QUERIES)) {
    const { input, output, peak } = await inPage((page) => footprintOf(query, 10 * rows, page));
    const ratio = (peak - output) / input;
    const megabytes = [input, output, peak].map((bytes) => figure(bytes / 1e6));
    results.push({ ratio, cells: [query.name, ...megabytes, times(ratio)] });
  }
  const greatest = Math.max(...results.map(({ ratio }) => ratio));
  return {
    title: `Peak memory, ${rowsText(10 * rows)}`,
    header: ["Query", "Input, MB", "Output, MB", "Peak, MB", "(Peak - output) / input"],
    rows: results.map(({ cells }) => cells),
    verdicts: [atMost("Peak memory less the output, over the input, greatest", greatest, 4)],
  };
}
