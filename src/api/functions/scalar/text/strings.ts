/** Functions on text. Positions count characters from 1. */

import { type Column, callColumn } from "../../../column.ts";
import { type ColumnOrName, named, valued } from "../../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "../arguments.ts";

/**
 * The text in upper case.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(upper("name")).show();
 */
export function upper(column: ColumnOrName): Column<string> {
  return callColumn("upper", named(column));
}

/**
 * The text in lower case.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(lower("name")).show();
 */
export function lower(column: ColumnOrName): Column<string> {
  return callColumn("lower", named(column));
}

/**
 * The text with each word capitalised.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(initcap("name")).show();
 */
export function initcap(column: ColumnOrName): Column<string> {
  return callColumn("initcap", named(column));
}

/**
 * The number of characters.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(length("name")).show();
 */
export function length(column: ColumnOrName): Column<number> {
  return callColumn("length", named(column));
}

/**
 * Removes spaces, or the given characters, from both ends.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(trim("name", "Ae")).show();
 */
export function trim(column: ColumnOrName, characters?: Column | string): Column<string> {
  return callColumn("trim", ...optional(characters, valued), named(column));
}

/**
 * Removes spaces, or the given characters, from the start.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(ltrim("name", "Ae")).show();
 */
export function ltrim(column: ColumnOrName, characters?: Column | string): Column<string> {
  return callColumn("ltrim", ...optional(characters, valued), named(column));
}

/**
 * Removes spaces, or the given characters, from the end.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(rtrim("name", "Ae")).show();
 */
export function rtrim(column: ColumnOrName, characters?: Column | string): Column<string> {
  return callColumn("rtrim", ...optional(characters, valued), named(column));
}

/**
 * Strings or arrays end to end; NULL if any is NULL.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(concat("name", lit("!"))).show();
 */
export function concat(...columns: ColumnOrName[]): Column {
  return callColumn("concat", ...columns.map(named));
}

/**
 * Joins strings and arrays of strings with a separator, skipping NULLs.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace", n: 3 }]);
 * await df.select(concatWs(": ", "name", "n")).show();
 */
export function concatWs(separator: Column | string, ...columns: ColumnOrName[]): Column<string> {
  return callColumn("concat_ws", valued(separator), ...columns.map(named));
}

/**
 * `count` characters from `start`, which counts from the end if negative.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(substring("name", 5, 4)).show();
 */
export function substring(
  column: ColumnOrName,
  start: ColumnOrNumber,
  count?: ColumnOrNumber,
): Column<string> {
  return callColumn("substring", named(column), measured(start), ...optional(count, measured));
}

/**
 * The first characters.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(left("name", 3)).show();
 */
export function left(column: ColumnOrName, count: ColumnOrNumber): Column<string> {
  return callColumn("left", named(column), measured(count));
}

/**
 * The last characters.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(right("name", 3)).show();
 */
export function right(column: ColumnOrName, count: ColumnOrNumber): Column<string> {
  return callColumn("right", named(column), measured(count));
}

/**
 * Pads the start, or cuts the end, to make `width` characters.
 *
 * @example
 * await session.createDataFrame([{ n: 3 }]).select(lpad("n", 3, "0")).show();
 */
export function lpad(
  column: ColumnOrName,
  width: ColumnOrNumber,
  padding?: Column | string,
): Column<string> {
  return callColumn("lpad", named(column), measured(width), ...optional(padding, valued));
}

/**
 * Pads or cuts the end to make `width` characters.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(rpad("name", 15, ".")).show();
 */
export function rpad(
  column: ColumnOrName,
  width: ColumnOrNumber,
  padding?: Column | string,
): Column<string> {
  return callColumn("rpad", named(column), measured(width), ...optional(padding, valued));
}

/**
 * The text `count` times over.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(repeat("name", 2)).show();
 */
export function repeat(column: ColumnOrName, count: ColumnOrNumber): Column<string> {
  return callColumn("repeat", named(column), measured(count));
}

/**
 * A string or an array backwards.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(reverse("name")).show();
 */
export function reverse(column: ColumnOrName): Column {
  return callColumn("reverse", named(column));
}

/**
 * Replaces or removes every occurrence of `search`. Both are values, unless they are Columns.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(replace("name", " ", "_")).show();
 */
export function replace(
  column: ColumnOrName,
  search: Column | string,
  replacement?: Column | string,
): Column<string> {
  return callColumn("replace", named(column), valued(search), ...optional(replacement, valued));
}

/**
 * Replaces each character of `from` by the one at its place in `to`.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(translate("name", "ae", "43")).show();
 */
export function translate(
  column: ColumnOrName,
  from: Column | string,
  to: Column | string,
): Column<string> {
  return callColumn("translate", named(column), valued(from), valued(to));
}

/**
 * The position of the first or a later occurrence, or 0. A negative start searches backwards.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(instr("name", "Love")).show();
 */
export function instr(
  column: ColumnOrName,
  search: Column | string,
  start?: ColumnOrNumber,
  occurrence?: ColumnOrNumber,
): Column<number> {
  const rest = start === undefined && occurrence === undefined ? [] : [measured(start ?? 1)];
  return callColumn(
    "instr",
    named(column),
    valued(search),
    ...rest,
    ...optional(occurrence, measured),
  );
}

/**
 * The position of the first occurrence from `start` on, or 0.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(locate("a", "name", 4)).show();
 */
export function locate(
  search: Column | string,
  column: ColumnOrName,
  start?: ColumnOrNumber,
): Column<number> {
  return callColumn("locate", valued(search), named(column), ...optional(start, measured));
}

/**
 * One part of the text, counted from 1 or, if negative, from the end.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(splitPart("name", " ", 2)).show();
 */
export function splitPart(
  column: ColumnOrName,
  delimiter: Column | string,
  position: ColumnOrNumber,
): Column<string> {
  return callColumn("split_part", named(column), valued(delimiter), measured(position));
}

/**
 * The first `count` parts of the text, or the last if negative.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(substringIndex("name", " ", 1)).show();
 */
export function substringIndex(
  column: ColumnOrName,
  delimiter: Column | string,
  count: ColumnOrNumber,
): Column<string> {
  return callColumn("substring_index", named(column), valued(delimiter), measured(count));
}

/**
 * The code point of the first character.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(ascii("name")).show();
 */
export function ascii(column: ColumnOrName): Column<number> {
  return callColumn("ascii", named(column));
}
