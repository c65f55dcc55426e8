/** What a suite is given, and what the suites that race DuckDB-Wasm share. */
import type { BenchBrowser } from "../browser.ts";
import type { Timings } from "../page/races.ts";
import { figure, type Section, times } from "../report.ts";

export interface SuiteContext {
  readonly rows: number;
  readonly runs: number;
  /** The browser, which starts when it is first asked for. */
  browser(): Promise<BenchBrowser>;
  /** Those of the queries that the command asked for. */
  chosen<Query extends { readonly name: string }>(queries: readonly Query[]): readonly Query[];
}

export type Suite = (context: SuiteContext) => Promise<Section>;

export const RACE_HEADER = ["Sashframe, ms", "DuckDB-Wasm, ms", "Ratio"];

export function speedup({ sashframe, duckDb }: Timings): number {
  return duckDb / sashframe;
}

export function raceCells(timings: Timings): string[] {
  return [figure(timings.sashframe), figure(timings.duckDb), times(speedup(timings))];
}

export function rowsText(rows: number): string {
  return `${rows.toLocaleString("en-US")} rows`;
}
