/** Makes vectors out of other vectors' rows. */
import { checkRowCount } from "../plan/limits.ts";
import { type DataType, elementType } from "../plan/types/data-type.ts";
import type { Value } from "../plan/types/value.ts";
import { concatStrings, shifting } from "./dictionaries.ts";
import { isWorthSharing, type NestedVector, originOf, sharedVector } from "./shared-rows.ts";
import { atOnce, copyingBytes, inRanges, type Steps } from "./steps.ts";
import {
  allNull,
  concatValidity,
  isValid,
  sliceValidity,
  takeValidity,
  type Validity,
} from "./validity.ts";
import { vectorOf } from "./values.ts";
import {
  arrayFor,
  bytesOf,
  type FixedArray,
  type FixedVector,
  type ListVector,
  type StringVector,
  type StructVector,
  slotsPerRow,
  type Vector,
  wordsOf,
} from "./vector.ts";

type Lists = Pick<ListVector, "offsets" | "elements">;

// Each loop below sees one class of array, which keeps it fast. A row of -1 leaves its slot zero.

/** Gives whether any row was -1. */
function takeBytes(
  source: Uint8Array,
  rows: Int32Array,
  width: number,
  target: Uint8Array,
): boolean {
  let signs = 0;
  for (let byte = 0; byte < width; byte++) {
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      signs |= row;
      if (row >= 0) {
        target[index * width + byte] = source[row * width + byte];
      }
    }
  }
  return signs < 0;
}

function takeWords(source: Int32Array, rows: Int32Array, target: Int32Array): boolean {
  let signs = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    signs |= row;
    if (row >= 0) {
      target[index] = source[row];
    }
  }
  return signs < 0;
}

/** Moves `width` words a row, two at a time. As integers, since a float may change a NaN's bits. */
function takeWordPairs(
  source: Int32Array,
  rows: Int32Array,
  width: number,
  target: Int32Array,
): boolean {
  let signs = 0;
  for (let word = 0; word < width; word += 2) {
    for (let index = 0, to = word; index < rows.length; index++, to += width) {
      const row = rows[index];
      signs |= row;
      if (row >= 0) {
        const from = row * width + word;
        target[to] = source[from];
        target[to + 1] = source[from + 1];
      }
    }
  }
  return signs < 0;
}

/** Fills `target` with the given rows of `source`, and gives whether any row was -1. */
function takeValues(source: FixedArray, rows: Int32Array, target: FixedArray): boolean {
  const width = target.byteLength / Math.max(rows.length, 1);
  if (width < 4) {
    return takeBytes(bytesOf(source), rows, width, bytesOf(target));
  }
  if (width === 4) {
    return takeWords(wordsOf(source), rows, wordsOf(target));
  }
  return takeWordPairs(wordsOf(source), rows, width / 4, wordsOf(target));
}

function takeLists(vector: ListVector, rows: Int32Array): Lists {
  const source = vector.offsets;
  const offsets = new Int32Array(rows.length + 1);
  let total = 0;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index];
    total += row < 0 ? 0 : source[row + 1] - source[row];
    offsets[index + 1] = total;
  }
  checkRowCount(total, "The elements of an array column");
  const elementRows = new Int32Array(total);
  for (let index = 0; index < rows.length; index++) {
    for (let to = offsets[index]; to < offsets[index + 1]; to++) {
      elementRows[to] = source[rows[index]] + to - offsets[index];
    }
  }
  return { offsets, elements: take(vector.elements, elementRows) };
}

/** The given rows as a shared vector. `rows` is kept, and must not change. */
export function share(vector: NestedVector, rows: Int32Array): Vector {
  if (rows.includes(-1)) {
    const withNull = concat(vector.type, [vector, vectorOf(vector.type, [null])]) as NestedVector;
    return share(
      withNull,
      rows.map((row) => (row < 0 ? vector.length : row)),
    );
  }
  const validity = vector.validity && takeValidity(vector.validity, rows);
  return sharedVector({ source: vector, rows }, validity, () => take(vector, rows));
}

/** As `take` would give them, but not copied, if these rows repeat arrays enough to make that worthwhile. */
export function sharedRows(vector: Vector, rows: Int32Array): Vector | undefined {
  const origin = originOf(vector);
  if (origin) {
    return share(
      origin.source,
      rows.map((row) => (row < 0 ? row : origin.rows[row])),
    );
  }
  return isWorthSharing(vector, rows) ? share(vector, rows.slice()) : undefined;
}

/** The given rows of `vector`, in the order given. A row of -1 gives NULL. */
export function take(vector: Vector, rows: Int32Array): Vector {
  if (originOf(vector)) {
    return sharedRows(vector, rows) as Vector;
  }
  const { length } = rows;
  const validityOf = (hasGaps: boolean): Validity =>
    hasGaps || vector.validity ? takeValidity(vector.validity, rows) : null;
  switch (vector.layout) {
    case "fixed": {
      const values = arrayFor(vector.type, length);
      const validity = validityOf(takeValues(vector.values, rows, values));
      return { ...vector, length, values, validity };
    }
    case "string": {
      const codes = new Int32Array(length);
      const validity = validityOf(takeWords(vector.codes, rows, codes));
      return { ...vector, length, codes, validity };
    }
    case "list": {
      const validity = validityOf(rows.includes(-1));
      return { ...vector, ...takeLists(vector, rows), length, validity };
    }
    case "struct": {
      const fields = vector.fields.map((field) => take(field, rows));
      return { ...vector, length, fields, validity: validityOf(rows.includes(-1)) };
    }
  }
}

/** Rows from `start` up to `end`, which share their values' memory with `vector`. */
export function slice(vector: Vector, start: number, end: number): Vector {
  if (start === 0 && end === vector.length) {
    return vector;
  }
  const origin = originOf(vector);
  if (origin) {
    return share(origin.source, origin.rows.subarray(start, end));
  }
  const common = { length: end - start, validity: sliceValidity(vector.validity, start, end) };
  switch (vector.layout) {
    case "fixed": {
      const slots = slotsPerRow(vector.type);
      return { ...vector, ...common, values: vector.values.subarray(start * slots, end * slots) };
    }
    case "string":
      return { ...vector, ...common, codes: vector.codes.subarray(start, end) };
    case "list": {
      const first = vector.offsets[start];
      const offsets = vector.offsets.subarray(start, end + 1).map((offset) => offset - first);
      const elements = slice(vector.elements, first, vector.offsets[end]);
      return { ...vector, ...common, offsets, elements };
    }
    case "struct": {
      const fields = vector.fields.map((field) => slice(field, start, end));
      return { ...vector, ...common, fields };
    }
  }
}

function* concatFixed(
  type: DataType,
  vectors: readonly FixedVector[],
  length: number,
): Steps<FixedArray> {
  const values = arrayFor(type, length);
  const bytes = bytesOf(values);
  let used = 0;
  for (const vector of vectors) {
    yield* copyingBytes(bytesOf(vector.values), bytes.subarray(used));
    used += vector.values.byteLength;
  }
  return values;
}

function* concatLists(
  element: DataType,
  vectors: readonly ListVector[],
  length: number,
): Steps<Lists> {
  const offsets = new Int32Array(length + 1);
  let row = 0;
  for (const vector of vectors) {
    const shift = offsets[row] - vector.offsets[0];
    yield* shifting(vector.offsets.subarray(0, vector.length + 1), shift, offsets.subarray(row));
    row += vector.length;
  }
  const parts = vectors.map((list) =>
    slice(list.elements, list.offsets[0], list.offsets[list.length]),
  );
  return { offsets, elements: yield* concatenating(element, parts) };
}

/** Vectors of one type, end to end. */
export function concat(type: DataType, vectors: readonly Vector[]): Vector {
  return atOnce(concatenating(type, vectors));
}

export function* concatenating(type: DataType, vectors: readonly Vector[]): Steps<Vector> {
  const parts = vectors.filter((vector) => vector.length > 0);
  if (parts.length <= 1) {
    return parts.length === 0 ? vectorOf(type, []) : { ...parts[0], type };
  }
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  checkRowCount(length, "The combined column");
  const common = { type, length, validity: concatValidity(parts, length) };
  switch (type.kind) {
    case "string":
      return {
        layout: "string",
        ...common,
        ...(yield* concatStrings(parts as StringVector[], length)),
      };
    case "array":
    case "map": {
      const lists = yield* concatLists(elementType(type), parts as ListVector[], length);
      return { layout: "list", ...common, ...lists };
    }
    case "struct": {
      const fields: Vector[] = [];
      for (const [index, field] of type.fields.entries()) {
        const pieces = (parts as StructVector[]).map((part) => part.fields[index]);
        fields.push(yield* concatenating(field.type, pieces));
      }
      return { layout: "struct", ...common, fields };
    }
    default: {
      const values = yield* concatFixed(type, parts as FixedVector[], length);
      return { layout: "fixed", ...common, values };
    }
  }
}

/** One row of `vector`, `length` times over. */
export function repeat(vector: Vector, row: number, length: number): Vector {
  return atOnce(repeating(vector, row, length));
}

export function* repeating(vector: Vector, row: number, length: number): Steps<Vector> {
  const single = slice(vector, row, row + 1);
  if (single.layout !== "fixed" && single.layout !== "string") {
    return take(single, new Int32Array(length));
  }
  const validity = isValid(single.validity, 0) ? null : allNull(length);
  if (single.layout === "string") {
    const codes = new Int32Array(length);
    yield* inRanges(length, (start, end) => codes.fill(single.codes[0], start, end));
    return { ...single, length, validity, codes };
  }
  const values = arrayFor(single.type, length);
  const bytes = bytesOf(values);
  bytes.set(bytesOf(single.values).subarray(0, bytes.length));
  for (let filled = single.values.byteLength; filled < bytes.length; filled *= 2) {
    yield* copyingBytes(
      bytes.subarray(0, Math.min(filled, bytes.length - filled)),
      bytes.subarray(filled),
    );
  }
  return { ...single, length, validity, values };
}

export function constantVector(type: DataType, value: Value, length: number): Vector {
  return repeat(vectorOf(type, [value]), 0, length);
}
