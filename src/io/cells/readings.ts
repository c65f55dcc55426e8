/** The ways in which a column of text can be read: one, or two where its spelling leaves a choice. */

import { SashframeError } from "../../plan/errors.ts";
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
import { fitted } from "../../plan/types/decimal.ts";
import { parseValue } from "../../plan/types/text.ts";
import { UNIT_SIZE } from "../../plan/types/time/interval-text.ts";
import type { Value } from "../../plan/types/value.ts";
import type { DecimalSeparator } from "../../protocol/files.ts";
import { offering } from "../file-content.ts";
import { areSurelyBooleans, parseBoolean } from "../spellings/booleans.ts";
import { parseDuration } from "../spellings/durations.ts";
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
  parsedValues,
} from "./cell-column.ts";
import type { ColumnSettings } from "./column-settings.ts";
import { momentReadings, patternReading } from "./moment-readings.ts";
import { bestAttempts, changed, converted, type Reading } from "./reading.ts";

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

async function booleanReadings(entries: Entries, rules: AttemptRules): Promise<Reading[]> {
  const tried = await attempt(entries, (text) => parseBoolean(text, rules.insists), rules);
  const texts = tried.values.flatMap((value, code) =>
    typeof value === "boolean" ? [entries.text(code)] : [],
  );
  return rules.insists || areSurelyBooleans(texts)
    ? [converted(tried, BOOLEAN, (value) => value)]
    : [];
}

/** A length of time fits an interval whose smallest unit divides it. */
function durationAs(type: DataType, text: string): Value | undefined {
  const micros = parseDuration(text);
  if (type.kind !== "dayTimeInterval" || micros === undefined) {
    return undefined;
  }
  return type.to === "second" || micros % UNIT_SIZE[type.to] === 0n
    ? fitted(type, micros)
    : undefined;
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
      ? [await patternReading(entries, pattern, type, settings.zone, rules)]
      : momentReadings(entries, settings, rules);
  }
  if (isNumeric(type)) {
    return numberReadings(entries, settings, rules);
  }
  if (type.kind === "boolean") {
    return booleanReadings(entries, rules);
  }
  if (isInterval(type) || type.kind === "void") {
    const tried = await attempt(
      entries,
      (text) => parseValue(type, text) ?? durationAs(type, text),
      rules,
    );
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
    pattern ? [await patternReading(entries, pattern, type, settings.zone, rules)] : [];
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
