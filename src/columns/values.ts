/** Converts between vectors and single values, for the edges of the engine and for nested types. */
import { type DataType, elementType } from "../plan/types/data-type.ts";
import type { Value } from "../plan/types/value.ts";
import { textReader, vectorOfStrings } from "./strings.ts";
import { isValid, validityWhere } from "./validity.ts";
import { arrayFor, decimalAt, fixedVector, setDecimal, type Vector } from "./vector.ts";

export type ValueReader = (row: number) => Value;

function presentValueReader(vector: Vector): ValueReader {
  switch (vector.layout) {
    case "string":
      return textReader(vector);
    case "struct": {
      const fields = vector.fields.map(valueReader);
      return (row) => fields.map((field) => field(row));
    }
    case "list": {
      const { offsets } = vector;
      const element = valueReader(vector.elements);
      return (row) => {
        const length = offsets[row + 1] - offsets[row];
        return Array.from({ length }, (_, index) => element(offsets[row] + index));
      };
    }
    case "fixed": {
      const { values, type } = vector;
      if (type.kind === "decimal") {
        return (row) => decimalAt(values as BigInt64Array, row);
      }
      return type.kind === "boolean" ? (row) => values[row] !== 0 : (row) => values[row];
    }
  }
}

export function valueReader(vector: Vector): ValueReader {
  const read = presentValueReader(vector);
  const { validity } = vector;
  return validity === null ? read : (row) => (isValid(validity, row) ? read(row) : null);
}

export function valuesOf(vector: Vector): Value[] {
  const read = valueReader(vector);
  return Array.from({ length: vector.length }, (_, row) => read(row));
}

type Nested = readonly (readonly Value[] | null)[];

/** Builds a vector from values that are already in the form of `type`. */
export function vectorOf(type: DataType, values: readonly Value[]): Vector {
  if (type.kind === "string") {
    return vectorOfStrings(values as readonly (string | null)[]);
  }
  const { length } = values;
  const validity = validityWhere(length, (row) => values[row] !== null);
  if (type.kind === "struct") {
    const fields = type.fields.map((field, index) => {
      const parts = (values as Nested).map((value) => value?.[index] ?? null);
      return vectorOf(field.type, parts);
    });
    return { layout: "struct", type, length, validity, fields };
  }
  if (type.kind === "array" || type.kind === "map") {
    const lists = (values as Nested).map((value) => value ?? []);
    const offsets = new Int32Array(length + 1);
    for (let row = 0; row < length; row++) {
      offsets[row + 1] = offsets[row] + lists[row].length;
    }
    const elements = vectorOf(elementType(type), lists.flat());
    return { layout: "list", type, length, validity, offsets, elements };
  }
  const array = arrayFor(type, length);
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (value !== null && type.kind === "decimal") {
      setDecimal(array as BigInt64Array, row, value as bigint);
    } else if (value !== null) {
      // A typed array converts booleans by itself.
      array[row] = value as number;
    }
  }
  return fixedVector(type, array, validity);
}
