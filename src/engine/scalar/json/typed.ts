/** Converts between JSON and values of a type, by Spark's rules. */
import type { Json } from "../../../io/json/parser.ts";
import { daysOf, MICROS_PER_SECOND, microsOf } from "../../../plan/types/calendar.ts";
import { type DataType, isInteger } from "../../../plan/types/data-type.ts";
import { compilePattern, type DatetimePattern } from "../../../plan/types/datetime-pattern.ts";
import { fitted } from "../../../plan/types/decimal.ts";
import { formatValue, parseValue } from "../../../plan/types/text.ts";
import type { TimeZone } from "../../../plan/types/time/zone.ts";
import type { Value } from "../../../plan/types/value.ts";
import { doubleJson, isWholeNumeral, numeralOf, quoted, rewritten } from "./parse.ts";

export interface JsonSettings {
  readonly zone: TimeZone;
  readonly datePattern?: DatetimePattern;
  readonly timestampPattern?: DatetimePattern;
  readonly keepsNullFields: boolean;
  /** Whether a field that does not fit spoils its struct, where it would otherwise be NULL. */
  readonly isStrict: boolean;
}

function fromText(text: string, type: DataType, settings: JsonSettings): Value | undefined {
  const { zone, datePattern, timestampPattern } = settings;
  switch (type.kind) {
    case "float":
    case "double":
      return /^(NaN|[+-]?Infinity|[+-]INF)$/.test(text) ? parseValue(type, text) : undefined;
    case "decimal":
      return parseValue(type, text.replaceAll(",", ""));
    case "date": {
      if (!datePattern) {
        return parseValue(type, text);
      }
      const micros = datePattern.parse(text);
      return micros === undefined ? undefined : daysOf(micros);
    }
    case "timestamp":
      return timestampPattern ? timestampPattern.parse(text) : parseValue(type, text, zone);
    case "dayTimeInterval":
    case "yearMonthInterval":
      return parseValue(type, text);
    default:
      return undefined;
  }
}

function fromNumeral(numeral: string, type: DataType): Value | undefined {
  if (type.kind === "float" || type.kind === "double" || type.kind === "decimal") {
    return parseValue(type, numeral);
  }
  if (!isWholeNumeral(numeral) || !(isInteger(type) || type.kind === "timestamp")) {
    return undefined;
  }
  return fitted(type, BigInt(numeral) * BigInt(isInteger(type) ? 1 : MICROS_PER_SECOND));
}

function whole(parts: readonly (Value | undefined)[]): Value | undefined {
  return parts.includes(undefined) ? undefined : (parts as Value[]);
}

/** Undefined if the JSON does not fit the type. */
export function fromJson(json: Json, type: DataType, settings: JsonSettings): Value | undefined {
  if (json === null) {
    return null;
  }
  if (type.kind === "string") {
    return typeof json === "string" ? json : rewritten(json);
  }
  if (json instanceof Map && type.kind === "struct") {
    const fields = type.fields.map((field) =>
      fromJson(json.get(field.name) ?? null, field.type, settings),
    );
    return settings.isStrict ? whole(fields) : fields.map((field) => field ?? null);
  }
  if (json instanceof Map && type.kind === "map") {
    return whole(
      [...json].map(([key, part]) => whole([key, fromJson(part, type.value, settings)])),
    );
  }
  if (Array.isArray(json) && type.kind === "array") {
    return whole(json.map((element) => fromJson(element, type.element, settings)));
  }
  if (typeof json === "string") {
    return fromText(json, type, settings);
  }
  const numeral = numeralOf(json);
  if (numeral !== undefined) {
    return fromNumeral(numeral, type);
  }
  return typeof json === "boolean" && type.kind === "boolean" ? json : undefined;
}

type Writer = (value: Value) => string;

function presentWriter(type: DataType, settings: JsonSettings): Writer {
  switch (type.kind) {
    case "array": {
      const element = jsonWriter(type.element, settings);
      return (value) => `[${(value as Value[]).map(element).join(",")}]`;
    }
    case "struct": {
      const keys = type.fields.map(({ name }) => quoted(name));
      const fields = type.fields.map((field) => jsonWriter(field.type, settings));
      const member = (part: Value, index: number): string | never[] =>
        part === null && !settings.keepsNullFields ? [] : `${keys[index]}:${fields[index](part)}`;
      return (value) => `{${(value as Value[]).flatMap(member).join(",")}}`;
    }
    case "map": {
      const item = jsonWriter(type.value, settings);
      const member = ([key, part]: Value[]): string =>
        `${quoted(formatValue(type.key, key))}:${item(part)}`;
      return (value) => `{${(value as Value[][]).map(member).join(",")}}`;
    }
    case "float":
    case "double":
      return (value) => doubleJson(value as number, formatValue(type, value));
    case "date": {
      const pattern = settings.datePattern ?? compilePattern("yyyy-MM-dd");
      return (days) => quoted(pattern.format(microsOf(days as number)));
    }
    case "timestamp": {
      const pattern =
        settings.timestampPattern ?? compilePattern("yyyy-MM-dd'T'HH:mm:ss.SSSXXX", settings.zone);
      return (micros) => quoted(pattern.format(micros as bigint));
    }
    case "string":
    case "dayTimeInterval":
    case "yearMonthInterval":
      return (value) => quoted(formatValue(type, value));
    default:
      return (value) => formatValue(type, value);
  }
}

export function jsonWriter(type: DataType, settings: JsonSettings): Writer {
  const write = presentWriter(type, settings);
  return (value) => (value === null ? "null" : write(value));
}
