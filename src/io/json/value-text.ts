/** Values as text files hold them: ISO 8601 times, every digit of a number, and JSON for what is nested. */

import type { DataType } from "../../plan/types/data-type.ts";
import { formatValue, shortestFloat } from "../../plan/types/text.ts";
import { formatInstant } from "../../plan/types/time/timestamp-text.ts";
import type { TimeZone } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";

export type TextWriter = (value: Value) => string;

/** A whole number keeps its ".0", so that the column reads back as floating-point. */
function doubleText(value: number): string {
  const text = Object.is(value, -0) ? "-0" : String(value);
  return Number.isInteger(value) && !text.includes("e") ? `${text}.0` : text;
}

/** For values that are not NULL. */
export function textWriter(type: DataType, zone: TimeZone): TextWriter {
  switch (type.kind) {
    case "double":
      return (value) => doubleText(value as number);
    case "float":
      return (value) => doubleText(shortestFloat(value as number));
    case "timestamp":
      return (value) => formatInstant(value as bigint, zone).replace(" ", "T");
    case "boolean":
    case "int":
    case "bigint":
    case "string":
      return String;
    case "array":
    case "struct":
    case "map":
      return jsonWriter(type, zone);
    default:
      return (value) => formatValue(type, value);
  }
}

function presentJsonWriter(type: DataType, zone: TimeZone): TextWriter {
  switch (type.kind) {
    case "array": {
      const element = jsonWriter(type.element, zone);
      return (value) => `[${(value as Value[]).map(element).join(",")}]`;
    }
    case "struct": {
      const keys = type.fields.map(({ name }) => `${JSON.stringify(name)}:`);
      const parts = type.fields.map((field) => jsonWriter(field.type, zone));
      return (value) =>
        `{${(value as Value[]).map((part, at) => keys[at] + parts[at](part)).join(",")}}`;
    }
    case "map": {
      const key = textWriter(type.key, zone);
      const item = jsonWriter(type.value, zone);
      const entry = ([name, part]: Value[]): string => `${JSON.stringify(key(name))}:${item(part)}`;
      return (value) => `{${(value as Value[][]).map(entry).join(",")}}`;
    }
    case "float":
    case "double": {
      // JSON has no NaN or Infinity; Spark writes them as strings.
      const text = textWriter(type, zone);
      return (value) => (Number.isFinite(value) ? text(value) : `"${value}"`);
    }
    case "boolean":
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
    case "decimal":
      return textWriter(type, zone);
    default: {
      const text = textWriter(type, zone);
      return (value) => JSON.stringify(text(value));
    }
  }
}

export function jsonWriter(type: DataType, zone: TimeZone): TextWriter {
  const write = presentJsonWriter(type, zone);
  return (value) => (value === null ? "null" : write(value));
}
