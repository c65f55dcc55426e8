/** Functions of regular expressions, which take Java's syntax. */

import { type Column, callColumn } from "../../../column.ts";
import { type ColumnOrName, named, valued } from "../../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "../arguments.ts";

/**
 * A group (by default the first) of the first match, or the empty string.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(regexpExtract("name", "([A-Z])[a-z]+$", 1)).show();
 */
export function regexpExtract(
  column: ColumnOrName,
  pattern: Column | string,
  group?: ColumnOrNumber,
): Column<string> {
  return callColumn("regexp_extract", named(column), valued(pattern), ...optional(group, measured));
}

/**
 * A group (by default the first) of every match.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(regexpExtractAll("name", "([A-Z])")).show();
 */
export function regexpExtractAll(
  column: ColumnOrName,
  pattern: Column | string,
  group?: ColumnOrNumber,
): Column<string[]> {
  return callColumn(
    "regexp_extract_all",
    named(column),
    valued(pattern),
    ...optional(group, measured),
  );
}

/**
 * Replaces every match of a regular expression, from the position `start` on; `$1` stands for its
 * first group.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(regexpReplace("name", "(.+) (.+)", "$2, $1")).show();
 */
export function regexpReplace(
  column: ColumnOrName,
  pattern: Column | string,
  replacement: Column | string,
  start?: ColumnOrNumber,
): Column<string> {
  return callColumn(
    "regexp_replace",
    named(column),
    valued(pattern),
    valued(replacement),
    ...optional(start, measured),
  );
}

/**
 * The parts between the matches of a regular expression, at most `limit` of them.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(split("name", " +")).show();
 */
export function split(
  column: ColumnOrName,
  pattern: Column | string,
  limit?: ColumnOrNumber,
): Column<string[]> {
  return callColumn("split", named(column), valued(pattern), ...optional(limit, measured));
}

/**
 * The first match, or NULL.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(regexpSubstr("name", "L[a-z]+")).show();
 */
export function regexpSubstr(
  column: ColumnOrName,
  pattern: Column | string,
): Column<string | null> {
  return callColumn("regexp_substr", named(column), valued(pattern));
}

/**
 * The number of matches.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(regexpCount("name", "[aeiou]")).show();
 */
export function regexpCount(column: ColumnOrName, pattern: Column | string): Column<number> {
  return callColumn("regexp_count", named(column), valued(pattern));
}

/**
 * The position of the first match, or 0. As in Spark, the group makes no difference.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(regexpInstr("name", "L[a-z]+")).show();
 */
export function regexpInstr(
  column: ColumnOrName,
  pattern: Column | string,
  group?: ColumnOrNumber,
): Column<number> {
  return callColumn("regexp_instr", named(column), valued(pattern), ...optional(group, measured));
}
