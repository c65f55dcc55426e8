/** The ways in which a column of text can be read: one, or two where its spelling leaves a choice. */

import { SashframeError } from "../../plan/errors.ts";
import { daysOf, timeOfDay } from "../../plan/types/calendar.ts";
import {
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  isInterval,
  isNumeric,
  TIMESTAMP,
  typeName,
} from "../../plan/types/data-type.ts";
import { compilePattern } from "../../plan/types/datetime-pattern.ts";
import { parseValue } from "../../plan/types/text.ts";
import type { Value } from "../../plan/types/value.ts";
import type { DateOrder, DecimalSeparator } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { offering } from "../file-content.ts";
import { areSurelyBooleans, parseBoolean } from "../spellings/booleans.ts";
import {
  type FieldOrder,
  type Moment,
  parseDigitsAsMoment,
  parseMoment,
  passesMicros,
} from "../spellings/moments.ts";
import {
  hasDigitsPast,
  NumberRange,
  numberAs,
  parseNumber,
  type WrittenNumber,
} from "../spellings/numbers.ts";
import {
  type Attempt,
  type AttemptRules,
  attempt,
  type Entries,
  failures,
  parsedValues,
} from "./cell-column.ts";
import type { ColumnSettings } from "./column-settings.ts";

export type Convention = DecimalSeparator | FieldOrder;

export interface Reading extends Attempt<Value> {
  readonly type: DataType;
  /** The convention that it depends on, if another would have read the column differently. */
  readonly convention?: Convention;
  /** The text of each completes a sentence that starts with the column's name. */
  readonly remarks: readonly ReadNote[];
}

function changed(text: string): ReadNote {
  return { kind: "valuesChanged", text };
}

export const CUT_TO_MICROSECONDS = changed(
  "has times finer than microseconds, which were rounded down.",
);

/** Converts what an attempt parsed, counting what does not convert among the misfits. */
function converted<Parsed>(
  tried: Attempt<Parsed>,
  type: DataType,
  convert: (parsed: Parsed) => Value | undefined,
): Reading {
  const misfits = [...tried.misfits];
  const values = tried.values.map((parsed, code) => {
    if (parsed === null || parsed === undefined) {
      return parsed as null | undefined;
    }
    const value = convert(parsed);
    if (value === undefined) {
      misfits.push(code);
    }
    return value;
  });
  return { ...tried, type, values, misfits, remarks: [] };
}

/** The best of the attempts under each convention: several if they fit equally well and yet differ. */
async function bestAttempts<Choice extends Convention, Parsed>(
  choices: readonly Choice[],
  run: (choice: Choice) => Promise<Attempt<Parsed>>,
  key: (parsed: Parsed) => unknown,
): Promise<{ tried: Attempt<Parsed>; convention?: Choice }[]> {
  const all: { tried: Attempt<Parsed>; convention: Choice }[] = [];
  for (const convention of choices) {
    all.push({ tried: await run(convention), convention });
  }
  const fewest = Math.min(...all.map(({ tried }) => failures(tried)));
  const best = all.filter(({ tried }) => tried.finished && failures(tried) === fewest);
  const [first, second] = best.map(({ tried }) => tried.values);
  const agrees = (parsed: Parsed | null | undefined, code: number): boolean =>
    (parsed && key(parsed)) === (second[code] && key(second[code]));
  return second && first.every(agrees) ? [{ tried: best[0].tried }] : best;
}

function narrowestType(plains: readonly string[]): DataType | undefined {
  const range = new NumberRange();
  for (const plain of plains) {
    range.add(plain);
  }
  return range.narrowestType();
}

function numberReading(tried: Attempt<WrittenNumber>, declared?: DataType): Reading | undefined {
  const numbers = parsedValues(tried);
  const plains = numbers.map(({ plain }) => plain);
  const units = [...new Set(numbers.map(({ unit }) => unit))];
  const signs = units.filter((unit) => unit !== "");
  const isMixed = signs.length > 1 || (units.length > 1 && signs[0] === "%");
  const type = declared ?? narrowestType(plains);
  if (!declared && isMixed) {
    return undefined;
  }
  if (!type) {
    const short = ({ plain }: WrittenNumber): Value | undefined =>
      /^-?\d{16,}$/.test(plain) ? undefined : Number(plain);
    return converted(tried, DOUBLE, short);
  }
  const remarks = signs.map((unit) =>
    unit === "%"
      ? changed("holds percentages, read as fractions: 5% is 0.05.")
      : changed(`had the sign ${unit}, which was dropped.`),
  );
  if (plains.includes("NaN")) {
    remarks.push({
      kind: "nullSpellings",
      text: "holds NaN, which is a number.",
      ...offering("nullValue", "NaN", (code) => `If it means a missing value, pass ${code}.`),
    });
  }
  if (type.kind === "decimal" && plains.some((plain) => hasDigitsPast(plain, type.scale))) {
    remarks.push(changed(`was rounded to fit ${typeName(type)}.`));
  }
  return { ...converted(tried, type, ({ plain }) => numberAs(type, plain)), remarks };
}

async function numberReadings(
  entries: Entries,
  { type, decimalSeparator }: ColumnSettings,
  rules: AttemptRules,
): Promise<Reading[]> {
  const run = (point: DecimalSeparator): Promise<Attempt<WrittenNumber>> =>
    attempt(entries, (text, isNative) => parseNumber(text, isNative ? "." : point, !!type), rules);
  const choices: DecimalSeparator[] = decimalSeparator ? [decimalSeparator] : [".", ","];
  const best = await bestAttempts(choices, run, ({ plain }) => plain);
  await rules.task.checkpoint();
  return best.flatMap(({ tried, convention }) => {
    const reading = numberReading(tried, type);
    return reading ? [{ ...reading, convention }] : [];
  });
}

function momentReading(tried: Attempt<Moment>, declared?: DataType): Reading {
  const moments = parsedValues(tried);
  const type = declared ?? (moments.some(({ hasTime }) => hasTime) ? TIMESTAMP : DATE);
  const asDate = ({ micros }: Moment): Value | undefined =>
    timeOfDay(micros) === 0 ? daysOf(micros) : undefined;
  const reading = converted(tried, type, type.kind === "date" ? asDate : ({ micros }) => micros);
  const remarks: ReadNote[] = [];
  if (moments.some(({ hasShortYear }) => hasShortYear)) {
    remarks.push(changed("has two-digit years, read as 1969 to 2068."));
  }
  if (moments.some(({ isCut }) => isCut)) {
    remarks.push(CUT_TO_MICROSECONDS);
  }
  return { ...reading, remarks };
}

function spanOf(tried: Attempt<Moment>): number {
  const times = parsedValues(tried).map(({ micros }) => Number(micros));
  const latest = times.reduce((most, time) => Math.max(most, time), -Infinity);
  return latest - times.reduce((least, time) => Math.min(least, time), Infinity);
}

async function momentReadings(
  entries: Entries,
  { type, dateOrder }: ColumnSettings,
  rules: AttemptRules,
): Promise<Reading[]> {
  // Among dates, NaN can only be a missing one.
  const isNull = (text: string): boolean => rules.isNull(text) || /^nan$/i.test(text);

  const run = (order: FieldOrder): Promise<Attempt<Moment>> =>
    attempt(entries, (text) => parseMoment(text, order) ?? (type && parseDigitsAsMoment(text)), {
      ...rules,
      isNull,
    });
  const choices: DateOrder[] = dateOrder ? [dateOrder] : ["dayFirst", "monthFirst"];
  const best = await bestAttempts<FieldOrder, Moment>(choices, run, ({ micros }) => micros);
  if (!dateOrder && best[0]?.convention && parsedValues(best[0].tried)[0]?.hasShortYear) {
    // 24-01-31 is a fine day-first date too, but a column of them then sprawls over decades.
    const tried = await run("yearFirst");
    if (failures(tried) <= failures(best[0].tried) && 4 * spanOf(tried) < spanOf(best[0].tried)) {
      best.push({ tried, convention: "yearFirst" });
    }
  }
  return best.map(({ tried, convention }) => ({ ...momentReading(tried, type), convention }));
}

async function patternReading(
  entries: Entries,
  pattern: string,
  type: DataType,
  rules: AttemptRules,
): Promise<Reading> {
  const { parse } = compilePattern(pattern);
  const read = (text: string, isNative: boolean): bigint | undefined =>
    isNative ? parseMoment(text, "dayFirst")?.micros : parse(text);
  const tried = await attempt(entries, read, rules);
  const reading = converted(tried, type, type.kind === "date" ? daysOf : (micros) => micros);
  const isCut =
    /S{7}/.test(pattern) && entries.codes.some((code) => passesMicros(entries.text(code)));
  return isCut ? { ...reading, remarks: [CUT_TO_MICROSECONDS] } : reading;
}

async function booleanReadings(entries: Entries, rules: AttemptRules): Promise<Reading[]> {
  const tried = await attempt(entries, (text) => parseBoolean(text, rules.insists), rules);
  const texts = tried.values.flatMap((value, code) =>
    typeof value === "boolean" ? [entries.text(code)] : [],
  );
  return rules.insists || areSurelyBooleans(texts)
    ? [converted(tried, BOOLEAN, (value) => value)]
    : [];
}

async function declaredReadings(
  entries: Entries,
  settings: ColumnSettings,
  type: DataType,
  rules: AttemptRules,
): Promise<Reading[]> {
  if (type.kind === "date" || type.kind === "timestamp") {
    const pattern = type.kind === "date" ? settings.dateFormat : settings.timestampFormat;
    return pattern
      ? [await patternReading(entries, pattern, type, rules)]
      : momentReadings(entries, settings, rules);
  }
  if (isNumeric(type)) {
    return numberReadings(entries, settings, rules);
  }
  if (type.kind === "boolean") {
    return booleanReadings(entries, rules);
  }
  if (isInterval(type) || type.kind === "void") {
    const tried = await attempt(entries, (text) => parseValue(type, text), rules);
    return [converted(tried, type, (value) => value)];
  }
  throw new SashframeError(
    "UNSUPPORTED",
    `A cell of text cannot be read as ${typeName(type)}. Declare \`${settings.name}\` a string.`,
    { column: settings.name, option: "schema" },
  );
}

/**
 * The readings of a declared type, whatever their misfits. Without one: those of the first kind of value
 * that fits every text, or else of the kind that came nearest, or none.
 */
export async function readingsOf(
  entries: Entries,
  settings: ColumnSettings,
  { datesOnly, ...shared }: Omit<AttemptRules, "insists"> & { readonly datesOnly: boolean },
): Promise<Reading[]> {
  const rules = { ...shared, insists: settings.type !== undefined };
  if (settings.type) {
    return declaredReadings(entries, settings, settings.type, rules);
  }
  const byPattern = async (pattern: string | undefined, type: DataType): Promise<Reading[]> =>
    pattern ? [await patternReading(entries, pattern, type, rules)] : [];
  const kinds = [
    () => byPattern(settings.dateFormat, DATE),
    () => byPattern(settings.timestampFormat, TIMESTAMP),
    async () => (datesOnly ? [] : numberReadings(entries, settings, rules)),
    () => momentReadings(entries, settings, rules),
    async () => (datesOnly ? [] : booleanReadings(entries, rules)),
  ];
  let nearest: Reading[] = [];
  for (const kind of kinds) {
    const readings = (await kind()).filter(({ finished, fitCount }) => finished && fitCount > 0);
    if (readings[0]?.misfits.length === 0) {
      return readings;
    }
    nearest = readings[0]?.fitCount > (nearest[0]?.fitCount ?? 0) ? readings : nearest;
  }
  return nearest;
}
