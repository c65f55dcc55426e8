/** Powers, logarithms, bits and random numbers. */
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, named, valued } from "../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "./arguments.ts";

/**
 * The square root.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(sqrt("x")).show();
 */
export function sqrt(column: ColumnOrName): Column<number> {
  return callColumn("sqrt", named(column));
}

/**
 * The cube root.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(cbrt("x")).show();
 */
export function cbrt(column: ColumnOrName): Column<number> {
  return callColumn("cbrt", named(column));
}

/**
 * The product of 1 to the value; NULL unless that is from 0 to 20.
 *
 * @example
 * await session.range(5).select(factorial("id")).show();
 */
export function factorial(column: ColumnOrName): Column<number | bigint> {
  return callColumn("factorial", named(column));
}

/**
 * The base to the power of the exponent.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(pow("x", 2)).show();
 */
export function pow(base: ColumnOrNumber, exponent: ColumnOrNumber): Column<number> {
  return callColumn("pow", measured(base), measured(exponent));
}

/**
 * Another name for `pow`.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(power("x", 2)).show();
 */
export function power(base: ColumnOrNumber, exponent: ColumnOrNumber): Column<number> {
  return callColumn("power", measured(base), measured(exponent));
}

/**
 * e to the power of the value.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(exp("x")).show();
 */
export function exp(column: ColumnOrName): Column<number> {
  return callColumn("exp", named(column));
}

/**
 * `exp(x) - 1`, accurate near zero.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(expm1("x")).show();
 */
export function expm1(column: ColumnOrName): Column<number> {
  return callColumn("expm1", named(column));
}

/**
 * The natural logarithm; NULL unless the value is positive.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(ln("x")).show();
 */
export function ln(column: ColumnOrName): Column<number> {
  return callColumn("ln", named(column));
}

/**
 * The natural logarithm or, given a base first, the logarithm to that base.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(log(2, "x")).show();
 */
export function log(baseOrColumn: ColumnOrNumber, column?: ColumnOrNumber): Column<number> {
  return callColumn("log", measured(baseOrColumn), ...optional(column, measured));
}

/**
 * The logarithm to base 10.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(log10("x")).show();
 */
export function log10(column: ColumnOrName): Column<number> {
  return callColumn("log10", named(column));
}

/**
 * The logarithm to base 2.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(log2("x")).show();
 */
export function log2(column: ColumnOrName): Column<number> {
  return callColumn("log2", named(column));
}

/**
 * `ln(1 + x)`, accurate near zero.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(log1p("x")).show();
 */
export function log1p(column: ColumnOrName): Column<number> {
  return callColumn("log1p", named(column));
}

/**
 * A uniform random number from 0 up to 1. A seed gives the numbers of Spark's first partition.
 *
 * @example
 * await session.range(3).select(rand(42)).show();
 */
export function rand(seed?: number | bigint): Column<number> {
  return callColumn("rand", ...optional(seed, valued));
}

/**
 * A random number from the standard normal distribution.
 *
 * @example
 * await session.range(3).select(randn(42)).show();
 */
export function randn(seed?: number | bigint): Column<number> {
  return callColumn("randn", ...optional(seed, valued));
}

/**
 * The row's position, from 0.
 *
 * @example
 * await session.range(3).select(monotonicallyIncreasingId()).show();
 */
export function monotonicallyIncreasingId(): Column<number> {
  return callColumn("monotonically_increasing_id");
}

/**
 * The number of bits that are set.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(bitCount("n")).show();
 */
export function bitCount(column: ColumnOrName): Column<number> {
  return callColumn("bit_count", named(column));
}

/**
 * The bit at a position from 0, the lowest.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(bitGet("n", 1)).show();
 */
export function bitGet(column: ColumnOrName, position: ColumnOrNumber): Column<number> {
  return callColumn("bit_get", named(column), measured(position));
}

/**
 * Another name for `bitGet`.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(getbit("n", 1)).show();
 */
export function getbit(column: ColumnOrName, position: ColumnOrNumber): Column<number> {
  return callColumn("getbit", named(column), measured(position));
}
