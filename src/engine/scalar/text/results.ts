/** Copies what a kernel wrote into a chunk's result. */
import { stringVector } from "../../../columns/strings.ts";
import type { Validity } from "../../../columns/validity.ts";
import { bytesOf, slotsPerRow, type Vector } from "../../../columns/vector.ts";
import type { DataType } from "../../../plan/types/data-type.ts";
import { listVector } from "../collections/lists.ts";
import { countInto, reusable } from "../node.ts";
import { Output } from "../output.ts";
import type { Workspace } from "./workspace.ts";

/** The addresses that `beginOutput` was given. */
export interface Written {
  readonly values: number;
  readonly bytes: number;
  readonly offsets: number;
}

/** Takes blocks in the order of their rows. Rows between them may be skipped. */
export class KernelResults {
  /** It takes the rows that the kernel missed. A list has none, and only borrows its pool. */
  readonly output: Output;
  readonly #isList: boolean;
  readonly #endBuffer = reusable(Int32Array);
  readonly #codeBuffer = reusable(Int32Array);
  /** A list's offsets. Those of skipped rows stay 0 until the end. */
  #ends: Int32Array = new Int32Array(0);
  #validity: Validity = null;

  constructor(type: DataType) {
    this.output = new Output(type);
    this.#isList = type.kind === "array";
  }

  begin(length: number, validity: Validity): void {
    const { output } = this;
    this.#validity = validity;
    output.pool.restart();
    if (this.#isList) {
      this.#ends = this.#endBuffer(length + 1).fill(0);
      return;
    }
    output.begin(length, validity);
    if (output.type.kind === "string") {
      (output.values as Int32Array).fill(0);
    }
  }

  add(space: Workspace, written: Written, start: number, end: number): void {
    const { type, values, pool } = this.output;
    if (type.kind !== "string" && !this.#isList) {
      const width = values.BYTES_PER_ELEMENT * slotsPerRow(type);
      const block = space.bytes.subarray(written.values, written.values + (end - start) * width);
      bytesOf(values).set(block, start * width);
      return;
    }
    const offsets = space.words(written.offsets, space.kernels.entryCount() + 1);
    const first = pool.addAll({ offsets, bytes: space.bytes.subarray(written.bytes) });
    if (this.#isList) {
      const ends = space.words(written.values, end - start);
      for (let row = start; row < end; row++) {
        this.#ends[row + 1] = first - 1 + ends[row - start];
      }
      return;
    }
    const codes = values as Int32Array;
    for (let row = start; row < end; row++) {
      codes[row] = first + row - start;
    }
  }

  finish(): Vector {
    if (!this.#isList) {
      return this.output.finish();
    }
    const { type, pool } = this.output;
    const ends = this.#ends;
    for (let row = 1; row < ends.length; row++) {
      ends[row] = Math.max(ends[row], ends[row - 1]);
    }
    // The pool's entry 0 is no element.
    const codes = countInto(this.#codeBuffer(pool.size)).subarray(1);
    return listVector(type, ends, stringVector(codes, pool.dictionary()), this.#validity);
  }
}
