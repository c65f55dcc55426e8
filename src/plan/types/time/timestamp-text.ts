/** Dates and timestamps as the text that Spark's casts read and write. */
import {
  checkedDays,
  civilFromDays,
  daysOf,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsOf,
  timeOfDay,
} from "../calendar.ts";
import { findZone, offsetOf, type TimeZone, toInstant, toLocal, UTC } from "./zone.ts";

export function padded(value: number | bigint, width = 2): string {
  return String(value).padStart(width, "0");
}

/** At least `width` digits, with a sign if negative or if longer than a width of four or more. */
export function formatYear(year: number, width: number): string {
  const digits = padded(Math.abs(year), width);
  if (year < 0) {
    return `-${digits}`;
  }
  return width >= 4 && digits.length > width ? `+${digits}` : digits;
}

export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  return `${formatYear(year, 4)}-${padded(month)}-${padded(day)}`;
}

/** Microseconds as ".25", or nothing for none. */
export function formatFraction(micros: number): string {
  return micros === 0 ? "" : `.${padded(micros, 6).replace(/0+$/, "")}`;
}

/** The digits after a second's point as microseconds; any past the sixth are dropped. */
export function parseFraction(digits: string): number {
  return Number(digits.slice(0, 6).padEnd(6, "0"));
}

/** Seconds ahead of UTC as "+05:30", with any odd seconds after that. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const seconds = size % 60 === 0 ? "" : `:${padded(size % 60)}`;
  const minutes = Math.floor(size / 60);
  return `${offset < 0 ? "-" : "+"}${padded(Math.floor(minutes / 60))}:${padded(minutes % 60)}${seconds}`;
}

/** What a zone's clocks show. */
export function formatTimestamp(instant: bigint, zone = UTC): string {
  const micros = toLocal(instant, zone);
  const time = timeOfDay(micros);
  const hour = padded(Math.floor(time / MICROS_PER_HOUR));
  const minute = padded(Math.floor(time / MICROS_PER_MINUTE) % 60);
  const second = padded(Math.floor(time / MICROS_PER_SECOND) % 60);
  const fraction = formatFraction(time % MICROS_PER_SECOND);
  return `${formatDate(daysOf(micros))} ${hour}:${minute}:${second}${fraction}`;
}

/** The same with the offset, or Z for none, so that it is one instant wherever it is read. */
export function formatInstant(instant: bigint, zone: TimeZone): string {
  const offset = offsetOf(instant, zone);
  return formatTimestamp(instant, zone) + (offset === 0 ? "Z" : formatOffset(offset));
}

const DATE_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const TIMESTAMP_TEXT = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.+))?)?)?$/;
const TIME_TEXT = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(.*))?)?$/;

export function parseDate(text: string): number | undefined {
  const match = DATE_TEXT.exec(text);
  return match ? daysIn(match) : undefined;
}

function daysIn([, year, month = "1", day = "1"]: RegExpExecArray): number | undefined {
  return checkedDays(Number(year), Number(month), Number(day));
}

/** What a clock shows. */
export interface ClockTime {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly micros: number;
  /** An offset or a region; empty where the text names none. */
  readonly zone: string;
}

/** The instant at which a clock shows `time` on a date, if there is one that a TIMESTAMP holds. */
export function instantOf(days: number, time: ClockTime, usualZone = UTC): bigint | undefined {
  const { hour, minute, second, micros, zone } = time;
  if (Math.min(hour, minute, second) < 0 || hour > 23 || minute > 59 || second > 59) {
    return undefined;
  }
  const local = microsOf(days, ((hour * 60 + minute) * 60 + second) * MICROS_PER_SECOND + micros);
  const clocks = zone === "" ? usualZone : /^[A-Z+-]/.test(zone) && findZone(zone);
  if (!clocks) {
    return undefined;
  }
  const instant = toInstant(local, clocks);
  return BigInt.asIntN(64, instant) === instant ? instant : undefined;
}

/** A time that names no zone is in `usualZone`. */
export function parseTimestamp(text: string, usualZone = UTC): bigint | undefined {
  const date = TIMESTAMP_TEXT.exec(text);
  const days = date ? daysIn(date) : undefined;
  const time = TIME_TEXT.exec(date?.[4] ?? "0");
  if (days === undefined || !time) {
    return undefined;
  }
  const [, hour, minute = "0", second = "0", fraction = "", zone = ""] = time;
  const clock = {
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    micros: parseFraction(fraction),
    zone: zone.trim(),
  };
  return instantOf(days, clock, usualZone);
}

/** Whether a timestamp's text ends in an offset or a region. */
export function namesZone(text: string): boolean {
  const time = TIME_TEXT.exec(TIMESTAMP_TEXT.exec(text.trim())?.[4] ?? "");
  return Boolean(time?.[5]);
}
