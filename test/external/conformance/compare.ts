/** Runs one recorded query, and says how the outcome stands to Spark's. */
import type { Session } from "../../../src/api/session.ts";
import { SashframeError } from "../../../src/plan/errors.ts";
import { fieldsOf } from "../../../src/plan/relation.ts";
import { type Field, isFloating, typeName } from "../../../src/plan/types/data-type.ts";
import type { TimeZone } from "../../../src/plan/types/time/zone.ts";
import type { Value } from "../../../src/plan/types/value.ts";
import { exactRows } from "../../sql/results.ts";
import { type GoldenCase, hiveText } from "./golden-file.ts";

export type Outcome =
  | { readonly kind: "same" | "sameError" | "setting" | "tieOrder" | "accepted" }
  | { readonly kind: "otherValues" | "failed"; readonly detail: string };

type Rows = readonly (readonly string[])[];

/** Doubles agree to this many digits: engines add in different orders. */
const DIGITS = 12;

/** Errors that say "we lack this", and so are no match for Spark's finding a fault in the query. */
const LACKS = ["UNSUPPORTED", "UNKNOWN_FUNCTION", "UNKNOWN_TABLE"];

/** Whether the schema has these types in this order, whatever it calls its columns. */
function hasTypes(schema: string, fields: readonly Field[]): boolean {
  const types = fields.map(({ type }) => `.*?:${typeName(type).replace(/[^\w ]/g, "\\$&")}`);
  return new RegExp(`^struct<${types.join(",")}>$`, "s").test(
    schema.replaceAll("timestamp_ntz", "timestamp"),
  );
}

function splitRows(output: string, fields: readonly Field[]): Rows {
  const rounded = (cell: string, index: number) =>
    fields[index] && isFloating(fields[index].type) && cell !== "NULL"
      ? Number(cell).toPrecision(DIGITS)
      : cell;
  return output === ""
    ? []
    : output.split("\n").map((line) => line.trimEnd().split("\t").map(rounded));
}

/** Positions of the result's columns that the query's last clause sorts by, as far as they can be told. */
function sortedColumns(sql: string, fields: readonly Field[]): number[] | null {
  let outermost = sql;
  while (/\([^()]*\)/.test(outermost)) {
    outermost = outermost.replace(/\([^()]*\)/g, "[]");
  }
  const keys = /\border\s+by\s+(.*?)(?:\blimit\b.*)?$/is.exec(outermost)?.[1].split(",");
  const positions = keys?.map((key) => {
    const [name] = key.trim().toLowerCase().split(/\s/);
    return /^\d+$/.test(name)
      ? Number(name) - 1
      : fields.findIndex((field) => field.name.toLowerCase() === name);
  });
  // A key that is no result column could decide any position, so then the whole order must match.
  return positions?.includes(-1) ? fields.map((_, index) => index) : (positions ?? null);
}

function compareRows(
  ours: Rows,
  theirs: Rows,
  keys: readonly number[] | null,
): "same" | "tieOrder" | null {
  const lines = (rows: Rows) => rows.map((row) => row.join("\t"));
  const keysOf = (rows: Rows) => rows.map((row) => keys?.map((key) => row[key]).join("\t"));
  const equal = (left: unknown[], right: unknown[]) =>
    JSON.stringify(left) === JSON.stringify(right);
  if (!equal(lines(ours).sort(), lines(theirs).sort())) {
    return null;
  }
  if (keys === null || equal(lines(ours), lines(theirs))) {
    return "same";
  }
  return equal(keysOf(ours), keysOf(theirs)) ? "tieOrder" : null;
}

function compareResult(
  recorded: GoldenCase,
  fields: Field[],
  rows: Value[][],
  zone: TimeZone,
): Outcome {
  if (/^set\s/i.test(recorded.sql) && fields.length === 0) {
    return { kind: "setting" };
  }
  if (!hasTypes(recorded.schema, fields)) {
    const detail = `The types are ${fields.map(({ type }) => typeName(type)).join(", ")}; Spark has ${recorded.schema}`;
    return { kind: "failed", detail };
  }
  const printed = rows
    .map((row) => row.map((value, index) => hiveText(fields[index].type, value, zone)).join("\t"))
    .join("\n")
    .trimEnd();
  const theirs = splitRows(recorded.output, fields);
  const kind = compareRows(splitRows(printed, fields), theirs, sortedColumns(recorded.sql, fields));
  return kind
    ? { kind }
    : { kind: "otherValues", detail: `Ours:\n${printed}\nSpark's:\n${recorded.output}` };
}

export async function runCase(recorded: GoldenCase, session: Session): Promise<Outcome> {
  try {
    const frame = session.sql(recorded.sql);
    const rows = await exactRows(frame);
    return recorded.error
      ? { kind: "accepted" }
      : compareResult(recorded, fieldsOf(frame.relation), rows, session.context.timeZone);
  } catch (error) {
    const code = error instanceof SashframeError ? error.code : "INTERNAL";
    const sparkLacksIt = /UNSUPPORTED|UNRESOLVED_ROUTINE|NOT_FOUND/.test(recorded.error ?? "");
    const matches =
      recorded.error && code !== "INTERNAL" && (sparkLacksIt || !LACKS.includes(code));
    return matches ? { kind: "sameError" } : { kind: "failed", detail: `${code}: ${error}` };
  }
}
