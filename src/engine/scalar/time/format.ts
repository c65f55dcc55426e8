/** Turns a datetime pattern into the tables by which asm/time/format.ts writes it. */
import { TextPart } from "../../../../asm/time/codes.ts";
import {
  daysFromCivil,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  microsOf,
} from "../../../plan/types/calendar.ts";
import { compilePattern, type Token } from "../../../plan/types/datetime-pattern.ts";
import { padded } from "../../../plan/types/time/timestamp-text.ts";
import type { Step, TimeKernels } from "./kernels.ts";

/** The text for each value of a part. */
interface Piece {
  readonly part: TextPart;
  readonly texts: readonly string[];
}

/** A leap year that starts on a Monday. */
const SAMPLE_YEAR = 2024;

function sampleDay(month: number, day: number): bigint {
  return microsOf(daysFromCivil(SAMPLE_YEAR, month, day));
}

/** The letters whose text follows from one part, how many values that has, and a time that has each. */
const FIELDS: readonly [string, TextPart, number, (value: number) => bigint][] = [
  ["G", TextPart.Fixed, 1, () => 0n],
  ["MLQq", TextPart.Month, 13, (month) => sampleDay(month || 1, 1)],
  ["dF", TextPart.Day, 32, (day) => sampleDay(1, day)],
  ["D", TextPart.DayOfYear, 367, (day) => sampleDay(1, day)],
  ["E", TextPart.Weekday, 7, (weekday) => sampleDay(1, 1 + weekday)],
  ["HkKha", TextPart.Hour, 24, (hour) => BigInt(hour * MICROS_PER_HOUR)],
  ["m", TextPart.Minute, 60, (minute) => BigInt(minute * MICROS_PER_MINUTE)],
  ["s", TextPart.Second, 60, (second) => BigInt(second * MICROS_PER_SECOND)],
];

/** The microseconds within which a part does not change, if that is less than a day. */
const CLOCK_UNITS: ReadonlyMap<TextPart, number> = new Map([
  [TextPart.Hour, MICROS_PER_HOUR],
  [TextPart.Minute, MICROS_PER_MINUTE],
  [TextPart.Second, MICROS_PER_SECOND],
  [TextPart.Hundredths, 10_000],
  [TextPart.TenThousandths, 100],
  [TextPart.Millionths, 1],
]);

const PAIRS = Array.from({ length: 100 }, (_, value) => padded(value));

function fixed(text: string): Piece {
  return { part: TextPart.Fixed, texts: [text] };
}

/** A piece is null where the kernels have no part for it, as for a zone. */
function piecesOf(token: Token): (Piece | null)[] {
  if (typeof token === "string") {
    return [...token].map(fixed);
  }
  const { letter, width } = token;
  if (letter === "y") {
    const century = [
      fixed("0".repeat(Math.max(width - 4, 0))),
      { part: TextPart.Century, texts: PAIRS },
    ];
    return [...(width === 2 ? [] : century), { part: TextPart.YearOfCentury, texts: PAIRS }];
  }
  if (letter === "S") {
    const pairs = [TextPart.Hundredths, TextPart.TenThousandths, TextPart.Millionths]
      .slice(0, Math.ceil(width / 2))
      .map((part, index) => ({
        part,
        texts: PAIRS.map((pair) => pair.slice(0, width - 2 * index)),
      }));
    return [...pairs, fixed("0".repeat(Math.max(width - 6, 0)))];
  }
  const field = FIELDS.find(([letters]) => letters.includes(letter));
  if (!field) {
    return [null];
  }
  const [, part, length, sample] = field;
  const { format } = compilePattern(letter.repeat(width));
  return [{ part, texts: Array.from({ length }, (_, value) => format(sample(value))) }];
}

const encoder = new TextEncoder();

/** A pattern as the kernels' memory holds it. */
interface Program {
  readonly pieces: Int32Array;
  readonly entries: Uint8Array;
  readonly unit: number;
  readonly dayCycle: number;
}

/** Joins fixed text to the piece before it, wherever an entry has the room. */
function joined(pieces: readonly Piece[], entryBytes: number): Piece[] {
  const result: Piece[] = [];
  for (const piece of pieces) {
    const last = piece.part === TextPart.Fixed ? result.at(-1) : undefined;
    const texts = last?.texts.map((text) => text + piece.texts[0]);
    if (last && texts?.every((text) => encoder.encode(text).length < entryBytes)) {
      result[result.length - 1] = { part: last.part, texts };
    } else {
      result.push(piece);
    }
  }
  return result;
}

/** The days after which the texts repeat, or 0 if they do not. */
function dayCycleOf(pieces: readonly Piece[]): number {
  const ofDate = pieces.filter(({ part }) => part !== TextPart.Fixed && !CLOCK_UNITS.has(part));
  if (ofDate.length === 0) {
    return 1;
  }
  return ofDate.every(({ part }) => part === TextPart.Weekday) ? 7 : 0;
}

function programOf(pattern: string, kernels: TimeKernels): Program | null {
  const given = compilePattern(pattern).tokens.flatMap(piecesOf);
  if (!given.every((piece) => piece !== null)) {
    return null;
  }
  const entryBytes = Number(kernels.ENTRY_BYTES);
  const pieces = joined(given, entryBytes);
  const texts = pieces.flatMap((piece) => piece.texts);
  if (pieces.length > Number(kernels.MOST_PIECES) || texts.length > Number(kernels.MOST_ENTRIES)) {
    return null;
  }
  const entries = new Uint8Array(entryBytes * texts.length);
  for (const [index, text] of texts.entries()) {
    const entry = entries.subarray(entryBytes * index, entryBytes * (index + 1));
    entry[entryBytes - 1] = encoder.encodeInto(text, entry).written;
  }
  const firstEntry = (index: number): number =>
    pieces.slice(0, index).reduce((count, piece) => count + piece.texts.length, 0);
  return {
    pieces: Int32Array.from(pieces.flatMap(({ part }, index) => [part, firstEntry(index)])),
    entries,
    unit: Math.min(MICROS_PER_DAY, ...pieces.map(({ part }) => CLOCK_UNITS.get(part) ?? Infinity)),
    dayCycle: dayCycleOf(pieces),
  };
}

let writers = 0;

/**
 * The step from days and clocks to the codes of their texts in the output's pool. With `trimsFraction`,
 * the pattern ends in a fraction, which loses its trailing zeros.
 */
export function formatStep(pattern: string, trimsFraction = false): Step {
  let program: Program | null | undefined;
  let writer = ++writers;
  return (kernels, count, { pool }) => {
    program = program === undefined ? programOf(pattern, kernels) : program;
    if (!program) {
      return false;
    }
    const { buffer } = kernels.memory;
    const { pieces, entries, unit, dayCycle } = program;
    const found = kernels.findNewTexts(count, unit, dayCycle, writer, pool.size);
    if (found === 0) {
      return true;
    }
    new Int32Array(buffer, Number(kernels.PIECES)).set(pieces);
    new Uint8Array(buffer, Number(kernels.ENTRIES)).set(entries);
    if (!kernels.writeTexts(found, pieces.length / 2, trimsFraction)) {
      // The codes just given out have no texts, so none may be found again.
      writer = ++writers;
      return false;
    }
    const offsets = new Int32Array(buffer, Number(kernels.TEXT_OFFSETS), found + 1);
    pool.addAll({ offsets, bytes: new Uint8Array(buffer, Number(kernels.TEXTS)) });
    return true;
  };
}
