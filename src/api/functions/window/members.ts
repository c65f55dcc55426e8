/** The functions that give back the value of some row, or the values of many. */

import type { Call } from "../../../plan/expression/expression.ts";
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrLiteral, type ColumnOrName, named, valued } from "../../operands.ts";
import { type Flag, flagOf } from "../../option-rules.ts";
import type { ValueOf } from "./value-of.ts";

function skipping<Value>(ignoreNulls: Flag<"ignoreNulls">, call: Column<Value>): Column<Value> {
  return flagOf((call.expression as Call).name, "ignoreNulls", ignoreNulls)
    ? call.ignoreNulls()
    : call;
}

function offsetCall<Value>(
  name: string,
  column: ColumnOrName,
  offset: number | Column,
  defaultValue: ColumnOrLiteral,
): Column<Value> {
  const fallback = defaultValue === null ? [] : [valued(defaultValue)];
  return callColumn(name, named(column), valued(offset), ...fallback);
}

/**
 * The value in the first row of the group or frame, or with `ignoreNulls` the first that is not
 * NULL.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-2, 0);
 * await session.range(5).withColumn("result", first("id").over(spec)).show();
 */
export function first<Item extends ColumnOrName>(
  column: Item,
  ignoreNulls: Flag<"ignoreNulls"> = false,
): Column<ValueOf<Item> | null> {
  return skipping(ignoreNulls, callColumn("first", named(column)));
}

/**
 * Another name for `first`.
 *
 * @example
 * const spec = Window.orderBy("id");
 * await session.range(5).withColumn("result", firstValue("id").over(spec)).show();
 */
export function firstValue<Item extends ColumnOrName>(
  column: Item,
  ignoreNulls: Flag<"ignoreNulls"> = false,
): Column<ValueOf<Item> | null> {
  return first(column, ignoreNulls);
}

/**
 * The value in the last row of the group or frame, or with `ignoreNulls` the last that is not NULL,
 * which fills gaps forward. The default frame ends at the current row's last peer.
 *
 * @example
 * const prices = session.createDataFrame([[1, 9.5], [2, null]], "day int, price double");
 * await prices.withColumn("filled", last("price", true).over(Window.orderBy("day"))).show();
 */
export function last<Item extends ColumnOrName>(
  column: Item,
  ignoreNulls: Flag<"ignoreNulls"> = false,
): Column<ValueOf<Item> | null> {
  return skipping(ignoreNulls, callColumn("last", named(column)));
}

/**
 * Another name for `last`.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(0, 1);
 * await session.range(5).withColumn("result", lastValue("id").over(spec)).show();
 */
export function lastValue<Item extends ColumnOrName>(
  column: Item,
  ignoreNulls: Flag<"ignoreNulls"> = false,
): Column<ValueOf<Item> | null> {
  return last(column, ignoreNulls);
}

/**
 * One of the values. Here it is always the first; Spark may give any.
 *
 * @example
 * await session.range(5).agg(anyValue("id")).show();
 */
export function anyValue<Item extends ColumnOrName>(
  column: Item,
  ignoreNulls: Flag<"ignoreNulls"> = false,
): Column<ValueOf<Item> | null> {
  return skipping(ignoreNulls, callColumn("any_value", named(column)));
}

/**
 * The value in the frame's nth row, from 1, or NULL if the frame is shorter.
 *
 * @example
 * const spec = Window.orderBy("id");
 * await session.range(5).withColumn("result", nthValue("id", 2).over(spec)).show();
 */
export function nthValue<Item extends ColumnOrName>(
  column: Item,
  n: number | Column,
  ignoreNulls: Flag<"ignoreNulls"> = false,
): Column<ValueOf<Item> | null> {
  return skipping(ignoreNulls, callColumn("nth_value", named(column), valued(n)));
}

/**
 * The value `offset` rows before this one in its partition, or the default where there is no such
 * row. With `ignoreNulls`, rows whose value is NULL are not counted. A Column gives each row its own offset.
 *
 * @example
 * const spec = Window.orderBy("id");
 * await session.range(5).withColumn("result", lag("id").over(spec)).show();
 */
export function lag<Item extends ColumnOrName>(
  column: Item,
  offset: number | Column = 1,
  defaultValue: ColumnOrLiteral = null,
  ignoreNulls: Flag<"ignoreNulls"> = false,
): Column<ValueOf<Item> | null> {
  return skipping(ignoreNulls, offsetCall("lag", column, offset, defaultValue));
}

/**
 * The value `offset` rows after this one in its partition, or the default where there is no such
 * row. With `ignoreNulls`, rows whose value is NULL are not counted. A Column gives each row its own offset.
 *
 * @example
 * const spec = Window.orderBy("id");
 * await session.range(5).withColumn("result", lead("id", 2, -1).over(spec)).show();
 */
export function lead<Item extends ColumnOrName>(
  column: Item,
  offset: number | Column = 1,
  defaultValue: ColumnOrLiteral = null,
  ignoreNulls: Flag<"ignoreNulls"> = false,
): Column<ValueOf<Item> | null> {
  return skipping(ignoreNulls, offsetCall("lead", column, offset, defaultValue));
}

/**
 * An array of the values that are not NULL, in the order of their rows.
 *
 * @example
 * const spec = Window.orderBy("id").rowsBetween(-2, 0);
 * await session.range(5).withColumn("result", collectList("id").over(spec)).show();
 */
export function collectList(column: ColumnOrName): Column<unknown[]> {
  return callColumn("collect_list", named(column));
}

/**
 * An array of the distinct values that are not NULL, in ascending order.
 *
 * @example
 * await session.range(5).agg(collectSet(col("id").mod(2))).show();
 */
export function collectSet(column: ColumnOrName): Column<unknown[]> {
  return callColumn("collect_set", named(column));
}

/**
 * The values that are not NULL as one text, in the order of their rows.
 *
 * @example
 * await session.range(5).agg(stringAgg("id", ", ")).show();
 */
export function stringAgg(column: ColumnOrName, separator = ""): Column<string | null> {
  return callColumn("string_agg", named(column), valued(separator));
}

/**
 * Another name for `collectList`.
 *
 * @example
 * await session.range(5).agg(arrayAgg("id")).show();
 */
export function arrayAgg(column: ColumnOrName): Column<unknown[]> {
  return collectList(column);
}

/**
 * Another name for `stringAgg`.
 *
 * @example
 * await session.range(5).agg(listagg("id", ", ")).show();
 */
export function listagg(column: ColumnOrName, separator = ""): Column<string | null> {
  return stringAgg(column, separator);
}
