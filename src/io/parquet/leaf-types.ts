/** How the values of each Parquet primitive become a vector. */

import type { DecodedArray, SchemaElement } from "hyparquet";
import { integerType } from "../../columns/arrow/arrow-types.ts";
import {
  bigEndianInteger,
  decimalForm,
  halfToNumber,
  type TimeUnit,
  timeOfDayText,
  toMicroseconds,
  uuidText,
} from "../../columns/arrow/foreign-values.ts";
import { stringVector } from "../../columns/strings.ts";
import { vectorOf } from "../../columns/values.ts";
import { arrayFor, fixedVector, type Vector } from "../../columns/vector.ts";
import { ONE_DAY } from "../../plan/types/calendar.ts";
import {
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  FLOAT,
  STRING,
  TIMESTAMP,
  VOID,
} from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import { ByteBuilder } from "../byte-builder.ts";
import type { ForeignKind } from "../foreign-notes.ts";
import type { Hint } from "./hints.ts";

export interface LeafType {
  readonly type: DataType;
  readonly foreign?: ForeignKind;
  /** Takes a page's values, none of which is NULL. */
  convert(values: DecodedArray): Vector;
}

const UNITS = { MILLIS: "millisecond", MICROS: "microsecond", NANOS: "nanosecond" } as const;
const JULIAN_DAY_OF_1970 = 2_440_588n;

function copied(type: DataType): LeafType {
  return {
    type,
    convert(values) {
      const array = arrayFor(type, values.length);
      array.set(values as never);
      return fixedVector(type, array);
    },
  };
}

function mapped<Stored>(
  type: DataType,
  convert: (stored: Stored) => Value,
  foreign?: ForeignKind,
): LeafType {
  return {
    type,
    foreign,
    convert: (values) => vectorOf(type, Array.from(values as ArrayLike<Stored>, convert)),
  };
}

function texts(values: DecodedArray): Vector {
  const parts = values as Uint8Array[];
  const bytes = new ByteBuilder(parts.reduce((size, part) => size + part.length, 0));
  const offsets = new Int32Array(Math.max(parts.length, 1) + 1);
  parts.forEach((part, index) => {
    bytes.append(part);
    offsets[index + 1] = bytes.length;
  });
  const codes = new Int32Array(parts.length).map((_, index) => index);
  return stringVector(codes, { offsets, bytes: bytes.bytes() });
}

function inMicroseconds(type: DataType, unit: TimeUnit): LeafType {
  const foreign = unit === "nanosecond" ? "nanoseconds" : undefined;
  return unit === "microsecond"
    ? copied(type)
    : mapped(type, (count: bigint) => toMicroseconds(count, unit), foreign);
}

function decimals({ logical_type: logical, precision = 0, scale = 0 }: SchemaElement): LeafType {
  const given = logical?.type === "DECIMAL" ? logical : { precision, scale };
  const { type, fromDigits } = decimalForm(given.precision, given.scale);
  const digitsOf = (stored: number | bigint | Uint8Array): bigint =>
    stored instanceof Uint8Array ? bigEndianInteger(stored) : BigInt(stored);
  const foreign = type.kind === "string" ? "wideDecimal" : undefined;
  return mapped(
    type,
    (stored: number | bigint | Uint8Array) => fromDigits(digitsOf(stored)),
    foreign,
  );
}

function integers({
  type: physical,
  logical_type: logical,
  converted_type: converted,
}: SchemaElement): LeafType {
  const [, unsigned, width] = /^(U?)INT_(\d+)$/.exec(converted ?? "") ?? [];
  const bits =
    logical?.type === "INTEGER"
      ? logical.bitWidth
      : Number(width ?? (physical === "INT32" ? 32 : 64));
  const isSigned = logical?.type === "INTEGER" ? logical.isSigned : !unsigned;
  const type = integerType(bits, isSigned);
  return isSigned || bits < 32
    ? copied(type)
    : mapped(type, (stored: number | bigint) => BigInt.asUintN(bits, BigInt(stored)));
}

/** Spark's and Impala's timestamps: a Julian day above 64 bits of nanoseconds. */
function fromInt96(stored: bigint): bigint {
  return ((stored >> 64n) - JULIAN_DAY_OF_1970) * ONE_DAY + BigInt.asUintN(64, stored) / 1000n;
}

function annotatedType(element: SchemaElement): LeafType | undefined {
  const { logical_type: logical, converted_type: converted } = element;
  const [annotation, oldUnit] = (logical?.type ?? converted ?? "").split("_");
  const unit = UNITS[logical && "unit" in logical ? logical.unit : (oldUnit as keyof typeof UNITS)];
  switch (annotation) {
    case "NULL":
      return { type: VOID, convert: () => vectorOf(VOID, []) };
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return { type: STRING, convert: texts };
    case "UUID":
      return mapped(STRING, uuidText);
    case "DECIMAL":
      return decimals(element);
    case "DATE":
      return copied(DATE);
    case "TIMESTAMP":
      return inMicroseconds(TIMESTAMP, unit);
    case "TIME":
      return mapped(
        STRING,
        (count: number | bigint) => timeOfDayText(toMicroseconds(BigInt(count), unit)),
        "time",
      );
    case "FLOAT16":
      return mapped(FLOAT, (bytes: Uint8Array) => halfToNumber(bytes[0] | (bytes[1] << 8)));
    default:
      return undefined;
  }
}

export function leafType(
  element: SchemaElement,
  { interval, unit = "microsecond" }: Hint = {},
): LeafType {
  if (interval?.kind === "dayTimeInterval" && element.type === "INT64") {
    return inMicroseconds(interval, unit);
  }
  if (interval?.kind === "yearMonthInterval" && element.type === "INT32") {
    return copied(interval);
  }
  const annotated = annotatedType(element);
  if (annotated) {
    return annotated;
  }
  switch (element.type) {
    case "BOOLEAN":
      return copied(BOOLEAN);
    case "INT32":
    case "INT64":
      return integers(element);
    case "INT96":
      return mapped(TIMESTAMP, fromInt96);
    case "FLOAT":
      return copied(FLOAT);
    case "DOUBLE":
      return copied(DOUBLE);
    default:
      return { type: STRING, foreign: "binary", convert: texts };
  }
}
