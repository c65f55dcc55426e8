/** Numbers as text in a given form, and back. */
import { type Column, callColumn } from "../../../column.ts";
import { type ColumnOrName, named, valued } from "../../../operands.ts";
import { type ColumnOrNumber, measured } from "../arguments.ts";

/**
 * Fills in a format of Java's, with `%s`, `%d`, `%.2f` and the like.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace", x: 2.5 }]);
 * await df.select(formatString("%s: %.2f", "name", "x")).show();
 */
export function formatString(format: Column | string, ...values: ColumnOrNumber[]): Column<string> {
  return callColumn("format_string", valued(format), ...values.map(measured));
}

/**
 * `formatString`, where a string names the column that holds the format.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(printf(lit("%03d"), "n")).show();
 */
export function printf(format: ColumnOrName, ...values: ColumnOrNumber[]): Column<string> {
  return callColumn("printf", named(format), ...values.map(measured));
}

/**
 * Reads a decimal by a format such as "$9,990.00".
 *
 * @example
 * const df = session.createDataFrame([{ digits: "18" }]);
 * await df.select(toNumber("digits", "999")).show();
 */
export function toNumber(column: ColumnOrName, format: Column | string): Column<number> {
  return callColumn("to_number", named(column), valued(format));
}

/**
 * `toNumber`, or NULL where the text does not fit the format.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(tryToNumber("name", "999")).show();
 */
export function tryToNumber(column: ColumnOrName, format: Column | string): Column<number | null> {
  return callColumn("try_to_number", named(column), valued(format));
}

/**
 * A number in a format of `toNumber`'s, or a time in a pattern of `dateFormat`'s.
 *
 * @example
 * const df = session.createDataFrame([{ x: 2.5 }]);
 * await df.select(toChar("x", "$99.00")).show();
 */
export function toChar(column: ColumnOrName, format: Column | string): Column<string> {
  return callColumn("to_char", named(column), valued(format));
}

/**
 * Another name for `toChar`.
 *
 * @example
 * const df = session.createDataFrame([{ x: 2.5 }]);
 * await df.select(toVarchar("x", "99.0")).show();
 */
export function toVarchar(column: ColumnOrName, format: Column | string): Column<string> {
  return callColumn("to_varchar", named(column), valued(format));
}

/**
 * An integer, or the bytes of a text, in base 16.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(hex("name")).show();
 */
export function hex(column: ColumnOrName): Column<string> {
  return callColumn("hex", named(column));
}

/**
 * An integer in base 2.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(bin("n")).show();
 */
export function bin(column: ColumnOrName): Column<string> {
  return callColumn("bin", named(column));
}

/**
 * A number of 64 bits in another base, from 2 to 36. It keeps its sign if `to` is negative.
 *
 * @example
 * const df = session.createDataFrame([{ digits: "18" }]);
 * await df.select(conv("digits", 10, 2)).show();
 */
export function conv(
  column: ColumnOrName,
  from: ColumnOrNumber,
  to: ColumnOrNumber,
): Column<string> {
  return callColumn("conv", named(column), measured(from), measured(to));
}
