/** Functions that test for missing values or choose between values. */
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrLiteral, type ColumnOrName, named, valued } from "../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "./arguments.ts";

/**
 * The first of the columns that is not NULL. Later ones are not computed.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(coalesce("x", lit(0))).show();
 */
export function coalesce(...columns: ColumnOrNumber[]): Column {
  return callColumn("coalesce", ...columns.map(measured));
}

/**
 * The column, or the fallback where it is NULL.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(nvl("x", 0)).show();
 */
export function nvl(column: ColumnOrName, fallback: ColumnOrNumber): Column {
  return callColumn("nvl", named(column), measured(fallback));
}

/**
 * Another name for `nvl`.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(ifnull("x", 0)).show();
 */
export function ifnull(column: ColumnOrName, fallback: ColumnOrNumber): Column {
  return callColumn("ifnull", named(column), measured(fallback));
}

/**
 * One value where the column has a value, and another where it is NULL.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(nvl2("x", 1, 0)).show();
 */
export function nvl2(
  column: ColumnOrName,
  ifPresent: ColumnOrNumber,
  ifNull: ColumnOrNumber,
): Column {
  return callColumn("nvl2", named(column), measured(ifPresent), measured(ifNull));
}

/**
 * NULL where the two are equal, otherwise the first.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(nullif("x", 2.5)).show();
 */
export function nullif(column: ColumnOrName, other: ColumnOrNumber): Column {
  return callColumn("nullif", named(column), measured(other));
}

/**
 * The column, or the fallback where it is NaN.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(nanvl("x", 0)).show();
 */
export function nanvl(column: ColumnOrName, fallback: ColumnOrNumber): Column<number> {
  return callColumn("nanvl", named(column), measured(fallback));
}

/**
 * Whether the value is NULL.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(isnull("x")).show();
 */
export function isnull(column: ColumnOrName): Column<boolean> {
  return callColumn("isnull", named(column));
}

/**
 * Whether there is a value.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(isnotnull("x")).show();
 */
export function isnotnull(column: ColumnOrName): Column<boolean> {
  return callColumn("isnotnull", named(column));
}

/**
 * Whether the value is NaN; false for NULL.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(isnan("x")).show();
 */
export function isnan(column: ColumnOrName): Column<boolean> {
  return callColumn("isnan", named(column));
}

/**
 * The opposite of a condition.
 *
 * @example
 * await session.createDataFrame([{ done: true }]).select(not("done")).show();
 */
export function not(condition: ColumnOrName): Column<boolean> {
  return callColumn("not", named(condition));
}

/**
 * The largest of the values in each row, skipping NULLs.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(greatest("x", 3)).show();
 */
export function greatest(...columns: ColumnOrNumber[]): Column {
  return callColumn("greatest", ...columns.map(measured));
}

/**
 * The smallest of the values in each row, skipping NULLs.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(least("x", 3)).show();
 */
export function least(...columns: ColumnOrNumber[]): Column {
  return callColumn("least", ...columns.map(measured));
}

/**
 * The name of the column's type.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(typeOf("x")).show();
 */
export function typeOf(column: ColumnOrName): Column<string> {
  return callColumn("typeof", named(column));
}

/**
 * Fails the query with this message and the code `INVALID_VALUE`, if any row reaches it.
 *
 * @example
 * await session.range(3).select(when(col("id").lt(0), raiseError("A negative id")).otherwise(1)).show();
 */
export function raiseError(message: Column | string): Column {
  return callColumn("raise_error", valued(message));
}

/**
 * NULL for zero, and otherwise the number.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(nullifzero("n")).show();
 */
export function nullifzero(column: ColumnOrName): Column {
  return callColumn("nullifzero", named(column));
}

/**
 * Zero for NULL, and otherwise the number.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(zeroifnull("n")).show();
 */
export function zeroifnull(column: ColumnOrName): Column {
  return callColumn("zeroifnull", named(column));
}

/**
 * NULL where the condition is true. Any other row fails the query with the code `INVALID_VALUE`.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(assertTrue(col("n").gt(0), "No rows")).show();
 */
export function assertTrue(condition: ColumnOrName, message?: Column | string): Column {
  return callColumn("assert_true", named(condition), ...optional(message, valued));
}

/**
 * Takes pairs of a match and its result, and then perhaps a default. NULL matches NULL.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(decode("n", 3, "three", "other")).show();
 */
export function decode(column: ColumnOrName, ...cases: ColumnOrLiteral[]): Column {
  return callColumn("decode", named(column), ...cases.map(valued));
}
