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
import { describeJs, fromJs, isDate, isPlainRecord } from "./from-js.ts";

/** Inside a `for … in`, this costs nothing, unlike `Object.hasOwn`. */
const { hasOwnProperty: hasOwnKey } = Object.prototype;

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

/** Each key of any record, in order of first appearance, with its value in every record. */
export function cellsByKey(records: readonly Record<string, unknown>[]): Map<string, unknown[]> {
  const byKey = new Map<string, unknown[]>();
  // Most records have the keys of the one before, in the same order, which saves looking them up.
  const lastKeys: string[] = [];
  const lastCells: unknown[][] = [];
  for (let row = 0; row < records.length; row++) {
    const record = records[row];
    let position = 0;
    for (const key in record) {
      if (!hasOwnKey.call(record, key)) {
        continue;
      }
      if (key !== lastKeys[position]) {
        lastKeys[position] = key;
        lastCells[position] = byKey.get(key) ?? new Array(records.length).fill(undefined);
        byKey.set(key, lastCells[position]);
      }
      lastCells[position++][row] = record[key];
    }
  }
  return byKey;
}

function numberType(numbers: readonly unknown[], smallest: DataType): DataType {
  let type = smallest;
  for (const value of numbers) {
    if (typeof value === "number" && !Number.isSafeInteger(value)) {
      return DOUBLE;
    }
    if (typeof value === "bigint" && BigInt.asIntN(64, value) !== value) {
      type = decimalType(MAX_DECIMAL_PRECISION, 0);
    }
    const passesInt =
      typeof value === "bigint" || (typeof value === "number" && (value | 0) !== value);
    type = passesInt && type === smallest ? BIGINT : type;
  }
  return type;
}

function isPresent(value: unknown): boolean {
  return value !== null && value !== undefined;
}

/** `place` names the values for messages; `smallest` is the type of whole numbers that an int can hold. */
export function inferType(
  values: readonly unknown[],
  place: string,
  smallest: DataType,
  depth = 0,
): DataType {
  const first = values.find(isPresent);
  if (first === undefined) {
    return VOID;
  }
  if (depth > MAX_NESTING) {
    const message = `${place} nests more than ${MAX_NESTING} levels deep, or contains itself.`;
    throw new SashframeError("LIMIT_EXCEEDED", message);
  }
  const family = familyOf(first);
  const odd = values.find((value) => isPresent(value) && familyOf(value) !== family);
  if (odd !== undefined) {
    const message = `${place} mixes ${describeJs(first)} and ${describeJs(odd)}. Use one kind of value, or give a schema.`;
    throw new SashframeError("TYPE_MISMATCH", message);
  }
  const inner = (parts: readonly unknown[]): DataType =>
    inferType(parts, place, smallest, depth + 1);
  switch (family) {
    case "number":
      return numberType(values, smallest);
    case "string":
      return STRING;
    case "boolean":
      return BOOLEAN;
    case "date":
      return TIMESTAMP;
    case "array":
      return arrayType(inner(values.filter(isPresent).flat()));
    case "map": {
      const maps = values.filter(isPresent) as Map<unknown, unknown>[];
      const keys = maps.flatMap((map) => [...map.keys()]);
      return mapType(inner(keys), inner(maps.flatMap((map) => [...map.values()])));
    }
    case "record": {
      const cells = cellsByKey(values.filter(isPresent) as Record<string, unknown>[]);
      return structType(Array.from(cells, ([name, parts]) => ({ name, type: inner(parts) })));
    }
    case "other":
      throw new SashframeError("INVALID_VALUE", `${place} cannot be ${describeJs(first)}.`);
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
