/** What each letter of a datetime pattern writes and reads. */

import {
  type CivilDate,
  dayOfYear,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
} from "../calendar.ts";
import { formatYear, padded, parseFraction } from "./timestamp-text.ts";
import type { TimeZone } from "./zone.ts";
import { zoneFieldFor } from "./zone-fields.ts";

/** What a zone's clocks show. */
export interface Moment extends CivilDate {
  readonly days: number;
  /** 0 for Monday. */
  readonly weekday: number;
  /** Microseconds since midnight. */
  readonly time: number;
  readonly zone: TimeZone;
  /** Seconds ahead of UTC. */
  readonly offset: number;
}

type DatePart = "era" | "year" | "month" | "day" | "dayOfYear";
/** `half` is 0 before noon and 1 after. */
type Part = DatePart | "hour" | "hourOfHalf" | "half" | "minute" | "second" | "micros";

export type ParsedParts = Partial<Record<Part, number>> & { zone?: string };

export interface PatternField {
  write(moment: Moment): string;
  readonly read?: {
    /** A regular expression for the field's text. */
    readonly shape: string;
    /** Set where the field is always this many digits. */
    readonly digits?: number;
    /** False if the text is out of the field's range. */
    store(text: string, parts: ParsedParts): boolean;
  };
}

const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
const QUARTERS = ["1st", "2nd", "3rd", "4th"];

function put(parts: ParsedParts, part: Part, value: number): boolean {
  parts[part] ??= value;
  return parts[part] === value;
}

/** A count that runs from `least` through `size` values; an hour wraps to 0 at `size`. */
function counter(
  part: Part,
  width: number,
  [least, size]: readonly [number, number],
  of: (moment: Moment) => number,
): PatternField | undefined {
  const longest = String(size).length;
  const fixed = width === longest;
  const store = (text: string, parts: ParsedParts): boolean => {
    const value = Number(text);
    const inRange = value >= least && value < least + size;
    return inRange && put(parts, part, part.startsWith("hour") ? value % size : value);
  };
  const read = { shape: `\\d{${width},${longest}}`, digits: fixed ? width : 0, store };
  return width > longest ? undefined : { write: (moment) => padded(of(moment), width), read };
}

function named(
  names: readonly string[],
  indexOf: (moment: Moment) => number,
  part?: Part,
): PatternField {
  const write = (moment: Moment): string => names[indexOf(moment)];
  if (!part) {
    return { write };
  }
  const store = (text: string, parts: ParsedParts): boolean => {
    const index = names.findIndex((name) => name.toLowerCase() === text.toLowerCase());
    return put(parts, part, part === "month" ? index + 1 : index);
  };
  return { write, read: { shape: names.join("|"), store } };
}

function shortened(names: readonly string[], width: number): readonly string[] {
  return width === 4 ? names : names.map((name) => name.slice(0, 3));
}

function yearField(width: number): PatternField {
  if (width === 2) {
    const store = (text: string, parts: ParsedParts): boolean =>
      put(parts, "year", 2000 + Number(text));
    const write = ({ year }: Moment): string => padded(Math.abs(year) % 100);
    return { write, read: { shape: "\\d\\d", digits: 2, store } };
  }
  const shape = width < 4 ? `-?\\d{${width},9}` : `\\d{${width}}|[+-]\\d{${width},9}`;
  const store = (text: string, parts: ParsedParts): boolean => put(parts, "year", Number(text));
  const digits = width < 4 ? 0 : width;
  return { write: ({ year }) => formatYear(year, width), read: { shape, digits, store } };
}

function fractionField(width: number): PatternField {
  return {
    write: ({ time }) => `${padded(time % MICROS_PER_SECOND, 6)}000`.slice(0, width),
    read: {
      shape: `\\d{1,${width}}`,
      store: (text, parts) => put(parts, "micros", parseFraction(text)),
    },
  };
}

function timeFieldFor(letter: string, width: number): PatternField | undefined {
  const hour = ({ time }: Moment): number => Math.floor(time / MICROS_PER_HOUR);
  switch (letter) {
    case "H":
      return counter("hour", width, [0, 24], hour);
    case "k":
      return counter("hour", width, [1, 24], (moment) => hour(moment) || 24);
    case "K":
      return counter("hourOfHalf", width, [0, 12], (moment) => hour(moment) % 12);
    case "h":
      return counter("hourOfHalf", width, [1, 12], (moment) => hour(moment) % 12 || 12);
    case "a":
      return width > 1 ? undefined : named(["AM", "PM"], (at) => Number(hour(at) >= 12), "half");
    case "m":
      return counter(
        "minute",
        width,
        [0, 60],
        ({ time }) => Math.floor(time / MICROS_PER_MINUTE) % 60,
      );
    case "s":
      return counter(
        "second",
        width,
        [0, 60],
        ({ time }) => Math.floor(time / MICROS_PER_SECOND) % 60,
      );
    case "S":
      return width > 9 ? undefined : fractionField(width);
    default:
      return zoneFieldFor(letter, width);
  }
}

/** The field that `width` repeats of a letter stand for, if Spark has one. */
export function fieldFor(letter: string, width: number): PatternField | undefined {
  if (width > 4 && "GMLEQq".includes(letter)) {
    return undefined;
  }
  switch (letter) {
    case "G": {
      const eras = width === 4 ? ["Before Christ", "Anno Domini"] : ["BC", "AD"];
      return named(eras, ({ year }) => Number(year > 0), "era");
    }
    case "y":
      return width > 6 ? undefined : yearField(width);
    case "M":
    case "L":
      return width > 2
        ? named(shortened(MONTHS, width), ({ month }) => month - 1, "month")
        : counter("month", width, [1, 12], ({ month }) => month);
    case "d":
      return counter("day", width, [1, 31], ({ day }) => day);
    case "D":
      return counter("dayOfYear", width, [1, 366], ({ days }) => dayOfYear(days));
    case "E":
      return named(shortened(WEEKDAYS, width), ({ weekday }) => weekday);
    case "F":
      return width > 1 ? undefined : { write: ({ day }) => String(((day - 1) % 7) + 1) };
    case "Q":
    case "q": {
      const names = QUARTERS.map(
        (nth) => [nth[0], `0${nth[0]}`, `Q${nth[0]}`, `${nth} quarter`][width - 1],
      );
      return named(names, ({ month }) => Math.floor((month - 1) / 3));
    }
    default:
      return timeFieldFor(letter, width);
  }
}
