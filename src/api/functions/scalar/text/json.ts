/** Functions that read and write JSON text. */
import { callOf, type Expression } from "../../../../plan/expression/expression.ts";
import type { DataType } from "../../../../plan/types/data-type.ts";
import { literal } from "../../../../plan/types/value.ts";
import { parseJsonSchema } from "../../../../sql/index.ts";
import { type Column, callColumn, typeFrom } from "../../../column.ts";
import { type ColumnOrName, named, valued } from "../../../operands.ts";
import { optional } from "../arguments.ts";

/**
 * The text of what a path such as "$.items[0].name" leads to, or NULL.
 *
 * @example
 * const df = session.createDataFrame([{ json: '{"n": 7}' }]);
 * await df.select(getJsonObject("json", "$.n")).show();
 */
export function getJsonObject(column: ColumnOrName, path: Column | string): Column<string | null> {
  return callColumn("get_json_object", named(column), valued(path));
}

/**
 * The text under each key of a JSON object, as the columns `c0`, `c1` and so on.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3, json: '{"n": 7}' }]);
 * await df.select(jsonTuple("json", "n")).show();
 */
export function jsonTuple(column: ColumnOrName, ...keys: (Column | string)[]): Column {
  return callColumn("json_tuple", named(column), ...keys.map(valued));
}

/**
 * The number of elements, or NULL for what is no JSON array.
 *
 * @example
 * const df = session.createDataFrame([{ json: '{"n": 7}' }]);
 * await df.select(jsonArrayLength("json")).show();
 */
export function jsonArrayLength(column: ColumnOrName): Column<number | null> {
  return callColumn("json_array_length", named(column));
}

/**
 * The keys, or NULL for what is no JSON object.
 *
 * @example
 * const df = session.createDataFrame([{ json: '{"n": 7}' }]);
 * await df.select(jsonObjectKeys("json")).show();
 */
export function jsonObjectKeys(column: ColumnOrName): Column<string[] | null> {
  return callColumn("json_object_keys", named(column));
}

/** Patterns for the dates and the timestamps in JSON text. */
interface TimePatterns {
  readonly dateFormat?: string;
  readonly timestampFormat?: string;
}

function optionMap(options: object): Expression {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return callOf("map", ...given.flat().map((part) => valued(String(part))));
}

/**
 * The JSON as a struct, an array or a map. What does not fit is NULL, unless `mode` is "FAILFAST".
 *
 * @example
 * const df = session.createDataFrame([{ json: '{"n": 7}' }]);
 * await df.select(fromJson("json", "n int, tags array<string>").getField("n")).show();
 */
export function fromJson(
  column: ColumnOrName,
  schema: string | DataType,
  options?: TimePatterns & { readonly mode?: "PERMISSIVE" | "FAILFAST" },
): Column {
  const type = typeof schema === "string" ? parseJsonSchema(schema) : typeFrom(schema);
  return callColumn(
    "from_json",
    named(column),
    literal(type, null),
    ...optional(options, optionMap),
  );
}

/**
 * A struct, an array or a map as JSON. Fields that are NULL are left out, unless `ignoreNullFields` is false.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada", n: 3 }]).select(toJson(struct("name", "n"))).show();
 */
export function toJson(
  column: ColumnOrName,
  options?: TimePatterns & { readonly ignoreNullFields?: boolean },
): Column<string> {
  return callColumn("to_json", named(column), ...optional(options, optionMap));
}
