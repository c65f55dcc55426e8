/** Turns values into a sheet's cells: numbers and dates as Excel's own, and as text whatever those would alter. */
import { valueReader } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import { MICROS_PER_DAY } from "../../plan/types/calendar.ts";
import { isNumeric } from "../../plan/types/data-type.ts";
import { scaleOf } from "../../plan/types/decimal.ts";
import { type TimeZone, toLocal } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";
import type { Task } from "../../protocol/task.ts";
import { textWriter } from "../json/value-text.ts";
import { SERIAL_OF_1970 } from "../spellings/moments.ts";
import { FALSE_LEAP_DAY, LAST_SERIAL } from "./number-formats.ts";

export interface SheetColumn {
  /** Excel's code for the format of its cells. */
  readonly format: string;
  /** In characters. */
  readonly width: number;
  /** A cell's attributes after its place and style, and its content; undefined for NULL. */
  cell(row: number): string | undefined;
}

export const TEXT_FORMAT = "@";
const LONGEST_TEXT = 32_767;
const MOST_DIGITS = 15;
const ROWS_SAMPLED = 200;
const ROWS_PER_CHECKPOINT = 1 << 14;
const WIDEST = 50;

/** What XML cannot hold is written as Excel writes it, and so is a text that looks like that already. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what must be escaped.
const UNWRITABLE = /[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\dA-Fa-f]{4}_)/g;

export function escapedXml(text: string): string {
  return text
    .replace(
      UNWRITABLE,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
    )
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** An inline string is never a formula, whatever it starts with. */
export function textCell(text: string, column: string): string {
  if (text.length > LONGEST_TEXT) {
    const message = `A text in \`${column}\` has ${text.length} characters, and Excel's limit is ${LONGEST_TEXT}. Shorten it, or write Parquet or CSV.`;
    throw new SashframeError("LIMIT_EXCEEDED", message, { column });
  }
  return ` t="inlineStr"><is><t xml:space="preserve">${escapedXml(text)}</t></is>`;
}

/** How a type's values are Excel's own. `content` is undefined for a value that Excel lacks. */
interface Native {
  readonly format: string;
  readonly width?: number;
  content(value: Value): string | undefined;
}

function serialCell(days: number): string | undefined {
  const serial = days + SERIAL_OF_1970;
  return serial >= FALSE_LEAP_DAY + 1 && serial < LAST_SERIAL + 1 ? `><v>${serial}</v>` : undefined;
}

async function someValue(
  vector: Vector,
  test: (value: Value) => boolean,
  task: Task,
): Promise<boolean> {
  const read = valueReader(vector);
  for (let row = 0; row < vector.length; row++) {
    const value = read(row);
    if (value !== null && test(value)) {
      return true;
    }
    if (row % ROWS_PER_CHECKPOINT === 0) {
      await task.checkpoint();
    }
  }
  return false;
}

/** Excel keeps 15 digits, so a column of exact numbers with more is text throughout. */
async function nativeNumbers(
  vector: Vector,
  text: (value: Value) => string,
  task: Task,
): Promise<Native | undefined> {
  const { type } = vector;
  const content = (value: Value): string | undefined =>
    Number.isFinite(Number(value)) ? `><v>${text(value)}</v>` : undefined;
  if (type.kind !== "bigint" && type.kind !== "decimal") {
    return { format: "General", content };
  }
  const isLong = (digits: Value): boolean =>
    String(digits).replace(/^-|0+$/g, "").length > MOST_DIGITS;
  const format = scaleOf(type) > 0 ? `0.${"0".repeat(Math.min(scaleOf(type), 30))}` : "0";
  return (await someValue(vector, isLong, task)) ? undefined : { format, content };
}

async function nativeOf(
  vector: Vector,
  text: (value: Value) => string,
  zone: TimeZone,
  task: Task,
): Promise<Native | undefined> {
  const secondsFormat = async (): Promise<string> =>
    (await someValue(vector, (micros) => (micros as bigint) % 1_000_000n !== 0n, task))
      ? "ss.000"
      : "ss";
  switch (vector.type.kind) {
    case "boolean":
      return { format: "General", content: (value) => ` t="b"><v>${Number(value)}</v>` };
    case "date":
      return { format: "yyyy-mm-dd", content: (days) => serialCell(days as number) };
    case "timestamp": {
      const format = `yyyy-mm-dd hh:mm:${await secondsFormat()}`;
      const content = (micros: Value): string | undefined =>
        serialCell(Number(toLocal(micros as bigint, zone)) / MICROS_PER_DAY);
      return { format, width: format.length, content };
    }
    case "dayTimeInterval": {
      const format = `[h]:mm:${await secondsFormat()}`;
      const content = (micros: Value): string | undefined =>
        Number(micros) < 0 ? undefined : `><v>${Number(micros) / MICROS_PER_DAY}</v>`;
      return { format, content };
    }
    default:
      return isNumeric(vector.type) ? nativeNumbers(vector, text, task) : undefined;
  }
}

export async function sheetColumn(
  name: string,
  vector: Vector,
  zone: TimeZone,
  task: Task,
): Promise<SheetColumn> {
  const read = valueReader(vector);
  const text = textWriter(vector.type, zone);
  const native = await nativeOf(vector, text, zone, task);
  const lengths = Array.from({ length: Math.min(vector.length, ROWS_SAMPLED) }, (_, row) => {
    const value = read(row);
    return native?.width ?? (value === null ? 0 : text(value).length);
  });
  return {
    format: native?.format ?? TEXT_FORMAT,
    width: Math.min(Math.max(name.length, 10, ...lengths), WIDEST) + 2,
    cell(row) {
      const value = read(row);
      return value === null ? undefined : (native?.content(value) ?? textCell(text(value), name));
    },
  };
}
