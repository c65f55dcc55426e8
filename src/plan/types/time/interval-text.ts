/** Intervals as the text that Spark's casts read and write. */
import {
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
} from "../calendar.ts";
import { type DataType, type DayTimeUnit, typeName, type YearMonthUnit } from "../data-type.ts";
import { absolute, fitted } from "../decimal.ts";
import { formatFraction, padded, parseFraction } from "./timestamp-text.ts";

export type IntervalType = Extract<DataType, { kind: "dayTimeInterval" | "yearMonthInterval" }>;
export type IntervalUnit = DayTimeUnit | YearMonthUnit;

/** From the largest to the smallest. */
export const INTERVAL_UNITS: readonly IntervalUnit[] = [
  "year",
  "month",
  "day",
  "hour",
  "minute",
  "second",
];

/** Each unit in months or in microseconds. */
export const UNIT_SIZE: Readonly<Record<IntervalUnit, bigint>> = {
  year: 12n,
  month: 1n,
  day: BigInt(MICROS_PER_DAY),
  hour: BigInt(MICROS_PER_HOUR),
  minute: BigInt(MICROS_PER_MINUTE),
  second: BigInt(MICROS_PER_SECOND),
};

function unitsOf({ from, to }: IntervalType): IntervalUnit[] {
  return INTERVAL_UNITS.slice(INTERVAL_UNITS.indexOf(from), INTERVAL_UNITS.indexOf(to) + 1);
}

function separatorBefore(unit: IntervalUnit): string {
  if (unit === "month") {
    return "-";
  }
  return unit === "hour" ? " " : ":";
}

/** Such as "DAY TO SECOND". */
function qualifierOf(type: IntervalType): string {
  return typeName(type).slice("interval ".length).toUpperCase();
}

export function formatInterval(type: IntervalType, amount: bigint): string {
  let text = amount < 0n ? "-" : "";
  let rest = absolute(amount);
  for (const unit of unitsOf(type)) {
    const onClock = type.kind === "dayTimeInterval" && unit !== "day";
    text += unit === type.from ? "" : separatorBefore(unit);
    text += padded(rest / UNIT_SIZE[unit], onClock ? 2 : 1);
    rest %= UNIT_SIZE[unit];
  }
  const fraction = type.to === "second" ? formatFraction(Number(rest)) : "";
  return `INTERVAL '${text}${fraction}' ${qualifierOf(type)}`;
}

/** Such as "1 years 2 months 3 days". */
export function formatCalendarInterval(months: number, micros: bigint): string {
  const rest = { months: BigInt(months), micros };
  const parts = INTERVAL_UNITS.flatMap((unit) => {
    const source = unit === "year" || unit === "month" ? "months" : "micros";
    const size = UNIT_SIZE[unit];
    const count =
      unit === "second" ? Number(rest.micros) / Number(size) : Number(rest[source] / size);
    rest[source] %= size;
    return count === 0 ? [] : [`${count} ${unit}s`];
  });
  return parts.join(" ") || "0 seconds";
}

/** Reads "1 02:03" or "INTERVAL '1 02:03' DAY TO MINUTE", with exactly the units of `type`. */
export function parseIntervalText(type: IntervalType, text: string): number | bigint | undefined {
  const units = unitsOf(type);
  const whole = /^interval\s+([+-]?)'([^']*)'\s+(.*)$/i.exec(text);
  if (whole && whole[3].toUpperCase().split(/\s+/).join(" ") !== qualifierOf(type)) {
    return undefined;
  }
  const later = units.slice(1).map((unit) => `${separatorBefore(unit)}(\\d\\d?)`);
  const fraction = type.to === "second" ? "(?:\\.(\\d{1,9}))?" : "";
  const shape = new RegExp(`^([+-]?)(\\d{1,19})${later.join("")}${fraction}$`);
  const match = shape.exec(whole ? whole[2] : text);
  if (!match) {
    return undefined;
  }
  let amount = BigInt(parseFraction(match[units.length + 2] ?? ""));
  for (const [index, unit] of units.entries()) {
    const part = BigInt(match[index + 2]) * UNIT_SIZE[unit];
    if (index > 0 && part >= UNIT_SIZE[units[index - 1]]) {
      return undefined;
    }
    amount += part;
  }
  const negative = (match[1] === "-") !== (whole?.[1] === "-");
  return fitted(type, negative ? -amount : amount);
}
