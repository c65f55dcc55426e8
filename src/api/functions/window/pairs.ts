/** The aggregates of two columns, which leave out a row where either is NULL. Each works in `agg` and with `.over()`. */

import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, named } from "../../operands.ts";

/**
 * The sample covariance of the pairs in which neither is NULL.
 *
 * @example
 * await session.range(5).agg(covarSamp("id", col("id").multiply(2))).show();
 */
export function covarSamp(x: ColumnOrName, y: ColumnOrName): Column<number | null> {
  return callColumn("covar_samp", named(x), named(y));
}

/**
 * The population covariance of the pairs in which neither is NULL.
 *
 * @example
 * await session.range(5).agg(covarPop("id", col("id").multiply(2))).show();
 */
export function covarPop(x: ColumnOrName, y: ColumnOrName): Column<number | null> {
  return callColumn("covar_pop", named(x), named(y));
}

/**
 * Pearson's correlation. It is NULL for fewer than two pairs, and where one side does not vary.
 *
 * @example
 * await session.range(5).agg(corr("id", col("id").multiply(2))).show();
 */
export function corr(x: ColumnOrName, y: ColumnOrName): Column<number | null> {
  return callColumn("corr", named(x), named(y));
}

/**
 * The slope of the least-squares line that predicts y from x, or NULL if x does not vary.
 *
 * @example
 * await session.range(5).agg(regrSlope(col("id").pow(2), "id")).show();
 */
export function regrSlope(y: ColumnOrName, x: ColumnOrName): Column<number | null> {
  return callColumn("regr_slope", named(y), named(x));
}

/**
 * The value at x = 0 of the least-squares line that predicts y from x.
 *
 * @example
 * await session.range(5).agg(regrIntercept(col("id").pow(2), "id")).show();
 */
export function regrIntercept(y: ColumnOrName, x: ColumnOrName): Column<number | null> {
  return callColumn("regr_intercept", named(y), named(x));
}

/**
 * The share of y's variance that the least-squares line from x explains.
 *
 * @example
 * await session.range(5).agg(regrR2(col("id").pow(2), "id")).show();
 */
export function regrR2(y: ColumnOrName, x: ColumnOrName): Column<number | null> {
  return callColumn("regr_r2", named(y), named(x));
}

/**
 * The number of pairs in which neither is NULL.
 *
 * @example
 * await session.range(5).agg(regrCount(col("id").pow(2), "id")).show();
 */
export function regrCount(y: ColumnOrName, x: ColumnOrName): Column<number> {
  return callColumn("regr_count", named(y), named(x));
}

/**
 * The mean of x in the pairs in which neither is NULL.
 *
 * @example
 * await session.range(5).agg(regrAvgx(col("id").pow(2), "id")).show();
 */
export function regrAvgx(y: ColumnOrName, x: ColumnOrName): Column<number | null> {
  return callColumn("regr_avgx", named(y), named(x));
}

/**
 * The mean of y in the pairs in which neither is NULL.
 *
 * @example
 * await session.range(5).agg(regrAvgy(col("id").pow(2), "id")).show();
 */
export function regrAvgy(y: ColumnOrName, x: ColumnOrName): Column<number | null> {
  return callColumn("regr_avgy", named(y), named(x));
}

/**
 * The sum of the squares of x's distances from its mean.
 *
 * @example
 * await session.range(5).agg(regrSxx(col("id").pow(2), "id")).show();
 */
export function regrSxx(y: ColumnOrName, x: ColumnOrName): Column<number | null> {
  return callColumn("regr_sxx", named(y), named(x));
}

/**
 * The sum of the squares of y's distances from its mean.
 *
 * @example
 * await session.range(5).agg(regrSyy(col("id").pow(2), "id")).show();
 */
export function regrSyy(y: ColumnOrName, x: ColumnOrName): Column<number | null> {
  return callColumn("regr_syy", named(y), named(x));
}

/**
 * The sum of the products of x's and y's distances from their means.
 *
 * @example
 * await session.range(5).agg(regrSxy(col("id").pow(2), "id")).show();
 */
export function regrSxy(y: ColumnOrName, x: ColumnOrName): Column<number | null> {
  return callColumn("regr_sxy", named(y), named(x));
}

/**
 * The mean in which each value counts as much as its weight, or NULL if the weights add up to 0.
 *
 * @example
 * const trades = session.createDataFrame([[10, 3], [20, 1]], "price int, size int");
 * await trades.agg(weightedAvg("price", "size")).show();
 */
export function weightedAvg(column: ColumnOrName, weight: ColumnOrName): Column<number | null> {
  return callColumn("weighted_avg", named(column), named(weight));
}

/**
 * The mean over time of values that each hold until the next one of the frame or group. The last holds
 * for no time, so the result is NULL unless there are two different times.
 *
 * @example
 * const readings = session.createDataFrame([[0, 10], [3, 20], [4, 99]], "hour int, level int");
 * await readings.agg(timeWeightedAvg("level", "hour")).show();
 */
export function timeWeightedAvg(column: ColumnOrName, time: ColumnOrName): Column<number | null> {
  return callColumn("time_weighted_avg", named(column), named(time));
}
