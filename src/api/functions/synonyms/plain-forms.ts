/**
 * Operators and other plain forms, as the functions that PySpark also has for them. As there, a string
 * names a column, so a constant needs `lit`.
 */
import { type Column, callColumn } from "../../column.ts";
import {
  type ColumnOrName,
  flattened,
  named,
  type OneByOneOrArray,
  valued,
} from "../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "../scalar/arguments.ts";

/**
 * The number as it is.
 *
 * @example
 * positive("change");
 */
export function positive(column: ColumnOrName): Column {
  return callColumn("positive", named(column));
}

/**
 * The ratio of a circle's circumference to its diameter.
 *
 * @example
 * pi();
 */
export function pi(): Column<number> {
  return callColumn("pi");
}

/**
 * The base of natural logarithms.
 *
 * @example
 * e();
 */
export function e(): Column<number> {
  return callColumn("e");
}

/**
 * The integer's bits moved to the left.
 *
 * @example
 * shiftleft("flags", 2);
 */
export function shiftleft(column: ColumnOrName, bits: ColumnOrNumber): Column<number> {
  return callColumn("shiftleft", named(column), measured(bits));
}

/**
 * The integer's bits moved to the right, keeping its sign.
 *
 * @example
 * shiftright("flags", 2);
 */
export function shiftright(column: ColumnOrName, bits: ColumnOrNumber): Column<number> {
  return callColumn("shiftright", named(column), measured(bits));
}

/**
 * The integer's bits moved to the right, with zeros coming in.
 *
 * @example
 * shiftrightunsigned("flags", 2);
 */
export function shiftrightunsigned(column: ColumnOrName, bits: ColumnOrNumber): Column<number> {
  return callColumn("shiftrightunsigned", named(column), measured(bits));
}

/**
 * Whether two values are equal or both NULL.
 *
 * @example
 * equalNull("before", "after");
 */
export function equalNull(left: ColumnOrName, right: ColumnOrName): Column<boolean> {
  return callColumn("<=>", named(left), named(right));
}

/**
 * The character with a code from 0 to 255.
 *
 * @example
 * chr(65);
 */
export function chr(code: ColumnOrNumber): Column<string> {
  return callColumn("chr", measured(code));
}

/**
 * Removes spaces, or the given characters, from both ends.
 *
 * @example
 * btrim("code", lit("0"));
 */
export function btrim(column: ColumnOrName, characters?: ColumnOrName): Column<string> {
  return callColumn("btrim", named(column), ...optional(characters, named));
}

/**
 * The position of the first occurrence, from 1, or 0 if there is none.
 *
 * @example
 * position(lit("@"), "email");
 */
export function position(
  search: ColumnOrName,
  column: ColumnOrName,
  start?: ColumnOrNumber,
): Column<number> {
  return callColumn("locate", named(search), named(column), ...optional(start, measured));
}

/**
 * Whether the text holds another.
 *
 * @example
 * contains("email", lit("@"));
 */
export function contains(column: ColumnOrName, part: ColumnOrName): Column<boolean> {
  return callColumn("contains", named(column), named(part));
}

/**
 * Whether the text starts with another.
 *
 * @example
 * startswith("url", lit("https:"));
 */
export function startswith(column: ColumnOrName, prefix: ColumnOrName): Column<boolean> {
  return callColumn("startswith", named(column), named(prefix));
}

/**
 * Whether the text ends with another.
 *
 * @example
 * endswith("file", lit(".csv"));
 */
export function endswith(column: ColumnOrName, suffix: ColumnOrName): Column<boolean> {
  return callColumn("endswith", named(column), named(suffix));
}

/**
 * Whether the text matches a pattern of `%` and `_`.
 *
 * @example
 * like("name", lit("A%"));
 */
export function like(
  column: ColumnOrName,
  pattern: ColumnOrName,
  escapeCharacter?: Column | string,
): Column<boolean> {
  return callColumn("like", named(column), named(pattern), ...optional(escapeCharacter, valued));
}

/**
 * As `like`, without regard to case.
 *
 * @example
 * ilike("name", lit("a%"));
 */
export function ilike(
  column: ColumnOrName,
  pattern: ColumnOrName,
  escapeCharacter?: Column | string,
): Column<boolean> {
  return callColumn("ilike", named(column), named(pattern), ...optional(escapeCharacter, valued));
}

/**
 * Whether a regular expression matches some part of the text.
 *
 * @example
 * rlike("name", lit("^A"));
 */
export function rlike(column: ColumnOrName, pattern: ColumnOrName): Column<boolean> {
  return callColumn("rlike", named(column), named(pattern));
}

/**
 * An array's element from 0, or NULL outside the array.
 *
 * @example
 * get("tags", 0);
 */
export function get(array: ColumnOrName, index: ColumnOrNumber): Column {
  return callColumn("get", named(array), measured(index));
}

/**
 * A struct, from each field's name and then its value.
 *
 * @example
 * namedStruct(lit("x"), "east", lit("y"), "north");
 */
export function namedStruct(...namesAndValues: OneByOneOrArray<ColumnOrName>): Column {
  return callColumn("named_struct", ...flattened(namesAndValues).map(named));
}
