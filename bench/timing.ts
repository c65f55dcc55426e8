/** The one rule by which every engine is timed. */
import { median } from "./report.ts";

const WARM_UP_MILLISECONDS = 150;
const LEAST_MILLISECONDS = 300;
/** Long runs vary little, so fewer of them will do. */
const ENOUGH_MILLISECONDS = 1200;
/** Warming up makes no difference to a run this long, so it counts as the one timed run. */
const SLOW_MILLISECONDS = 3000;

/**
 * The median of `runs` runs, after at least one to warm up. Quick work is run more often, and slow work less.
 * `run` gives the milliseconds that it wants counted.
 */
export async function medianTime(run: () => Promise<number>, runs: number): Promise<number> {
  for (let spent = 0; spent < WARM_UP_MILLISECONDS; ) {
    const milliseconds = await run();
    if (milliseconds > SLOW_MILLISECONDS) {
      return milliseconds;
    }
    spent += Math.max(milliseconds, 1);
  }
  const timings: number[] = [];
  let spent = 0;
  while (spent < (timings.length < runs ? ENOUGH_MILLISECONDS : LEAST_MILLISECONDS)) {
    const milliseconds = await run();
    timings.push(milliseconds);
    spent += Math.max(milliseconds, 1);
  }
  return median(timings);
}

export async function elapsed(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** In Node: the least milliseconds of processor time in `runs` runs, which other programs hardly change. */
export async function leastProcessorTime(
  work: () => Promise<unknown>,
  runs: number,
): Promise<number> {
  let least = Infinity;
  for (let run = 0; run < runs; run++) {
    const before = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(before);
    least = Math.min(least, (user + system) / 1000);
  }
  return least;
}
