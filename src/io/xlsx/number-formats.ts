/** Excel stores dates, times and padded codes as numbers: only a cell's format says what it is. */

import { timeOfDayText } from "../../columns/arrow/foreign-values.ts";
import { MILLIS_PER_DAY } from "../../plan/types/calendar.ts";
import { formatDate, formatTimestamp } from "../../plan/types/time/timestamp-text.ts";

import { SERIAL_OF_1970 } from "../spellings/moments.ts";

export type NumberFormat =
  | { readonly kind: "number" | "text" | "date" | "timestamp" | "time" | "duration" }
  /** Such as 00000, for postal codes. */
  | { readonly kind: "padded"; readonly pattern: string };

/** The serial number of 1970-01-01 in the date system of old Macs. */
const EPOCH_1904 = 24_107;
/** Excel counts a 29 February 1900, so earlier serial numbers are a day behind. */
export const FALSE_LEAP_DAY = 60;
export const LAST_SERIAL = 2_958_465;

/** The formats that have a number but no code in the file; those from 27 on are East Asian and Thai. */
function builtInCode(id: number): string {
  const isIn = (from: number, to: number): boolean => id >= from && id <= to;
  if (isIn(18, 21) || isIn(32, 33) || [45, 47, 75, 76, 78, 80].includes(id)) {
    return "h:mm";
  }
  if (isIn(14, 17) || isIn(27, 36) || isIn(50, 58) || isIn(71, 74) || id === 81) {
    return "yyyy";
  }
  return { 22: "yyyy h:mm", 77: "yyyy h:mm", 46: "[h]:mm", 79: "[h]:mm", 49: "@" }[id] ?? "General";
}

export function numberFormat(id: number, given: string | undefined): NumberFormat {
  const code = given ?? builtInCode(id);
  if (code === "@") {
    return { kind: "text" };
  }
  const pattern = code.replaceAll("\\", "");
  if (/^0[0 -]*0$/.test(pattern)) {
    return { kind: "padded", pattern };
  }
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, "");
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) {
    return { kind: "duration" };
  }
  const fields = unquoted.replace(/\[[^\]]*\]|General|Standard|AM\/PM/gi, "").split(";")[0];
  const hasClock = /[hs]/i.test(fields);
  if (/[yd]|mmm/i.test(fields) || (!hasClock && /m/i.test(fields))) {
    return /[#?]|0(?![^;]*s)/.test(fields.replace(/s\.0+/i, "s"))
      ? { kind: "number" }
      : { kind: hasClock ? "timestamp" : "date" };
  }
  return { kind: hasClock && !/[#?]/.test(fields) ? "time" : "number" };
}

function padded(value: number, pattern: string): string {
  const digits = [...String(value)];
  const filled = [...pattern]
    .reverse()
    .map((mark) => (mark === "0" ? (digits.pop() ?? "0") : mark));
  return digits.join("") + filled.reverse().join("");
}

function durationText(milliseconds: number): string {
  const hours = Math.floor(Math.abs(milliseconds) / 3_600_000);
  const rest = timeOfDayText(BigInt(Math.abs(milliseconds) % 3_600_000) * 1000n);
  return `${milliseconds < 0 ? "-" : ""}${String(hours).padStart(2, "0")}${rest.slice(2)}`;
}

/** A number cell as text that no locale affects. Excel keeps times to the millisecond. */
export function numberText(value: number, format: NumberFormat, uses1904: boolean): string {
  if (format.kind === "padded" && Number.isSafeInteger(value) && value >= 0) {
    return padded(value, format.pattern);
  }
  if (["number", "text", "padded"].includes(format.kind) || Math.abs(value) > LAST_SERIAL + 1) {
    return String(value);
  }
  if (format.kind === "duration" || (format.kind === "time" && value < 1)) {
    return durationText(Math.round(value * MILLIS_PER_DAY));
  }
  const epoch = uses1904
    ? EPOCH_1904
    : SERIAL_OF_1970 - (value > 0 && value < FALSE_LEAP_DAY ? 1 : 0);
  const milliseconds = Math.round((value - epoch) * MILLIS_PER_DAY);
  const isDate = format.kind === "date" && milliseconds % MILLIS_PER_DAY === 0;
  return isDate
    ? formatDate(milliseconds / MILLIS_PER_DAY)
    : formatTimestamp(BigInt(milliseconds) * 1000n);
}
