/** Local times by asking `Intl` about every value, with none of the engine's tables or arithmetic. */

export const SECOND = 1000;
export const HOUR = 3600 * SECOND;
export const DAY = 24 * HOUR;

/** Among them: half-hour changes, quarter-hour offsets, changes at midnight, and a day left out. */
export const ZONES = [
  "UTC",
  "America/New_York",
  "Europe/Oslo",
  "Australia/Lord_Howe",
  "Asia/Kathmandu",
  "America/Havana",
  "America/Sao_Paulo",
  "Pacific/Apia",
  "Africa/Casablanca",
];

const formats = new Map<string, Intl.DateTimeFormat>();

/** What the zone's clocks show, as the UTC fields of a Date. Times are in milliseconds. */
export function clockAt(instant: number, timeZone: string): Date {
  const fields = ["year", "month", "day", "hour", "minute", "second"];
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat("en-US", {
      timeZone,
      hourCycle: "h23",
      ...Object.fromEntries(fields.map((field) => [field, "numeric"])),
    });
  formats.set(timeZone, format);
  const [month, day, year, ...clock] = (format.format(instant).match(/\d+/g) ?? []).map(Number);
  return new Date(Date.UTC(year, month - 1, day, ...clock, ((instant % 1000) + 1000) % 1000));
}

export function offsetAt(instant: number, zone: string): number {
  return clockAt(instant, zone).getTime() - instant;
}

/** As Java resolves it: the offset of `like` if that shows the time, else the earlier, else past the gap. */
export function instantAt(clock: number, zone: string, like?: number): number {
  const [before, after] = [clock - DAY, clock + DAY].map((time) => offsetAt(time, zone));
  const offsets = [like === undefined ? before : offsetAt(like, zone), before, after];
  return clock - (offsets.find((each) => offsetAt(clock - each, zone) === each) ?? before);
}

export function plusMonths(instant: number, months: number, zone: string): number {
  const clock = clockAt(instant, zone);
  const day = clock.getUTCDate();
  clock.setUTCMonth(clock.getUTCMonth() + months + 1, 0);
  clock.setUTCDate(Math.min(day, clock.getUTCDate()));
  return instantAt(clock.getTime(), zone, instant);
}

/** Whole days by the calendar, and the rest as time that passes. */
export function plusDuration(instant: number, duration: number, zone: string): number {
  const rest = duration % DAY;
  return instantAt(clockAt(instant, zone).getTime() + duration - rest, zone, instant) + rest;
}

/** The zone's changes of the clocks in a year, to the hour. */
export function changesIn(year: number, zone: string): number[] {
  const changes: number[] = [];
  for (let week = Date.UTC(year, 0); week < Date.UTC(year + 1, 0); week += 7 * DAY) {
    const offset = offsetAt(week, zone);
    if (offsetAt(week + 7 * DAY, zone) !== offset) {
      let hour = week;
      while (offsetAt(hour, zone) === offset) {
        hour += HOUR;
      }
      changes.push(hour);
    }
  }
  return changes;
}
