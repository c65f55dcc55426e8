/** What is a date only where it is declared to be one: months, quarters, and dates that are all digits. */
import { MICROS_PER_SECOND, microsOf, SECONDS_PER_DAY } from "../../plan/types/calendar.ts";
import { type Moment, parseMoment, SERIAL_OF_1970 } from "./moments.ts";

/** Months and quarters, each with the spelling of its first day. */
const PERIODS: readonly (readonly [RegExp, (parts: string[]) => string])[] = [
  [/^(\d{4})[-/.M](\d\d)$/, ([year, month]) => `${year}-${month}-01`],
  [/^(\d\d?)[-/.](\d{4})$/, ([month, year]) => `${year}-${month}-01`],
  [/^(\p{L}{3,})\.?,?[ /-]'?(\d{4}|\d\d)$/u, ([month, year]) => `1 ${month} ${year}`],
  [/^(\d{4})[ /-](\p{L}{3,})\.?$/u, ([year, month]) => `1 ${month} ${year}`],
  [/^(\d{4})[ -]?Q([1-4])$/, ([year, quarter]) => `${year}-${3 * Number(quarter) - 2}-01`],
  [/^Q([1-4])[ /-](\d{4})$/, ([quarter, year]) => `${year}-${3 * Number(quarter) - 2}-01`],
];

/** The first day of a month such as 2024-01 or Jan 2024, or of a quarter such as 2024-Q1. */
export function parsePeriod(text: string): Moment | undefined {
  const period = PERIODS.find(([pattern]) => pattern.test(text));
  return period && parseMoment(period[1](period[0].exec(text)?.slice(1) ?? []), "dayFirst");
}

/** A year, with its month, day and time as far as they are given, and no marks between them. */
const COMPACT =
  /^(\d{4}(?=\d{4}$)|(?:1[6-9]|2[01])\d\d)(?:(\d\d)(?:(\d\d)(?:(\d\d)(\d\d)(\d\d)?)?)?)?$/;

/** A period, 20240131, or a spreadsheet's serial 45322. */
export function parseDeclaredMoment(text: string): Moment | undefined {
  const compact = COMPACT.exec(text);
  if (compact) {
    const [, year, month = "01", day = "01", hour, minute, second = "00"] = compact;
    const clock = hour ? ` ${hour}:${minute}:${second}` : "";
    return parseMoment(`${year}-${month}-${day}${clock}`, "yearFirst");
  }
  if (!/^\d{5}([.,]\d+)?$/.test(text)) {
    return parsePeriod(text);
  }
  const days = Number(text.replace(",", ".")) - SERIAL_OF_1970;
  return {
    micros: microsOf(0, Math.round(days * SECONDS_PER_DAY) * MICROS_PER_SECOND),
    hasTime: days % 1 !== 0,
    hasShortYear: false,
  };
}
