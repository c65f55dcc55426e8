/** Values as text and back, as Spark casts them. */

import type { DataType } from "./data-type.ts";
import { fitted, formatDecimal, parseDecimal } from "./decimal.ts";
import { formatCalendarInterval, formatInterval, parseIntervalText } from "./time/interval-text.ts";
import { formatDate, formatTimestamp, parseDate, parseTimestamp } from "./time/timestamp-text.ts";
import { UTC } from "./time/zone.ts";
import type { Value } from "./value.ts";

/** As Java prints a double: "1.0", "0.001", "1.0E7". */
function formatDouble(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-3 && magnitude < 1e7) {
    return Number.isInteger(value) ? `${value}.0` : String(value);
  }
  if (value === 0) {
    return Object.is(value, -0) ? "-0.0" : "0.0";
  }
  const shortest = value.toExponential();
  const text = shortest.includes(".") ? shortest : value.toExponential(1);
  return text.replace(/e\+?/, "E");
}

/** The double with the fewest digits (two at least, as in Java) that rounds to this float. */
export function shortestFloat(value: number): number {
  for (let digits = 2; digits <= 9 && value !== 0; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) {
      return candidate;
    }
  }
  return value;
}

/**
 * Spark's cast to string; NULL itself is "NULL". A NULL inside an array, struct or map is `innerNull`:
 * a cast writes "null", and `show` writes "NULL".
 */
export function formatValue(type: DataType, value: Value, zone = UTC, innerNull = "null"): string {
  if (value === null) {
    return "NULL";
  }
  const inner = (innerType: DataType, part: Value): string =>
    part === null ? innerNull : formatValue(innerType, part, zone, innerNull);
  const parts = value as readonly Value[];
  switch (type.kind) {
    case "float":
      return formatDouble(shortestFloat(value as number));
    case "double":
      return formatDouble(value as number);
    case "decimal":
      return formatDecimal(value as bigint, type.scale);
    case "date":
      return formatDate(value as number);
    case "timestamp":
      return formatTimestamp(value as bigint, zone);
    case "dayTimeInterval":
    case "yearMonthInterval":
      return formatInterval(type, BigInt(value as number | bigint));
    case "calendarInterval":
      return formatCalendarInterval(parts[0] as number, parts[1] as bigint);
    case "array":
      return `[${parts.map((element) => inner(type.element, element)).join(", ")}]`;
    case "struct":
      return `{${type.fields.map((field, index) => inner(field.type, parts[index])).join(", ")}}`;
    case "map": {
      const entries = (parts as readonly Value[][]).map(
        ([key, item]) => `${inner(type.key, key)} -> ${inner(type.value, item)}`,
      );
      return `{${entries.join(", ")}}`;
    }
    default:
      return String(value);
  }
}

/** `text` without the spaces and control characters at its ends. */
function trimmed(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) {
    start++;
  }
  while (end > start && text.charCodeAt(end - 1) <= 32) {
    end--;
  }
  return text.slice(start, end);
}

function parseDouble(text: string): number | undefined {
  const match = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i.exec(text);
  if (match) {
    return Number(match[1]);
  }
  if (/^[+-]?inf(inity)?$/i.test(text)) {
    return text[0] === "-" ? -Infinity : Infinity;
  }
  return /^nan$/i.test(text) || /^[+-]NaN$/.test(text) ? Number.NaN : undefined;
}

function parseBoolean(text: string): boolean | undefined {
  if (/^(t|true|y|yes|1)$/i.test(text)) {
    return true;
  }
  return /^(f|false|n|no|0)$/i.test(text) ? false : undefined;
}

/** Spark's cast from string, or undefined where that fails. */
export function parseValue(type: DataType, untrimmed: string, zone = UTC): Value | undefined {
  const text = trimmed(untrimmed);
  switch (type.kind) {
    case "string":
      return untrimmed;
    case "boolean":
      return parseBoolean(text);
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return /^[+-]?0*\d{1,19}$/.test(text) ? fitted(type, BigInt(text)) : undefined;
    case "float": {
      const value = parseDouble(text);
      return value === undefined ? undefined : Math.fround(value);
    }
    case "double":
      return parseDouble(text);
    case "decimal": {
      const digits = parseDecimal(text, type.scale);
      return digits === undefined ? undefined : fitted(type, digits);
    }
    case "date":
      return parseDate(text);
    case "timestamp":
      return parseTimestamp(text, zone);
    case "dayTimeInterval":
    case "yearMonthInterval":
      return parseIntervalText(type, text);
    default:
      return undefined;
  }
}
