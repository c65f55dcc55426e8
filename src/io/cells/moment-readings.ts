/** The ways in which a column of text can be read as dates or timestamps. */

import { daysOf, timeOfDay } from "../../plan/types/calendar.ts";
import { DATE, type DataType, TIMESTAMP } from "../../plan/types/data-type.ts";
import { compilePattern } from "../../plan/types/datetime-pattern.ts";
import { type TimeZone, toInstant, toLocal, UTC } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";
import type { DateOrder } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { changedBy } from "../file-content.ts";
import { likelyEpochUnit, parseEpoch } from "../spellings/epochs.ts";
import { type FieldOrder, type Moment, parseMoment, passesMicros } from "../spellings/moments.ts";
import { parseDeclaredMoment } from "../spellings/periods.ts";
import {
  type Attempt,
  type AttemptRules,
  attempt,
  type Entries,
  failures,
  parsedValues,
  sampleTexts,
} from "./cell-column.ts";
import type { ColumnSettings } from "./column-settings.ts";
import { bestAttempts, CUT_TO_MICROSECONDS, changed, converted, type Reading } from "./reading.ts";

/** A date is a midnight: in UTC, as programs write dates, or on the session's clocks. */
function dateOf({ micros, isInstant }: Moment, zone: TimeZone): Value | undefined {
  const midnight = [micros, isInstant ? toLocal(micros, zone) : micros].find(
    (time) => timeOfDay(time) === 0,
  );
  return midnight === undefined ? undefined : daysOf(midnight);
}

function timestampOf({ micros, isInstant }: Moment, zone: TimeZone): bigint {
  return isInstant ? micros : toInstant(micros, zone);
}

function momentReading(tried: Attempt<Moment>, zone: TimeZone, declared?: DataType): Reading {
  const moments = parsedValues(tried);
  const type = declared ?? (moments.some(({ hasTime }) => hasTime) ? TIMESTAMP : DATE);
  const convert = type.kind === "date" ? dateOf : timestampOf;
  const reading = converted(tried, type, (moment) => convert(moment, zone));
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

function parseIsoMoment(text: string): Moment | undefined {
  return /^\d{4}-/.test(text) ? parseMoment(text, "yearFirst") : undefined;
}

export async function momentReadings(
  entries: Entries,
  { type, dateOrder, epochUnit, zone }: ColumnSettings,
  rules: AttemptRules,
): Promise<Reading[]> {
  // Among dates, NaN can only be a missing one.
  const isNull = (text: string): boolean => rules.isNull(text) || /^nan$/i.test(text);
  const unit = type && (epochUnit ?? likelyEpochUnit(sampleTexts(entries)));
  if (unit) {
    const parse = (text: string): Moment | undefined =>
      parseEpoch(text, unit) ?? parseIsoMoment(text);
    const reading = momentReading(await attempt(entries, parse, { ...rules, isNull }), zone, type);
    const guess: ReadNote = {
      kind: "convention",
      text: `was read as ${unit} since 1970.`,
      ...changedBy("epochUnit"),
    };
    return [
      {
        ...reading,
        convention: unit,
        remarks: [...(epochUnit ? [] : [guess]), ...reading.remarks],
      },
    ];
  }
  const run = (order: FieldOrder): Promise<Attempt<Moment>> =>
    attempt(entries, (text) => parseMoment(text, order) ?? (type && parseDeclaredMoment(text)), {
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
  return best.map(({ tried, convention }) => ({ ...momentReading(tried, zone, type), convention }));
}

export async function patternReading(
  entries: Entries,
  pattern: string,
  type: DataType,
  sessionZone: TimeZone,
  rules: AttemptRules,
): Promise<Reading> {
  const zone = type.kind === "date" ? UTC : sessionZone;
  const { parse } = compilePattern(pattern, zone);
  const read = (text: string, isNative: boolean): bigint | undefined => {
    const moment = isNative ? parseMoment(text, "dayFirst") : undefined;
    return isNative ? moment && timestampOf(moment, zone) : parse(text);
  };
  const tried = await attempt(entries, read, rules);
  const reading = converted(tried, type, type.kind === "date" ? daysOf : (micros) => micros);
  const isCut =
    /S{7}/.test(pattern) && entries.codes.some((code) => passesMicros(entries.text(code)));
  return isCut ? { ...reading, remarks: [CUT_TO_MICROSECONDS] } : reading;
}
