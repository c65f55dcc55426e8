/** The options that `timeBucketGapfill` and `resample` share. */
import type { Column } from "../../column.ts";
import { isColumn } from "../../operands.ts";
import type { Rule, Rules } from "../../option-rules.ts";
import { isDate } from "../../values/from-js.ts";

/** A constant time: a Date, or text such as "2024-03-01 06:00" in the session's time zone. */
export type TimeConstant = Date | string | Column;

/** Where buckets lie. */
export interface GapFillOptions {
  /** A time at which a bucket starts. By default, the midnight that began 1970, a Thursday. */
  readonly origin?: TimeConstant;
  /** Fills every series from the bucket of this time, if its rows begin later. */
  readonly start?: TimeConstant;
  /** Fills every series up to this time, which is itself left out, if its rows end earlier. */
  readonly finish?: TimeConstant;
}

const TIME: Rule = {
  expected: "a Date, or a time as text",
  accepts: (value) => typeof value === "string" || isDate(value) || isColumn(value),
};

export const GAP_FILL_RULES: Rules = { origin: TIME, start: TIME, finish: TIME };
