/**
 * Reads dates and timestamps of plain digits straight from a text's bytes. It is only a short cut: any
 * text that it does not take is left to the full parser, which also words the errors.
 */
import { type StringVector, wordsOf } from "../../../columns/vector.ts";
import { checkedDays, MICROS_PER_SECOND, SECONDS_PER_DAY } from "../../../plan/types/calendar.ts";
import type { Token } from "../../../plan/types/datetime-pattern.ts";
import { offsetOfClock, type TimeZone } from "../../../plan/types/time/zone.ts";
import type { Bulk } from "../strict.ts";

/** The letters of the fields that it reads. A row's values are kept in this order. */
const FIELDS = "yMdHmsS";
const [YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, FRACTION] = [0, 1, 2, 3, 4, 5, 6];
const DEFAULTS = [1970, 1, 1, 0, 0, 0, 0];
const NO_FIELD = -1;

/** One of two bytes, or from `least` to `most` digits of a field. */
interface Part {
  readonly field: number;
  readonly least: number;
  readonly most: number;
  /** Whether the text may end, or go on to an offset, before this part. */
  readonly isOptional: boolean;
}

export interface Layout {
  readonly parts: readonly Part[];
  readonly takesOffset: boolean;
}

function digits(field: number, least: number, most = least): Part {
  return { field, least, most, isOptional: false };
}

function mark(characters: string, isOptional = false): Part {
  const [least, most = least] = [...characters].map((each) => each.charCodeAt(0));
  return { field: NO_FIELD, least, most, isOptional };
}

/** What a cast reads. */
export const ISO_LAYOUT: Layout = {
  parts: [
    ...[digits(YEAR, 4), mark("-"), digits(MONTH, 2), mark("-"), digits(DAY, 2)],
    ...[mark(" T", true), digits(HOUR, 2), mark(":"), digits(MINUTE, 2)],
    ...[mark(":", true), digits(SECOND, 2), mark(".", true), digits(FRACTION, 1, 6)],
  ],
  takesOffset: true,
};

function partsOf(token: Token): (Part | null)[] {
  if (typeof token === "string") {
    return [...token].map((each) => (each < "\x80" && !/\d/.test(each) ? mark(each) : null));
  }
  const field = FIELDS.indexOf(token.letter);
  const { width } = token;
  if (field === FRACTION) {
    return [width <= 6 ? digits(field, 1, width) : null];
  }
  const most = field === YEAR ? 4 : 2;
  return [
    field >= 0 && (width === most || (width === 1 && most === 2))
      ? digits(field, width, most)
      : null,
  ];
}

/** The layout of a pattern, if all its fields are numbers, each once, and none can take another's digits. */
export function layoutOf(tokens: readonly Token[]): Layout | undefined {
  const parts = tokens.flatMap(partsOf);
  if (!parts.every((part) => part !== null)) {
    return undefined;
  }
  const fields = parts.filter(({ field }) => field !== NO_FIELD);
  const runsOn = ({ field, least, most }: Part, index: number): boolean =>
    field !== NO_FIELD && least < most && (parts[index + 1]?.field ?? NO_FIELD) !== NO_FIELD;
  const isPlain = new Set(fields.map(({ field }) => field)).size === fields.length;
  return isPlain && !parts.some(runsOn) ? { parts, takesOffset: false } : undefined;
}

const [ZERO, PLUS, MINUS, LETTER_Z] = [..."0+-Z"].map((each) => each.charCodeAt(0));
const MICROS_PER_DIGITS = [0, 100_000, 10_000, 1000, 100, 10, 1];

/** Fills `values`, and gives the position at which it stopped, or -1 if the text differs. */
function readFields(
  parts: readonly Part[],
  bytes: Uint8Array,
  start: number,
  end: number,
  values: Int32Array,
): number {
  let at = start;
  for (const { field, least, most, isOptional } of parts) {
    if (field === NO_FIELD) {
      if (at === end || (bytes[at] !== least && bytes[at] !== most)) {
        return isOptional ? at : -1;
      }
      at++;
      continue;
    }
    const first = at;
    const last = Math.min(first + most, end);
    let value = 0;
    for (; at < last && (bytes[at] - ZERO) >>> 0 <= 9; at++) {
      value = 10 * value + bytes[at] - ZERO;
    }
    if (at - first < least) {
      return -1;
    }
    values[field] = field === FRACTION ? value * MICROS_PER_DIGITS[at - first] : value;
  }
  return at;
}

const OFFSET_PARTS = [digits(0, 2), mark(":"), digits(1, 2)];
const offsetValues = new Int32Array(2);

/** The seconds of the "Z" or "+05:30" that follows a time with seconds; NaN for anything else. */
function readOffset(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[start] === LETTER_Z) {
    return start + 1 === end ? 0 : Number.NaN;
  }
  const sign = Number(bytes[start] === PLUS) - Number(bytes[start] === MINUS);
  const isWhole =
    sign !== 0 && readFields(OFFSET_PARTS, bytes, start + 1, end, offsetValues) === end;
  const [hours, minutes] = [offsetValues[0], offsetValues[1]];
  return isWhole && hours < 18 && minutes < 60 ? sign * 60 * (60 * hours + minutes) : Number.NaN;
}

const LENGTH_WITH_SECONDS = "yyyy-MM-dd HH:mm:ss".length;

/** No step on the way to a count of microseconds up to this was rounded. */
const LARGEST_EXACT = Number.MAX_SAFE_INTEGER - MICROS_PER_SECOND;

/** For a date, `zone` is null: it is the one written, whatever time follows. */
export function parsingInBulk({ parts, takesOffset }: Layout, zone: TimeZone | null): Bulk {
  const values = new Int32Array(FIELDS.length);
  /** Days or microseconds; NaN for a text that is left to the full parser. */
  const read = (bytes: Uint8Array, start: number, end: number): number => {
    for (let field = 0; field < values.length; field++) {
      values[field] = DEFAULTS[field];
    }
    const stop = readFields(parts, bytes, start, end, values);
    const days = stop < 0 ? undefined : checkedDays(values[YEAR], values[MONTH], values[DAY]);
    const hasOffset = takesOffset && stop - start >= LENGTH_WITH_SECONDS;
    const isClock = values[HOUR] < 24 && values[MINUTE] < 60 && values[SECOND] < 60;
    if (days === undefined || !isClock || (stop < end && !hasOffset)) {
      return Number.NaN;
    }
    if (!zone) {
      return days;
    }
    const local =
      days * SECONDS_PER_DAY + 60 * (60 * values[HOUR] + values[MINUTE]) + values[SECOND];
    const offset = stop < end ? readOffset(bytes, stop, end) : offsetOfClock(local, zone);
    return (local - offset) * MICROS_PER_SECOND + values[FRACTION];
  };
  return ([text], output, misses) => {
    const {
      codes,
      dictionary: { offsets, bytes },
    } = text as StringVector;
    const words = wordsOf(output.values);
    let missCount = 0;
    for (let row = 0; row < codes.length; row++) {
      const value = read(bytes, offsets[codes[row]], offsets[codes[row] + 1]);
      if (!(Math.abs(value) <= LARGEST_EXACT)) {
        misses[missCount++] = row;
      } else if (zone) {
        const high = Math.floor(value / 2 ** 32);
        words[2 * row] = value - high * 2 ** 32;
        words[2 * row + 1] = high;
      } else {
        words[row] = value;
      }
    }
    return missCount;
  };
}
