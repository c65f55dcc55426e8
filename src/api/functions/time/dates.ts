/** Functions on dates, which also take timestamps and ISO text. */
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, named, valued } from "../../operands.ts";
import { type ColumnOrNumber, measured, optional } from "../scalar/arguments.ts";

/**
 * The date, in the session's time zone, when the column joins a DataFrame.
 *
 * @example
 * await session.range(3).select(currentDate()).show();
 */
export function currentDate(): Column<string> {
  return callColumn("current_date");
}

/**
 * Reads a date, in ISO form or by one of Spark's patterns.
 *
 * @example
 * await session.createDataFrame([{ text: "03/15/24" }]).select(toDate("text", "MM/dd/yy")).show();
 */
export function toDate(column: ColumnOrName, pattern?: Column | string): Column<string> {
  return callColumn("to_date", named(column), ...optional(pattern, valued));
}

/**
 * Like `toDate`, but NULL where the text does not match.
 *
 * @example
 * const df = session.createDataFrame([{ text: "03/15/24" }]);
 * await df.select(tryToDate("text", "dd/MM/yy")).show();
 */
export function tryToDate(column: ColumnOrName, pattern?: Column | string): Column<string> {
  return callColumn("try_to_date", named(column), ...optional(pattern, valued));
}

/**
 * The date with these parts.
 *
 * @example
 * await session.createDataFrame([{ n: 3 }]).select(makeDate(2024, "n", 15)).show();
 */
export function makeDate(
  years: ColumnOrNumber,
  months: ColumnOrNumber,
  days: ColumnOrNumber,
): Column<string> {
  return callColumn("make_date", measured(years), measured(months), measured(days));
}

/**
 * The year.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(year("day")).show();
 */
export function year(column: ColumnOrName): Column<number> {
  return callColumn("year", named(column));
}

/**
 * The quarter, from 1 to 4.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(quarter("day")).show();
 */
export function quarter(column: ColumnOrName): Column<number> {
  return callColumn("quarter", named(column));
}

/**
 * The month, from 1 to 12.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(month("day")).show();
 */
export function month(column: ColumnOrName): Column<number> {
  return callColumn("month", named(column));
}

/**
 * The ISO week, from 1 to 53.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(weekofyear("day")).show();
 */
export function weekofyear(column: ColumnOrName): Column<number> {
  return callColumn("weekofyear", named(column));
}

/**
 * The day of the month.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(day("day")).show();
 */
export function day(column: ColumnOrName): Column<number> {
  return callColumn("day", named(column));
}

/**
 * Another name for `day`.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(dayofmonth("day")).show();
 */
export function dayofmonth(column: ColumnOrName): Column<number> {
  return callColumn("dayofmonth", named(column));
}

/**
 * The day of the year, from 1.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(dayofyear("day")).show();
 */
export function dayofyear(column: ColumnOrName): Column<number> {
  return callColumn("dayofyear", named(column));
}

/**
 * The day of the week, from 1 for Sunday to 7 for Saturday.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(dayofweek("day")).show();
 */
export function dayofweek(column: ColumnOrName): Column<number> {
  return callColumn("dayofweek", named(column));
}

/**
 * The day of the week, from 0 for Monday to 6 for Sunday.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(weekday("day")).show();
 */
export function weekday(column: ColumnOrName): Column<number> {
  return callColumn("weekday", named(column));
}

/**
 * The first day of the "year", "quarter", "month" or "week".
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(trunc("day", "month")).show();
 */
export function trunc(column: ColumnOrName, unit: Column | string): Column<string> {
  return callColumn("trunc", named(column), valued(unit));
}

/**
 * The last day of the month.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(lastDay("day")).show();
 */
export function lastDay(column: ColumnOrName): Column<string> {
  return callColumn("last_day", named(column));
}

/**
 * The first later date that is the named day of the week.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(nextDay("day", "Mon")).show();
 */
export function nextDay(column: ColumnOrName, dayName: Column | string): Column<string> {
  return callColumn("next_day", named(column), valued(dayName));
}

/**
 * The date so many days later.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(dateAdd("day", 30)).show();
 */
export function dateAdd(column: ColumnOrName, days: ColumnOrNumber): Column<string> {
  return callColumn("date_add", named(column), measured(days));
}

/**
 * The date so many days earlier.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(dateSub("day", 30)).show();
 */
export function dateSub(column: ColumnOrName, days: ColumnOrNumber): Column<string> {
  return callColumn("date_sub", named(column), measured(days));
}

/**
 * The days from `start` to `end`.
 *
 * @example
 * const df = session.createDataFrame([{ day: "2024-03-15" }]);
 * await df.select(datediff("day", lit("2024-01-01"))).show();
 */
export function datediff(end: ColumnOrName, start: ColumnOrName): Column<number> {
  return callColumn("datediff", named(end), named(start));
}

/**
 * The same day so many months later, or the last day of a shorter month.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(addMonths("day", 1)).show();
 */
export function addMonths(column: ColumnOrName, months: ColumnOrNumber): Column<string> {
  return callColumn("add_months", named(column), measured(months));
}

/**
 * The months from `start` to `end`, with a day as 1/31, to 8 places unless `roundOff` is false.
 *
 * @example
 * const df = session.createDataFrame([{ day: "2024-03-15" }]);
 * await df.select(monthsBetween("day", lit("2024-01-01"))).show();
 */
export function monthsBetween(
  end: ColumnOrName,
  start: ColumnOrName,
  roundOff?: boolean,
): Column<number> {
  return callColumn("months_between", named(end), named(start), ...optional(roundOff, valued));
}

/**
 * The days since 1970-01-01.
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(unixDate("day")).show();
 */
export function unixDate(column: ColumnOrName): Column<number> {
  return callColumn("unix_date", named(column));
}

/**
 * The date so many days after 1970-01-01.
 *
 * @example
 * await session.createDataFrame([{ n: 3 }]).select(dateFromUnixDate("n")).show();
 */
export function dateFromUnixDate(days: ColumnOrName): Column<string> {
  return callColumn("date_from_unix_date", named(days));
}

/**
 * The day of the week, as three letters such as "Fri".
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(dayname("day")).show();
 */
export function dayname(column: ColumnOrName): Column<string> {
  return callColumn("dayname", named(column));
}

/**
 * The month, as three letters such as "Mar".
 *
 * @example
 * await session.createDataFrame([{ day: "2024-03-15" }]).select(monthname("day")).show();
 */
export function monthname(column: ColumnOrName): Column<string> {
  return callColumn("monthname", named(column));
}
