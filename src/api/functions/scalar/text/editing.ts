/** The rarer functions that build, change and compare texts. */
import { type Column, callColumn } from "../../../column.ts";
import { type ColumnOrName, named, valued } from "../../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "../arguments.ts";

/**
 * The number of bytes in UTF-8.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(octetLength("name")).show();
 */
export function octetLength(column: ColumnOrName): Column<number> {
  return callColumn("octet_length", named(column));
}

/**
 * The number of bits in UTF-8.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(bitLength("name")).show();
 */
export function bitLength(column: ColumnOrName): Column<number> {
  return callColumn("bit_length", named(column));
}

/**
 * So many spaces.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(space("n")).show();
 */
export function space(count: ColumnOrNumber): Column<string> {
  return callColumn("space", measured(count));
}

/**
 * Writes over `length` characters from `start` on, by default as many as the replacement has.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(overlay("name", lit("Eve"), 1)).show();
 */
export function overlay(
  column: ColumnOrName,
  replacement: ColumnOrName,
  start: ColumnOrNumber,
  length?: ColumnOrNumber,
): Column<string> {
  return callColumn(
    "overlay",
    named(column),
    named(replacement),
    measured(start),
    ...optional(length, measured),
  );
}

/**
 * The text at this position among the rest, from 1.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(elt(2, lit("none"), "name")).show();
 */
export function elt(position: ColumnOrNumber, ...texts: ColumnOrName[]): Column<string> {
  return callColumn("elt", measured(position), ...texts.map(named));
}

/**
 * The position of the text in a list with commas, from 1, or 0.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(findInSet("name", lit("Eve,Ada Lovelace"))).show();
 */
export function findInSet(column: ColumnOrName, list: ColumnOrName): Column<number> {
  return callColumn("find_in_set", named(column), named(list));
}

/**
 * The text in single quotes, with a backslash before each of its own.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(quote("name")).show();
 */
export function quote(column: ColumnOrName): Column<string> {
  return callColumn("quote", named(column));
}

/**
 * How many characters must be added, removed or changed to turn one text into the other, or -1 if
 * that is over `most`.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(levenshtein("name", lit("Ada Lovelock"))).show();
 */
export function levenshtein(
  first: ColumnOrName,
  second: ColumnOrName,
  most?: ColumnOrNumber,
): Column<number> {
  return callColumn("levenshtein", named(first), named(second), ...optional(most, measured));
}

/**
 * How alike two texts are, from 0 to 1, with more weight on a common start.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(jaroWinklerSimilarity("name", lit("Ada Lovelock"))).show();
 */
export function jaroWinklerSimilarity(first: ColumnOrName, second: ColumnOrName): Column<number> {
  return callColumn("jaro_winkler_similarity", named(first), named(second));
}

/**
 * A code that English names which sound alike have in common.
 *
 * @example
 * const df = session.createDataFrame([{ name: "Ada Lovelace" }]);
 * await df.select(soundex("name")).show();
 */
export function soundex(column: ColumnOrName): Column<string> {
  return callColumn("soundex", named(column));
}

/**
 * Whether the last digit is the check digit of the rest, as on a payment card.
 *
 * @example
 * const df = session.createDataFrame([{ digits: "18" }]);
 * await df.select(luhnCheck("digits")).show();
 */
export function luhnCheck(column: ColumnOrName): Column<boolean> {
  return callColumn("luhn_check", named(column));
}

/**
 * A random UUID for each row.
 *
 * @example
 * const df = session.createDataFrame([{ n: 3 }]);
 * await df.select(uuid(7)).show();
 */
export function uuid(seed?: ColumnOrNumber): Column<string> {
  return callColumn("uuid", ...optional(seed, measured));
}

type Mask = Column | string | null;

/**
 * Hides capitals, small letters and digits behind X, x and n, or the given characters. Null keeps a kind.
 *
 * @example
 * await session.createDataFrame([{ name: "Ada Lovelace" }]).select(mask("name", null, "*")).show();
 */
export function mask(
  column: ColumnOrName,
  upper: Mask = "X",
  lower: Mask = "x",
  digit: Mask = "n",
  other: Mask = null,
): Column<string> {
  return callColumn("mask", named(column), ...[upper, lower, digit, other].map(valued));
}
