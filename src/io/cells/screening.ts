/** Quick looks at a column, so that a file of plain values and words loads none of the code for other spellings. */
import { textAt } from "../../columns/strings.ts";
import { isValid } from "../../columns/validity.ts";
import type { Vector } from "../../columns/vector.ts";
import { parseBoolean } from "../spellings/booleans.ts";
import { isDate } from "../spellings/moments.ts";
import { parseNumber } from "../spellings/numbers.ts";
import { bare, type Entries, MISFITS_ALLOWED } from "./cell-column.ts";
import type { ColumnSettings } from "./column-settings.ts";

const TIME_NAME = /date|day|datum|time|epoch|created|updated|(\b|_)(at|ts|dt|t)$/i;

function mayBeValue(text: string): boolean {
  const parsed =
    parseNumber(text, ".", false) ?? parseNumber(text, ",", false) ?? parseBoolean(text, false);
  return parsed !== undefined || isDate(text) || /^nan$/i.test(text);
}

/** Whether an attempt at any kind of value would give up, or end, before it met one. */
export function isPlainlyText(
  { codes, text }: Entries,
  isNull: (text: string) => boolean,
): boolean {
  let misfitCount = 0;
  for (let index = 0; index < codes.length && misfitCount <= MISFITS_ALLOWED; index++) {
    const cell = bare(text(codes[index]));
    if (!isNull(cell) && mayBeValue(cell)) {
      return false;
    }
    misfitCount += isNull(cell) ? 0 : 1;
  }
  return true;
}

/** Whether another type may be worth offering: for text whose first value has a digit, or numbers named as times are. */
export function mayConvert(vector: Vector, { name, type, isText }: ColumnSettings): boolean {
  if (type || vector.layout !== "string") {
    return !type && ["int", "bigint", "double"].includes(vector.type.kind) && TIME_NAME.test(name);
  }
  const row = vector.codes.findIndex((_, at) => isValid(vector.validity, at));
  return row >= 0 && (isText || /\d/.test(textAt(vector.dictionary, vector.codes[row])));
}
