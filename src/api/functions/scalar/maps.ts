/** Functions that build maps out of other collections, and take them apart. */
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrLiteral, type ColumnOrName, named, valued } from "../../operands.ts";

/**
 * The entries as an array of structs with the fields `key` and `value`.
 *
 * @example
 * const df = session.createDataFrame([{ stock: new Map([["tea", 4]]) }]);
 * await df.select(mapEntries("stock")).show();
 */
export function mapEntries(column: ColumnOrName): Column<unknown[]> {
  return callColumn("map_entries", named(column));
}

/**
 * Whether the map has the key.
 *
 * @example
 * const df = session.createDataFrame([{ stock: new Map([["tea", 4]]) }]);
 * await df.select(mapContainsKey("stock", "tea")).show();
 */
export function mapContainsKey(column: ColumnOrName, key: ColumnOrLiteral): Column<boolean> {
  return callColumn("map_contains_key", named(column), valued(key));
}

/**
 * A map from two arrays of one length.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(mapFromArrays(lit(["a", "b"]), lit([1, 2]))).show();
 */
export function mapFromArrays(keys: ColumnOrName, values: ColumnOrName): Column {
  return callColumn("map_from_arrays", named(keys), named(values));
}

/**
 * A map from an array of structs, each of a key and a value.
 *
 * @example
 * const df = session.createDataFrame([{ stock: new Map([["tea", 4]]) }]);
 * await df.select(mapFromEntries(mapEntries("stock"))).show();
 */
export function mapFromEntries(column: ColumnOrName): Column {
  return callColumn("map_from_entries", named(column));
}

/**
 * The entries of all the maps, which may not share a key.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3, stock: new Map([["tea", 4]]) }]);
 * await df.select(mapConcat("stock", createMap(lit("jam"), "n"))).show();
 */
export function mapConcat(...columns: ColumnOrName[]): Column {
  return callColumn("map_concat", ...columns.map(named));
}

/**
 * A map from text, split by two regular expressions: by default a comma and a colon.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(strToMap("name", ";", " ")).show();
 */
export function strToMap(
  column: ColumnOrName,
  betweenPairs: Column | string = ",",
  withinPair: Column | string = ":",
): Column {
  return callColumn("str_to_map", named(column), valued(betweenPairs), valued(withinPair));
}
