/** The time zone in which a page should show a result's times. */
import type { DataFrame } from "../api/data-frame.ts";

/**
 * The time on the clocks of a result's zone at an instant, both in seconds since 1970.
 *
 * @example
 * wallClockOf(session.range(1), 60); // 60, in UTC
 */
export function wallClockOf({ context }: DataFrame, seconds: number): number {
  return seconds + context.timeZone.offsetAt(Math.floor(seconds));
}
