/** The programs that both engines run. */
import { functionDefinitions } from "../../../src/plan/functions/catalogue.ts";
import { examples } from "../../../web/examples/index.ts";
import { PROGRAMS } from "../../sql/generate/programs.ts";
import { type QueryKind, randomQueries } from "../../sql/generate/random/index.ts";
import { shownBy } from "../../support/examples.ts";
import type { Case } from "./comparison.ts";
import { CORNERS } from "./corners.ts";
import { KNOWN_DIFFERENCES } from "./known-differences.ts";
import { WHOLE_QUERIES } from "./whole-queries.ts";

function sqlCase(sql: string): Case {
  return { label: sql, program: (session) => session.sql(sql), original: sql };
}

/** Spark's work grows with rows times the frame's width, so the speed example is made 100 times smaller in both. */
function scaledDown(code: string): string {
  return code.replace(/\b10_?000\b/g, "100").replace(/\b1_?000_?000\b/g, "10000");
}

/** Each example in both of its languages. */
export function exampleCases(): Case[] {
  return examples.flatMap(({ id, typescript, sql }) => [
    {
      label: `${id} in TypeScript`,
      program: (session) => shownBy(scaledDown(typescript), session),
      anyOrder: true,
    },
    { ...sqlCase(scaledDown(sql)), label: `${id} in SQL`, mayBeForeign: true, anyOrder: true },
  ]);
}

export function programCases(): Case[] {
  return Object.entries(PROGRAMS).map(([label, program]) => ({ label, program }));
}

export function cornerCases(): Case[] {
  return CORNERS.map((sql) => ({ ...sqlCase(sql), mayBeForeign: true }));
}

export function wholeQueryCases(): Case[] {
  return WHOLE_QUERIES.map((sql) => ({ ...sqlCase(sql), mayBeForeign: true, anyOrder: true }));
}

export function differenceCases(): Case[] {
  return KNOWN_DIFFERENCES.flatMap((known) => ("sql" in known ? [sqlCase(known.sql)] : []));
}

export function functionCases(): Case[] {
  return functionDefinitions
    .filter(({ category, spark }) => category !== "Internal" && !spark?.lacks)
    .map(({ example, spark }) => ({
      ...sqlCase(example.sql),
      mayBeForeign: Boolean(spark?.formula),
    }));
}

export function randomCases(kind: QueryKind, count: number, seed: number): Case[] {
  // Spark has `product` in its DataFrame API alone.
  const cases = randomQueries(kind, count, seed).map((sql) => ({
    ...sqlCase(sql),
    mayBeForeign: sql.includes("product("),
  }));
  return kind === "extendedWindows"
    ? cases.map(({ label, program }) => ({ label, program }))
    : cases;
}
