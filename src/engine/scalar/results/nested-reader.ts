/** Reads arrays, maps and structs as JavaScript values, of a size that the heap can bear. */
import { valueReader } from "../../../columns/values.ts";
import type { Vector } from "../../../columns/vector.ts";
import { SashframeError } from "../../../plan/errors.ts";
import type { Value } from "../../../plan/types/value.ts";
import { spend } from "../work.ts";

const UNITS_PER_PART = 32;
/** More than this in one JavaScript value could exhaust the heap, which would end the process. */
const MOST_PARTS = 5_000_000;

/** A text counts as one more value for every so many bytes. */
const BYTES_PER_PART = 16;

/** The values at every depth in the rows from `start` up to `end`. */
function partsIn(vector: Vector, start: number, end: number): number {
  if (vector.layout === "string") {
    const { offsets } = vector.dictionary;
    let bytes = 0;
    for (let row = start; row < end; row++) {
      bytes += offsets[vector.codes[row] + 1] - offsets[vector.codes[row]];
    }
    return end - start + bytes / BYTES_PER_PART;
  }
  if (vector.layout === "list") {
    return end - start + partsIn(vector.elements, vector.offsets[start], vector.offsets[end]);
  }
  const fields = vector.layout === "struct" ? vector.fields : [];
  return fields.reduce((parts, field) => parts + partsIn(field, start, end), end - start);
}

export function nestedReader(vector: Vector): (row: number) => Value {
  const read = valueReader(vector);
  return (row) => {
    const parts = partsIn(vector, row, row + 1);
    if (parts > MOST_PARTS) {
      const limit = MOST_PARTS.toLocaleString("en-US");
      const message = `This function takes no ${vector.type.kind} of more than ${limit} values or 80 MB of text. Explode it into rows first.`;
      throw new SashframeError("LIMIT_EXCEEDED", message);
    }
    spend(UNITS_PER_PART * parts);
    return read(row);
  };
}
