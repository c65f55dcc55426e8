/** The units of time that functions name in a string. */
import {
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
} from "../calendar.ts";

/** Either a count of months or a count of microseconds; the other is 0. */
export interface TimeUnit {
  readonly name: string;
  readonly months: number;
  readonly micros: number;
}

const SIZES: readonly [name: string, months: number, micros: number][] = [
  ["year", 12, 0],
  ["quarter", 3, 0],
  ["month", 1, 0],
  ["week", 0, 7 * MICROS_PER_DAY],
  ["day", 0, MICROS_PER_DAY],
  ["hour", 0, MICROS_PER_HOUR],
  ["minute", 0, MICROS_PER_MINUTE],
  ["second", 0, MICROS_PER_SECOND],
  ["millisecond", 0, 1000],
  ["microsecond", 0, 1],
];

export const TIME_UNITS: ReadonlyMap<string, TimeUnit> = new Map(
  SIZES.map(([name, months, micros]) => [name, { name, months, micros }]),
);

const OTHER_NAMES = new Map([
  ["yyyy", "year"],
  ["yy", "year"],
  ["mon", "month"],
  ["mm", "month"],
  ["dd", "day"],
  ["dayofyear", "day"],
]);

/** The unit of this name, in any case, singular or plural. */
export function timeUnitOf(text: string): TimeUnit | undefined {
  const name = text.toLowerCase().replace(/s$/, "");
  return TIME_UNITS.get(OTHER_NAMES.get(name) ?? name);
}
