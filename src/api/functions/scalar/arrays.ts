/** Functions that add to arrays, take from them, combine them and make rows of them. */
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrLiteral, type ColumnOrName, named, valued } from "../../operands.ts";
import { type ColumnOrNumber, measured } from "./arguments.ts";

/**
 * The array with the value at its end.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(arrayAppend("list", 9)).show();
 */
export function arrayAppend(column: ColumnOrName, value: ColumnOrLiteral): Column<unknown[]> {
  return callColumn("array_append", named(column), valued(value));
}

/**
 * The array with the value at its start.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(arrayPrepend("list", 9)).show();
 */
export function arrayPrepend(column: ColumnOrName, value: ColumnOrLiteral): Column<unknown[]> {
  return callColumn("array_prepend", named(column), valued(value));
}

/**
 * The array with the value at a position from 1, or from -1 at the end. NULLs fill any gap.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(arrayInsert("list", 2, 9)).show();
 */
export function arrayInsert(
  column: ColumnOrName,
  position: ColumnOrNumber,
  value: ColumnOrLiteral,
): Column<unknown[]> {
  return callColumn("array_insert", named(column), measured(position), valued(value));
}

/**
 * The array without the elements that equal the value.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(arrayRemove("list", 3)).show();
 */
export function arrayRemove(column: ColumnOrName, value: ColumnOrLiteral): Column<unknown[]> {
  return callColumn("array_remove", named(column), valued(value));
}

/**
 * An array of the value `count` times.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(arrayRepeat("name", 2)).show();
 */
export function arrayRepeat(column: ColumnOrNumber, count: ColumnOrNumber): Column<unknown[]> {
  return callColumn("array_repeat", measured(column), measured(count));
}

/**
 * The elements of either array, without repeats.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(arrayUnion("list", lit([3, 9]))).show();
 */
export function arrayUnion(first: ColumnOrName, second: ColumnOrName): Column<unknown[]> {
  return callColumn("array_union", named(first), named(second));
}

/**
 * The elements of the first array that are in the second, without repeats.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(arrayIntersect("list", lit([3, 9]))).show();
 */
export function arrayIntersect(first: ColumnOrName, second: ColumnOrName): Column<unknown[]> {
  return callColumn("array_intersect", named(first), named(second));
}

/**
 * The elements of the first array that are not in the second, without repeats.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(arrayExcept("list", lit([3, 9]))).show();
 */
export function arrayExcept(first: ColumnOrName, second: ColumnOrName): Column<unknown[]> {
  return callColumn("array_except", named(first), named(second));
}

/**
 * Whether the arrays share an element.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(arraysOverlap("list", lit([3, 9]))).show();
 */
export function arraysOverlap(first: ColumnOrName, second: ColumnOrName): Column<boolean | null> {
  return callColumn("arrays_overlap", named(first), named(second));
}

/**
 * A struct of the arrays' elements for each position, with NULL past an array's end.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(arraysZip("list", lit([3, 9]))).show();
 */
export function arraysZip(...columns: ColumnOrName[]): Column<unknown[]> {
  return callColumn("arrays_zip", ...columns.map(named));
}

/**
 * A row for each struct in an array, with a column for each field.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(inline(arraysZip("list"))).show();
 */
export function inline(column: ColumnOrName): Column {
  return callColumn("inline", named(column));
}

/**
 * `inline`, with a row of NULLs for an empty or NULL array.
 *
 * @example
 * const df = session.createDataFrame([{ list: [3, 2, 3] }]);
 * await df.select(inlineOuter(arraysZip("list"))).show();
 */
export function inlineOuter(column: ColumnOrName): Column {
  return callColumn("inline_outer", named(column));
}

/**
 * Deals the values into so many rows, with the columns `col0`, `col1` and so on.
 *
 * @example
 * const df = session.createDataFrame([{ x: 2.5 }]);
 * await df.select(stack(2, "x", 0.5)).show();
 */
export function stack(rows: ColumnOrNumber, ...values: ColumnOrNumber[]): Column {
  return callColumn("stack", measured(rows), ...values.map(measured));
}
