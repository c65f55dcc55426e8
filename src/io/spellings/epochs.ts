/** Times written as a count since 1970. */

import { floorDivide } from "../../plan/types/calendar.ts";
import { TIMESTAMP } from "../../plan/types/data-type.ts";
import { fitted, parseDecimal } from "../../plan/types/decimal.ts";
import { EPOCH_UNITS, type EpochUnit } from "../../protocol/files.ts";
import type { Moment } from "./moments.ts";
import { parseDeclaredMoment } from "./periods.ts";

/** How many places of each unit make nanoseconds, and the most digits that it has for a plausible year. */
const UNITS: Readonly<Record<EpochUnit, { places: number; mostDigits: number }>> = {
  seconds: { places: 9, mostDigits: 11 },
  milliseconds: { places: 6, mostDigits: 14 },
  microseconds: { places: 3, mostDigits: 17 },
  nanoseconds: { places: 0, mostDigits: 19 },
};

const COUNT = /^-?(\d{1,19})(\.\d+)?([eE]\+?\d\d?)?$/;
/** Fewer digits are a spreadsheet's serial or a date such as 20240131. */
const LEAST_DIGITS = 9;

/** The unit that puts the middle one of these texts in our era, if they are counts at all. */
export function likelyEpochUnit(texts: readonly string[]): EpochUnit | undefined {
  const lengths = texts
    .filter((text) => COUNT.test(text))
    .map((text) => (parseDeclaredMoment(text) ? 0 : Math.abs(Number(text)).toFixed().length))
    .sort((left, right) => left - right);
  const digits = lengths[lengths.length >> 1] ?? 0;
  return digits < LEAST_DIGITS
    ? undefined
    : EPOCH_UNITS.find((unit) => digits <= UNITS[unit].mostDigits);
}

export function parseEpoch(text: string, unit: EpochUnit): Moment | undefined {
  const nanos = COUNT.test(text) ? parseDecimal(text, UNITS[unit].places) : undefined;
  if (nanos === undefined) {
    return undefined;
  }
  const micros = floorDivide(nanos, 1000n);
  const isCut = micros * 1000n !== nanos;
  return fitted(TIMESTAMP, micros) === undefined
    ? undefined
    : { micros, hasTime: true, hasShortYear: false, isInstant: true, isCut };
}
