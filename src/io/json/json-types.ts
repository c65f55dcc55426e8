/** The type that holds a set of JSON values, and their conversion to a type. */
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  INT,
  isNumeric,
  mapType,
  STRING,
  structType,
} from "../../plan/types/data-type.ts";
import { parseValue } from "../../plan/types/text.ts";
import type { Value } from "../../plan/types/value.ts";
import { narrowestType, numberAs, parseNumber } from "../spellings/numbers.ts";
import { Digits, type Json, type JsonObject, jsonText } from "./parser.ts";

/** Nested objects with more keys than this among them are taken to be keyed by data, and become maps. */
const MOST_FIELDS = 1000;

export function isNumber(value: Json): value is number | Digits {
  return typeof value === "number" || value instanceof Digits;
}

/** How Spark and we write the numbers that JSON lacks. */
function namesNumber(value: Json): boolean {
  return value === "NaN" || value === "Infinity" || value === "-Infinity";
}

/** A string as it is, and anything else as JSON. */
export function plainText(value: Json): string {
  return typeof value === "string" ? value : jsonText(value);
}

function numberType(values: readonly Json[]): DataType {
  if (values.every((value) => Number.isInteger(value))) {
    return values.every((value) => value === ((value as number) | 0)) ? INT : BIGINT;
  }

  const isOrdinary = (value: Json): boolean =>
    !(value instanceof Digits) || /^-?\d{1,12}\.\d{1,3}$/.test(value.text);
  if (values.every(isOrdinary)) {
    return DOUBLE;
  }
  const texts = values.map((value) => plainText(value).replace("E", "e"));
  const overflows = texts.some((text) => !Number.isFinite(Number(text)) && /\d/.test(text));
  return overflows ? STRING : (narrowestType(texts) ?? STRING);
}

function objectType(objects: readonly JsonObject[], onMixture: () => void): DataType {
  const members = new Map<string, Json[]>();
  for (const object of objects) {
    for (const [key, value] of object) {
      const values = members.get(key) ?? [];
      values.push(value);
      members.set(key, values);
    }
  }
  if (members.size === 0 || members.size > MOST_FIELDS) {
    return mapType(STRING, typeOfJson([...members.values()].flat(), onMixture));
  }
  return structType(
    [...members].map(([name, values]) => ({ name, type: typeOfJson(values, onMixture) })),
  );
}

/** Values of several kinds become text, as in Spark, and `onMixture` is called. */
export function typeOfJson(all: readonly (Json | undefined)[], onMixture: () => void): DataType {
  const values = all.filter((value) => value !== null && value !== undefined);
  if (values.every((value) => typeof value === "string")) {
    return STRING;
  }
  if (values.every((value) => isNumber(value) || namesNumber(value))) {
    return numberType(values);
  }
  if (values.every((value) => typeof value === "boolean")) {
    return BOOLEAN;
  }
  if (values.every((value) => Array.isArray(value))) {
    return arrayType(typeOfJson(values.flat(), onMixture));
  }
  if (values.every((value) => value instanceof Map)) {
    return objectType(values, onMixture);
  }
  onMixture();
  return STRING;
}

function whole(parts: (Value | undefined)[]): Value | undefined {
  return parts.includes(undefined) ? undefined : (parts as Value[]);
}

function scalarAs(type: DataType, value: Json): Value | undefined {
  if (type.kind === "double" && isNumber(value)) {
    return typeof value === "number" ? value : numberAs(type, value.text);
  }
  if (type.kind === "int" && typeof value === "number" && value === (value | 0)) {
    return value | 0;
  }
  if (isNumeric(type)) {
    const number = parseNumber(plainText(value), ".", true);
    return number && numberAs(type, number.plain);
  }
  return parseValue(type, plainText(value));
}

/** Undefined where the value does not fit. A struct takes the members that its type names. */
export function jsonAs(type: DataType, value: Json | undefined): Value | undefined {
  if (value === null || value === undefined) {
    return null;
  }
  switch (type.kind) {
    case "array":
      return Array.isArray(value)
        ? whole(value.map((part) => jsonAs(type.element, part)))
        : undefined;
    case "struct":
      return value instanceof Map
        ? whole(type.fields.map((field) => jsonAs(field.type, value.get(field.name))))
        : undefined;
    case "map":
      return value instanceof Map
        ? whole(
            [...value].map(([key, part]) =>
              whole([jsonAs(type.key, key), jsonAs(type.value, part)]),
            ),
          )
        : undefined;
    default:
      return scalarAs(type, value);
  }
}
