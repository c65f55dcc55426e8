/** The offsets from UTC of the zones that a timestamp's text may name. */
import { MICROS_PER_SECOND, MILLIS_PER_DAY } from "../calendar.ts";

const FIXED_OFFSET = /^(?:Z|(?:UTC?|GMT)?(?:([+-])(\d\d?)(?::?(\d\d?)(?::?(\d\d))?)?)?)$/;
const LARGEST_OFFSET = 18 * 3600;

function fixedOffset(zone: string): number | undefined {
  const match = FIXED_OFFSET.exec(zone);
  if (!match) {
    return undefined;
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  const total = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
  if (total > LARGEST_OFFSET || Number(minutes) > 59 || Number(seconds) > 59) {
    return undefined;
  }
  return (sign === "-" ? -total : total) * MICROS_PER_SECOND;
}

const regions = new Map<string, Intl.DateTimeFormat>();

function regionOffset(timeZone: string, millis: number): number {
  const region =
    regions.get(timeZone) ??
    new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  regions.set(timeZone, region);
  const text = region.format(millis);
  return fixedOffset(text.slice(text.indexOf("GMT"))) ?? 0;
}

/**
 * The microseconds by which a zone ("+05:30", "Europe/Paris") is ahead of UTC when its clocks show
 * `local`. A time that is skipped or repeated by a change of the clocks takes the earlier offset.
 */
export function zoneOffset(zone: string, local: bigint): number | undefined {
  if (!/^[A-Z][\w/]+$/.test(zone) || FIXED_OFFSET.test(zone)) {
    return fixedOffset(zone);
  }
  try {
    const millis = Number(local / 1000n);
    const candidates = [-1, 1].map((side) => regionOffset(zone, millis + side * MILLIS_PER_DAY));
    const holds = (offset: number): boolean =>
      regionOffset(zone, millis - offset / 1000) === offset;
    return candidates.find(holds) ?? candidates[0];
  } catch {
    // Intl knows no such region, or no such year.
    return undefined;
  }
}
