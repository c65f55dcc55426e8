/** Asks native DuckDB, in a Python process of its own. */
import { execFileSync } from "node:child_process";
import { fromRoot } from "../paths.ts";

/** With `runs`, its answer is its median time. Without, its rows. */
export interface Statement {
  readonly sql: string;
  readonly runs?: number;
}

export interface Answers {
  readonly version: string;
  readonly answers: readonly (number | number[][])[];
}

export function askDuckDb(python: string, statements: readonly Statement[]): Answers {
  const script = fromRoot("bench/files/duckdb_files.py");
  return JSON.parse(
    execFileSync(python, [script, JSON.stringify(statements)], { encoding: "utf8" }),
  );
}

export function sqlText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function checkSame(
  what: string,
  found: readonly number[],
  expected: readonly number[],
): void {
  if (!expected.every((value, index) => Math.abs(found[index] - value) <= 1e-9 * Math.abs(value))) {
    throw new Error(`${what}: the checksums are ${found}, and should be ${expected}.`);
  }
}
