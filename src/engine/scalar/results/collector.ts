/** Copies each chunk's result out of the nodes' buffers into the whole column, leaving no long step for the end. */

import { slice } from "../../../columns/select.ts";
import { dictionarySize, stringVector } from "../../../columns/strings.ts";
import { allValid, isValid, setNull, type Validity } from "../../../columns/validity.ts";
import {
  arrayFor,
  bytesOf,
  type Dictionary,
  type FixedArray,
  type FixedVector,
  fixedVector,
  type ListVector,
  type StringVector,
  type StructVector,
  slotsPerRow,
  type Vector,
} from "../../../columns/vector.ts";
import { checkRowCount } from "../../../plan/limits.ts";
import { type DataType, INT } from "../../../plan/types/data-type.ts";
import { recycledArray } from "../../recycling.ts";
import { countInto } from "../node.ts";
import { isPassing, TextPool } from "./text-pool.ts";

/** The most elements to make room for on the evidence of one chunk. */
const MOST_GUESSED = 1 << 25;
const MOST_BYTES_GUESSED = 1 << 28;

/** Rows of a fixed-width type, in an array that grows if more come than were expected. */
class Slots {
  readonly #type: DataType;
  #array: FixedArray;
  #used = 0;

  constructor(type: DataType, expected: number) {
    this.#type = type;
    this.#array = recycledArray(type, expected);
  }

  get values(): FixedArray {
    return this.#array.subarray(0, this.#used);
  }

  /** Gives the copy, which may still be changed. */
  append(values: FixedArray): FixedArray {
    const end = this.#used + values.length;
    if (end > this.#array.length) {
      const larger = arrayFor(this.#type, (2 * end) / slotsPerRow(this.#type));
      bytesOf(larger).set(bytesOf(this.values));
      this.#array = larger;
    }
    const copy = this.#array.subarray(this.#used, end);
    bytesOf(copy).set(bytesOf(values));
    this.#used = end;
    return copy;
  }
}

/** Gathers what one layout has besides its validity. */
interface Contents {
  add(piece: Vector): void;
  finish(length: number, validity: Validity): Vector;
}

function fixedContents(type: DataType, expected: number): Contents {
  const slots = new Slots(type, expected);
  return {
    add: (piece) => slots.append((piece as FixedVector).values),
    finish: (_length, validity) => fixedVector(type, slots.values, validity),
  };
}

/** Gives `codes`, which point into `dictionary`, the codes of the same texts in `pool`. */
function adopt(pool: TextPool, codes: Int32Array, dictionary: Dictionary): void {
  if (isPassing(dictionary) && dictionarySize(dictionary) <= 2 * codes.length) {
    const shift = pool.addAll(dictionary);
    for (let row = 0; row < codes.length; row++) {
      codes[row] += shift;
    }
    return;
  }
  const rows = countInto(new Int32Array(codes.length));
  pool.adopt({ codes, dictionary }, rows, codes, rows);
}

/** A pool with room for a column whose first chunk is typical, and a little more. */
function poolLike({ length, dictionary }: StringVector, expected: number): TextPool {
  const pool = new TextPool();
  const bytes = (1.25 * dictionary.bytes.length * expected) / Math.max(length, 1);
  pool.expect(Math.ceil(1.01 * expected), Math.ceil(Math.min(bytes, MOST_BYTES_GUESSED)));
  return pool;
}

/** Chunks often share one lasting dictionary. Only otherwise are their texts copied, to a pool. */
function stringContents(firstPiece: StringVector, expected: number): Contents {
  const first = firstPiece.dictionary;
  const slots = new Slots(INT, expected);
  let pool = isPassing(first) ? poolLike(firstPiece, expected) : undefined;
  return {
    add(piece) {
      const { codes, dictionary } = piece as StringVector;
      if (!pool && dictionary !== first) {
        pool = new TextPool();
        adopt(pool, slots.values as Int32Array, first);
      }
      const copy = slots.append(codes) as Int32Array;
      if (pool) {
        adopt(pool, copy, dictionary);
      }
    },
    finish: (_length, validity) =>
      stringVector(slots.values as Int32Array, pool?.dictionary() ?? first, validity),
  };
}

/** The first chunk's lists say how many elements to expect. */
function listContents(first: ListVector, expected: number): Contents {
  const slots = new Slots(INT, expected + 1);
  const perRow = (first.offsets[first.length] - first.offsets[0]) / Math.max(first.length, 1);
  const elements = new Collector(Math.min(Math.ceil(perRow * expected), MOST_GUESSED));
  slots.append(new Int32Array(1));
  return {
    add(piece) {
      const { offsets, length } = piece as ListVector;
      const shift = elements.length - offsets[0];
      checkRowCount(offsets[length] + shift, "The elements of an array column");
      const ends = slots.append(offsets.subarray(1)) as Int32Array;
      for (let row = 0; row < length; row++) {
        ends[row] += shift;
      }
      elements.add(slice((piece as ListVector).elements, offsets[0], offsets[length]));
    },
    finish: (length, validity) => ({
      ...first,
      length,
      validity,
      offsets: slots.values as Int32Array,
      elements: elements.finish(),
    }),
  };
}

function structContents(first: StructVector, expected: number): Contents {
  const fields = first.fields.map(() => new Collector(expected));
  return {
    add(piece) {
      for (const [index, field] of (piece as StructVector).fields.entries()) {
        fields[index].add(field);
      }
    },
    finish: (length, validity) => ({
      ...first,
      length,
      validity,
      fields: fields.map((field) => field.finish()),
    }),
  };
}

function contentsLike(first: Vector, expected: number): Contents {
  switch (first.layout) {
    case "fixed":
      return fixedContents(first.type, expected);
    case "string":
      return stringContents(first, expected);
    case "list":
      return listContents(first, expected);
    case "struct":
      return structContents(first, expected);
  }
}

export class Collector {
  /** The rows so far. */
  length = 0;
  readonly #expected: number;
  #contents: Contents | undefined;
  /** Once any row is NULL, it covers all the rows so far, and its bits past them are set. */
  #validity: Validity = null;

  constructor(expected: number) {
    this.#expected = expected;
  }

  add(piece: Vector): void {
    this.#contents ??= contentsLike(piece, this.#expected);
    this.#contents.add(piece);
    if (piece.validity !== null || this.#validity !== null) {
      this.#addValidity(piece);
    }
    this.length += piece.length;
  }

  /** At least one piece must have been added. */
  finish(): Vector {
    const validity = this.#validity?.subarray(0, (this.length + 7) >> 3) ?? null;
    return (this.#contents as Contents).finish(this.length, validity);
  }

  #addValidity({ validity, length }: Vector): void {
    const end = this.length + length;
    if (this.#validity === null || 8 * this.#validity.length < end) {
      const larger = allValid(end > this.#expected ? 2 * end : this.#expected);
      larger.set(this.#validity ?? []);
      this.#validity = larger;
    }
    if (validity === null) {
      return;
    }
    const wholeBytes = this.length % 8 === 0 ? length >> 3 : 0;
    this.#validity.set(validity.subarray(0, wholeBytes), this.length >> 3);
    for (let row = 8 * wholeBytes; row < length; row++) {
      if (!isValid(validity, row)) {
        setNull(this.#validity, this.length + row);
      }
    }
  }
}
