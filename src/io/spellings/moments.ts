/** Dates and times as people write them. */
import { checkedDays, microsOf } from "../../plan/types/calendar.ts";
import { instantOf, parseFraction } from "../../plan/types/time/timestamp-text.ts";
import type { DateOrder } from "../../protocol/files.ts";

export interface Moment {
  readonly micros: bigint;
  readonly hasTime: boolean;
  readonly hasShortYear: boolean;
  /** Whether it names its zone. Otherwise `micros` is what a clock shows. */
  readonly isInstant?: boolean;
  /** Whether digits past the microseconds were dropped. */
  readonly isCut?: boolean;
}

/** How three numbers are read when the first is not plainly a year. */
export type FieldOrder = DateOrder | "yearFirst";

/** English first, then the German, French and Spanish names that differ. */
const MONTH_NAMES = [
  "january januar jänner janvier enero",
  "february februar février febrero",
  "march märz mrz mars marzo",
  "april avril abril",
  "may mai mayo",
  "june juni juin junio",
  "july juli juillet julio",
  "august août agosto",
  "september septembre septiembre",
  "october oktober octobre octubre",
  "november novembre noviembre",
  "december dezember décembre diciembre",
].map((names) => names.split(" "));

const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? /i;
const CLOCK =
  /(?:T|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT)? ?([+-]\d\d?(?::?\d\d)?)?(?: UTC| \([^()]*\))?$/i;
/** Programs' own spellings, each with how to make it a date followed by a clock. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  // Oracle: 31-JAN-24 10.15.30.000000 AM
  [/ (\d\d)\.(\d\d)\.(?=\d\d(\.\d+)?( [AP]M)?( [+-]\d\d:\d\d)?$)/, " $1:$2:"],
  // C, Java and git: Jan 31 10:15:30 UTC 2024, or with an offset after the year
  [/^([a-z]{3} \d\d?)( \d\d:\d\d:\d\d(?: \S+)?)( \d{4})(?=$| [+-])/i, "$1$3$2"],
  // Web servers: 31/Jan/2024:10:15:30 +0100
  [/^(\d\d\/[a-z]{3}\/\d{4}):/i, "$1 "],
  // ISO 8601's basic form: 20240131T101530Z
  [/^(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(?=\d\d)/, "$1-$2-$3:$4:"],
];
const YEAR_FIRST = /^(\d{4}|[+-]\d{4,6})([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?$/;
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$/;
/** A two-digit year after points needs two-digit fields, or 1.2.10 would be a date. */
const YEAR_LAST = /^(?!\d\.\d\d?\.\d\d$|\d\d\.\d\.\d\d$)(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const NAME_FIRST = /^(\p{L}{3,})\.?[ /-](\d\d?)(?:st|nd|rd|th)?(?:, ?|[ /-])(\d{4}|\d\d)$/u;
const NAME_SECOND =
  /^(\d{4}|\d\d?)(?:st|nd|rd|th|\.)?(?: of | de |[ /-])?(\p{L}{3,})\.?,?(?: de |[ /-])?(\d{4}|\d\d?)$/u;
const LONGEST_MOMENT = 100;
/** What spreadsheets call 1970-01-01, counting from 1900. */
export const SERIAL_OF_1970 = 25_569;

/** Two-digit years from this one on are in the 1900s, as in POSIX. */
const PIVOT_YEAR = 69;

function monthNamed(word: string): string {
  const start = word.toLowerCase();
  const matches = (names: string[]): boolean => names.some((name) => name.startsWith(start));
  const month = MONTH_NAMES.findIndex(matches);
  return String(month === MONTH_NAMES.findLastIndex(matches) ? month + 1 : 0);
}

/** The year, month and day as they are written. */
function dateFields(text: string, order: FieldOrder): string[] | undefined {
  const numeric = YEAR_FIRST.exec(text) ?? YEAR_LAST.exec(text);
  if (numeric) {
    const [, first, , second, third] = numeric;
    if (first.length > 2 || order === "yearFirst") {
      return [first, second, third];
    }
    return order === "dayFirst" ? [third, second, first] : [third, first, second];
  }
  const nameFirst = NAME_FIRST.exec(text);
  if (nameFirst) {
    return [nameFirst[3], monthNamed(nameFirst[1]), nameFirst[2]];
  }
  const nameSecond = NAME_SECOND.exec(text);
  if (nameSecond) {
    const [, first, name, last] = nameSecond;
    return first.length > 2 ? [first, monthNamed(name), last] : [last, monthNamed(name), first];
  }
  return EAST_ASIAN.exec(text)?.slice(1);
}

/** No place is more than 12 hours behind UTC, so `09:00-17:00` is a span of time. */
function endsSpan(zone: string): boolean {
  return /^-\d\d/.test(zone) && Number(zone.slice(1).replace(":", "").padEnd(4, "0")) > 1200;
}

function instantAt(days: number, clock: RegExpExecArray): bigint | undefined {
  const [, hours, minute, second = "0", fraction = "", half, , zone = ""] = clock;
  if ((half && Number(hours) > 12) || endsSpan(zone)) {
    return undefined;
  }
  return instantOf(days, {
    hour: half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours),
    minute: Number(minute),
    second: Number(second),
    micros: parseFraction(fraction),
    zone,
  });
}

export function parseMoment(written: string, order: FieldOrder): Moment | undefined {
  if (written.length > LONGEST_MOMENT) {
    return undefined;
  }
  const text = RESPELLINGS.reduce(
    (spelled, [pattern, replacement]) => spelled.replace(pattern, replacement),
    written.replace(/\s+/g, " ").replace(WEEKDAY, ""),
  );
  const clock = CLOCK.exec(text);
  const fields = dateFields(text.slice(0, clock?.index), order);
  if (!fields || fields[0].length < 2) {
    return undefined;
  }
  const [year, month, day] = fields.map(Number);
  const hasShortYear = fields[0].length === 2;
  const century = year < PIVOT_YEAR ? 2000 : 1900;
  const days = checkedDays(hasShortYear ? century + year : year, month, day);
  if (days === undefined) {
    return undefined;
  }
  const micros = clock ? instantAt(days, clock) : microsOf(days);
  const isInstant = Boolean(clock?.[6] ?? clock?.[7]);
  const isCut = clock !== null && passesMicros(clock[0]);
  return micros === undefined
    ? undefined
    : { micros, hasTime: clock !== null, hasShortYear, isInstant, isCut };
}

export function isDate(text = ""): boolean {
  return (parseMoment(text, "dayFirst") ?? parseMoment(text, "monthFirst")) !== undefined;
}

/** Whether a time has digits past its microseconds that are not zeros. */
export function passesMicros(text: string): boolean {
  return /[.,]\d{6}0*[1-9]/.test(text);
}
