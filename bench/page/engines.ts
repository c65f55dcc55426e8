/** The engines in this page, each started when first needed, and the table that they hold as `d`. */
import type { AsyncDuckDBConnection } from "@duckdb/duckdb-wasm";
import { tableToIPC } from "apache-arrow";
import { createSession, type DataFrame } from "sashframe";
import { type TableSpec, tableOf } from "../data.ts";
import { startDuckDb } from "./duckdb.ts";

export const session = await createSession();

let connection: AsyncDuckDBConnection | undefined;
let frame: DataFrame | undefined;
const held = { sashframe: "", duckDb: "" };

export async function duckDb(): Promise<AsyncDuckDBConnection> {
  if (!connection) {
    connection = await (await startDuckDb()).connect();
    await connection.query("SET default_null_order = 'nulls_first_on_asc_last_on_desc'");
  }
  return connection;
}

export async function loadSashframe(spec: TableSpec): Promise<void> {
  if (held.sashframe !== JSON.stringify(spec)) {
    frame?.release();
    frame = session.fromArrow(tableOf(spec));
    frame.createOrReplaceTempView("d");
    await frame.count();
    held.sashframe = JSON.stringify(spec);
  }
}

export async function loadDuckDb(spec: TableSpec): Promise<AsyncDuckDBConnection> {
  const peer = await duckDb();
  if (held.duckDb !== JSON.stringify(spec)) {
    await peer.query("DROP TABLE IF EXISTS d");
    await peer.insertArrowFromIPCStream(tableToIPC(tableOf(spec), "stream"), { name: "d" });
    held.duckDb = JSON.stringify(spec);
  }
  return peer;
}
