/** Decides the type of JavaScript values for which none was given. */
import { SashframeError } from "../../plan/errors.ts";
import { MAX_NESTING } from "../../plan/limits.ts";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  MAX_DECIMAL_PRECISION,
  mapType,
  STRING,
  structType,
  TIMESTAMP,
  VOID,
} from "../../plan/types/data-type.ts";
import { type Literal, literal } from "../../plan/types/value.ts";
import { describeJs, fromJs, isDate, isPlainRecord, ownValue } from "./from-js.ts";

type Family = "number" | "string" | "boolean" | "date" | "array" | "map" | "record" | "other";

function familyOf(value: unknown): Family {
  const kind = typeof value;
  if (kind === "number" || kind === "bigint") {
    return "number";
  }
  if (kind === "string" || kind === "boolean") {
    return kind;
  }
  if (Array.isArray(value)) {
    return "array";
  }
  if (value instanceof Map) {
    return "map";
  }
  if (isDate(value)) {
    return "date";
  }
  return isPlainRecord(value) ? "record" : "other";
}

/** The keys of all the records, in order of first appearance. */
export function keysOf(records: readonly Record<string, unknown>[]): string[] {
  const keys = new Set<string>();
  for (const record of records) {
    for (const key of Object.keys(record)) {
      keys.add(key);
    }
  }
  return [...keys];
}

function numberType(numbers: readonly (number | bigint)[], smallest: DataType): DataType {
  if (numbers.some((value) => typeof value === "number" && !Number.isSafeInteger(value))) {
    return DOUBLE;
  }
  if (numbers.some((value) => typeof value === "bigint" && BigInt.asIntN(64, value) !== value)) {
    return decimalType(MAX_DECIMAL_PRECISION, 0);
  }
  return numbers.every((value) => typeof value === "number" && (value | 0) === value)
    ? smallest
    : BIGINT;
}

/** `place` names the values for messages; `smallest` is the type of whole numbers that an int can hold. */
export function inferType(
  values: readonly unknown[],
  place: string,
  smallest: DataType,
  depth = 0,
): DataType {
  const present = values.filter((value) => value !== null && value !== undefined);
  if (present.length === 0) {
    return VOID;
  }
  if (depth > MAX_NESTING) {
    const message = `${place} nests more than ${MAX_NESTING} levels deep, or contains itself.`;
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
  const family = familyOf(present[0]);
  const odd = present.find((value) => familyOf(value) !== family);
  if (odd !== undefined) {
    const message = `${place} mixes ${describeJs(present[0])} and ${describeJs(odd)}. Use one kind of value, or give a schema.`;
    throw new SashframeError("TYPE_MISMATCH", message);
  }
  const inner = (parts: readonly unknown[]): DataType =>
    inferType(parts, place, smallest, depth + 1);
  switch (family) {
    case "number":
      return numberType(present as (number | bigint)[], smallest);
    case "string":
      return STRING;
    case "boolean":
      return BOOLEAN;
    case "date":
      return TIMESTAMP;
    case "array":
      return arrayType(inner(present.flat()));
    case "map": {
      const maps = present as Map<unknown, unknown>[];
      const keys = maps.flatMap((map) => [...map.keys()]);
      return mapType(inner(keys), inner(maps.flatMap((map) => [...map.values()])));
    }
    case "record": {
      const records = present as Record<string, unknown>[];
      const typeOf = (name: string): DataType => inner(records.map((each) => ownValue(each, name)));
      return structType(keysOf(records).map((name) => ({ name, type: typeOf(name) })));
    }
    case "other":
      throw new SashframeError("INVALID_VALUE", `${place} cannot be ${describeJs(present[0])}.`);
  }
}

/** A constant as Spark would type it: 1 is an int, 1.5 a double, a Date a timestamp. */
export function literalOf(value: unknown, place = "A literal"): Literal {
  if (value === undefined) {
    throw new SashframeError("INVALID_ARGUMENT", `${place} is undefined. For NULL, pass null.`);
  }
  const type = inferType([value], place, INT);
  return literal(
    type,
    fromJs(type, value, () => place),
  );
}
