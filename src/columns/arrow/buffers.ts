/** Lays a table out exactly as Arrow does, as plain data that can cross a thread. */
import type { Field } from "../../plan/types/data-type.ts";
import { textsAt } from "../dictionaries.ts";
import { atOnce, type Steps } from "../steps.ts";
import { allNull, setValid, type Validity } from "../validity.ts";
import type { FixedArray, Table, Vector } from "../vector.ts";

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

function* allBuffersOf(vectors: readonly Vector[]): Steps<ColumnBuffers[]> {
  const columns: ColumnBuffers[] = [];
  for (const vector of vectors) {
    columns.push(yield* buffersOf(vector));
  }
  return columns;
}

function* buffersOf(vector: Vector): Steps<ColumnBuffers> {
  const common = { length: vector.length, validity: vector.validity, children: [] };
  switch (vector.layout) {
    case "fixed": {
      const { type, values } = vector;
      return { ...common, values: type.kind === "boolean" ? packedBits(values) : values };
    }
    case "string": {
      const { offsets, bytes } = yield* textsAt(vector.dictionary, vector.codes, vector.validity);
      return { ...common, offsets, values: bytes };
    }
    case "list":
      return {
        ...common,
        offsets: vector.offsets,
        children: yield* allBuffersOf([vector.elements]),
      };
    case "struct":
      return { ...common, children: yield* allBuffersOf(vector.fields) };
  }
}

/** Only booleans and strings are copied; every other buffer is the table's own. */
export function* layingOutForArrow({ fields, rowCount, vectors }: Table): Steps<ArrowBuffers> {
  return { fields, rowCount, columns: yield* allBuffersOf(vectors) };
}

export function toArrowBuffers(table: Table): ArrowBuffers {
  return atOnce(layingOutForArrow(table));
}
