/** The suites that show the page stays responsive, and that memory stays flat. */
import { WINDOW_QUERIES } from "../queries.ts";
import { atMost, figure, type Section } from "../report.ts";
import { rowsText, type SuiteContext } from "./suite.ts";

/** Each query is aborted this many milliseconds in, to catch it at different work. */
const ABORT_DELAYS = [10, 60, 150, 300, 600];

export async function responsiveness({ rows, browser, chosen }: SuiteContext): Promise<Section> {
  const results = await (await browser()).inPage(async (page) => {
    await page.call("loadSashframe", { rows: 10 * rows, shape: "plain" });
    await page.memory.settled();
    const found = [];
    for (const { name, sql } of chosen(WINDOW_QUERIES)) {
      let abort = 0;
      for (const delay of ABORT_DELAYS) {
        abort = Math.max(abort, (await page.call("timeAbort", { sql, delay })) ?? 0);
      }
      found.push({ name, abort, ...(await page.call("watchPage", sql)) });
    }
    return found;
  });
  return {
    title: `Responsiveness, ${rowsText(10 * rows)}`,
    header: ["Query", "Longest page task, ms", "Progress reports", "Slowest abort, ms"],
    rows: results.map(({ name, longestTask, reports, abort }) => [
      name,
      figure(longestTask),
      String(reports),
      figure(abort),
    ]),
    verdicts: [
      atMost("Longest page task", Math.max(...results.map((r) => r.longestTask)), 50, " ms"),
      atMost("Slowest abort", Math.max(...results.map((r) => r.abort)), 500, " ms"),
    ],
  };
}

const ROUND_ROWS = 50_000;
const ROUNDS_BETWEEN_READINGS = 200;

/** A round's table and result take 1.6 MB, so keeping even one in twenty would pass the target. */
export async function memory({ browser }: SuiteContext): Promise<Section> {
  const rounds = {
    table: { rows: ROUND_ROWS, shape: "plain" },
    sql: "SELECT avg(x) OVER (PARTITION BY g ORDER BY t ROWS 9 PRECEDING) AS v FROM d",
    count: ROUNDS_BETWEEN_READINGS,
  } as const;
  const readings = await (await browser()).inPage(async (page) => {
    const megabytes = [];
    while (megabytes.length * rounds.count < 1000) {
      await page.call("runRounds", rounds);
      megabytes.push((await page.memory.settled()) / 1e6);
    }
    return megabytes;
  });
  const growth = Math.max(0, Math.max(...readings) - readings[0]);
  return {
    title: `Rounds of load, query and drop, ${rowsText(ROUND_ROWS)} each`,
    header: ["Rounds", "Memory, MB"],
    rows: readings.map((megabytes, index) => [
      String((index + 1) * rounds.count),
      figure(megabytes),
    ]),
    verdicts: [atMost("Growth of memory from round 200 to round 1,000", growth, 50, " MB")],
  };
}

const ROLLING_ROUNDS = 200;

/** No garbage collection is forced. A round's batch takes 0.5 MB, and its cached table 5 MB. */
export async function rolling({ browser }: SuiteContext): Promise<Section> {
  const peaks = await (await browser()).inPage(async (page) => {
    const megabytes = [];
    while (megabytes.length < 3) {
      megabytes.push((await page.memory.peakUntil(page.call("rollTable", ROLLING_ROUNDS))) / 1e6);
    }
    return megabytes;
  });
  return {
    title: "A table that is cached round after round",
    header: ["Up to round", "Peak memory, MB"],
    rows: peaks.map((peak, index) => [String((index + 1) * ROLLING_ROUNDS), figure(peak)]),
    verdicts: [
      atMost(
        "Growth of a rolling table's memory after round 200",
        Math.max(...peaks) - peaks[0],
        50,
        " MB",
      ),
    ],
  };
}

/** A sort takes 21 bytes a row, so this many need more than 2 GiB of wasm memory. */
const LARGE_ROWS = 110_000_000;

export async function large({ browser }: SuiteContext): Promise<Section> {
  const cells = await (await browser()).inPage(async (page) => {
    const ranking = page.call("rankShuffled", LARGE_ROWS);
    const peak = await page.memory.peakUntil(ranking);
    return [figure((await ranking) / 1000), figure(peak / 1e6)];
  });
  return {
    title: "A step past 2 GiB",
    header: ["Work", "Seconds", "Peak, MB"],
    rows: [[`Make, rank and check ${rowsText(LARGE_ROWS)}`, ...cells]],
    verdicts: [],
  };
}
