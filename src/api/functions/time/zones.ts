/** Functions that name a time zone. A zone is a region such as "Europe/Oslo", or an offset such as "+05:30". */
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, named, valued } from "../../operands.ts";

/**
 * The session's time zone.
 *
 * @example
 * await session.range(1).select(currentTimezone()).show();
 */
export function currentTimezone(): Column<string> {
  return callColumn("current_timezone");
}

/**
 * The timestamp moved on by the zone's offset, so that in UTC it reads as the zone's clocks did.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-07-01T10:00:00Z") }]);
 * await df.select(fromUtcTimestamp("time", "Europe/Oslo")).show();
 */
export function fromUtcTimestamp(column: ColumnOrName, zone: Column | string): Column<Date> {
  return callColumn("from_utc_timestamp", named(column), valued(zone));
}

/**
 * The reverse of `fromUtcTimestamp`.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-07-01T12:00:00Z") }]);
 * await df.select(toUtcTimestamp("time", "Europe/Oslo")).show();
 */
export function toUtcTimestamp(column: ColumnOrName, zone: Column | string): Column<Date> {
  return callColumn("to_utc_timestamp", named(column), valued(zone));
}

/**
 * What the clocks of `target` show when those of `source` show the timestamp. A `source` of null is the
 * session's zone.
 *
 * @example
 * const df = session.createDataFrame([{ time: "2024-07-01 09:00:00" }]);
 * await df.select(convertTimezone("Europe/Oslo", "Asia/Tokyo", "time")).show();
 */
export function convertTimezone(
  source: Column | string | null,
  target: Column | string,
  column: ColumnOrName,
): Column<Date> {
  const zones = source === null ? [target] : [source, target];
  return callColumn("convert_timezone", ...zones.map((zone) => valued(zone)), named(column));
}

/**
 * What a zone's clocks show at an instant, as SQL's `AT TIME ZONE` gives it.
 *
 * @example
 * const df = session.createDataFrame([{ time: new Date("2024-07-01T09:00:00Z") }]);
 * await df.select(timezone("Asia/Tokyo", "time")).show();
 */
export function timezone(zone: Column | string, column: ColumnOrName): Column<Date> {
  return callColumn("timezone", valued(zone), named(column));
}
