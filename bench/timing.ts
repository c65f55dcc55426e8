/** The one rule by which every engine is timed. */
import { median } from "./report.ts";

const WARM_UP_MILLISECONDS = 200;
const LEAST_MILLISECONDS = 500;

/**
 * The median of at least `runs` runs, and of more if they take under half a second together, after at
 * least one to warm up. `run` gives the milliseconds that it wants counted.
 */
export async function medianTime(run: () => Promise<number>, runs: number): Promise<number> {
  let spent = 0;
  do {
    spent += Math.max(await run(), 1);
  } while (spent < WARM_UP_MILLISECONDS);
  const timings: number[] = [];
  for (spent = 0; timings.length < runs || spent < LEAST_MILLISECONDS; ) {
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
