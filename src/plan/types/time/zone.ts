/** Time zones: fixed offsets, and regions whose rules are asked of `Intl` a year at a time. */
import { SashframeError } from "../../errors.ts";
import {
  DAYS_PER_ERA,
  floorDivide,
  floorMod,
  MICROS_PER_SECOND,
  SECONDS_PER_DAY,
} from "../calendar.ts";

export interface TimeZone {
  readonly name: string;
  /** The seconds by which the clocks are ahead of UTC, so many seconds after 1970. */
  offsetAt(seconds: number): number;
}

export const UTC: TimeZone = { name: "UTC", offsetAt: () => 0 };

const FIXED_OFFSET = /^(?:Z|(?:UTC?|GMT)?(?:([+-])(\d\d?)(?::?(\d\d?)(?::?(\d\d))?)?)?)$/;
const LARGEST_OFFSET = 18 * 3600;

function fixedOffset(name: string): number | undefined {
  const match = name === "" ? null : FIXED_OFFSET.exec(name);
  if (!match) {
    return undefined;
  }
  const [, sign, hours = 0, minutes = 0, seconds = 0] = match;
  const total = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
  if (total > LARGEST_OFFSET || Number(minutes) > 59 || Number(seconds) > 59) {
    return undefined;
  }
  return sign === "-" ? 0 - total : total;
}

/** No region has changed its clocks twice within this many seconds, which are three days. */
const STEP = 2 ** 18;
const PAGE = 128 * STEP;
/** No clock had changed by 1800. From 2100 the rules repeat with the calendar. */
const FIRST_RULE = Date.UTC(1800, 0) / 1000;
const LAST_RULES = Date.UTC(2100, 0) / 1000;

/** The first second after `from`, and by `to`, at which the offset is no longer that of `from`. */
export function changeBetween(offsetAt: TimeZone["offsetAt"], from: number, to: number): number {
  const before = offsetAt(from);
  let [low, high] = [from, to];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    [low, high] = offsetAt(middle) === before ? [middle, high] : [low, middle];
  }
  return high;
}

/** An offset, and the second from which it holds. */
interface Transition {
  readonly start: number;
  readonly offset: number;
}

/** The offset at the page's start and each change after it, the latest first. */
function transitionsOf(page: number, ask: TimeZone["offsetAt"]): Transition[] {
  const transitions: Transition[] = [{ start: -Infinity, offset: ask(page * PAGE) }];
  for (let from = page * PAGE; from < (page + 1) * PAGE; from += STEP) {
    const offset = ask(from + STEP);
    if (offset !== transitions[0].offset) {
      transitions.unshift({ start: changeBetween(ask, from, from + STEP), offset });
    }
  }
  return transitions;
}

function regionNamed(name: string): TimeZone | undefined {
  let region: Intl.DateTimeFormat;
  try {
    region = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  const ask = (seconds: number): number => {
    const text = region.format(1000 * seconds);
    return fixedOffset(text.slice(text.indexOf("GMT"))) ?? 0;
  };
  const pages = new Map<number, Transition[]>();
  const offsetAt = (seconds: number): number => {
    const time =
      seconds < LAST_RULES
        ? Math.max(seconds, FIRST_RULE)
        : LAST_RULES + floorMod(seconds - LAST_RULES, DAYS_PER_ERA * SECONDS_PER_DAY);
    const page = Math.floor(time / PAGE);
    let transitions = pages.get(page);
    if (!transitions) {
      transitions = transitionsOf(page, ask);
      pages.set(page, transitions);
    }
    let index = 0;
    while (transitions[index].start > time) {
      index++;
    }
    return transitions[index].offset;
  };
  // Spark minds the case of a name. Intl may also put an older name in its place, which is not wanted.
  const spelling = region.resolvedOptions().timeZone;
  return { name: spelling.toLowerCase() === name.toLowerCase() ? spelling : name, offsetAt };
}

const MOST_REMEMBERED = 2000;
const known = new Map<string, TimeZone | undefined>();

function zoneNamed(name: string): TimeZone | undefined {
  const offset = fixedOffset(name);
  if (offset !== undefined) {
    return { name, offsetAt: () => offset };
  }
  return /^[a-z][\w/+-]+$/i.test(name) ? regionNamed(name) : undefined;
}

/** The zone of a name such as "Europe/Paris" or "+05:30", if there is one. */
export function findZone(name: string): TimeZone | undefined {
  if (name.toUpperCase() === UTC.name) {
    return UTC;
  }
  if (!known.has(name)) {
    if (known.size >= MOST_REMEMBERED) {
      known.clear();
    }
    known.set(name, zoneNamed(name));
  }
  return known.get(name);
}

export function requireZone(name = UTC.name): TimeZone {
  const zone = findZone(name);
  if (!zone) {
    const message = `There is no time zone '${name.slice(0, 60)}'. Name a region, such as 'Europe/Oslo', or an offset, such as '+05:30'.`;
    throw new SashframeError("INVALID_ARGUMENT", message, { value: name });
  }
  return zone;
}

const ONE_SECOND = BigInt(MICROS_PER_SECOND);

/** The seconds by which a zone's clocks are ahead of UTC at an instant. */
export function offsetOf(instant: bigint, zone: TimeZone): number {
  return zone.offsetAt(Number(floorDivide(instant, ONE_SECOND)));
}

/** What a zone's clocks show at an instant, counted as though it were a time in UTC. */
export function toLocal(instant: bigint, zone: TimeZone): bigint {
  return zone === UTC ? instant : instant + BigInt(offsetOf(instant, zone) * MICROS_PER_SECOND);
}

/**
 * The offset with which a zone's clocks show a time, given in seconds. One that they show twice takes
 * `preferred` if it can, and is otherwise the earlier. One that they skip moves on by the jump.
 */
export function offsetOfClock(local: number, { offsetAt }: TimeZone, preferred?: number): number {
  const before = offsetAt(local - SECONDS_PER_DAY);
  const after = offsetAt(local + SECONDS_PER_DAY);
  if (before === after) {
    return before;
  }
  return (
    [preferred ?? before, before, after].find((each) => offsetAt(local - each) === each) ?? before
  );
}

/** The instant at which a zone's clocks show `local`. */
export function toInstant(local: bigint, zone: TimeZone, preferred?: number): bigint {
  if (zone === UTC) {
    return local;
  }
  const offset = offsetOfClock(Number(floorDivide(local, ONE_SECOND)), zone, preferred);
  return local - BigInt(offset * MICROS_PER_SECOND);
}
