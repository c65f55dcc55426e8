/** The census: how much of what a real Spark lists is here, judged by the examples in Spark's own documentation. */
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { findFunction } from "../../../src/plan/functions/registry.ts";
import type { BuiltIn } from "./built-ins.ts";
import type { Case, Comparison } from "./comparison.ts";
import { KNOWN_DIFFERENCES } from "./known-differences.ts";

const MISSING_NAMES = new URL("../../../src/plan/functions/missing.ts", import.meta.url);
const PAGE = new URL("../../../docs/spark-differences.md", import.meta.url);

/** Their values change from one run or one engine to the next, so only their types are compared. */
const UNREPEATABLE =
  /\b(rand|randn|random|randstr|uniform|uuid|shuffle|now|curdate|current_date|current_timestamp|localtimestamp)\b|unix_timestamp\(\)/i;

/** To be refused at the call, with a message, is to be missing. Any other failure is a wrong answer. */
function refusalOf(local, sql: string): string | null {
  try {
    local.sql(sql);
    return null;
  } catch (error) {
    return error.code && error.code !== "INTERNAL" ? error.problem : null;
  }
}

function caseOf(name: string, sql: string): Case {
  return {
    label: sql,
    builtIn: name,
    program: (session) => session.sql(sql),
    original: sql,
    anyOrder: true,
    typesOnly: UNREPEATABLE.test(sql),
  };
}

function wrapped(words: readonly string[]): string {
  return words.join(" ").replace(/(.{1,100})(?: |$)/g, "$1\n");
}

/** Makes a file say what the census found, and complains if it did not already. */
function keepTrue(file: URL, statement: RegExp, found: string): string[] {
  const text = readFileSync(file, "utf8");
  if (text.includes(found)) {
    return [];
  }
  writeFileSync(file, text.replace(statement, found));
  return [`${file.pathname} was out of date, and has been rewritten.`];
}

/** A function may differ only if the page of differences names it, and only while it does differ. */
function faultsOfDifferences(comparison: Comparison): string[] {
  const page = readFileSync(PAGE, "utf8");
  const namesIn = (list) => list.flatMap((known) => known.builtIn ?? []);
  return [
    ...namesIn(KNOWN_DIFFERENCES)
      .filter((name) => !new RegExp(`\`${name}[\`(]`).test(page))
      .map((name) => `${name} is not on the page of differences.`),
    ...namesIn(comparison.unusedDifferences).map((name) => `${name} no longer differs.`),
  ];
}

export async function takeCensus(
  local,
  comparison: Comparison,
  builtIns: readonly BuiltIn[],
): Promise<void> {
  const missing: string[] = [];
  const refusals: string[] = [];
  const cases: Case[] = [];
  for (const { name, examples } of builtIns) {
    const tried = examples.map((sql) => ({ sql, refusal: refusalOf(local, sql) }));
    const accepted = tried.filter(({ refusal }) => refusal === null);
    // Some names, such as `cast` and `case`, are syntax here and have no definition.
    if (accepted.length === 0 && !findFunction(name)) {
      missing.push(name);
      continue;
    }
    cases.push(...accepted.map(({ sql }) => caseOf(name, sql)));
    for (const { sql, refusal } of tried.filter(({ refusal }) => refusal !== null)) {
      refusals.push(`  ${sql.replace(/\s+/g, " ")}\n    ${refusal}`);
    }
  }
  await comparison.run("Census of Spark's examples", cases);
  console.log(`Refused forms of functions that are here (${refusals.length}):`);
  console.log(refusals.join("\n"));
  console.log(`Missing functions (${missing.length} of ${builtIns.length}):\n${wrapped(missing)}`);

  const callable = missing.filter((name) => /^\w+$/.test(name));
  const count = `${builtIns.length - missing.length} of Spark's ${builtIns.length} built-in`;
  const faults = [
    ...keepTrue(MISSING_NAMES, /(?<== )`[^`]*`/, `\`\n${wrapped(callable)}\``),
    ...keepTrue(PAGE, /\d+ of Spark's \d+ built-in/, count),
    ...faultsOfDifferences(comparison),
  ];
  assert.deepEqual(faults, []);
}
