/** Notes on the columns that would convert to another type, if that were declared. */
import { isValid } from "../../columns/validity.ts";
import { valueReader } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { EPOCH_UNITS } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { parseDuration } from "../spellings/durations.ts";
import { isDate } from "../spellings/moments.ts";
import { parseNumber } from "../spellings/numbers.ts";
import { parseDeclaredMoment, parsePeriod } from "../spellings/periods.ts";
import type { ColumnSettings } from "./column-settings.ts";

interface Offer {
  /** Completes "The column may hold …". */
  readonly holding: string;
  readonly type: string;
  /** As the advice calls that type, where it has more to say. */
  readonly called?: string;
  fits(text: string, column: ColumnSettings): boolean;
}

const ROWS_SAMPLED = 200;

function isBetween(text: string, least: number, most: number): boolean {
  return Number(text) > least && Number(text) < most;
}

const FOR_TEXT: readonly Offer[] = [
  { holding: "months or quarters", type: "date", fits: (text) => parsePeriod(text) !== undefined },
  {
    holding: "durations or times of day",
    type: "interval day to second",
    called: "an `interval day to second`",
    // By itself, 5m is as likely a distance.
    fits: (text) => !/^\d+ ?[dhms]$/i.test(text) && parseDuration(text) !== undefined,
  },
  {
    holding: "numbers, though the file marks it as text",
    type: "double",
    called: "a numeric type",
    fits: (text, { isText }) =>
      !!isText && (parseNumber(text, ".", false) ?? parseNumber(text, ",", false)) !== undefined,
  },
  {
    holding: "dates, though the file marks it as text",
    type: "date",
    fits: (text, { isText }) => !!isText && isDate(text) && !text.includes(":"),
  },
  {
    holding: "timestamps, though the file marks it as text",
    type: "timestamp",
    fits: (text, { isText }) => !!isText && isDate(text),
  },
];

/** Only in a column whose name speaks of time. The bounds are about the years 1970 or 1980, and 2065. */
const FOR_NUMBERS: readonly Offer[] = [
  {
    holding: "a spreadsheet's serial dates",
    type: "timestamp",
    called: "a date or a timestamp",
    fits: (text) => isBetween(text, 25_000, 60_000),
  },
  {
    holding: "dates written as digits",
    type: "date",
    fits: (text) => /^(19|20)\d{6}$/.test(text) && parseDeclaredMoment(text) !== undefined,
  },
  ...EPOCH_UNITS.map((unit, power) => ({
    holding: `${unit} since 1970`,
    type: "timestamp",
    fits: (text: string) => isBetween(text, 3e8 * 1000 ** power, 3e9 * 1000 ** power),
  })),
];

/** The values of rows from all over the column, as text. */
function sampleOf(vector: Vector): string[] {
  const read = valueReader(vector);
  const step = Math.ceil(vector.length / ROWS_SAMPLED);
  const rows = Array.from(
    { length: Math.ceil(vector.length / step) || 0 },
    (_, index) => index * step,
  );
  return rows.filter((row) => isValid(vector.validity, row)).map((row) => String(read(row)));
}

/** For a column of which `mayConvert` holds. */
export function offerNotes(vector: Vector, column: ColumnSettings): ReadNote[] {
  const { name } = column;
  const offers = vector.layout === "string" ? FOR_TEXT : FOR_NUMBERS;
  const texts = sampleOf(vector);
  const offer = offers.find(
    ({ fits }) => texts.length > 0 && texts.every((text) => fits(text, column)),
  );
  if (!offer) {
    return [];
  }
  const { holding, type, called = `a ${type}` } = offer;
  return [
    {
      kind: "convertible",
      text: `\`${name}\` may hold ${holding}.`,
      advice: `If so, declare it ${called} in \`schema\`.`,
      option: "schema",
      alternative: { schema: { [name]: type } },
      column: name,
    },
  ];
}
