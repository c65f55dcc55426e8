/** Reads the files that Spark's SQLQueryTestSuite records, and writes values as they stand there. */
import { createHash } from "node:crypto";
import type { DataType } from "../../../src/plan/types/data-type.ts";
import { formatValue } from "../../../src/plan/types/text.ts";
import type { TimeZone } from "../../../src/plan/types/time/zone.ts";
import type { Value } from "../../../src/plan/types/value.ts";

export interface GoldenCase {
  /** A digest of the query, by which a list of differences can name it without quoting it. A repeat adds its number. */
  readonly id: string;
  readonly line: number;
  readonly sql: string;
  /** Such as `struct<a:int,b:string>`. */
  readonly schema: string;
  /** The rows, with tabs between cells; or Spark's exception. */
  readonly output: string;
  /** Spark's class for the error, where the query failed. */
  readonly error: string | null;
}

export function readGoldenFile(contents: string): GoldenCase[] {
  const blocks = contents.replaceAll("\r\n", "\n").split(/^(?=-- !query(?: \d+)?\n)/m);
  const occurrences = new Map<string, number>();
  let line = 1;
  return blocks.flatMap((block) => {
    const start = line;
    line += block.split("\n").length - 1;
    const [, sql, schema, output] = block
      .split(/^-- !query(?: \d+)?(?: schema| output)?\n/m)
      .map((part) => part.trimEnd());
    if (output === undefined) {
      return [];
    }
    const exception = schema === "struct<>" ? /^[\w.]+(?:Exception|Error)\b/.exec(output) : null;
    const error = exception && (/"errorClass" : "(.*?)"/.exec(output)?.[1] ?? exception[0]);
    const digest = createHash("sha256").update(sql.replace(/\s+/g, " ")).digest("hex").slice(0, 10);
    const occurrence = (occurrences.get(digest) ?? 0) + 1;
    occurrences.set(digest, occurrence);
    const id = occurrence === 1 ? digest : `${digest}/${occurrence}`;
    return [{ id, line: start, sql, schema, output, error }];
  });
}

/** A value as Hive prints it. Strings have quotes only inside an array, a map or a struct. */
export function hiveText(type: DataType, value: Value, zone: TimeZone, nested = false): string {
  if (value === null) {
    return nested ? "null" : "NULL";
  }
  const inner = (innerType: DataType, part: Value) => hiveText(innerType, part, zone, true);
  const parts = value as readonly Value[];
  switch (type.kind) {
    case "string":
      return nested ? `"${value}"` : `${value}`;
    case "timestamp":
      return formatValue(type, value, zone);
    case "yearMonthInterval":
      return formatValue({ ...type, from: "year", to: "month" }, value).split("'")[1];
    case "dayTimeInterval": {
      const [clock, fraction = ""] = formatValue({ ...type, from: "day", to: "second" }, value)
        .split("'")[1]
        .split(".");
      return `${clock}.${fraction.padEnd(9, "0")}`;
    }
    case "array":
      return `[${parts.map((element) => inner(type.element, element))}]`;
    case "struct":
      return `{${type.fields.map((field, index) => `"${field.name}":${inner(field.type, parts[index])}`)}}`;
    case "map":
      return `{${(parts as Value[][]).map(([key, item]) => `${inner(type.key, key)}:${inner(type.value, item)}`).sort()}}`;
    default:
      return formatValue(type, value);
  }
}
