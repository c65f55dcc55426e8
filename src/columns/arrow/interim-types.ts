/**
 * Two types that Arrow, Parquet and Avro have and Sashframe lacks. A column has them only while it is being
 * read. They are known by their identity, so that a file's own type of the same shape is left alone.
 */

import { ONE_DAY } from "../../plan/types/calendar.ts";
import {
  arrayType,
  type DataType,
  mapType,
  type StructType,
  structType,
  TIMESTAMP,
} from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import { bothValid } from "../validity.ts";
import { valueReader } from "../values.ts";
import type { FixedVector, StructVector, Vector } from "../vector.ts";
import { DAY_TO_SECOND, toMicroseconds, YEAR_TO_MONTH } from "./foreign-values.ts";

/** A timestamp with no zone. */
export const WALL_CLOCK: DataType = { kind: "timestamp" };

/** An interval of months, days and time together, where Spark has one type for months and one for the rest. */
export const MIXED_INTERVAL: DataType = structType([
  { name: "months", type: YEAR_TO_MONTH },
  { name: "time", type: DAY_TO_SECOND },
]);

export function mixedInterval(months: number, days: number, microseconds: bigint): Value {
  return [months, toMicroseconds(BigInt(days) * ONE_DAY + microseconds, "microsecond")];
}

/** Parquet's and Avro's twelve bytes: months, days and milliseconds. DuckDB writes negative ones too. */
export function packedInterval(bytes: Uint8Array): Value {
  const [months, days, milliseconds] = new Int32Array(bytes.slice().buffer);
  return mixedInterval(months, days, BigInt(milliseconds) * 1000n);
}

export function holds(type: DataType, interim: DataType): boolean {
  switch (type.kind) {
    case "array":
      return holds(type.element, interim);
    case "map":
      return holds(type.key, interim) || holds(type.value, interim);
    case "struct":
      return type === interim || type.fields.some((field) => holds(field.type, interim));
    default:
      return type === interim;
  }
}

/** `vector` with `change` applied wherever it has the type `interim`. */
function changedWhere(vector: Vector, interim: DataType, change: (part: Vector) => Vector): Vector {
  const { type } = vector;
  if (type === interim || !holds(type, interim)) {
    return type === interim ? change(vector) : vector;
  }
  if (vector.layout === "list") {
    const elements = changedWhere(vector.elements, interim, change);
    const [key, value] = type.kind === "map" ? (elements as StructVector).fields : [];
    return {
      ...vector,
      elements,
      type: key ? mapType(key.type, value.type) : arrayType(elements.type),
    };
  }
  const fields = (vector as StructVector).fields.map((field) =>
    changedWhere(field, interim, change),
  );
  const named = (type as StructType).fields.map(({ name }, index) => ({
    name,
    type: fields[index].type,
  }));
  return { ...(vector as StructVector), fields, type: structType(named) };
}

function isUsed(vector: Vector): boolean {
  const read = valueReader(vector);
  for (let row = 0; row < vector.length; row++) {
    if (read(row)) {
      return true;
    }
  }
  return false;
}

/** The part of a mixed interval that is in use, or the struct of both if both are. */
function partInUse(vector: Vector): Vector {
  const [months, time] = (vector as StructVector).fields.map((part) => ({
    ...part,
    validity: bothValid(part.validity, vector.validity),
  }));
  if (!isUsed(months)) {
    return time;
  }
  return isUsed(time) ? vector : months;
}

/** Finishes a column that was just read. `place` turns wall-clock times into instants, where they lie. */
export function withOwnTypes(vector: Vector, place: (times: BigInt64Array) => void): Vector {
  const placed = changedWhere(vector, WALL_CLOCK, (times) => {
    place((times as FixedVector<BigInt64Array>).values);
    return { ...times, type: TIMESTAMP };
  });
  return changedWhere(placed, MIXED_INTERVAL, partInUse);
}
