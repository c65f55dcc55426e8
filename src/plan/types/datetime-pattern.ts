/** Spark's datetime patterns, such as `MM/dd/yy HH:mm`, in English. */

import { SashframeError } from "../errors.ts";
import { checkedDays, civilFromDays, daysOf, timeOfDay, weekdayOf } from "./calendar.ts";
import { fieldFor, type ParsedParts, type PatternField } from "./time/pattern-fields.ts";
import { instantOf } from "./time/timestamp-text.ts";
import { offsetOf, type TimeZone, toLocal, UTC } from "./time/zone.ts";

/** Fixed text, or a letter and how often it is repeated. */
export type Token = string | { readonly letter: string; readonly width: number };

export interface DatetimePattern {
  /** All that it writes, in order. */
  readonly tokens: readonly Token[];
  /** Takes a timestamp; `microsOf(days)` makes one of a date. */
  format(micros: bigint): string;
  /** Gives a timestamp, unless the text does not match; `daysOf(micros)` is its date. */
  parse(text: string): bigint | undefined;
}

type Field = PatternField & Exclude<Token, string>;

/** Fixed text, a field, or an optional section. */
type Piece = string | Field | Piece[];

const TOKEN = /([A-Za-z])\1*|'(?:[^']|'')*'|[\s\S]/g;
const LONGEST_PATTERN = 1000;

function invalidPattern(pattern: string, reason: string): SashframeError {
  const message = `The datetime pattern '${pattern}' ${reason}. Patterns look like 'yyyy-MM-dd HH:mm:ss'.`;
  return new SashframeError("INVALID_ARGUMENT", message, { value: pattern });
}

function pieceFor(token: string, pattern: string): Piece {
  if (/^[A-Za-z]/.test(token)) {
    const field = fieldFor(token[0], token.length);
    if (!field) {
      throw invalidPattern(
        pattern,
        `has '${token}', which is no field; put plain letters in quotes`,
      );
    }
    return { ...field, letter: token[0], width: token.length };
  }
  if (/^['\]{}#]$/.test(token)) {
    throw invalidPattern(pattern, `has a stray ${token}`);
  }
  return token[0] === "'" ? token.slice(1, -1).replaceAll("''", "'") || "'" : token;
}

function piecesOf(pattern: string): Piece[] {
  if (pattern.length > LONGEST_PATTERN) {
    throw invalidPattern(`${pattern.slice(0, 20)}…`, `is over ${LONGEST_PATTERN} characters long`);
  }
  const open: Piece[][] = [[]];
  for (const token of pattern.match(TOKEN) ?? []) {
    if (token === "[") {
      const section: Piece[] = [];
      open[0].push(section);
      open.unshift(section);
    } else if (token === "]" && open.length > 1) {
      open.shift();
    } else {
      open[0].push(pieceFor(token, pattern));
    }
  }
  return open[open.length - 1];
}

function isField(piece: Piece | undefined): piece is Field {
  return typeof piece === "object" && !Array.isArray(piece);
}

/** Reads at a position into `parts`, and gives the next position, or -1 if the text differs. */
type Reader = (text: string, position: number, parts: ParsedParts) => number;

function readerFor(piece: Piece, following: readonly Piece[], pattern: string): Reader {
  if (typeof piece === "string") {
    const wanted = piece.toLowerCase();
    return (text, position) => {
      const end = position + piece.length;
      return text.slice(position, end).toLowerCase() === wanted ? end : -1;
    };
  }
  if (!isField(piece)) {
    const readSection = sequenceReader(piece, pattern);
    return (text, position, parts) => Math.max(position, readSection(text, position, parts));
  }
  const { read } = piece;
  if (!read) {
    throw invalidPattern(pattern, "has a field (E, F or Q) that can be written but not read");
  }
  // In "Hmm", the hour leaves two digits for the minutes.
  let reserved = 0;
  for (const next of following) {
    if (!isField(next) || !next.read?.digits) {
      break;
    }
    reserved += next.read.digits;
  }
  const shape = new RegExp(`(?:${read.shape})(?=\\d{${reserved}})`, "iy");
  return (text, position, parts) => {
    shape.lastIndex = position;
    const match = shape.exec(text);
    return match && read.store(match[0], parts) ? shape.lastIndex : -1;
  };
}

function sequenceReader(pieces: readonly Piece[], pattern: string): Reader {
  const readers = pieces.map((piece, index) => readerFor(piece, pieces.slice(index + 1), pattern));
  return (text, start, parts) =>
    readers.reduce((position, read) => (position < 0 ? -1 : read(text, position, parts)), start);
}

function daysFrom({ year = 1970, month, day, dayOfYear, era }: ParsedParts): number | undefined {
  const signedYear = era === 0 ? 1 - year : year;
  const days = checkedDays(signedYear, month ?? 1, day ?? 1);
  if (dayOfYear === undefined || days === undefined) {
    return days;
  }
  const counted = (checkedDays(signedYear, 1, 1) ?? 0) + dayOfYear - 1;
  const date = civilFromDays(counted);
  const agrees = (month ?? date.month) === date.month && (day ?? date.day) === date.day;
  return agrees && date.year === signedYear ? counted : undefined;
}

function instantFrom(parts: ParsedParts, usualZone: TimeZone): bigint | undefined {
  const { hourOfHalf = 0, half, minute = 0, second = 0, micros = 0, zone = "" } = parts;
  const hour = parts.hour === undefined ? hourOfHalf + 12 * (half ?? 0) : parts.hour;
  const days = daysFrom(parts);
  if (days === undefined || (half !== undefined && half !== Math.floor(hour / 12))) {
    return undefined;
  }
  return instantOf(days, { hour, minute, second, micros, zone }, usualZone);
}

/** Refuses a malformed pattern now, and at the first `parse` one that can only be written. */
export function compilePattern(pattern: string, zone = UTC): DatetimePattern {
  const pieces = piecesOf(pattern);
  const flat = (pieces as unknown[]).flat(LONGEST_PATTERN) as (string | Field)[];
  let read: Reader | undefined;
  return {
    tokens: flat,
    format(instant) {
      const offset = offsetOf(instant, zone);
      const micros = toLocal(instant, zone);
      const days = daysOf(micros);
      const { year, month, day } = civilFromDays(days);
      const moment = {
        year,
        month,
        day,
        days,
        weekday: weekdayOf(days),
        time: timeOfDay(micros),
        zone,
        offset,
      };
      let text = "";
      for (const piece of flat) {
        text += typeof piece === "string" ? piece : piece.write(moment);
      }
      return text;
    },
    parse(text) {
      read ??= sequenceReader(pieces, pattern);
      const parts: ParsedParts = {};
      return read(text, 0, parts) === text.length ? instantFrom(parts, zone) : undefined;
    },
  };
}
