/** Work whose side effects are measured: on the page's thread, on memory, and on being cancelled. */
import { type DataFrame, SashframeError } from "sashframe";
import { type TableSpec, tableOf } from "../data.ts";
import { elapsed } from "../timing.ts";
import { session } from "./engines.ts";

/** Runs a query once, and gives the bytes of its result's values. */
export async function deliver(sql: string): Promise<number> {
  const table = await session.sql(sql).toArrow();
  const columns = table.batches.flatMap((batch) => batch.data.children);
  return columns.reduce((sum, column) => sum + column.values.byteLength, 0);
}

/** The longest that a timer is kept waiting while a query is delivered and shown, and its progress reports. */
export async function watchPage(sql: string): Promise<{ longestTask: number; reports: number }> {
  let longestTask = 0;
  let reports = 0;
  let lastTick = performance.now();
  const tick = (): void => {
    longestTask = Math.max(longestTask, performance.now() - lastTick);
    lastTick = performance.now();
  };
  const timer = setInterval(tick, 1);
  const result = session.sql(sql);
  await result.toArrow({ onProgress: () => reports++ });
  await result.show();
  clearInterval(timer);
  tick();
  return { longestTask, reports };
}

/**
 * Aborts a query after `delay` milliseconds, and gives the time from then until the worker has answered
 * the next one, which is when it has really stopped. Null if the query had ended by then.
 */
export async function timeAbort({
  sql,
  delay,
}: {
  sql: string;
  delay: number;
}): Promise<number | null> {
  const rowCount = await session.table("d").count();
  try {
    await session.sql(sql).toArrow({ signal: AbortSignal.timeout(delay) });
    return null;
  } catch (thrown) {
    if (!(thrown instanceof SashframeError && thrown.code === "ABORTED")) {
      throw thrown;
    }
  }
  return elapsed(async () => {
    if ((await session.table("d").count()) !== rowCount) {
      throw new Error("The table changed when a query was aborted.");
    }
  });
}

export interface Rounds {
  readonly table: TableSpec;
  readonly sql: string;
  readonly count: number;
}

/** Loads, queries and drops the table, over and over. */
export async function runRounds({ table, sql, count }: Rounds): Promise<void> {
  const data = tableOf(table);
  for (let round = 0; round < count; round++) {
    const frame = session.fromArrow(data);
    frame.createOrReplaceTempView("d");
    if ((await session.sql(sql).toArrow()).numRows !== table.rows) {
      throw new Error(`Round ${round} lost rows.`);
    }
    session.catalog.dropTempView("d");
    frame.release();
  }
}

/** Ranks `rows` shuffled numbers, whose ranks are known, and gives the milliseconds that it took. */
export async function rankShuffled(rows: number): Promise<number> {
  const shuffled = `SELECT CAST(id * 7919 % ${rows} AS int) AS t FROM range(${rows})`;
  const ranked = `SELECT t, rank() OVER (ORDER BY t) AS r FROM (${shuffled})`;
  const started = performance.now();
  const [{ n }] = await session.sql(`SELECT count_if(r = t + 1) AS n FROM (${ranked})`).collect();
  if (n !== rows) {
    throw new Error(`Only ${n} of ${rows} ranks are right.`);
  }
  return performance.now() - started;
}

const KEPT_BATCHES = 10;
const BATCH_ROWS = 5000;
let live: DataFrame | undefined;
let round = 0;

/** Goes on with a dashboard's table: each round adds a batch with new texts, and drops the oldest. */
export async function rollTable(rounds: number): Promise<void> {
  for (const end = round + rounds; round < end; round++) {
    const rows = Array.from({ length: BATCH_ROWS }, (_, row) => ({
      round,
      note: `${round} ${row}`.padEnd(100, "."),
    }));
    const batch: DataFrame = session.createDataFrame(rows);
    const next = await (live?.union(batch) ?? batch)
      .filter(`round > ${round - KEPT_BATCHES}`)
      .cache();
    live?.unpersist();
    live = next;
  }
  if ((await live?.count()) !== KEPT_BATCHES * BATCH_ROWS) {
    throw new Error("The rolling table does not hold its last batches.");
  }
}
