/** Races on the tables of the whole queries, which both engines load from the same files. */
import { elapsed, medianTime } from "../timing.ts";
import type { WholeQuery } from "../whole/queries.ts";
import { fileOf, SCHEMAS, type TableName, tablesIn } from "../whole/schemas.ts";
import { answerOf, checkAnswer } from "./answers.ts";
import { duckDb, session } from "./engines.ts";
import { raceLoading, type Timings } from "./races.ts";

export interface WholeRace {
  readonly query: WholeQuery;
  readonly rows: number;
  readonly runs: number;
}

async function bytesOf(name: TableName, rows: number): Promise<Uint8Array> {
  const response = await fetch(`../${fileOf(name, rows)}`);
  return new Uint8Array(await response.arrayBuffer());
}

async function load(name: TableName, rows: number): Promise<void> {
  const bytes = await bytesOf(name, rows);
  const frame = await session.read.csv(bytes.slice(), { schema: SCHEMAS[name], header: true });
  frame.createOrReplaceTempView(name);
  const peer = await duckDb();
  await peer.bindings.registerFileBuffer("table.csv", bytes);
  await peer.query(`CREATE TABLE ${name} (${SCHEMAS[name]})`);
  await peer.query(`COPY ${name} FROM 'table.csv' (HEADER)`);
  await peer.bindings.dropFiles();
}

export async function timeWhole({ query, rows, runs }: WholeRace): Promise<number> {
  for (const name of tablesIn(query.sql).filter((each) => !session.catalog.tableExists(each))) {
    await load(name, rows);
  }
  return medianTime(() => elapsed(() => session.sql(query.sql).toArrow()), runs);
}

export async function raceWhole(race: WholeRace): Promise<Timings> {
  const { name, sql, duckDb: theirSql = sql, key } = race.query;
  const sashframe = await timeWhole(race);
  const peer = await duckDb();
  const theirTime = await medianTime(() => elapsed(() => peer.query(theirSql)), race.runs);
  const linedUp = (text: string): string =>
    key ? `SELECT * FROM (${text}) ORDER BY ${key}` : text;
  const ours = answerOf(await session.sql(linedUp(sql)).toArrow());
  checkAnswer(ours, answerOf(await peer.query(linedUp(theirSql))), `${name}, against DuckDB-Wasm`);
  return { sashframe, duckDb: theirTime };
}

export async function raceLoadingOrders({
  rows,
  runs,
}: Omit<WholeRace, "query">): Promise<Timings> {
  return raceLoading(await bytesOf("orders", rows), runs);
}
