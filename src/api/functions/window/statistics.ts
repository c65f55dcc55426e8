/** Moments, percentiles and the mode. Each works in `agg` and with `.over()`. */

import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, named, valued } from "../../operands.ts";
import type { ValueOf } from "./value-of.ts";

type Fractions = number | readonly number[];

/** One value for one fraction, and an array for an array of them. */
type AtFractions<Wanted, Value> = (Wanted extends number ? Value : Value[]) | null;

/**
 * The sample variance, which is NULL for fewer than two values.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-2, 0);
 * await session.range(5).withColumn("result", varSamp("id").over(spec)).show();
 */
export function varSamp(column: ColumnOrName): Column<number | null> {
  return callColumn("var_samp", named(column));
}

/**
 * Another name for `varSamp`.
 *
 * @example
 * await session.range(5).agg(variance("id")).show();
 */
export function variance(column: ColumnOrName): Column<number | null> {
  return varSamp(column);
}

/**
 * The population variance.
 *
 * @example
 * await session.range(5).agg(varPop("id")).show();
 */
export function varPop(column: ColumnOrName): Column<number | null> {
  return callColumn("var_pop", named(column));
}

/**
 * The sample standard deviation, which is NULL for fewer than two values.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-2, 0);
 * await session.range(5).withColumn("result", stddevSamp("id").over(spec)).show();
 */
export function stddevSamp(column: ColumnOrName): Column<number | null> {
  return callColumn("stddev_samp", named(column));
}

/**
 * Another name for `stddevSamp`.
 *
 * @example
 * await session.range(5).agg(stddev("id")).show();
 */
export function stddev(column: ColumnOrName): Column<number | null> {
  return stddevSamp(column);
}

/**
 * The population standard deviation.
 *
 * @example
 * await session.range(5).agg(stddevPop("id")).show();
 */
export function stddevPop(column: ColumnOrName): Column<number | null> {
  return callColumn("stddev_pop", named(column));
}

/**
 * The population skewness, which is NULL where all values are equal.
 *
 * @example
 * await session.range(5).agg(skewness(col("id").pow(2))).show();
 */
export function skewness(column: ColumnOrName): Column<number | null> {
  return callColumn("skewness", named(column));
}

/**
 * The population's excess kurtosis, which is NULL where all values are equal.
 *
 * @example
 * await session.range(5).agg(kurtosis("id")).show();
 */
export function kurtosis(column: ColumnOrName): Column<number | null> {
  return callColumn("kurtosis", named(column));
}

/**
 * The middle value, or the mean of the two in the middle.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-2, 0);
 * await session.range(5).withColumn("result", median("id").over(spec)).show();
 */
export function median(column: ColumnOrName): Column<number | null> {
  return callColumn("median", named(column));
}

/**
 * The value at a fraction (from 0 to 1) of the way through the sorted values, interpolated between
 * its neighbours. An array of fractions gives an array. Each value counts as many times as its frequency.
 *
 * @example
 * await session.range(5).agg(percentile("id", [0.1, 0.9])).show();
 */
export function percentile<Wanted extends Fractions>(
  column: ColumnOrName,
  fraction: Wanted,
  frequency?: ColumnOrName | number,
): Column<AtFractions<Wanted, number>> {
  const counts =
    frequency === undefined
      ? []
      : [typeof frequency === "number" ? valued(frequency) : named(frequency)];
  return callColumn("percentile", named(column), valued(fraction), ...counts);
}

/**
 * The least value that at least the fraction of all values do not exceed, as a double.
 *
 * @example
 * await session.range(4).agg(percentileDisc("id", 0.5)).show();
 */
export function percentileDisc(column: ColumnOrName, fraction: number): Column<number | null> {
  return callColumn("percentile_disc", named(column), valued(fraction));
}

/**
 * The least value that at least the fraction of all values do not exceed, in the column's own type.
 * It is exact here, and an estimate on Spark.
 *
 * @example
 * await session.range(5).agg(percentileApprox("id", 0.5)).show();
 */
export function percentileApprox(column: ColumnOrName, fraction: Fractions): Column<unknown> {
  return callColumn("percentile_approx", named(column), valued(fraction));
}

/**
 * The most frequent value, or the least of those that tie.
 *
 * @example
 * await session.range(5).agg(mode(col("id").mod(3))).show();
 */
export function mode<Item extends ColumnOrName>(column: Item): Column<ValueOf<Item> | null> {
  return callColumn("mode", named(column));
}

/**
 * Another name for `stddevSamp`.
 *
 * @example
 * await session.range(5).agg(std("id")).show();
 */
export function std(column: ColumnOrName): Column<number | null> {
  return stddevSamp(column);
}

/**
 * Another name for `percentile`.
 *
 * @example
 * await session.range(5).agg(percentileCont("id", 0.3)).show();
 */
export function percentileCont(column: ColumnOrName, fraction: number): Column<number | null> {
  return percentile(column, fraction);
}

/**
 * Another name for `percentileApprox`.
 *
 * @example
 * await session.range(5).agg(approxPercentile("id", 0.5)).show();
 */
export function approxPercentile(column: ColumnOrName, fraction: Fractions): Column<unknown> {
  return percentileApprox(column, fraction);
}

/**
 * The median absolute deviation: the median of the values' distances from their median.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-4, 0);
 * await session.range(6).withColumn("result", mad(col("id").pow(2)).over(spec)).show();
 */
export function mad(column: ColumnOrName): Column<number | null> {
  return callColumn("mad", named(column));
}
