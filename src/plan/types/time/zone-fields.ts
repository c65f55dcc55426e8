/** The letters of a datetime pattern that write and read a time zone. */
import { MILLIS_PER_DAY } from "../calendar.ts";
import type { Moment, ParsedParts, PatternField } from "./pattern-fields.ts";
import { formatOffset } from "./timestamp-text.ts";

type Write = (moment: Moment) => string;

const OFFSET = "[+-]\\d\\d(?::?\\d\\d){0,2}";
const ZONE_NAME = `${OFFSET}|[a-z][\\w/]*(?:[+-]\\d\\d?(?::\\d\\d)?)?`;

/** From one letter to five: +05, +0500, +05:00, and the last two again with any seconds. */
function offsetDigits(width: number, zero?: string): Write {
  return ({ offset }) => {
    const full = width > 3 ? formatOffset(offset) : formatOffset(offset).slice(0, 6);
    const text = width === 1 ? full.replace(/:00$/, "") : full;
    const digits = width === 3 || width === 5 ? text : text.replaceAll(":", "");
    return offset === 0 ? (zero ?? digits) : digits;
  };
}

function fromGreenwich(isShort: boolean): Write {
  return ({ offset }) => {
    const text = offset === 0 ? "" : formatOffset(offset);
    return `GMT${isShort ? text.replace(/(?<=[+-])0|:00$/g, "") : text}`;
  };
}

/** Each has abbreviations only for the zones near it. */
const LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA"];

/** "EST" or "Eastern Standard Time"; the offset where `Intl` has no such name. */
function spokenName(timeZoneName: "short" | "long"): Write {
  const names = new Map<string, string>();
  const ask = ({ zone, days, time, offset }: Moment): string | undefined => {
    const millis = days * MILLIS_PER_DAY + time / 1000 - 1000 * offset;
    try {
      return LOCALES.flatMap((locale) =>
        new Intl.DateTimeFormat(locale, { timeZone: zone.name, timeZoneName }).formatToParts(
          millis,
        ),
      ).find(({ type, value }) => type === "timeZoneName" && !/\d/.test(value))?.value;
    } catch {
      // The zone is an offset, or the year is beyond any Date.
      return undefined;
    }
  };
  return (moment) => {
    const key = `${moment.zone.name} ${moment.offset}`;
    const name = names.get(key) ?? ask(moment) ?? formatOffset(moment.offset);
    names.set(key, name);
    return name;
  };
}

function writerFor(letter: string, width: number): Write | false {
  switch (letter) {
    case "X":
    case "x":
      return width <= 5 && offsetDigits(width, letter === "X" ? "Z" : undefined);
    case "Z":
      return [offsetDigits(2), fromGreenwich(false), offsetDigits(5, "Z")][Math.max(width - 3, 0)];
    case "O":
      return (width === 1 || width === 4) && fromGreenwich(width === 1);
    case "V":
      return width === 2 && (({ zone }) => zone.name);
    case "z":
      return width <= 4 && spokenName(width === 4 ? "long" : "short");
    default:
      return false;
  }
}

export function zoneFieldFor(letter: string, width: number): PatternField | undefined {
  const write = writerFor(letter, width);
  const shape = { X: `Z|${OFFSET}`, x: OFFSET }[letter] ?? ZONE_NAME;
  const store = (text: string, parts: ParsedParts): boolean => {
    parts.zone = text;
    return true;
  };
  return write ? { write, read: { shape, store } } : undefined;
}
