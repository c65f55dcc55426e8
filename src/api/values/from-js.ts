/** Turns JavaScript values into those of a known type, refusing any that would change on the way. */

import { SashframeError } from "../../plan/errors.ts";
import { MILLIS_PER_DAY } from "../../plan/types/calendar.ts";
import { type DataType, type StructType, typeName } from "../../plan/types/data-type.ts";
import { fitted } from "../../plan/types/decimal.ts";
import { parseValue } from "../../plan/types/text.ts";
import { type TimeZone, UTC } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";

export function isDate(value: unknown): value is Date {
  return value instanceof Date || Object.prototype.toString.call(value) === "[object Date]";
}

/** An object that is nothing more than its keys and values. */
export function isPlainRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

export function ownValue(record: Record<string, unknown>, key: string): unknown {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A value as a message shows it. */
export function describeJs(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (isDate(value)) {
    return value.toJSON() ?? "an invalid Date";
  }
  if (typeof value === "function") {
    return "a function";
  }
  if (value instanceof Promise) {
    return "a Promise (is an `await` missing?)";
  }
  if (typeof value === "object" && value !== null) {
    return Array.isArray(value) ? "an array" : "an object";
  }
  return String(value);
}

function fromNumber(type: DataType, value: number | bigint): Value | undefined {
  switch (type.kind) {
    case "double":
      return Number(value);
    case "float":
      return Math.fround(Number(value));
    case "decimal":
    case "string":
      return parseValue(type, String(value));
    case "tinyint":
    case "smallint":
    case "int":
    case "bigint":
      return typeof value === "bigint" || Number.isInteger(value)
        ? fitted(type, BigInt(value))
        : undefined;
    default:
      return undefined;
  }
}

function fromDate(type: DataType, date: Date): Value | undefined {
  const milliseconds = date.getTime();
  if (Number.isNaN(milliseconds)) {
    return undefined;
  }
  if (type.kind === "date") {
    return Math.floor(milliseconds / MILLIS_PER_DAY);
  }
  return type.kind === "timestamp" ? BigInt(milliseconds) * 1000n : undefined;
}

function allConverted(parts: readonly (Value | undefined)[]): Value | undefined {
  return parts.includes(undefined) ? undefined : (parts as readonly Value[]);
}

function fromStruct({ fields }: StructType, value: unknown, zone: TimeZone): Value | undefined {
  if (Array.isArray(value) && value.length === fields.length) {
    return allConverted(fields.map(({ type }, index) => converted(type, value[index], zone)));
  }
  return isPlainRecord(value)
    ? allConverted(fields.map(({ name, type }) => converted(type, ownValue(value, name), zone)))
    : undefined;
}

function fromObject(type: DataType, value: unknown, zone: TimeZone): Value | undefined {
  if (type.kind === "struct") {
    return fromStruct(type, value, zone);
  }
  if (type.kind === "array" && Array.isArray(value)) {
    return allConverted(Array.from(value, (element) => converted(type.element, element, zone)));
  }
  if (type.kind === "map" && (value instanceof Map || isPlainRecord(value))) {
    const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
    const pairs = entries.map(([key, entry]) =>
      allConverted([
        converted(type.key, key, zone) ?? undefined,
        converted(type.value, entry, zone),
      ]),
    );
    return allConverted(pairs);
  }
  return isDate(value) ? fromDate(type, value) : undefined;
}

function converted(type: DataType, value: unknown, zone: TimeZone): Value | undefined {
  if (value === null || value === undefined) {
    return null;
  }
  switch (typeof value) {
    case "string":
      return type.kind === "string" ? value : parseValue(type, value, zone);
    case "number":
    case "bigint":
      return fromNumber(type, value);
    case "boolean":
      return type.kind === "boolean" || type.kind === "string"
        ? parseValue(type, String(value))
        : undefined;
    default:
      return fromObject(type, value, zone);
  }
}

/** `place` says where the value came from, as in "Row 3, column `day`". Text that names no zone is in `zone`. */
export function fromJs(type: DataType, value: unknown, place: () => string, zone = UTC): Value {
  const result = converted(type, value, zone);
  if (result === undefined) {
    const shown = describeJs(value);
    const message = `${place()}: ${shown} is not a value of type ${typeName(type)}.`;
    throw new SashframeError("INVALID_VALUE", message, { value: shown });
  }
  return result;
}
