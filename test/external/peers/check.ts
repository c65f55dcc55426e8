/** What a check says, and the seeded data that checks share. */
import fc from "fast-check";
import type { DataFrame } from "../../../src/api/data-frame.ts";
import type { Session } from "../../../src/api/session.ts";
import { instantsIn } from "../../time/random-times.ts";

export type Peer = "pandas" | "polars" | "duckdb" | "spark";

export interface Table {
  /** DDL, as `createDataFrame` takes it. */
  readonly schema: string;
  readonly rows: readonly (readonly unknown[])[];
}

/** One question, put to us and to a peer. The rows must come in the same order; names do not matter. */
export interface Check {
  readonly name: string;
  readonly peer: Peer;
  /** The session's zone, and that of the peer and of its timestamp columns. UTC by default. */
  readonly timeZone?: string;
  readonly tables: Readonly<Record<string, Table>>;
  /** SQL, or a program. */
  readonly ours: string | ((session: Session) => DataFrame);
  /**
   * SQL for DuckDB and Spark; for Spark, by default, what `toSql()` writes. For pandas and Polars, a Python
   * expression that gives a frame or a series, and can name the tables, `pd`, `pl`, `np` and `zone`.
   */
  readonly theirs?: string;
}

export const SEED = Number(process.env.SEED ?? 1);

/** Half-hour daylight saving, an offset of 5:45, a change at midnight, and two plain ones. */
export const ZONES = [
  "UTC",
  "America/New_York",
  "Australia/Lord_Howe",
  "Asia/Kathmandu",
  "America/Santiago",
];

/** Readings of three sensors in time order, crowded around the zone's changes in these years. No times tie. */
export function readings(zone: string, years = [2025], count = 300): Table {
  const value = fc.option(
    fc.integer({ min: -500, max: 500 }).map((tenths) => tenths / 10),
    { freq: 6 },
  );
  const row = fc.tuple(instantsIn(zone, years), fc.constantFrom("a", "b", "c"), value);
  const byTime = new Map(
    fc.sample(row, { seed: SEED, numRuns: count }).map((each) => [each[0], each]),
  );
  const rows = [...byTime.values()].sort(([first], [second]) => first - second);
  return {
    schema: "id int, sensor string, ts timestamp, x double",
    rows: rows.map(([time, sensor, x], id) => [id, sensor, new Date(time), x]),
  };
}
