/** The results so far of a function of one string, by dictionary entry. */

import { dictionarySize } from "../../columns/strings.ts";
import type { Dictionary, StringVector } from "../../columns/vector.ts";
import { isNested } from "../../plan/types/cast.ts";
import type { Value } from "../../plan/types/value.ts";
import { computeLanes } from "./lanes.ts";
import { countInto } from "./node.ts";
import type { Output } from "./output.ts";

const MOST_REMEMBERED = 1 << 16;

export class EntryCache {
  #dictionary: Dictionary | undefined;
  /** Each entry's result as a lane; NaN if it is not known, or has no such form. */
  #lanes = new Float64Array(0);
  readonly #values = new Map<number, Value>();

  /** Fills in the rows whose entries are known, as a `Bulk` does. */
  recall({ codes, dictionary }: StringVector, output: Output, misses: Int32Array): number {
    this.#follow(dictionary);
    if (isNested(output.type)) {
      return countInto(misses).length;
    }
    const known = this.#lanes;
    return computeLanes(output, misses, ({ left }, start, end) => {
      for (let row = start; row < end; row++) {
        left[row - start] = known[codes[row]];
      }
    });
  }

  settle(code: number, row: number, compute: (row: number) => Value, output: Output): void {
    const known = this.#values.get(code);
    const value = known === undefined ? compute(row) : known;
    output.set(row, value);
    if (known === undefined && this.#values.size < MOST_REMEMBERED) {
      this.#values.set(code, value);
    }
    // NULL and the nested values have no lane; a string's is its code.
    if (typeof value !== "object") {
      this.#lanes[code] = Number(typeof value === "string" ? output.values[row] : value);
    }
  }

  #follow(dictionary: Dictionary): void {
    if (dictionary !== this.#dictionary) {
      this.#dictionary = dictionary;
      this.#lanes = new Float64Array(0);
      this.#values.clear();
    }
    const known = this.#lanes;
    if (known.length < dictionarySize(dictionary)) {
      this.#lanes = new Float64Array(known.length + dictionarySize(dictionary)).fill(Number.NaN);
      this.#lanes.set(known);
    }
  }
}
