/** Functions that put times into buckets. A duration is text such as "15 minutes", or an interval. */

import { namedArgument } from "../../../plan/expression/expression.ts";
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, named, valued } from "../../operands.ts";
import { checkOptions } from "../../option-rules.ts";
import { optional } from "../scalar/arguments.ts";
import { GAP_FILL_RULES, type GapFillOptions, type TimeConstant } from "./gap-fill-options.ts";

/**
 * The start of the time's bucket. Buckets count from `origin`, or else from 1970 in the session's time
 * zone, whose days and months they follow.
 *
 * @example
 * const events = session.range(12).select(timestampSeconds("id").as("time"));
 * await events.groupBy(timeBucket("5 seconds", "time").as("from")).count().show();
 */
export function timeBucket(
  width: Column | string,
  column: ColumnOrName,
  origin?: TimeConstant,
): Column<Date> {
  return callColumn("time_bucket", valued(width), named(column), ...optional(origin, valued));
}

/**
 * `timeBucket` as a key of `groupBy`, which then also gives a row for each empty bucket between the first
 * and the last of each series. The other keys tell the series apart.
 *
 * @example
 * const events = session.range(0, 30, 14).select(timestampSeconds("id").as("time"));
 * await events.groupBy(timeBucketGapfill("5 seconds", "time").as("from")).count().show();
 */
export function timeBucketGapfill(
  width: Column | string,
  column: ColumnOrName,
  options: GapFillOptions = {},
): Column<Date> {
  checkOptions("timeBucketGapfill", options, GAP_FILL_RULES);
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const settings = given.map(([name, value]) => namedArgument(name, valued(value)));
  return callColumn("time_bucket_gapfill", valued(width), named(column), ...settings);
}

/**
 * A key of `groupBy` that gathers rows with no pause longer than `gap`, as a struct called `session_window`.
 * Its `start` is the first row's time, and its `end` is `gap` after the last row's.
 *
 * @example
 * const clicks = session.createDataFrame([[0], [20], [90]], ["n"]).select(timestampSeconds("n").as("time"));
 * await clicks.groupBy(sessionWindow("time", "30 seconds")).count().show({ truncate: false });
 */
export function sessionWindow(
  column: ColumnOrName,
  gap: Column | string,
): Column<{ start: Date; end: Date }, "session_window"> {
  return callColumn<{ start: Date; end: Date }>("session_window", named(column), valued(gap)).as(
    "session_window",
  );
}

/**
 * The last microsecond of what `window` or `sessionWindow` gave.
 *
 * @example
 * const events = session.range(12).select(timestampSeconds("id").as("time"));
 * await events.groupBy(window("time", "5 seconds")).count().select(windowTime("window")).show(false);
 */
export function windowTime(column: ColumnOrName): Column<Date> {
  return callColumn("window_time", named(column));
}

/**
 * The bucket of a fixed duration that the time falls in, as a struct called `window` of `start` and
 * `end`. Buckets count from 1970 plus `offset`. With a shorter `slide` they overlap, and a row is
 * repeated for each of its buckets.
 *
 * @example
 * const events = session.range(12).select(timestampSeconds("id").as("time"));
 * await events.groupBy(window("time", "5 seconds")).count().select("window.start", "count").show();
 */
export function window(
  column: ColumnOrName,
  duration: string,
  slide = duration,
  offset?: string,
): Column<{ start: Date; end: Date }, "window"> {
  const durations = [valued(duration), valued(slide), ...optional(offset, valued)];
  return callColumn<{ start: Date; end: Date }>("window", named(column), ...durations).as("window");
}
