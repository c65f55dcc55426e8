/** Reads the text of an interval: `3 days 4 hours`, `1 day 02:30:00`, or `1-6` with its units. */
import { SashframeError } from "../../plan/errors.ts";
import { didYouMean } from "../../plan/suggest.ts";
import {
  CALENDAR_INTERVAL,
  type DataType,
  type DayTimeUnit,
  typeName,
  type YearMonthUnit,
} from "../../plan/types/data-type.ts";
import {
  formatInterval,
  INTERVAL_UNITS,
  type IntervalType,
  type IntervalUnit,
  parseIntervalText,
  UNIT_SIZE,
} from "../../plan/types/time/interval-text.ts";
import { type Literal, literal } from "../../plan/types/value.ts";
import { excerpt } from "./faults.ts";

/** A unit as people write it, and the field of an interval that it counts towards. */
export interface TimeUnit {
  readonly field: IntervalUnit;
  /** In months for the year and month fields, otherwise in microseconds. */
  readonly size: bigint;
}

export interface IntervalPart {
  /** A decimal number, perhaps signed. */
  readonly amount: string;
  readonly unit: TimeUnit;
}

function fieldUnit(field: IntervalUnit): TimeUnit {
  return { field, size: UNIT_SIZE[field] };
}

/** Each unit under its full name, then PostgreSQL's short forms. */
const SPELLINGS: readonly (readonly [string, TimeUnit])[] = [
  ["year yr y", fieldUnit("year")],
  ["quarter", { field: "month", size: 3n }],
  ["month mon", fieldUnit("month")],
  ["week w", { field: "day", size: 7n * UNIT_SIZE.day }],
  ["day d", fieldUnit("day")],
  ["hour hr h", fieldUnit("hour")],
  ["minute min m", fieldUnit("minute")],
  ["second sec s", fieldUnit("second")],
  ["millisecond msec ms", { field: "second", size: 1000n }],
  ["microsecond usec us", { field: "second", size: 1n }],
];

const FULL_NAMES = new Map(SPELLINGS.map(([names, unit]) => [names.split(" ")[0], unit]));
const ALL_NAMES = new Map(
  SPELLINGS.flatMap(([names, unit]) => names.split(" ").map((name) => [name, unit] as const)),
);

/** The unit that a word names in full, singular or plural. */
export function unitNamed(word: string): TimeUnit | undefined {
  return FULL_NAMES.get(word.toLowerCase().replace(/s$/, ""));
}

function invalid(message: string): SashframeError {
  return new SashframeError("SYNTAX_ERROR", message);
}

function isYearMonth(field: IntervalUnit): field is YearMonthUnit {
  return field === "year" || field === "month";
}

/** The type of an interval from one field down to another. */
export function intervalType(from: IntervalUnit, to: IntervalUnit): DataType {
  if (isYearMonth(from) && isYearMonth(to)) {
    return { kind: "yearMonthInterval", from, to };
  }
  if (isYearMonth(from)) {
    return CALENDAR_INTERVAL;
  }
  return { kind: "dayTimeInterval", from, to: to as DayTimeUnit };
}

/** A part in months or microseconds. What is finer than a microsecond is cut off. */
function sizeOf({ amount, unit }: IntervalPart): bigint {
  const [whole, fraction = ""] = amount.split(".");
  const scaled = BigInt(`${whole}${fraction}0`) * unit.size;
  const divisor = 10n ** BigInt(fraction.length + 1);
  if (isYearMonth(unit.field) && scaled % divisor !== 0n) {
    throw invalid(`${amount} ${unit.field}s is no whole number of months. Write the rest in days.`);
  }
  return scaled / divisor;
}

const AMOUNT = /^[+-]?(?:\d{1,20}(?:\.\d{0,20})?|\.\d{1,20})$/;

export function isAmount(text: string): boolean {
  return AMOUNT.test(text);
}

/** The sum of some parts, typed by the largest and smallest fields that they reach. */
export function intervalOfParts(parts: readonly IntervalPart[]): Literal {
  let months = 0n;
  let microseconds = 0n;
  const reached = new Set<IntervalUnit>();
  for (const part of parts) {
    const { field } = part.unit;
    const size = sizeOf(part);
    reached.add(field);
    if (isYearMonth(field)) {
      months += size;
    } else {
      microseconds += size;
    }
    if (size % UNIT_SIZE[field] !== 0n) {
      reached.add(isYearMonth(field) ? "month" : "second");
    }
  }
  if (BigInt.asIntN(32, months) !== months || BigInt.asIntN(64, microseconds) !== microseconds) {
    throw invalid("This interval is too long to hold. Use a shorter one.");
  }
  const fields = INTERVAL_UNITS.filter((field) => reached.has(field));
  const type = intervalType(fields[0], fields[fields.length - 1]);
  if (type.kind === "calendarInterval") {
    return literal(type, [Number(months), microseconds]);
  }
  return literal(type, type.kind === "yearMonthInterval" ? Number(months) : microseconds);
}

/** The standard form, in which the units follow the text: `'1 02:30' DAY TO MINUTE`. */
export function intervalOfFields(text: string, type: IntervalType): Literal {
  const value = parseIntervalText(type, text);
  if (value === undefined) {
    const example = formatInterval(type, 0n);
    throw invalid(
      `'${excerpt(text)}' is not an ${typeName(type)}. Give each field, within its range, as in ${example}.`,
    );
  }
  return literal(type, value);
}

/** `02:30` or `02:30:15.5`, as hours and microseconds. */
function partsOfClock(clock: string): IntervalPart[] {
  const to = /:.*:/.test(clock) ? "second" : "minute";
  const { value } = intervalOfFields(clock, { kind: "dayTimeInterval", from: "hour", to });
  const microseconds = { amount: String(value), unit: { field: to, size: 1n } } as const;
  return [{ amount: "0", unit: fieldUnit("hour") }, microseconds];
}

const PIECE = /\s*(?:([+-]?\d+:[\d:.]+)|([+-]?) ?([\d.]+)\s*([a-z]+)),?/y;

function unitInText(word: string): TimeUnit {
  const unit = ALL_NAMES.get(word) ?? ALL_NAMES.get(word.replace(/s$/, ""));
  if (!unit) {
    const suggestion = didYouMean(word, FULL_NAMES.keys());
    throw invalid(`\`${excerpt(word)}\` is not a unit of time.${suggestion}`);
  }
  return unit;
}

/** The form in which the text holds its own units: `1 year 2 months`, `90 min`, `1 day 12:00`. */
export function intervalOfText(text: string): Literal {
  const words = text
    .trim()
    .toLowerCase()
    .replace(/^interval\s/, "");
  const parts: IntervalPart[] = [];
  PIECE.lastIndex = 0;
  do {
    const [, clock, sign, amount = "", word] = PIECE.exec(words) ?? [];
    if (clock) {
      parts.push(...partsOfClock(clock));
    } else if (isAmount(amount)) {
      parts.push({ amount: sign + amount, unit: unitInText(word) });
    } else {
      throw invalid(
        `'${excerpt(text)}' is not an interval. Give amounts and units, as in '3 days 4 hours'.`,
      );
    }
  } while (PIECE.lastIndex < words.length);
  return intervalOfParts(parts);
}
