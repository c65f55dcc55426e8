/** Functions that make timestamps and intervals from their parts. A string names a column. */
import { type Column, callColumn } from "../../column.ts";
import { valued } from "../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "../scalar/arguments.ts";

/** The seconds may have a fraction. */
type ClockParts = [
  year: ColumnOrNumber,
  month: ColumnOrNumber,
  day: ColumnOrNumber,
  hour: ColumnOrNumber,
  minute: ColumnOrNumber,
  second: ColumnOrNumber,
];

/** The zone is by default the session's. */
type TimestampParts = [...ClockParts, zone?: Column | string];

function timestampOf(name: string, parts: TimestampParts): Column<Date> {
  const numbers = parts.slice(0, 6) as ColumnOrNumber[];
  return callColumn(name, ...numbers.map(measured), ...optional(parts[6], valued));
}

/**
 * The instant at which the clocks of a zone, or of the session, show these parts.
 *
 * @example
 * await session.range(1, 4).select(makeTimestamp(2024, 3, "id", 10, 20, 30.5, "Europe/Oslo")).show();
 */
export function makeTimestamp(...parts: TimestampParts): Column<Date> {
  return timestampOf("make_timestamp", parts);
}

/**
 * `makeTimestamp` in the session's zone, under the name that Spark has for a time without one.
 *
 * @example
 * await session.range(1, 4).select(makeTimestampNtz(2024, 3, "id", 10, 20, 30.5)).show();
 */
export function makeTimestampNtz(...parts: ClockParts): Column<Date> {
  return timestampOf("make_timestamp_ntz", parts);
}

/**
 * Like `makeTimestamp`, but NULL where there is no such time.
 *
 * @example
 * await session.range(28, 31).select(tryMakeTimestamp(2024, 2, "id", 0, 0, 0)).show();
 */
export function tryMakeTimestamp(...parts: TimestampParts): Column<Date> {
  return timestampOf("try_make_timestamp", parts);
}

/**
 * An interval of days and a time.
 *
 * @example
 * await session.range(3).select(makeDtInterval("id", 12)).show(false);
 */
export function makeDtInterval(
  days: ColumnOrNumber = 0,
  hours: ColumnOrNumber = 0,
  mins: ColumnOrNumber = 0,
  secs: ColumnOrNumber = 0,
): Column<string> {
  return callColumn("make_dt_interval", ...[days, hours, mins, secs].map(measured));
}

/**
 * An interval of years and months.
 *
 * @example
 * await session.range(3).select(makeYmInterval("id", 6)).show(false);
 */
export function makeYmInterval(
  years: ColumnOrNumber = 0,
  months: ColumnOrNumber = 0,
): Column<string> {
  return callColumn("make_ym_interval", measured(years), measured(months));
}

/**
 * An interval of any units, to add to a time or subtract from one. It cannot be a column by itself.
 *
 * @example
 * await session.range(3).select(toDate(lit("2024-01-31")).plus(makeInterval(0, "id", 1))).show();
 */
export function makeInterval(
  years: ColumnOrNumber = 0,
  months: ColumnOrNumber = 0,
  weeks: ColumnOrNumber = 0,
  days: ColumnOrNumber = 0,
  hours: ColumnOrNumber = 0,
  mins: ColumnOrNumber = 0,
  secs: ColumnOrNumber = 0,
): Column<string> {
  return callColumn(
    "make_interval",
    ...[years, months, weeks, days, hours, mins, secs].map(measured),
  );
}
