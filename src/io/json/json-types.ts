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
import type { TimeZone } from "../../plan/types/time/zone.ts";
import type { Value } from "../../plan/types/value.ts";
import type { Task } from "../../protocol/task.ts";
import { NumberRange, numberAs, parseNumber } from "../spellings/numbers.ts";
import { Digits, type Json, type JsonObject, jsonText } from "./parser.ts";
import { eachSlice } from "./slices.ts";

/** Nested objects with more keys than this among them are taken to be keyed by data, and become maps. */
const MOST_FIELDS = 1000;

function isNumber(value: Json): value is number | Digits {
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

/** A bit for each kind of value. */
const Kind = {
  int: 1,
  bigint: 2,
  double: 4,
  /** A number with so many digits that it may need a decimal. */
  long: 8,
  numberName: 16,
  string: 32,
  boolean: 64,
  array: 128,
  object: 256,
} as const;
const NUMBER_KINDS = Kind.int | Kind.bigint | Kind.double | Kind.long | Kind.numberName;

function kindOf(value: Json | undefined): number {
  if (typeof value === "number") {
    const wider = Number.isInteger(value) ? Kind.bigint : Kind.double;
    return value === (value | 0) ? Kind.int : wider;
  }
  if (typeof value === "string") {
    return namesNumber(value) ? Kind.numberName : Kind.string;
  }
  if (value === null || value === undefined) {
    return 0;
  }
  if (value instanceof Digits) {
    return /^-?\d{1,12}\.\d{1,3}$/.test(value.text) ? Kind.double : Kind.long;
  }
  if (typeof value === "boolean") {
    return Kind.boolean;
  }
  return Array.isArray(value) ? Kind.array : Kind.object;
}

type Values = readonly (Json | undefined)[];

/** Finds the types of one column. Values of several kinds become text, as in Spark. */
export class JsonTyping {
  isMixed = false;
  readonly #task: Task;

  constructor(task: Task) {
    this.#task = task;
  }

  async typeOf(values: Values): Promise<DataType> {
    let kinds = 0;
    await eachSlice(values, this.#task, (slice) => {
      kinds = slice.reduce((known: number, value) => known | kindOf(value), kinds);
    });
    const areAll = (allowed: number): boolean => (kinds & ~allowed) === 0;
    if (areAll(Kind.string | Kind.numberName)) {
      return STRING;
    }
    if (areAll(Kind.int | Kind.bigint)) {
      return areAll(Kind.int) ? INT : BIGINT;
    }
    if (areAll(NUMBER_KINDS)) {
      return kinds & Kind.long ? this.#exactType(values) : DOUBLE;
    }
    if (areAll(Kind.array)) {
      return arrayType(await this.typeOf(await this.#elementsOf(values)));
    }
    if (areAll(Kind.object)) {
      return this.#objectType(values);
    }
    this.isMixed ||= !areAll(Kind.boolean);
    return areAll(Kind.boolean) ? BOOLEAN : STRING;
  }

  async #exactType(values: Values): Promise<DataType> {
    const range = new NumberRange();
    let overflows = false;
    await eachSlice(values, this.#task, (slice) => {
      for (const value of slice.filter((part) => part !== null && part !== undefined)) {
        const text = plainText(value).replace("E", "e");
        overflows ||= value instanceof Digits && !Number.isFinite(Number(text));
        range.add(overflows ? "0" : text);
      }
    });
    return overflows ? STRING : (range.narrowestType() ?? STRING);
  }

  async #elementsOf(lists: Values): Promise<Json[]> {
    const elements: Json[] = [];
    await eachSlice(lists, this.#task, (slice) => {
      for (const list of slice) {
        for (const element of (list ?? []) as Json[]) {
          elements.push(element);
        }
      }
    });
    return elements;
  }

  async #objectType(objects: Values): Promise<DataType> {
    const members = new Map<string, Json[]>();
    const add = (value: Json, key: string): void => {
      const values = members.get(key) ?? [];
      values.push(value);
      members.set(key, values);
    };
    await eachSlice(objects, this.#task, (slice) => {
      for (const object of slice) {
        (object as JsonObject | null)?.forEach(add);
      }
    });
    if (members.size === 0 || members.size > MOST_FIELDS) {
      return mapType(STRING, await this.typeOf(await this.#elementsOf([...members.values()])));
    }
    const fields = [];
    for (const [name, values] of members) {
      fields.push({ name, type: await this.typeOf(values) });
    }
    return structType(fields);
  }
}

function whole(parts: (Value | undefined)[]): Value | undefined {
  return parts.includes(undefined) ? undefined : (parts as Value[]);
}

function scalarAs(type: DataType, value: Json, zone: TimeZone): Value | undefined {
  if (type.kind === "double" && isNumber(value)) {
    return typeof value === "number" ? value : numberAs(type, value.text);
  }
  if (type.kind === "bigint" && Number.isSafeInteger(value)) {
    return BigInt(value as number);
  }
  if ((type.kind === "string" || type.kind === "boolean") && typeof value === type.kind) {
    return value as string | boolean;
  }
  if (type.kind === "int" && typeof value === "number" && value === (value | 0)) {
    return value | 0;
  }
  if (isNumeric(type)) {
    const number = parseNumber(plainText(value), ".", true);
    return number && numberAs(type, number.plain);
  }
  return parseValue(type, plainText(value), zone);
}

/** Undefined where the value does not fit. A struct takes the members that its type names. */
export function jsonAs(type: DataType, value: Json | undefined, zone: TimeZone): Value | undefined {
  if (value === null || value === undefined) {
    return null;
  }
  switch (type.kind) {
    case "array":
      return Array.isArray(value)
        ? whole(value.map((part) => jsonAs(type.element, part, zone)))
        : undefined;
    case "struct":
      return value instanceof Map
        ? whole(type.fields.map((field) => jsonAs(field.type, value.get(field.name), zone)))
        : undefined;
    case "map":
      return value instanceof Map
        ? whole(
            [...value].map(([key, part]) =>
              whole([jsonAs(type.key, key, zone), jsonAs(type.value, part, zone)]),
            ),
          )
        : undefined;
    default:
      return scalarAs(type, value, zone);
  }
}
