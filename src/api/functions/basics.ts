/** The functions that expressions start from. */

import { SashframeError } from "../../plan/errors.ts";
import { parseExpression, parseInterval } from "../../sql/index.ts";
import { Column, callColumn, checkName } from "../column.ts";
import type { DataFrame } from "../data-frame.ts";
import {
  type ColumnOrLiteral,
  type ColumnOrName,
  conditionOf,
  type LiteralValue,
  named,
  valued,
} from "../operands.ts";
import type { TypeOfColumn, Widened } from "../row-types.ts";
import { describeJs } from "../values/from-js.ts";

/**
 * A column by name, usable with any DataFrame. Dots reach into structs and table aliases, backticks make
 * a dot ordinary, and `"*"` is every column.
 *
 * @example
 * await session.range(3).select(col("id").plus(1)).show();
 */
export function col<Name extends string>(name: Name): Column<TypeOfColumn<Name>, Name> {
  return new Column(named(checkName(name)));
}

/**
 * A constant: a whole number is an int (or a bigint, if it needs to be), any other number a double, and
 * a Date a timestamp.
 *
 * @example
 * await session.range(2).withColumn("source", lit("web")).show();
 */
export function lit<Value extends LiteralValue>(value: Value | Column): Column<Widened<Value>> {
  return new Column(valued(value));
}

/**
 * A column written in SQL.
 *
 * @example
 * await session.range(4).select(expr("sum(id) OVER (ORDER BY id) AS total")).show();
 */
export function expr(sql: string): Column {
  return new Column(parseExpression(sql));
}

/**
 * A length of time, to add to a date or timestamp or to bound a RANGE frame.
 *
 * @example
 * col("day").plus(interval("1 month"));
 */
export function interval(text: string): Column {
  if (typeof text !== "string") {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `An interval is text such as "30 days", not ${describeJs(text)}.`,
    );
  }
  return new Column(parseInterval(text));
}

/**
 * Begins a choice. The first branch whose condition holds gives the value; the others are not computed.
 *
 * @example
 * const size = when(col("id").lt(2), "small").when("id < 4", "medium").otherwise("large");
 * await session.range(5).withColumn("size", size).show();
 */
export function when(condition: Column | string, value: ColumnOrLiteral): Column {
  const branches = [{ when: conditionOf(condition), result: valued(value) }];
  return new Column({ kind: "case", branches, otherwise: null });
}

/**
 * A sort key: ascending, with NULLs first.
 *
 * @example
 * await session.range(3).orderBy(asc("id")).show();
 */
export function asc(column: ColumnOrName): Column {
  return new Column(named(column)).asc();
}

/**
 * A sort key: descending, with NULLs last.
 *
 * @example
 * await session.range(3).orderBy(desc("id")).show();
 */
export function desc(column: ColumnOrName): Column {
  return new Column(named(column)).desc();
}

/**
 * A sort key: ascending, with NULLs first.
 *
 * @example
 * await session.range(3).orderBy(ascNullsFirst("id")).show();
 */
export function ascNullsFirst(column: ColumnOrName): Column {
  return new Column(named(column)).ascNullsFirst();
}

/**
 * A sort key: ascending, with NULLs last.
 *
 * @example
 * await session.range(3).orderBy(ascNullsLast("id")).show();
 */
export function ascNullsLast(column: ColumnOrName): Column {
  return new Column(named(column)).ascNullsLast();
}

/**
 * A sort key: descending, with NULLs first.
 *
 * @example
 * await session.range(3).orderBy(descNullsFirst("id")).show();
 */
export function descNullsFirst(column: ColumnOrName): Column {
  return new Column(named(column)).descNullsFirst();
}

/**
 * A sort key: descending, with NULLs last.
 *
 * @example
 * await session.range(3).orderBy(descNullsLast("id")).show();
 */
export function descNullsLast(column: ColumnOrName): Column {
  return new Column(named(column)).descNullsLast();
}

/**
 * A row for each element of an array, or for each entry of a map.
 *
 * @example
 * await session.createDataFrame([{ tags: ["a", "b"] }]).select(explode("tags").as("tag")).show();
 */
export function explode(collection: ColumnOrName): Column {
  return callColumn("explode", named(collection));
}

/**
 * `explode`, with a row of NULL for an empty or NULL collection.
 *
 * @example
 * await session.createDataFrame([{ tags: ["a"] }, { tags: [] }]).select(explodeOuter("tags")).show();
 */
export function explodeOuter(collection: ColumnOrName): Column {
  return callColumn("explode_outer", named(collection));
}

/**
 * `explode`, after a column `pos` that counts each collection's elements from 0.
 *
 * @example
 * await session.createDataFrame([{ tags: ["a", "b"] }]).select(posexplode("tags")).show();
 */
export function posexplode(collection: ColumnOrName): Column {
  return callColumn("posexplode", named(collection));
}

/**
 * `posexplode`, with a row of NULLs for an empty or NULL collection.
 *
 * @example
 * await session.createDataFrame([{ tags: ["a"] }, { tags: [] }]).select(posexplodeOuter("tags")).show();
 */
export function posexplodeOuter(collection: ColumnOrName): Column {
  return callColumn("posexplode_outer", named(collection));
}

/**
 * Tells a cluster that a DataFrame is small enough to send to every node of a join. Locally it does nothing.
 *
 * @example
 * await session.range(9).join(broadcast(session.range(2)), "id").show();
 */
export function broadcast<Row extends object>(frame: DataFrame<Row>): DataFrame<Row> {
  return frame.hint("broadcast");
}
