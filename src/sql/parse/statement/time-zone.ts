/** Parses the value of `SET TIME ZONE` where that is an offset written as an interval or as hours. */
import { MICROS_PER_SECOND } from "../../../plan/types/calendar.ts";
import { formatOffset } from "../../../plan/types/time/timestamp-text.ts";
import type { Cursor } from "../../text/cursor.ts";
import { faultAt } from "../../text/faults.ts";
import { parseIntervalLiteral } from "../expression/intervals.ts";

const SECONDS_PER_HOUR = 3600;

/** The offset as a zone's name, such as "-08:00", if one comes next. */
export function parseZoneOffset(cursor: Cursor): string | undefined {
  const first = cursor.peek();
  let seconds = Number.NaN;
  if (cursor.at("INTERVAL")) {
    const interval = parseIntervalLiteral(cursor);
    if (interval.kind === "literal" && interval.type.kind === "dayTimeInterval") {
      seconds = Number(interval.value) / MICROS_PER_SECOND;
    }
  } else {
    const signLength = cursor.at("-") || cursor.at("+") ? 1 : 0;
    if (cursor.peek(signLength).kind !== "number" || cursor.peek(signLength + 1).key === ":") {
      return undefined;
    }
    const sign = cursor.acceptAny("-", "+") ?? "";
    seconds = SECONDS_PER_HOUR * Number(sign + cursor.next().text);
  }
  if (!Number.isInteger(seconds)) {
    const message = "A time zone's offset must be a constant number of whole seconds.";
    throw faultAt("INVALID_ARGUMENT", message, cursor.since(first));
  }
  return formatOffset(seconds);
}
