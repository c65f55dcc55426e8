/** Builds a table from rows in the caller's memory. */

import type { Table } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import { didYouMean } from "../../plan/suggest.ts";
import { BIGINT, type DataType, type StructType } from "../../plan/types/data-type.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";
import { parseSchema } from "../../sql/index.ts";
import { isDataType } from "./data-types.ts";
import { describeJs, isPlainRecord, ownValue } from "./from-js.ts";
import { cellsByKey, inferType } from "./infer.ts";
import { columnFromJs } from "./js-column.ts";

/** Column names, DDL such as `"id int, day date"`, or another DataFrame's `schema`. */
export type Schema = string | readonly string[] | StructType;

interface Heading {
  readonly name: string;
  readonly type?: DataType;
}

function refuse(message: string): never {
  throw new SashframeError("INVALID_ARGUMENT", message);
}

function headingsOf(schema: Schema): readonly Heading[] {
  if (typeof schema === "string") {
    return parseSchema(schema);
  }
  if (Array.isArray(schema) && schema.every((name) => typeof name === "string")) {
    return schema.map((name) => ({ name }));
  }
  const type = { kind: "struct", fields: (schema as StructType | null)?.fields };
  return isDataType(type)
    ? (type as StructType).fields
    : refuse(
        'A schema is a list of names, DDL such as "id int", or another DataFrame\'s `schema`.',
      );
}

type Cells = (heading: Heading, index: number) => unknown[];

function ofArrays(
  rows: readonly unknown[][],
  given?: readonly Heading[],
): [readonly Heading[], Cells] {
  const headings = given ?? rows[0].map((_, index) => ({ name: `_${index + 1}` }));
  const odd = rows.findIndex((row) => row.length !== headings.length);
  if (odd >= 0) {
    refuse(
      `Row ${odd + 1} has ${rows[odd].length} values, and there are ${headings.length} columns.`,
    );
  }
  return [headings, (_, index) => rows.map((row) => row[index])];
}

function ofRecords(
  rows: readonly Record<string, unknown>[],
  given?: readonly Heading[],
): [readonly Heading[], Cells] {
  const cells = cellsByKey(rows);
  const keys = [...cells.keys()];
  const headings = given ?? keys.map((name) => ({ name }));
  const keyOf = ({ name }: Heading): string | undefined =>
    keys.includes(name) ? name : keys.find((key) => key.toLowerCase() === name.toLowerCase());
  const chosen = headings.map(keyOf);
  const unused = keys.filter((key) => !chosen.includes(key));
  const missing = headings[chosen.indexOf(undefined)];
  if (missing && unused.length > 0) {
    const advice = didYouMean(missing.name, unused) || ` They have ${unused.join(", ")}.`;
    refuse(`The schema has a column \`${missing.name}\`, which no row has.${advice}`);
  }
  const cellsOf: Cells = ({ name }, index) =>
    cells.get(chosen[index] ?? name) ?? rows.map((row) => ownValue(row, name));
  return [headings, cellsOf];
}

function layoutOf(
  rows: readonly unknown[],
  given?: readonly Heading[],
): [readonly Heading[], Cells] {
  if (rows.length === 0) {
    return [given ?? refuse("With no rows to look at, createDataFrame needs a schema."), () => []];
  }
  const fits = Array.isArray(rows[0]) ? Array.isArray : isPlainRecord;
  const odd = rows.findIndex((row) => !fits(row));
  if (odd >= 0) {
    refuse(
      `Rows must be all objects or all arrays, and row ${odd + 1} is ${describeJs(rows[odd])}.`,
    );
  }
  return Array.isArray(rows[0])
    ? ofArrays(rows as unknown[][], given)
    : ofRecords(rows as Record<string, unknown>[], given);
}

/** As in PySpark, whole numbers without a declared type are bigints. */
export function localTable(rows: readonly unknown[], schema?: Schema, zone?: TimeZone): Table {
  if (!Array.isArray(rows)) {
    refuse(`createDataFrame takes an array of rows, not ${describeJs(rows)}.`);
  }
  const [headings, cellsOf] = layoutOf(rows, schema === undefined ? undefined : headingsOf(schema));
  const vectors = headings.map((heading, index) => {
    const cells = cellsOf(heading, index);
    const type = heading.type ?? inferType(cells, `Column \`${heading.name}\``, BIGINT);
    return columnFromJs(type, cells, (row) => `Row ${row + 1}, column \`${heading.name}\``, zone);
  });
  const fields = headings.map(({ name }, index) => ({ name, type: vectors[index].type }));
  return { fields, vectors, rowCount: rows.length };
}
