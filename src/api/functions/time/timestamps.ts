/** Functions on timestamps. */
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, named, valued } from "../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "../scalar/arguments.ts";

/**
 * The time when the column joins a DataFrame.
 *
 * @example
 * await session.range(3).select(currentTimestamp()).show();
 */
export function currentTimestamp(): Column<Date> {
  return callColumn("current_timestamp");
}

/**
 * Reads a timestamp, in ISO form or by one of Spark's patterns.
 *
 * @example
 * const df = session.createDataFrame([{ text: "03/15/24" }]);
 * await df.select(toTimestamp("text", "MM/dd/yy")).show();
 */
export function toTimestamp(column: ColumnOrName, pattern?: Column | string): Column<Date> {
  return callColumn("to_timestamp", named(column), ...optional(pattern, valued));
}

/**
 * Like `toTimestamp`, but NULL where the text does not match.
 *
 * @example
 * const df = session.createDataFrame([{ text: "03/15/24" }]);
 * await df.select(tryToTimestamp("text", "HH:mm")).show();
 */
export function tryToTimestamp(column: ColumnOrName, pattern?: Column | string): Column<Date> {
  return callColumn("try_to_timestamp", named(column), ...optional(pattern, valued));
}

/**
 * Writes a date or a timestamp by one of Spark's patterns.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(dateFormat("time", "EEE d MMM, HH:mm")).show();
 */
export function dateFormat(column: ColumnOrName, pattern: Column | string): Column<string> {
  return callColumn("date_format", named(column), valued(pattern));
}

/**
 * The hour, from 0 to 23.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(hour("time")).show();
 */
export function hour(column: ColumnOrName): Column<number> {
  return callColumn("hour", named(column));
}

/**
 * The minute, from 0 to 59.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(minute("time")).show();
 */
export function minute(column: ColumnOrName): Column<number> {
  return callColumn("minute", named(column));
}

/**
 * The whole second, from 0 to 59.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(second("time")).show();
 */
export function second(column: ColumnOrName): Column<number> {
  return callColumn("second", named(column));
}

/**
 * A field, such as "month" or "epoch", of a date, a timestamp or an interval.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(datePart("month", "time")).show();
 */
export function datePart(field: Column | string, column: ColumnOrName): Column<number> {
  return callColumn("date_part", valued(field), named(column));
}

/**
 * The start of the "year", "quarter", "month", "week", "day", "hour", "minute" or "second".
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(dateTrunc("hour", "time")).show();
 */
export function dateTrunc(unit: Column | string, column: ColumnOrName): Column<Date> {
  return callColumn("date_trunc", valued(unit), named(column));
}

/**
 * The timestamp so many units later.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(timestampAdd("hour", 2, "time")).show();
 */
export function timestampAdd(
  unit: string,
  count: ColumnOrNumber,
  column: ColumnOrName,
): Column<Date> {
  return callColumn("timestampadd", valued(unit), measured(count), named(column));
}

/**
 * The whole units from `start` to `end`.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(timestampDiff("hour", lit("2024-03-15"), "time")).show();
 */
export function timestampDiff(
  unit: string,
  start: ColumnOrName,
  end: ColumnOrName,
): Column<number> {
  return callColumn("timestampdiff", valued(unit), named(start), named(end));
}

/**
 * The seconds since 1970 of a date, a timestamp, text in a pattern, or now.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(unixTimestamp("time")).show();
 */
export function unixTimestamp(column?: ColumnOrName, pattern?: Column | string): Column<number> {
  return callColumn("unix_timestamp", ...optional(column, named), ...optional(pattern, valued));
}

/**
 * Seconds since 1970 as text.
 *
 * @example
 * await session.createDataFrame([{ n: 3 }]).select(fromUnixtime("n", "HH:mm:ss")).show();
 */
export function fromUnixtime(seconds: ColumnOrName, pattern?: Column | string): Column<string> {
  return callColumn("from_unixtime", named(seconds), ...optional(pattern, valued));
}

/**
 * The whole seconds since 1970.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(unixSeconds("time")).show();
 */
export function unixSeconds(column: ColumnOrName): Column<number> {
  return callColumn("unix_seconds", named(column));
}

/**
 * The whole milliseconds since 1970.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(unixMillis("time")).show();
 */
export function unixMillis(column: ColumnOrName): Column<number> {
  return callColumn("unix_millis", named(column));
}

/**
 * The microseconds since 1970.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-03-15T10:20:30Z") }]);
 * await df.select(unixMicros("time")).show();
 */
export function unixMicros(column: ColumnOrName): Column<number> {
  return callColumn("unix_micros", named(column));
}

/**
 * The timestamp so many seconds after 1970.
 *
 * @example
 * await session.createDataFrame([{ n: 3 }]).select(timestampSeconds("n")).show();
 */
export function timestampSeconds(column: ColumnOrName): Column<Date> {
  return callColumn("timestamp_seconds", named(column));
}

/**
 * The timestamp so many milliseconds after 1970.
 *
 * @example
 * await session.createDataFrame([{ n: 3 }]).select(timestampMillis("n")).show();
 */
export function timestampMillis(column: ColumnOrName): Column<Date> {
  return callColumn("timestamp_millis", named(column));
}

/**
 * The timestamp so many microseconds after 1970.
 *
 * @example
 * await session.createDataFrame([{ n: 3 }]).select(timestampMicros("n")).show();
 */
export function timestampMicros(column: ColumnOrName): Column<Date> {
  return callColumn("timestamp_micros", named(column));
}
