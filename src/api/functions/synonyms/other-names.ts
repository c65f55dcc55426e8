/** The second names that Spark has for some functions. */
import { col } from "../basics.ts";
import {
  aggregate,
  currentDate,
  currentTimestamp,
  dateAdd,
  datediff,
  datePart,
  length,
  lower,
  makeTimestamp,
  negative,
  size,
  substring,
  toTimestamp,
  tryMakeTimestamp,
  unixTimestamp,
  upper,
} from "../scalar/index.ts";
import { chr, rlike } from "./plain-forms.ts";

/**
 * Another name for `col`.
 *
 * @example
 * column("name");
 */
export const column: typeof col = col;

/**
 * Another name for `negative`.
 *
 * @example
 * negate("change");
 */
export const negate: typeof negative = negative;

/**
 * Another name for `upper`.
 *
 * @example
 * ucase("name");
 */
export const ucase: typeof upper = upper;

/**
 * Another name for `lower`.
 *
 * @example
 * lcase("name");
 */
export const lcase: typeof lower = lower;

/**
 * Another name for `length`.
 *
 * @example
 * charLength("name");
 */
export const charLength: typeof length = length;

/**
 * Another name for `length`.
 *
 * @example
 * characterLength("name");
 */
export const characterLength: typeof length = length;

/**
 * Another name for `substring`.
 *
 * @example
 * substr("name", 1, 3);
 */
export const substr: typeof substring = substring;

/**
 * Another name for `size`.
 *
 * @example
 * cardinality("tags");
 */
export const cardinality: typeof size = size;

/**
 * Another name for `size`.
 *
 * @example
 * arraySize("tags");
 */
export const arraySize: typeof size = size;

/**
 * Another name for `aggregate`.
 *
 * @example
 * reduce("prices", lit(0), (total, price) => total.plus(price));
 */
export const reduce: typeof aggregate = aggregate;

/**
 * Another name for `currentDate`.
 *
 * @example
 * curdate();
 */
export const curdate: typeof currentDate = currentDate;

/**
 * Another name for `currentTimestamp`.
 *
 * @example
 * now();
 */
export const now: typeof currentTimestamp = currentTimestamp;

/**
 * Another name for `currentTimestamp`.
 *
 * @example
 * localtimestamp();
 */
export const localtimestamp: typeof currentTimestamp = currentTimestamp;

/**
 * Another name for `dateAdd`.
 *
 * @example
 * dateadd("day", 7);
 */
export const dateadd: typeof dateAdd = dateAdd;

/**
 * Another name for `datediff`.
 *
 * @example
 * dateDiff("shipped", "ordered");
 */
export const dateDiff: typeof datediff = datediff;

/**
 * Another name for `datePart`.
 *
 * @example
 * datepart("year", "day");
 */
export const datepart: typeof datePart = datePart;

/**
 * Another name for `datePart`.
 *
 * @example
 * extract("year", "day");
 */
export const extract: typeof datePart = datePart;

/**
 * Another name for `unixTimestamp`.
 *
 * @example
 * toUnixTimestamp("day", "yyyy-MM-dd");
 */
export const toUnixTimestamp: typeof unixTimestamp = unixTimestamp;

/**
 * Another name for `toTimestamp`.
 *
 * @example
 * toTimestampLtz("text");
 */
export const toTimestampLtz: typeof toTimestamp = toTimestamp;

/**
 * Another name for `toTimestamp`.
 *
 * @example
 * toTimestampNtz("text");
 */
export const toTimestampNtz: typeof toTimestamp = toTimestamp;

/**
 * Another name for `makeTimestamp`.
 *
 * @example
 * makeTimestampLtz(2024, 1, 31, 9, 30, 0);
 */
export const makeTimestampLtz: typeof makeTimestamp = makeTimestamp;

/**
 * Another name for `tryMakeTimestamp`.
 *
 * @example
 * tryMakeTimestampLtz(2024, 2, 30, 9, 30, 0);
 */
export const tryMakeTimestampLtz: typeof tryMakeTimestamp = tryMakeTimestamp;

/**
 * Another name for `tryMakeTimestamp`.
 *
 * @example
 * tryMakeTimestampNtz(2024, 2, 30, 9, 30, 0);
 */
export const tryMakeTimestampNtz: typeof tryMakeTimestamp = tryMakeTimestamp;

/**
 * Another name for `chr`.
 *
 * @example
 * char(65);
 */
export const char: typeof chr = chr;

/**
 * Another name for `rlike`.
 *
 * @example
 * regexp("name", lit("^A"));
 */
export const regexp: typeof rlike = rlike;

/**
 * Another name for `rlike`.
 *
 * @example
 * regexpLike("name", lit("^A"));
 */
export const regexpLike: typeof rlike = rlike;
