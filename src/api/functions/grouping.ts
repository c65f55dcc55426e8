/** The functions that tell which rows of a `rollup` or a `cube` are totals. */
import { type Column, callColumn } from "../column.ts";
import { type ColumnOrName, named } from "../operands.ts";

/**
 * 1 in a row that totals over this key, and 0 in the others.
 *
 * @example
 * await session.range(3).rollup("id").agg(count("*"), grouping("id")).show();
 */
export function grouping(key: ColumnOrName): Column<number> {
  return callColumn("grouping", named(key));
}

/**
 * The `grouping` of these keys, or of all of them, as the bits of one number, the first highest.
 *
 * @example
 * await session.range(3).cube("id", col("id").mod(2)).agg(count("*"), groupingId()).show();
 */
export function groupingId(...keys: ColumnOrName[]): Column<number> {
  return callColumn("grouping_id", ...keys.map(named));
}
