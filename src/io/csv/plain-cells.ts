/** Writes the commonest cells straight as bytes, just as they would be written by way of a string. */
import { type FixedVector, wordsOf } from "../../columns/vector.ts";
import { civilFromDays, MICROS_PER_SECOND, SECONDS_PER_DAY } from "../../plan/types/calendar.ts";
import { scaleOf } from "../../plan/types/decimal.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";

/** Writes a row's value from `at` on and gives its end, or `DECLINED`. There is room for `LONGEST_VALUE` bytes. */
export type PlainWriter = (row: number, target: Uint8Array, at: number) => number;

export const DECLINED = -1;
export const LONGEST_VALUE = 48;
/** What numbers, dates and times are written with. */
export const VALUE_CHARACTERS = /[\d.:+\-TZe]/;

const [MINUS, PLUS, POINT, COLON, ZERO, LETTER_T, LETTER_Z] = new TextEncoder().encode("-+.:0TZ");
const BILLION = 1e9;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => 10 ** power);
/** A double with this many places and no more than 15 digits is known to print as just those digits. */
const DOUBLE_PLACES = 6;

/** Exactly `count` digits of a number below 2^31. */
function putDigits(value: number, count: number, target: Uint8Array, at: number): number {
  let rest = value | 0;
  for (let place = at + count - 1; place >= at; place--) {
    const tens = (rest / 10) | 0;
    target[place] = ZERO + rest - 10 * tens;
    rest = tens;
  }
  return at + count;
}

/** A safe integer that is not negative. */
function putWhole(value: number, target: Uint8Array, at: number): number {
  if (value >= BILLION) {
    const low = value % BILLION;
    return putDigits(low, 9, target, putWhole((value - low) / BILLION, target, at));
  }
  let count = 1;
  while (value >= POWERS_OF_TEN[count]) {
    count++;
  }
  return putDigits(value, count, target, at);
}

/** The number with these digits, of which `places` stand after the point. */
function putScaled(digits: number, places: number, target: Uint8Array, start: number): number {
  target[start] = MINUS;
  const at = digits < 0 ? start + 1 : start;
  const magnitude = Math.abs(digits);
  if (places === 0) {
    return putWhole(magnitude, target, at);
  }
  const whole = Math.floor(magnitude / POWERS_OF_TEN[places]);
  const point = putWhole(whole, target, at);
  target[point] = POINT;
  return putDigits(magnitude - whole * POWERS_OF_TEN[places], places, target, point + 1);
}

function withoutLastZeros(target: Uint8Array, end: number): number {
  let last = end;
  while (target[last - 1] === ZERO && target[last - 2] !== POINT) {
    last--;
  }
  return last;
}

function putDouble(value: number, target: Uint8Array, at: number): number {
  const digits = Math.round(value * POWERS_OF_TEN[DOUBLE_PLACES]);
  if (
    digits / POWERS_OF_TEN[DOUBLE_PLACES] === value &&
    Math.abs(value) < BILLION &&
    !Object.is(value, -0)
  ) {
    return withoutLastZeros(target, putScaled(digits, DOUBLE_PLACES, target, at));
  }
  if (!Number.isFinite(value) || Number.isInteger(value)) {
    return DECLINED;
  }
  const text = String(value);
  for (let index = 0; index < text.length; index++) {
    target[at + index] = text.charCodeAt(index);
  }
  return at + text.length;
}

function putDate(days: number, target: Uint8Array, at: number): number {
  const { year, month, day } = civilFromDays(days);
  if (year < 1 || year > 9999) {
    return DECLINED;
  }
  putDigits(year, 4, target, at);
  target[at + 4] = MINUS;
  putDigits(month, 2, target, at + 5);
  target[at + 7] = MINUS;
  return putDigits(day, 2, target, at + 8);
}

function putClock(minutes: number, target: Uint8Array, at: number): number {
  putDigits(minutes / 60, 2, target, at);
  target[at + 2] = COLON;
  return putDigits(minutes % 60, 2, target, at + 3);
}

function putTimestamp(micros: number, zone: TimeZone, target: Uint8Array, start: number): number {
  const instant = Math.floor(micros / MICROS_PER_SECOND);
  const fraction = micros - instant * MICROS_PER_SECOND;
  const offset = zone.offsetAt(instant);
  if (fraction < 0 || offset % 60 !== 0) {
    return DECLINED;
  }
  const days = Math.floor((instant + offset) / SECONDS_PER_DAY);
  const seconds = (instant + offset - days * SECONDS_PER_DAY) | 0;
  let at = putDate(days, target, start);
  target[at] = LETTER_T;
  at = putClock((seconds / 60) | 0, target, at + 1);
  target[at] = COLON;
  at = putDigits(seconds % 60, 2, target, at + 1);
  if (fraction > 0) {
    target[at] = POINT;
    at = withoutLastZeros(target, putDigits(fraction, 6, target, at + 1));
  }
  if (offset === 0) {
    target[at] = LETTER_Z;
    return at + 1;
  }
  target[at] = offset < 0 ? MINUS : PLUS;
  return putClock(Math.abs(offset) / 60, target, at + 1);
}

/** Integers of this size are exact as doubles, with room for the divisions above. */
const HIGH_WORD_BOUND = 2 ** 20;

/** The 64-bit integer at `word`, or NaN if it is too large. */
function integerAt(words: Int32Array, word: number): number {
  const high = words[word + 1];
  return Math.abs(high) < HIGH_WORD_BOUND ? high * 2 ** 32 + (words[word] >>> 0) : Number.NaN;
}

function wideWriter({ type, values }: FixedVector, zone: TimeZone): PlainWriter | undefined {
  const words = wordsOf(values);
  const scale = scaleOf(type);
  if (type.kind === "decimal") {
    const write: PlainWriter = (row, target, at) => {
      const digits = integerAt(words, 4 * row);
      const sign = words[4 * row + 1] >> 31;
      const fits =
        !Number.isNaN(digits) && words[4 * row + 2] === sign && words[4 * row + 3] === sign;
      return fits ? putScaled(digits, scale, target, at) : DECLINED;
    };
    return scale <= DOUBLE_PLACES ? write : undefined;
  }
  return (row, target, at) => {
    const value = integerAt(words, 2 * row);
    if (Number.isNaN(value)) {
      return DECLINED;
    }
    return type.kind === "bigint"
      ? putScaled(value, 0, target, at)
      : putTimestamp(value, zone, target, at);
  };
}

export function valueWriter(vector: FixedVector, zone: TimeZone): PlainWriter | undefined {
  const values = vector.values as Int32Array | Float64Array;
  switch (vector.type.kind) {
    case "tinyint":
    case "smallint":
    case "int":
      return (row, target, at) => putScaled(values[row], 0, target, at);
    case "double":
      return (row, target, at) => putDouble(values[row], target, at);
    case "date":
      return (row, target, at) => putDate(values[row], target, at);
    case "bigint":
    case "decimal":
    case "timestamp":
      return wideWriter(vector, zone);
    default:
      return undefined;
  }
}
