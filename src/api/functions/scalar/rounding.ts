/** Signs, rounding, remainders, and arithmetic that gives NULL where the operators fail. */
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, named, valued } from "../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "./arguments.ts";

/**
 * The number without its sign.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(abs("x")).show();
 */
export function abs(column: ColumnOrName): Column<number> {
  return callColumn("abs", named(column));
}

/**
 * -1, 0 or 1.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(sign("x")).show();
 */
export function sign(column: ColumnOrName): Column<number> {
  return callColumn("sign", named(column));
}

/**
 * Another name for `sign`.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(signum("x")).show();
 */
export function signum(column: ColumnOrName): Column<number> {
  return callColumn("signum", named(column));
}

/**
 * The number with the opposite sign.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(negative("x")).show();
 */
export function negative(column: ColumnOrName): Column<number> {
  return callColumn("negative", named(column));
}

/**
 * Rounds to `scale` decimal places (by default none), with halves away from zero.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(round("x", 0)).show();
 */
export function round(column: ColumnOrName, scale?: number): Column<number> {
  return callColumn("round", named(column), ...optional(scale, valued));
}

/**
 * Rounds to `scale` decimal places, with halves to the even neighbour.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(bround("x")).show();
 */
export function bround(column: ColumnOrName, scale?: number): Column<number> {
  return callColumn("bround", named(column), ...optional(scale, valued));
}

/**
 * Rounds down, to a whole number or to `scale` decimal places.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(floor("x")).show();
 */
export function floor(column: ColumnOrName, scale?: number): Column<number> {
  return callColumn("floor", named(column), ...optional(scale, valued));
}

/**
 * Rounds up, to a whole number or to `scale` decimal places.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(ceil("x")).show();
 */
export function ceil(column: ColumnOrName, scale?: number): Column<number> {
  return callColumn("ceil", named(column), ...optional(scale, valued));
}

/**
 * Another name for `ceil`.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(ceiling("x")).show();
 */
export function ceiling(column: ColumnOrName, scale?: number): Column<number> {
  return callColumn("ceiling", named(column), ...optional(scale, valued));
}

/**
 * The remainder that is not negative.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(pmod("x", 2)).show();
 */
export function pmod(dividend: ColumnOrNumber, divisor: ColumnOrNumber): Column<number> {
  return callColumn("pmod", measured(dividend), measured(divisor));
}

/**
 * Which of `count` equal buckets holds the value, from 1; 0 below them and `count + 1` above.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(widthBucket("x", 0, 10, 5)).show();
 */
export function widthBucket(
  column: ColumnOrName,
  low: ColumnOrNumber,
  high: ColumnOrNumber,
  count: ColumnOrNumber,
): Column<number> {
  return callColumn("width_bucket", named(column), measured(low), measured(high), measured(count));
}

/**
 * The sum, or NULL on overflow.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(tryAdd("x", 1)).show();
 */
export function tryAdd(left: ColumnOrNumber, right: ColumnOrNumber): Column {
  return callColumn("try_add", measured(left), measured(right));
}

/**
 * The difference, or NULL on overflow.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(trySubtract("x", 1)).show();
 */
export function trySubtract(left: ColumnOrNumber, right: ColumnOrNumber): Column {
  return callColumn("try_subtract", measured(left), measured(right));
}

/**
 * The product, or NULL on overflow.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(tryMultiply("x", 2)).show();
 */
export function tryMultiply(left: ColumnOrNumber, right: ColumnOrNumber): Column {
  return callColumn("try_multiply", measured(left), measured(right));
}

/**
 * The quotient, or NULL where the divisor is zero.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(tryDivide("x", 2)).show();
 */
export function tryDivide(dividend: ColumnOrNumber, divisor: ColumnOrNumber): Column {
  return callColumn("try_divide", measured(dividend), measured(divisor));
}

/**
 * The remainder, or NULL where the divisor is zero.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(tryMod("x", 2)).show();
 */
export function tryMod(dividend: ColumnOrNumber, divisor: ColumnOrNumber): Column<number> {
  return callColumn("try_mod", measured(dividend), measured(divisor));
}

/**
 * The integer with every bit flipped.
 *
 * @example
 * await session.createDataFrame([{ n: 3 }]).select(bitwiseNot("n")).show();
 */
export function bitwiseNot(column: ColumnOrName): Column<number> {
  return callColumn("~", named(column));
}

/**
 * The number as text, with commas between thousands and `scale` decimal places, or in a pattern such
 * as "#,##0.0%".
 *
 * @example
 * await session.createDataFrame([{ x: 1234.5 }]).select(formatNumber("x", 2)).show();
 */
export function formatNumber(column: ColumnOrName, scale: number | string): Column<string> {
  return callColumn("format_number", named(column), valued(scale));
}

/**
 * Rounds a double to a whole one, with halves to the even neighbour.
 *
 * @example
 * const df = session.createDataFrame([{ x: 2.5 }]);
 * await df.select(rint("x")).show();
 */
export function rint(column: ColumnOrName): Column<number> {
  return callColumn("rint", named(column));
}
