/** What a page needs to offer time zones, and to show a result's times in its own. */

import type { DataFrame } from "../api/data-frame.ts";
import type { Session } from "../api/session.ts";
import { findZone, requireZone } from "../plan/types/time/zone.ts";

export { SECONDS_PER_DAY } from "../plan/types/calendar.ts";

/**
 * The time on the clocks of a result's zone at an instant, both in seconds since 1970.
 *
 * @example
 * wallClockOf(session.range(1), 60); // 60, in UTC
 */
export function wallClockOf({ context }: DataFrame, seconds: number): number {
  return seconds + context.timeZone.offsetAt(Math.floor(seconds));
}

/**
 * A zone's name as a session spells it, if there is such a zone.
 *
 * @example
 * console.log(zoneNameOf("europe/oslo")); // Europe/Oslo
 */
export function zoneNameOf(text: string): string | undefined {
  return findZone(text.trim())?.name;
}

/**
 * The zone in which a DataFrame's times are shown.
 *
 * @example
 * console.log(timeZoneOf(session.range(1))); // UTC
 */
export function timeZoneOf(frame: DataFrame<object>): string {
  return frame.context.timeZone.name;
}

/**
 * Does what `SET TIME ZONE` does; without a zone, for UTC.
 *
 * @example
 * setTimeZone(session, "UTC");
 */
export function setTimeZone(session: Session, zone: string | undefined): void {
  session.context.timeZone = requireZone(zone);
}
