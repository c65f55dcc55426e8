/** Times one piece of work on each engine, and checks that their answers agree. */
import * as arquero from "arquero";
import { csvOf, numbersOf, type TableSpec } from "../data.ts";
import { type ArqueroQuery, columnsOf, type Query } from "../queries.ts";
import { elapsed, medianTime } from "../timing.ts";
import { answerOf, checkAnswer, columnOf } from "./answers.ts";
import { duckDb, loadDuckDb, loadSashframe, session } from "./engines.ts";

export interface Race {
  readonly table: TableSpec;
  readonly query: Query;
  readonly runs: number;
}

/** Milliseconds. */
export interface Timings {
  readonly sashframe: number;
  readonly duckDb: number;
}

/** From the query's text to an Arrow table in the page. */
export async function timeSashframe({ table, query, runs }: Race): Promise<number> {
  await loadSashframe(table);
  return medianTime(() => elapsed(() => session.sql(query.sql).toArrow()), runs);
}

export async function checkWithDuckDb({ table, query }: Race): Promise<void> {
  await loadSashframe(table);
  const ours = answerOf(await session.sql(query.sql).toArrow());
  const theirs = answerOf(await (await loadDuckDb(table)).query(query.reference));
  checkAnswer(ours, theirs, `${query.name}, ${table.shape}, against DuckDB-Wasm`);
}

export async function raceDuckDb(race: Race): Promise<Timings> {
  const peer = await loadDuckDb(race.table);
  const sashframe = await timeSashframe(race);
  const duckDb = await medianTime(() => elapsed(() => peer.query(race.query.sql)), race.runs);
  await checkWithDuckDb(race);
  return { sashframe, duckDb };
}

/** With the result left in each engine's worker. */
export async function raceStoring({ table, query, runs }: Race): Promise<Timings> {
  await loadSashframe(table);
  const peer = await loadDuckDb(table);
  const cache = async (): Promise<number> => {
    const started = performance.now();
    const result = await session.sql(query.sql).cache();
    const milliseconds = performance.now() - started;
    result.unpersist();
    return milliseconds;
  };
  const createTable = async (): Promise<number> => {
    await peer.query("DROP TABLE IF EXISTS stored");
    return elapsed(() => peer.query(`CREATE TABLE stored AS ${query.sql}`));
  };
  const timings = {
    sashframe: await medianTime(cache, runs),
    duckDb: await medianTime(createTable, runs),
  };
  const cached = await session.sql(query.sql).cache();
  const theirs = answerOf(await peer.query(query.reference));
  checkAnswer(answerOf(await cached.toArrow()), theirs, `${query.name}, cached`);
  cached.unpersist();
  return timings;
}

function runArquero(table: arquero.ColumnTable, query: ArqueroQuery): Iterable<unknown> {
  const grouped = query.groupBy ? table.groupby(query.groupBy) : table;
  const ordered = query.orderBy ? grouped.orderby(query.orderBy) : grouped;
  const formula = `d => ${query.expression}`;
  const v = query.preceding
    ? arquero.rolling(formula, [-query.preceding, query.following ?? 0])
    : formula;
  return ordered.derive({ v }).column("v") as Iterable<unknown>;
}

/** Arquero runs in the page itself, so it has nothing to deliver. Null where it lacks the query. */
export async function timeArquero({ table, query, runs }: Race): Promise<number | null> {
  const steps = query.arquero;
  if (!steps) {
    return null;
  }
  const columns = columnsOf(query).map((name) => [name, numbersOf(name, table)]);
  const data = arquero.table(Object.fromEntries(columns));
  const milliseconds = await medianTime(() => elapsed(() => runArquero(data, steps)), runs);
  await loadSashframe(table);
  const ours = answerOf(await session.sql(query.sql).toArrow());
  const theirs = [columnOf(runArquero(data, steps))];
  checkAnswer(ours, theirs, `${query.name}, against Arquero`);
  return milliseconds;
}

/** From bytes in the page to a table in the worker, with its types inferred. */
export async function raceLoading(bytes: Uint8Array, runs: number): Promise<Timings> {
  const peer = await duckDb();
  const read = async (): Promise<number> => {
    const copy = bytes.slice();
    const started = performance.now();
    const frame = await (await session.read.csv(copy)).cache();
    const milliseconds = performance.now() - started;
    frame.unpersist();
    frame.release();
    return milliseconds;
  };
  const readCsv = async (): Promise<number> => {
    const copy = bytes.slice();
    await peer.query("DROP TABLE IF EXISTS loaded");
    await peer.bindings.dropFiles();
    return elapsed(async () => {
      await peer.bindings.registerFileBuffer("d.csv", copy);
      await peer.query("CREATE TABLE loaded AS SELECT * FROM read_csv('d.csv')");
    });
  };
  const timings = {
    sashframe: await medianTime(read, runs),
    duckDb: await medianTime(readCsv, runs),
  };
  const ours = answerOf(await (await session.read.csv(bytes.slice())).toArrow());
  checkAnswer(ours, answerOf(await peer.query("SELECT * FROM loaded")), "CSV, against DuckDB-Wasm");
  return timings;
}

export async function raceCsv({
  rows,
  runs,
}: {
  rows: number;
  runs: number;
}): Promise<Timings & { bytes: number }> {
  const bytes = csvOf(rows);
  return { ...(await raceLoading(bytes, runs)), bytes: bytes.length };
}

/** A sum of a query's result that depends on its order, as polars_queries.py computes it. */
export async function checksumOf(sql: string): Promise<number> {
  const [values] = answerOf(await session.sql(sql).toArrow());
  return values.cells.reduce<number>(
    (sum, value, row) => sum + (Number(value) || 0) * ((row % 97) + 1),
    0,
  );
}

/** What any engine must pay for a result of doubles: touching that much memory for the first time. */
export function timeFreshColumn({ rows, runs }: { rows: number; runs: number }): Promise<number> {
  return medianTime(() => elapsed(() => new Float64Array(rows).fill(1)), runs);
}
