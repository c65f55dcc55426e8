/** Exposes the time from the start of the page's load to DuckDB-Wasm's first result. */

import { startDuckDb } from "./duckdb.ts";
import { expose } from "./expose.ts";
import { FIRST_QUERY } from "./first-query.ts";

const connection = await (await startDuckDb()).connect();
const result = await connection.query(FIRST_QUERY);

expose({ milliseconds: performance.now(), rows: result.numRows });
