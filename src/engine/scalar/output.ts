/** Where a node writes its result, chunk after chunk on the same memory. */
import { stringVector } from "../../columns/strings.ts";
import { allValid, isValid, setNull, type Validity } from "../../columns/validity.ts";
import {
  arrayFor,
  bytesOf,
  type FixedArray,
  type FixedVector,
  fixedVector,
  setDecimal,
  slotsPerRow,
  type Vector,
  wordsOf,
} from "../../columns/vector.ts";
import { isNested } from "../../plan/types/cast.ts";
import { type DataType, INT } from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import { NestedRows } from "./results/nested-rows.ts";
import { TextPool } from "./results/text-pool.ts";

/** Moves `width` words a row: one, or a multiple of two. */
function copyWords(
  source: Int32Array,
  target: Int32Array,
  width: number,
  from: Int32Array,
  to: Int32Array,
): void {
  if (width === 1) {
    for (let index = 0; index < from.length; index++) {
      target[to[index]] = source[from[index]];
    }
    return;
  }
  for (let word = 0; word < width; word += 2) {
    for (let index = 0; index < from.length; index++) {
      const read = from[index] * width + word;
      const written = to[index] * width + word;
      target[written] = source[read];
      target[written + 1] = source[read + 1];
    }
  }
}

function copyFixed(
  { values, type }: FixedVector,
  target: FixedArray,
  from: Int32Array,
  to: Int32Array,
): void {
  const width = values.BYTES_PER_ELEMENT * slotsPerRow(type);
  if (width >= 4) {
    copyWords(wordsOf(values), wordsOf(target), width / 4, from, to);
    return;
  }
  for (let index = 0; index < from.length; index++) {
    target[to[index]] = values[from[index]];
  }
}

export class Output {
  readonly type: DataType;
  /** This chunk's slots, or its codes for a string. Those not yet written hold old values. */
  values: FixedArray = new Uint8Array(0);
  #buffer: FixedArray | undefined;
  #pool: TextPool | undefined;
  /** A nested type has no slots, and gathers its values here. */
  #nested: NestedRows | undefined;
  #length = 0;
  #validity: Validity = null;
  #ownsValidity = false;

  constructor(type: DataType) {
    this.type = type;
  }

  /** The dictionary of a string result. */
  get pool(): TextPool {
    this.#pool ??= new TextPool();
    return this.#pool;
  }

  /** Starts a chunk, in which the rows that `validity` leaves out are NULL. */
  begin(length: number, validity: Validity = null): void {
    this.#length = length;
    this.#validity = validity;
    this.#ownsValidity = false;
    if (isNested(this.type)) {
      this.#nested = new NestedRows(this.type, length);
      return;
    }
    const slots = length * slotsPerRow(this.type);
    if (!this.#buffer || this.#buffer.length < slots) {
      this.#buffer = arrayFor(this.type.kind === "string" ? INT : this.type, length);
    }
    this.values = this.#buffer.subarray(0, slots);
  }

  set(row: number, value: Value): void {
    if (this.#nested) {
      this.#nested.set(row, value);
    } else if (value === null) {
      this.#setNull(row);
    } else if (typeof value === "string") {
      this.values[row] = this.pool.add(value);
    } else if (this.type.kind === "decimal") {
      setDecimal(this.values as BigInt64Array, row, value as bigint);
    } else {
      // A typed array converts booleans by itself.
      this.values[row] = value as number;
    }
  }

  /** Copies every row of a vector of the same type, but not its NULLs, if that is quick. Says whether it was. */
  copyAll(source: Vector): boolean {
    if (source.layout === "fixed") {
      bytesOf(this.values).set(bytesOf(source.values));
    }
    return source.layout === "fixed";
  }

  /** Sets row `to[i]` to row `from[i]` of a vector of the same type, but leaves NULLs to the caller. */
  copyValues(source: Vector, from: Int32Array, to: Int32Array): void {
    if (source.layout === "fixed") {
      copyFixed(source, this.values, from, to);
    } else if (source.layout === "string") {
      this.pool.adopt(source, from, this.values as Int32Array, to);
    } else {
      this.#nested?.copy(source, from, to);
    }
  }

  /** `copyValues`, with the NULLs. */
  copy(source: Vector, from: Int32Array, to: Int32Array): void {
    this.copyValues(source, from, to);
    for (let index = 0; source.validity !== null && index < from.length; index++) {
      if (!isValid(source.validity, from[index])) {
        this.#setNull(to[index]);
      }
    }
  }

  finish(): Vector {
    if (this.#nested) {
      return this.#nested.finish();
    }
    return this.type.kind === "string"
      ? stringVector(this.values as Int32Array, this.pool.dictionary(), this.#validity)
      : fixedVector(this.type, this.values, this.#validity);
  }

  #setNull(row: number): void {
    if (!this.#ownsValidity) {
      this.#validity = this.#validity?.slice() ?? allValid(this.#length);
      this.#ownsValidity = true;
    }
    setNull(this.#validity as Uint8Array, row);
  }
}
