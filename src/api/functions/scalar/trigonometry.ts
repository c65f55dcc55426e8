/** Functions of angles and triangles. */
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, named } from "../../operands.ts";
import { type ColumnOrNumber, measured } from "./arguments.ts";

/**
 * The length of the hypotenuse.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(hypot("x", 6)).show();
 */
export function hypot(x: ColumnOrNumber, y: ColumnOrNumber): Column<number> {
  return callColumn("hypot", measured(x), measured(y));
}

/**
 * The sine of an angle in radians.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(sin("x")).show();
 */
export function sin(column: ColumnOrName): Column<number> {
  return callColumn("sin", named(column));
}

/**
 * The cosine of an angle in radians.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(cos("x")).show();
 */
export function cos(column: ColumnOrName): Column<number> {
  return callColumn("cos", named(column));
}

/**
 * The tangent of an angle in radians.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(tan("x")).show();
 */
export function tan(column: ColumnOrName): Column<number> {
  return callColumn("tan", named(column));
}

/**
 * The cotangent of an angle in radians.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(cot("x")).show();
 */
export function cot(column: ColumnOrName): Column<number> {
  return callColumn("cot", named(column));
}

/**
 * The inverse sine, in radians.
 *
 * @example
 * await session.createDataFrame([{ ratio: 0.5 }]).select(asin("ratio")).show();
 */
export function asin(column: ColumnOrName): Column<number> {
  return callColumn("asin", named(column));
}

/**
 * The inverse cosine, in radians.
 *
 * @example
 * await session.createDataFrame([{ ratio: 0.5 }]).select(acos("ratio")).show();
 */
export function acos(column: ColumnOrName): Column<number> {
  return callColumn("acos", named(column));
}

/**
 * The inverse tangent, in radians.
 *
 * @example
 * await session.createDataFrame([{ ratio: 0.5 }]).select(atan("ratio")).show();
 */
export function atan(column: ColumnOrName): Column<number> {
  return callColumn("atan", named(column));
}

/**
 * The angle of the point (x, y), in radians.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(atan2("x", 1)).show();
 */
export function atan2(y: ColumnOrNumber, x: ColumnOrNumber): Column<number> {
  return callColumn("atan2", measured(y), measured(x));
}

/**
 * The hyperbolic sine.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(sinh("x")).show();
 */
export function sinh(column: ColumnOrName): Column<number> {
  return callColumn("sinh", named(column));
}

/**
 * The hyperbolic cosine.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(cosh("x")).show();
 */
export function cosh(column: ColumnOrName): Column<number> {
  return callColumn("cosh", named(column));
}

/**
 * The hyperbolic tangent.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(tanh("x")).show();
 */
export function tanh(column: ColumnOrName): Column<number> {
  return callColumn("tanh", named(column));
}

/**
 * Degrees as radians.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(radians("x")).show();
 */
export function radians(column: ColumnOrName): Column<number> {
  return callColumn("radians", named(column));
}

/**
 * Radians as degrees.
 *
 * @example
 * await session.createDataFrame([{ x: 2.5 }]).select(degrees("x")).show();
 */
export function degrees(column: ColumnOrName): Column<number> {
  return callColumn("degrees", named(column));
}

/**
 * The secant.
 *
 * @example
 * const df = session.createDataFrame([{ x: 2.5 }]);
 * await df.select(sec("x")).show();
 */
export function sec(column: ColumnOrName): Column<number> {
  return callColumn("sec", named(column));
}

/**
 * The cosecant.
 *
 * @example
 * const df = session.createDataFrame([{ x: 2.5 }]);
 * await df.select(csc("x")).show();
 */
export function csc(column: ColumnOrName): Column<number> {
  return callColumn("csc", named(column));
}

/**
 * The inverse hyperbolic sine.
 *
 * @example
 * const df = session.createDataFrame([{ x: 2.5 }]);
 * await df.select(asinh("x")).show();
 */
export function asinh(column: ColumnOrName): Column<number> {
  return callColumn("asinh", named(column));
}

/**
 * The inverse hyperbolic cosine.
 *
 * @example
 * const df = session.createDataFrame([{ x: 2.5 }]);
 * await df.select(acosh("x")).show();
 */
export function acosh(column: ColumnOrName): Column<number> {
  return callColumn("acosh", named(column));
}

/**
 * The inverse hyperbolic tangent.
 *
 * @example
 * const df = session.createDataFrame([{ x: 2.5 }]);
 * await df.select(atanh("x")).show();
 */
export function atanh(column: ColumnOrName): Column<number> {
  return callColumn("atanh", named(column));
}
