/** Lengths of time that a function is given as text, such as '1 hour 30 minutes', or as an interval literal. */
import type { Bound } from "../../../expression/bound.ts";
import { MICROS_PER_DAY, ONE_DAY } from "../../../types/calendar.ts";
import { parseDecimal } from "../../../types/decimal.ts";
import { UNIT_SIZE } from "../../../types/time/interval-text.ts";
import { timeUnitOf } from "../../../types/time/units.ts";
import { invalidArgument } from "../define.ts";

/** Days are kept apart from hours, since a zone's day may not have 24. */
export interface Duration {
  readonly months: number;
  readonly days: number;
  readonly micros: bigint;
}

/** As pandas and Polars write them. They disagree on "m", which is therefore left out. */
const SHORT_UNITS = new Map(
  "y year,mo month,w week,d day,h hour,min minute,s second,ms millisecond,us microsecond"
    .split(",")
    .map((pair) => pair.split(" ") as [string, string]),
);

const PART = /\s*([+-]?[\d.]+)\s*([a-z]+)\s*/giy;
const MOST_UNITS = 2 ** 31;

function parseDuration(written: string): Duration | undefined {
  const text = written.replace(/^\s*interval\s/i, "");
  const parts = [...text.matchAll(PART)];
  const total = { months: 0, days: 0, micros: 0n };
  for (const [, amount, word] of parts) {
    const unit = timeUnitOf(SHORT_UNITS.get(word.toLowerCase()) ?? word);
    const millionths = parseDecimal(amount, 6);
    const count = Number(amount);
    if (!unit || millionths === undefined || (unit.months > 0 && !Number.isInteger(count))) {
      return undefined;
    }
    if (unit.months > 0 || (unit.micros >= MICROS_PER_DAY && Number.isInteger(count))) {
      total.months += count * unit.months;
      total.days += count * (unit.micros / MICROS_PER_DAY);
    } else {
      total.micros += (millionths * BigInt(unit.micros)) / UNIT_SIZE.second;
    }
  }
  const isWhole = parts.length > 0 && parts.map(([part]) => part).join("") === text;
  return isWhole && Math.abs(total.months) + Math.abs(total.days) < MOST_UNITS ? total : undefined;
}

/** `what` is the argument's role in the function called `name`. */
export function durationOf(name: string, what: string, arg: Bound): Duration {
  const value = arg.kind === "literal" ? arg.value : null;
  if (value !== null && arg.type.kind === "dayTimeInterval") {
    return { months: 0, days: 0, micros: value as bigint };
  }
  if (value !== null && arg.type.kind === "yearMonthInterval") {
    return { months: value as number, days: 0, micros: 0n };
  }
  const duration = typeof value === "string" ? parseDuration(value) : undefined;
  if (!duration) {
    const given = typeof value === "string" ? `, not '${value}'` : "";
    throw invalidArgument(
      `The ${what} of \`${name}\` must be a constant duration, such as '5 minutes' or INTERVAL 1 DAY${given}.`,
    );
  }
  return duration;
}

/** Its days, at 24 hours each, and the rest. */
export function microsIn({ days, micros }: Duration): bigint {
  return BigInt(days) * ONE_DAY + micros;
}
