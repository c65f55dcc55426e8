/** Functions that build and read arrays, maps and structs. */

import { type Column, callColumn } from "../../column.ts";
import {
  type ColumnOrLiteral,
  type ColumnOrName,
  flattened,
  named,
  type OneByOneOrArray,
  valued,
} from "../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "./arguments.ts";

/**
 * An array of the columns' values.
 *
 * @example
 * await session.createDataFrame([{ n: 3 }]).select(array("n", lit(0))).show();
 */
export function array(...columns: OneByOneOrArray<ColumnOrName>): Column<unknown[]> {
  return callColumn("array", ...flattened(columns).map(named));
}

/**
 * A struct whose fields take the columns' names.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace", n: 3 }]);
 * await df.select(struct("name", "n")).show();
 */
export function struct(...columns: OneByOneOrArray<ColumnOrName>): Column<Record<string, unknown>> {
  return callColumn("struct", ...flattened(columns).map(named));
}

/**
 * A map of keys and values in turn.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace", n: 3 }]);
 * await df.select(createMap("name", "n")).show();
 */
export function createMap(...keysAndValues: OneByOneOrArray<ColumnOrName>): Column {
  return callColumn("map", ...flattened(keysAndValues).map(named));
}

/**
 * The integers, dates or timestamps from `start` to `stop` inclusive.
 *
 * @example
 * await session.createDataFrame([{ n: 3 }]).select(sequence(1, "n")).show();
 */
export function sequence(
  start: ColumnOrNumber,
  stop: ColumnOrNumber,
  step?: ColumnOrNumber,
): Column<unknown[]> {
  return callColumn("sequence", measured(start), measured(stop), ...optional(step, measured));
}

/**
 * The number of elements or entries.
 *
 * @example
 * await session.createDataFrame([{ list: [3, 2, null, 3] }]).select(size("list")).show();
 */
export function size(column: ColumnOrName): Column<number> {
  return callColumn("size", named(column));
}

/**
 * An array's element from 1 (from the end if negative), or a map's value.
 *
 * @example
 * await session.createDataFrame([{ list: [3, 2, null, 3] }]).select(elementAt("list", -1)).show();
 */
export function elementAt(column: ColumnOrName, key: ColumnOrLiteral): Column {
  return callColumn("element_at", named(column), valued(key));
}

/**
 * Like `elementAt`, but NULL past the array's end.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, null, 3] }]);
 * await df.select(tryElementAt("list", 9)).show();
 */
export function tryElementAt(column: ColumnOrName, key: ColumnOrLiteral): Column {
  return callColumn("try_element_at", named(column), valued(key));
}

/**
 * Whether the value is an element; NULL if it is not and an element is NULL.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, null, 3] }]);
 * await df.select(arrayContains("list", 2)).show();
 */
export function arrayContains(column: ColumnOrName, value: ColumnOrLiteral): Column<boolean> {
  return callColumn("array_contains", named(column), valued(value));
}

/**
 * The position of the first such element from 1, or 0.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, null, 3] }]);
 * await df.select(arrayPosition("list", 2)).show();
 */
export function arrayPosition(column: ColumnOrName, value: ColumnOrLiteral): Column<number> {
  return callColumn("array_position", named(column), valued(value));
}

/**
 * The smallest element.
 *
 * @example
 * await session.createDataFrame([{ list: [3, 2, null, 3] }]).select(arrayMin("list")).show();
 */
export function arrayMin(column: ColumnOrName): Column {
  return callColumn("array_min", named(column));
}

/**
 * The largest element.
 *
 * @example
 * await session.createDataFrame([{ list: [3, 2, null, 3] }]).select(arrayMax("list")).show();
 */
export function arrayMax(column: ColumnOrName): Column {
  return callColumn("array_max", named(column));
}

/**
 * The array without repeats.
 *
 * @example
 * await session.createDataFrame([{ list: [3, 2, null, 3] }]).select(arrayDistinct("list")).show();
 */
export function arrayDistinct(column: ColumnOrName): Column<unknown[]> {
  return callColumn("array_distinct", named(column));
}

/**
 * The array without NULLs.
 *
 * @example
 * await session.createDataFrame([{ list: [3, 2, null, 3] }]).select(arrayCompact("list")).show();
 */
export function arrayCompact(column: ColumnOrName): Column<unknown[]> {
  return callColumn("array_compact", named(column));
}

/**
 * The array sorted, with NULL as the smallest.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, null, 3] }]);
 * await df.select(sortArray("list", false)).show();
 */
export function sortArray(column: ColumnOrName, ascending?: boolean): Column<unknown[]> {
  return callColumn("sort_array", named(column), ...optional(ascending, valued));
}

/**
 * `count` elements from `start`, which counts from 1 or, if negative, from the end.
 *
 * @example
 * await session.createDataFrame([{ list: [3, 2, null, 3] }]).select(slice("list", 2, 2)).show();
 */
export function slice(
  column: ColumnOrName,
  start: ColumnOrNumber,
  count: ColumnOrNumber,
): Column<unknown[]> {
  return callColumn("slice", named(column), measured(start), measured(count));
}

/**
 * An array of arrays as one array.
 *
 * @example
 * await session.createDataFrame([{ pairs: [[1, 2], [3, 4]] }]).select(flatten("pairs")).show();
 */
export function flatten(column: ColumnOrName): Column<unknown[]> {
  return callColumn("flatten", named(column));
}

/**
 * The elements as one string. NULLs are skipped, or replaced by `forNull`.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, null, 3] }]);
 * await df.select(arrayJoin("list", " > ")).show();
 */
export function arrayJoin(
  column: ColumnOrName,
  separator: Column | string,
  forNull?: Column | string,
): Column<string> {
  return callColumn("array_join", named(column), valued(separator), ...optional(forNull, valued));
}

/**
 * A map's keys as an array.
 *
 * @example
 * const df = session.createDataFrame([{ stock: new Map([["tea", 4]]) }]);
 * await df.select(mapKeys("stock")).show();
 */
export function mapKeys(column: ColumnOrName): Column<unknown[]> {
  return callColumn("map_keys", named(column));
}

/**
 * A map's values as an array.
 *
 * @example
 * const df = session.createDataFrame([{ stock: new Map([["tea", 4]]) }]);
 * await df.select(mapValues("stock")).show();
 */
export function mapValues(column: ColumnOrName): Column<unknown[]> {
  return callColumn("map_values", named(column));
}
