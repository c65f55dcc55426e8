/**
 * A column in memory: Arrow's buffers in a plain object, never changed once built.
 *
 * It departs from Arrow in two ways: a boolean takes a byte, and strings are always dictionary-encoded.
 * What a NULL's slot holds is unspecified, except that codes and offsets are always in range.
 */
import type { DataType, Field } from "../plan/types/data-type.ts";
import type { Validity } from "./validity.ts";

interface Common {
  readonly type: DataType;
  readonly length: number;
  readonly validity: Validity;
}

export type NumberArray =
  Uint8Array | Int8Array | Int16Array | Int32Array | Float32Array | Float64Array;

export type FixedArray = NumberArray | BigInt64Array;

/** See `arrayFor`. A decimal takes two slots a row, the low 64 bits first. */
export interface FixedVector<Values extends FixedArray = FixedArray> extends Common {
  readonly layout: "fixed";
  readonly values: Values;
}

/** UTF-8 texts end to end. There is at least one; they need be neither distinct, sorted nor all in use. */
export interface Dictionary {
  readonly offsets: Int32Array;
  readonly bytes: Uint8Array;
}

export interface StringVector extends Common {
  readonly layout: "string";
  readonly codes: Int32Array;
  readonly dictionary: Dictionary;
}

/** An array, or a map as an array of key and value structs. Row i is `offsets[i]` up to `offsets[i + 1]`. */
export interface ListVector extends Common {
  readonly layout: "list";
  readonly offsets: Int32Array;
  readonly elements: Vector;
}

export interface StructVector extends Common {
  readonly layout: "struct";
  readonly fields: readonly Vector[];
}

export type Vector = FixedVector | StringVector | ListVector | StructVector;

/** Named columns of one length. */
export interface Table {
  readonly fields: readonly Field[];
  readonly vectors: readonly Vector[];
  readonly rowCount: number;
}

/** How many slots of its array a row takes. */
export function slotsPerRow(type: DataType): number {
  return type.kind === "decimal" ? 2 : 1;
}

interface FixedArrayClass {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): FixedArray;
  new (buffer: ArrayBuffer): FixedArray;
}

export function arrayClassOf(type: DataType): FixedArrayClass {
  switch (type.kind) {
    case "void":
    case "boolean":
      return Uint8Array;
    case "tinyint":
      return Int8Array;
    case "smallint":
      return Int16Array;
    case "int":
    case "date":
    case "yearMonthInterval":
      return Int32Array;
    case "float":
      return Float32Array;
    case "double":
      return Float64Array;
    case "bigint":
    case "timestamp":
    case "dayTimeInterval":
    case "decimal":
      return BigInt64Array;
    default:
      throw new TypeError(`${type.kind} has no fixed width`);
  }
}

/** A zeroed array for `length` rows of a fixed-width type. */
export function arrayFor(type: DataType, length: number): FixedArray {
  return new (arrayClassOf(type))(length * slotsPerRow(type));
}

export function fixedVector<Values extends FixedArray>(
  type: DataType,
  values: Values,
  validity: Validity = null,
): FixedVector<Values> {
  return { layout: "fixed", type, length: values.length / slotsPerRow(type), validity, values };
}

/** A decimal's digits, without their point. */
export function decimalAt(values: BigInt64Array, row: number): bigint {
  return (values[2 * row + 1] << 64n) | BigInt.asUintN(64, values[2 * row]);
}

export function setDecimal(values: BigInt64Array, row: number, digits: bigint): void {
  values[2 * row] = digits;
  values[2 * row + 1] = digits >> 64n;
}

/** The same memory as bytes. */
export function bytesOf({ buffer, byteOffset, byteLength }: FixedArray): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** The same memory as 32-bit words, the low half of a 64-bit value first. */
export function wordsOf({ buffer, byteOffset, byteLength }: FixedArray): Int32Array {
  return new Int32Array(buffer, byteOffset, byteLength / 4);
}
