/** Sends the casts and sums of dates and timestamps to their own family. */

import type { Bound } from "../../../plan/expression/bound.ts";
import { castReadsZone } from "../../../plan/types/cast.ts";
import { isDatetime } from "../../../plan/types/data-type.ts";

const SUMS = new Set(["+", "-", "try_add", "try_subtract"]);

/** `bound`, or if it is a cast or a sum that needs the calendar, the call that does the same. */
export function withCalendar(bound: Bound): Bound {
  if (bound.kind === "cast") {
    const { operand, type, lenient, zone } = bound;
    const isDateText = [operand.type.kind, type.kind].sort().join() === "date,string";
    const name = lenient ? "try_cast of a time" : "cast of a time";
    return isDateText || castReadsZone(operand.type, type)
      ? { kind: "call", name, args: [operand], type, zone }
      : bound;
  }
  if (bound.kind !== "call" || !SUMS.has(bound.name)) {
    return bound;
  }
  const [left, right] = bound.args.map(({ type }) => type);
  const needsCalendar =
    left.kind === "timestamp" || (isDatetime(left) && right.kind === "yearMonthInterval");
  return needsCalendar ? { ...bound, name: `${bound.name} of a time` } : bound;
}
