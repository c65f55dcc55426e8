/** How the values of each Parquet primitive become a vector. */
import type { SchemaElement } from "hyparquet";
import { readPlain } from "hyparquet/src/plain.js";
import { integerType } from "../../../columns/arrow/arrow-types.ts";
import {
  bigEndianInteger,
  decimalForm,
  halfToNumber,
  type TimeUnit,
  timeOfDayText,
  toMicroseconds,
  uuidText,
} from "../../../columns/arrow/foreign-values.ts";
import {
  MIXED_INTERVAL,
  packedInterval,
  WALL_CLOCK,
} from "../../../columns/arrow/interim-types.ts";
import { vectorOf } from "../../../columns/values.ts";
import { arrayFor, type FixedArray, fixedVector, type Vector } from "../../../columns/vector.ts";
import {
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  FLOAT,
  STRING,
  TIMESTAMP,
  VOID,
} from "../../../plan/types/data-type.ts";
import type { Value } from "../../../plan/types/value.ts";
import { dataViewOf } from "../../byte-builder.ts";
import type { ForeignKind } from "../../foreign-notes.ts";
import type { Hint } from "../hints.ts";
import * as plain from "./plain.ts";

export interface LeafType {
  readonly type: DataType;
  readonly foreign?: ForeignKind;
  /** Whether Parquet orders the stored values as `type` orders the converted ones, so that statistics hold. */
  readonly keepsOrder: boolean;
  /** Takes `count` PLAIN values, none of which is NULL, and may overwrite their buffer. */
  convert(bytes: Uint8Array, count: number): Vector;
}

const UNITS = { MILLIS: "millisecond", MICROS: "microsecond", NANOS: "nanosecond" } as const;
const ARRAYS = {
  INT32: Int32Array,
  INT64: BigInt64Array,
  FLOAT: Float32Array,
  DOUBLE: Float64Array,
};

function fixed(type: DataType, read: (bytes: Uint8Array, count: number) => FixedArray): LeafType {
  return {
    type,
    keepsOrder: true,
    convert: (bytes, count) => fixedVector(type, read(bytes, count)),
  };
}

/** For the types whose values are already right, though tinyint and smallint are stored wider. */
function copied(type: DataType, { type: physical, name }: SchemaElement): LeafType {
  const Stored = ARRAYS[physical as keyof typeof ARRAYS];
  return fixed(type, (bytes, count) => {
    if (!Stored) {
      throw new Error(`the type of \`${name}\` does not fit its values`);
    }
    const stored = plain.numbers<FixedArray>(Stored, bytes, count);
    if (arrayFor(type, 0) instanceof Stored) {
      return stored;
    }
    const narrowed = arrayFor(type, count);
    narrowed.set(stored as never);
    return narrowed;
  });
}

/** For the rarer types, whose values each need converting. */
function mapped<Stored>(
  type: DataType,
  { type: physical = "BYTE_ARRAY", type_length: width }: SchemaElement,
  convert: (stored: Stored) => Value,
  foreign?: ForeignKind,
): LeafType {
  return {
    type,
    foreign,
    keepsOrder: type.kind !== "string" && type.kind !== "struct",
    convert(bytes, count) {
      // The library reads on into whatever else the buffer holds.
      const reader = { view: dataViewOf(bytes.slice()), offset: 0 };
      const stored = readPlain(reader, physical, Math.min(count, bytes.length + 1), width);
      return vectorOf(type, Array.from(stored as ArrayLike<Stored>, convert));
    },
  };
}

function texts({ type, type_length: width = 0 }: SchemaElement, foreign?: "binary"): LeafType {
  return {
    type: STRING,
    foreign,
    keepsOrder: !foreign,
    convert: (bytes, count) =>
      type === "BYTE_ARRAY" ? plain.texts(bytes, count) : plain.fixedTexts(bytes, count, width),
  };
}

function inMicroseconds(type: DataType, element: SchemaElement, unit: TimeUnit): LeafType {
  if (unit === "nanosecond") {
    return { ...fixed(type, plain.microsOfNanos), foreign: "nanoseconds" };
  }
  return unit === "microsecond"
    ? copied(type, element)
    : fixed(type, (bytes, count) =>
        plain.numbers(BigInt64Array, bytes, count).map((time) => toMicroseconds(time, unit)),
      );
}

function decimals(element: SchemaElement): LeafType {
  const { logical_type: logical, precision = 0, scale = 0, type_length: width = 0 } = element;
  const given = logical?.type === "DECIMAL" ? logical : { precision, scale };
  const { type, fromDigits } = decimalForm(given.precision, given.scale);
  const hasSameDigits = type.kind === "decimal" && given.scale >= 0;
  if (hasSameDigits && (element.type === "INT32" || element.type === "INT64")) {
    const words = element.type === "INT32" ? 1 : 2;
    return fixed(type, (bytes, count) => plain.widenedDigits(bytes, count, words));
  }
  if (hasSameDigits && element.type === "FIXED_LEN_BYTE_ARRAY" && width > 0 && width <= 16) {
    return fixed(type, (bytes, count) => plain.reversedDigits(bytes, count, width));
  }
  const convert = (stored: number | bigint | Uint8Array): Value =>
    fromDigits(stored instanceof Uint8Array ? bigEndianInteger(stored) : BigInt(stored));
  return mapped(type, element, convert, type.kind === "string" ? "wideDecimal" : undefined);
}

function integers(element: SchemaElement): LeafType {
  const { type: physical, logical_type: logical, converted_type: converted } = element;
  const [, unsigned, width] = /^(U?)INT_(\d+)$/.exec(converted ?? "") ?? [];
  const bits =
    logical?.type === "INTEGER"
      ? logical.bitWidth
      : Number(width ?? (physical === "INT32" ? 32 : 64));
  const isSigned = logical?.type === "INTEGER" ? logical.isSigned : !unsigned;
  const type = integerType(bits, isSigned);
  return isSigned || bits < 32
    ? copied(type, element)
    : mapped(type, element, (stored: number | bigint) => BigInt.asUintN(bits, BigInt(stored)));
}

function annotatedType(element: SchemaElement): LeafType | undefined {
  const { logical_type: logical, converted_type: converted } = element;
  // The newer annotations have no interval, so writers mark one as unknown there.
  const name = converted === "INTERVAL" ? converted : (logical?.type ?? converted ?? "");
  const [annotation, oldUnit] = name.split("_");
  const unit = UNITS[logical && "unit" in logical ? logical.unit : (oldUnit as keyof typeof UNITS)];
  switch (annotation) {
    case "NULL":
      return { type: VOID, keepsOrder: false, convert: () => vectorOf(VOID, []) };
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return texts(element);
    case "UUID":
      return mapped(STRING, element, uuidText);
    case "DECIMAL":
      return decimals(element);
    case "DATE":
      return copied(DATE, element);
    case "TIMESTAMP": {
      const type =
        logical?.type === "TIMESTAMP" && !logical.isAdjustedToUTC ? WALL_CLOCK : TIMESTAMP;
      return element.type === "INT96" ? undefined : inMicroseconds(type, element, unit);
    }
    case "TIME": {
      const text = (count: number | bigint): string =>
        timeOfDayText(toMicroseconds(BigInt(count), unit));
      return mapped(STRING, element, text, "time");
    }
    case "INTERVAL":
      return mapped(MIXED_INTERVAL, element, packedInterval);
    case "FLOAT16":
      return mapped(FLOAT, element, ([low, high]: Uint8Array) => halfToNumber(low | (high << 8)));
    default:
      return undefined;
  }
}

export function leafType(
  element: SchemaElement,
  { interval, unit = "microsecond" }: Hint = {},
): LeafType {
  if (interval?.kind === "dayTimeInterval" && element.type === "INT64") {
    return inMicroseconds(interval, element, unit);
  }
  if (interval?.kind === "yearMonthInterval" && element.type === "INT32") {
    return copied(interval, element);
  }
  const annotated = annotatedType(element);
  if (annotated) {
    return annotated;
  }
  switch (element.type) {
    case "BOOLEAN":
      return fixed(BOOLEAN, plain.booleans);
    case "INT32":
    case "INT64":
      return integers(element);
    case "INT96":
      return { ...fixed(TIMESTAMP, plain.microsOfInt96), keepsOrder: false };
    case "FLOAT":
      return copied(FLOAT, element);
    case "DOUBLE":
      return copied(DOUBLE, element);
    default:
      return texts(element, "binary");
  }
}
