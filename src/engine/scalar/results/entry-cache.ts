/** The results so far of a function of one string, by dictionary entry. */
import { take } from "../../../columns/select.ts";
import { dictionarySize } from "../../../columns/strings.ts";
import { bothValid, isValid, type Validity } from "../../../columns/validity.ts";
import type { Dictionary, StringVector, Vector } from "../../../columns/vector.ts";
import { type Chunk, reusable } from "../node.ts";
import type { Work } from "../work.ts";
import { Collector } from "./collector.ts";
import { isPassing, withRoom } from "./text-pool.ts";

/** Whether a column's rows share entries often enough that remembering their results pays. */
export function repeatsEntries({ dictionary }: StringVector, { total }: Chunk): boolean {
  return 2 * dictionarySize(dictionary) <= total && !isPassing(dictionary);
}

export class EntryCache {
  #dictionary: Dictionary | undefined;
  /** For each entry, the row of `#results` that is its result, from 1; 0 while it has none. */
  #places: Int32Array = new Int32Array(0);
  #collector = new Collector(0);
  #results: Vector | undefined;
  readonly #rows = reusable(Int32Array);

  /** The result for each row. `compute` is given the first valid and wanted row of each new entry. */
  *resultsFor(
    text: StringVector,
    validity: Validity,
    chunk: Chunk,
    compute: (rows: Int32Array) => Work<Vector>,
  ): Work<Vector> {
    this.#follow(text.dictionary);
    const rows = this.#rows(chunk.length);
    const fresh = this.#place(text.codes, validity, chunk, rows);
    if (fresh.length > 0 || !this.#results) {
      this.#collector.add(yield* compute(Int32Array.from(fresh)));
      this.#results = this.#collector.finish();
    }
    const results = take(this.#results, rows);
    return { ...results, validity: bothValid(results.validity, validity) };
  }

  /** Fills `rows` with the place of each row's result, or -1, and gives the rows that took new places. */
  #place(codes: Int32Array, validity: Validity, chunk: Chunk, rows: Int32Array): number[] {
    const places = this.#places;
    const fresh: number[] = [];
    for (let row = 0; row < rows.length; row++) {
      const code = codes[row];
      if (places[code] === 0 && isValid(validity, row) && chunk.wanted(row)) {
        places[code] = this.#collector.length + fresh.push(row);
      }
      rows[row] = places[code] - 1;
    }
    return fresh;
  }

  #follow(dictionary: Dictionary): void {
    if (dictionary !== this.#dictionary) {
      this.#dictionary = dictionary;
      this.#places = new Int32Array(0);
      this.#collector = new Collector(0);
      this.#results = undefined;
    }
    this.#places = withRoom(this.#places, dictionarySize(dictionary));
  }
}
