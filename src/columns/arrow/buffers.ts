/** Lays a table out exactly as Arrow does, as plain data that can cross a thread. */
import type { Field } from "../../plan/types/data-type.ts";
import { checkTextSize } from "../strings.ts";
import { allNull, isValid, setValid, type Validity } from "../validity.ts";
import type { FixedArray, StringVector, Table, Vector } from "../vector.ts";

export interface ColumnBuffers {
  readonly length: number;
  readonly validity: Validity;
  readonly values?: FixedArray;
  readonly offsets?: Int32Array;
  readonly children: readonly ColumnBuffers[];
}

export interface ArrowBuffers {
  readonly fields: readonly Field[];
  readonly rowCount: number;
  readonly columns: readonly ColumnBuffers[];
}

export function packedBits(values: FixedArray): Uint8Array {
  const bits = allNull(values.length);
  for (let row = 0; row < values.length; row++) {
    if (values[row]) {
      setValid(bits, row);
    }
  }
  return bits;
}

/** Each row's text, end to end. */
function spelledOut({ codes, dictionary, validity, length }: StringVector): {
  offsets: Int32Array;
  values: Uint8Array;
} {
  const { offsets: bounds, bytes } = dictionary;
  const offsets = new Int32Array(length + 1);
  let size = 0;
  for (let row = 0; row < length; row++) {
    size += isValid(validity, row) ? bounds[codes[row] + 1] - bounds[codes[row]] : 0;
    offsets[row + 1] = size;
  }
  checkTextSize(size);
  const values = new Uint8Array(size);
  for (let row = 0; row < length; row++) {
    let from = bounds[codes[row]];
    for (let to = offsets[row]; to < offsets[row + 1]; to++) {
      values[to] = bytes[from++];
    }
  }
  return { offsets, values };
}

function buffersOf(vector: Vector): ColumnBuffers {
  const common = { length: vector.length, validity: vector.validity, children: [] };
  switch (vector.layout) {
    case "fixed": {
      const { type, values } = vector;
      return { ...common, values: type.kind === "boolean" ? packedBits(values) : values };
    }
    case "string":
      return { ...common, ...spelledOut(vector) };
    case "list":
      return { ...common, offsets: vector.offsets, children: [buffersOf(vector.elements)] };
    case "struct":
      return { ...common, children: vector.fields.map(buffersOf) };
  }
}

/** Only booleans and strings are copied; every other buffer is the table's own. */
export function toArrowBuffers({ fields, rowCount, vectors }: Table): ArrowBuffers {
  return { fields, rowCount, columns: vectors.map(buffersOf) };
}
