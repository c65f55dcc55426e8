/** Runs the query in the second argument on the Parquet file in the first, and prints what that took. */
import { createSession } from "./library.ts";

export interface MonthReport {
  readonly milliseconds: number;
  /** The most that the process has held, less what it held with an empty session. */
  readonly peakBytes: number;
  readonly answer: readonly number[];
}

const [source, query] = process.argv.slice(2);
const session = await createSession();
await session.range(1).collect();
const idleBytes = process.memoryUsage.rss();
// The system's own figure for the peak starts from that of the parent process.
let mostBytes = idleBytes;
const watch = (): void => {
  mostBytes = Math.max(mostBytes, process.memoryUsage.rss());
};
const watching = setInterval(watch, 1);
const started = performance.now();
(await session.read.parquet(source, { lazy: true })).createOrReplaceTempView("sales");
const answer = Object.values((await session.sql(query).first()) ?? {}).map(Number);
const milliseconds = performance.now() - started;
watch();
clearInterval(watching);
const peakBytes = mostBytes - idleBytes;
console.log(JSON.stringify({ milliseconds, peakBytes, answer } satisfies MonthReport));
await session.close();
