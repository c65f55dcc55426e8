/** Counts, sums, extremes and the logical aggregates. Each works in `agg` and with `.over()`. */

import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, conditionOf, named, valued } from "../../operands.ts";
import type { ValueOf } from "./value-of.ts";

type OneOrSome<Count, Value> = (Count extends number ? (Value | null)[] : Value) | null;

/**
 * The number of rows in which the column is not NULL; `count()` and `count("*")` count every row.
 *
 * @example
 * await session.range(5).agg(count()).show();
 */
export function count(column: ColumnOrName = "*"): Column<number> {
  return callColumn("count", named(column));
}

/**
 * The number of distinct values, or of distinct combinations, that hold no NULL.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-2, 0);
 * await session.range(5).withColumn("result", countDistinct(col("id").mod(2)).over(spec)).show();
 */
export function countDistinct(column: ColumnOrName, ...more: ColumnOrName[]): Column<number> {
  return callColumn<number>("count", ...[column, ...more].map(named)).distinct();
}

/**
 * The number of distinct values. It is exact here, and an estimate on Spark.
 *
 * @example
 * await session.range(5).agg(approxCountDistinct("id")).show();
 */
export function approxCountDistinct(column: ColumnOrName): Column<number> {
  return callColumn("approx_count_distinct", named(column));
}

/**
 * The number of rows for which the condition, a Column or SQL text, is true.
 *
 * @example
 * await session.range(5).agg(countIf(col("id").gt(2))).show();
 */
export function countIf(condition: Column | string): Column<number> {
  return callColumn("count_if", conditionOf(condition));
}

/**
 * The total, or NULL if there are no values. That of integers or decimals is exact or fails on
 * overflow, and is collected as a bigint or a string where no number holds it exactly.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-2, 0);
 * await session.range(5).withColumn("result", sum("id").over(spec)).show();
 */
export function sum(column: ColumnOrName): Column<number | null> {
  return callColumn("sum", named(column));
}

/**
 * The total of the distinct values.
 *
 * @example
 * await session.range(5).agg(sumDistinct(col("id").mod(3))).show();
 */
export function sumDistinct(column: ColumnOrName): Column<number | null> {
  return sum(column).distinct();
}

/**
 * The arithmetic mean of the values that are not NULL.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-2, 0);
 * await session.range(5).withColumn("result", avg("id").over(spec)).show();
 */
export function avg(column: ColumnOrName): Column<number | null> {
  return callColumn("avg", named(column));
}

/**
 * Another name for `avg`.
 *
 * @example
 * await session.range(5).agg(mean("id")).show();
 */
export function mean(column: ColumnOrName): Column<number | null> {
  return avg(column);
}

/**
 * The values multiplied together, as a double, or NULL if there are none.
 *
 * @example
 * const growth = col("id").divide(100).plus(1);
 * await session.range(5).withColumn("index", product(growth).over(Window.orderBy("id"))).show();
 */
export function product(column: ColumnOrName): Column<number | null> {
  return callColumn("product", named(column));
}

/**
 * The least value, of any type that can be ordered.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-2, 0);
 * await session.range(5).withColumn("result", min("id").over(spec)).show();
 */
export function min<Item extends ColumnOrName>(column: Item): Column<ValueOf<Item> | null> {
  return callColumn("min", named(column));
}

/**
 * The greatest value, of any type that can be ordered. NaN is above every number.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-2, 0);
 * await session.range(5).withColumn("result", max("id").over(spec)).show();
 */
export function max<Item extends ColumnOrName>(column: Item): Column<ValueOf<Item> | null> {
  return callColumn("max", named(column));
}

/**
 * The value in the row with the least key, or in the last such row. With a count, an array of
 * the values in that many rows, from the least key on.
 *
 * @example
 * await session.range(5).agg(minBy("id", col("id").negate())).show();
 */
export function minBy<Item extends ColumnOrName, Count extends number | undefined = undefined>(
  column: Item,
  key: ColumnOrName,
  count?: Count,
): Column<OneOrSome<Count, ValueOf<Item>>> {
  return callColumn(
    "min_by",
    named(column),
    named(key),
    ...(count === undefined ? [] : [valued(count)]),
  );
}

/**
 * The value in the row with the greatest key, or in the last such row. With a count, an array of
 * the values in that many rows, from the greatest key on.
 *
 * @example
 * await session.range(5).agg(maxBy("id", col("id").mod(3))).show();
 */
export function maxBy<Item extends ColumnOrName, Count extends number | undefined = undefined>(
  column: Item,
  key: ColumnOrName,
  count?: Count,
): Column<OneOrSome<Count, ValueOf<Item>>> {
  return callColumn(
    "max_by",
    named(column),
    named(key),
    ...(count === undefined ? [] : [valued(count)]),
  );
}

/**
 * Whether every value that is not NULL is true.
 *
 * @example
 * await session.range(5).agg(boolAnd(col("id").lt(3))).show();
 */
export function boolAnd(column: ColumnOrName): Column<boolean | null> {
  return callColumn("bool_and", named(column));
}

/**
 * Whether any value is true.
 *
 * @example
 * await session.range(5).agg(boolOr(col("id").lt(3))).show();
 */
export function boolOr(column: ColumnOrName): Column<boolean | null> {
  return callColumn("bool_or", named(column));
}

/**
 * The bits that are set in every integer.
 *
 * @example
 * await session.range(5).agg(bitAnd("id")).show();
 */
export function bitAnd<Item extends ColumnOrName>(column: Item): Column<ValueOf<Item> | null> {
  return callColumn("bit_and", named(column));
}

/**
 * The bits that are set in any integer.
 *
 * @example
 * await session.range(5).agg(bitOr("id")).show();
 */
export function bitOr<Item extends ColumnOrName>(column: Item): Column<ValueOf<Item> | null> {
  return callColumn("bit_or", named(column));
}

/**
 * The bits that are set in an odd number of the integers.
 *
 * @example
 * await session.range(5).agg(bitXor("id")).show();
 */
export function bitXor<Item extends ColumnOrName>(column: Item): Column<ValueOf<Item> | null> {
  return callColumn("bit_xor", named(column));
}

/**
 * The total, or NULL if it overflows.
 *
 * @example
 * await session.range(5).agg(trySum("id")).show();
 */
export function trySum(column: ColumnOrName): Column<number | null> {
  return callColumn("try_sum", named(column));
}

/**
 * The arithmetic mean, or NULL if it overflows.
 *
 * @example
 * await session.range(5).agg(tryAvg("id")).show();
 */
export function tryAvg(column: ColumnOrName): Column<number | null> {
  return callColumn("try_avg", named(column));
}

/**
 * Another name for `boolAnd`.
 *
 * @example
 * await session.range(5).agg(every(col("id").lt(3))).show();
 */
export function every(column: ColumnOrName): Column<boolean | null> {
  return boolAnd(column);
}

/**
 * Another name for `boolOr`.
 *
 * @example
 * await session.range(5).agg(some(col("id").lt(3))).show();
 */
export function some(column: ColumnOrName): Column<boolean | null> {
  return boolOr(column);
}
