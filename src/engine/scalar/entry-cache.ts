/** The results so far of a function of one string, by dictionary entry. */
import { dictionarySize } from "../../columns/strings.ts";
import type { Dictionary, StringVector } from "../../columns/vector.ts";
import { isNested } from "../../plan/types/cast.ts";
import type { Value } from "../../plan/types/value.ts";
import { storeLanes } from "./lanes.ts";
import { countInto, reusable } from "./node.ts";
import type { Output } from "./output.ts";

const MOST_REMEMBERED = 1 << 16;

export class EntryCache {
  #dictionary: Dictionary | undefined;
  /** Each entry's result as a lane; NaN if it is not known, or has no such form. */
  #lanes = new Float64Array(0);
  readonly #values = new Map<number, Value>();
  readonly #gathered = reusable(Float64Array);

  /** Fills in the rows whose entries are known, as a `Bulk` does. */
  recall({ codes, dictionary }: StringVector, output: Output, misses: Int32Array): number {
    this.#follow(dictionary);
    if (isNested(output.type)) {
      return countInto(misses).length;
    }
    const known = this.#lanes;
    const lanes = this.#gathered(codes.length);
    for (let row = 0; row < codes.length; row++) {
      lanes[row] = known[codes[row]];
    }
    return storeLanes(lanes, output.type, output.values, misses);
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
