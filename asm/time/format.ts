/**
 * Writes `DAYS` and `CLOCKS` as text. A pattern is a list of pieces, each of which copies one entry of a
 * table that the engine has written, so no name or digit is known here. Rows that agree down to the
 * pattern's finest unit share one text.
 */
import { get, put } from "../order/elements";
import { BLOCK, CLOCKS, DAYS } from "./block";
import { MICROS_PER_DAY } from "./calendar";
import { DatePart, TextPart } from "./codes";
import { dateParts } from "./dates";

/** An entry is up to 15 bytes of text, and its length in the last. */
export const ENTRY_BYTES: i32 = 16;
export const MOST_ENTRIES: i32 = 2048;
export const ENTRIES: usize = memory.data(ENTRY_BYTES * MOST_ENTRIES, 16);

/** Two i32 a piece: its `TextPart`, and the entry for that part's 0. */
export const MOST_PIECES: i32 = 24;
export const PIECES: usize = memory.data(8 * MOST_PIECES, 16);

/** An i32 a row: the code of its text. */
export const CODES: usize = memory.data(4 * BLOCK, 16);

/** The new texts end to end, and an i32 for where each starts and where the last ends. */
export const TEXTS: usize = memory.data(BLOCK * MOST_PIECES * ENTRY_BYTES, 16);
export const TEXT_OFFSETS: usize = memory.data(4 * BLOCK + 4, 16);

/** A block of i32 for each `TextPart`. */
const PARTS: usize = memory.data(4 * BLOCK * (TextPart.Millionths + 1), 16);

/** Texts lately written, by their count of units: an i64 count, an i32 writer and an i32 code. */
const KNOWN_TEXTS: i32 = 1 << 15;
const KNOWN: usize = memory.data(16 * KNOWN_TEXTS, 16);

const DIGIT_ZERO = 48;
const POINT = 46;

function partsOf(part: TextPart): usize {
  return PARTS + 4 * BLOCK * part;
}

/**
 * Gives each row a code, from `nextCode` on for a new text, and moves the rows with new texts to the
 * front. Gives their count. `writer` tells one user's codes from another's, and is not 0. The texts
 * repeat every `dayCycle` days, which is 1 or 7, or never if that is 0.
 */
export function findNewTexts(
  count: i32,
  unit: f64,
  dayCycle: i32,
  writer: i32,
  nextCode: i32,
): i32 {
  const unitsPerDay = dayCycle == 1 ? 0 : i64(f64(MICROS_PER_DAY) / unit);
  let found = 0;
  for (let row = 0; row < count; row++) {
    const day = dayCycle == 7 ? get<i32>(DAYS, row) % 7 : get<i32>(DAYS, row);
    const clock = get<f64>(CLOCKS, row);
    const units = unitsPerDay * day + (unitsPerDay == 1 ? 0 : i64(clock / unit));
    const known = KNOWN + 16 * usize(units & (KNOWN_TEXTS - 1));
    if (load<i64>(known) != units || load<i32>(known, 8) != writer) {
      store<i64>(known, units);
      store<i32>(known, writer, 8);
      store<i32>(known, nextCode + found, 12);
      put<i32>(DAYS, found, day);
      put<f64>(CLOCKS, found, clock);
      found++;
    }
    put<i32>(CODES, row, load<i32>(known, 12));
  }
  return found;
}

/** Gives false unless every year has four digits. */
function findParts(count: i32): bool {
  dateParts(count, DatePart.Year, partsOf(TextPart.Century));
  dateParts(count, DatePart.Month, partsOf(TextPart.Month));
  dateParts(count, DatePart.Day, partsOf(TextPart.Day));
  dateParts(count, DatePart.DayOfYear, partsOf(TextPart.DayOfYear));
  dateParts(count, DatePart.Weekday, partsOf(TextPart.Weekday));
  for (let row = 0; row < count; row++) {
    const year = get<u32>(partsOf(TextPart.Century), row);
    if (year < 1000 || year > 9999) {
      return false;
    }
    const clock = get<f64>(CLOCKS, row);
    const seconds = u32(i32(clock / 1e6));
    const micros = u32(i32(clock - f64(seconds) * 1e6));
    put<u32>(partsOf(TextPart.Century), row, year / 100);
    put<u32>(partsOf(TextPart.YearOfCentury), row, year % 100);
    put<u32>(partsOf(TextPart.Hour), row, seconds / 3600);
    put<u32>(partsOf(TextPart.Minute), row, (seconds / 60) % 60);
    put<u32>(partsOf(TextPart.Second), row, seconds % 60);
    put<u32>(partsOf(TextPart.Hundredths), row, micros / 10_000);
    put<u32>(partsOf(TextPart.TenThousandths), row, (micros / 100) % 100);
    put<u32>(partsOf(TextPart.Millionths), row, micros % 100);
  }
  return true;
}

/** Where a text that ends in a fraction ends without its zeros, and without a point that is left bare. */
function withoutZeros(end: usize): usize {
  let last = end - 1;
  while (load<u8>(last) == DIGIT_ZERO) {
    last--;
  }
  return load<u8>(last) == POINT ? last : last + 1;
}

/** Fills `TEXTS` and `TEXT_OFFSETS` for the first `count` rows, or gives false for a year that it cannot write. */
export function writeTexts(count: i32, pieceCount: i32, trimsFraction: bool): bool {
  if (!findParts(count)) {
    return false;
  }
  let end = TEXTS;
  for (let row = 0; row < count; row++) {
    for (let piece = PIECES; piece < PIECES + 8 * pieceCount; piece += 8) {
      const index = load<i32>(piece, 4) + get<i32>(partsOf(load<i32>(piece)), row);
      const entry = ENTRIES + ENTRY_BYTES * index;
      v128.store(end, v128.load(entry));
      end += load<u8>(entry, ENTRY_BYTES - 1);
    }
    if (trimsFraction) {
      end = withoutZeros(end);
    }
    put<i32>(TEXT_OFFSETS, row + 1, i32(end - TEXTS));
  }
  return true;
}
