/** The results so far of a function of one string, by dictionary entry. */
import { take } from "../../../columns/select.ts";
import { dictionarySize, stringVector } from "../../../columns/strings.ts";
import { bothValid, isValid, type Validity } from "../../../columns/validity.ts";
import {
  type Dictionary,
  type FixedVector,
  fixedVector,
  type StringVector,
  type Vector,
} from "../../../columns/vector.ts";
import { isNested } from "../../../plan/types/cast.ts";
import { INT } from "../../../plan/types/data-type.ts";
import { type Chunk, countInto, reusable } from "../node.ts";
import { Output } from "../output.ts";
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
  #output: Output | undefined;
  #counting: Int32Array = new Int32Array(0);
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
    const results = this.#gather(this.#results, rows);
    return { ...results, validity: bothValid(results.validity, validity) };
  }

  /** `take`, on memory that is kept from chunk to chunk where the results allow. */
  #gather(results: Vector, rows: Int32Array): Vector {
    if (results.validity !== null || results.length === 0 || isNested(results.type)) {
      return take(results, results.length === 0 ? rows.fill(-1) : rows);
    }
    const source = results.layout === "string" ? fixedVector(INT, results.codes) : results;
    this.#output ??= new Output(source.type);
    this.#output.begin(rows.length);
    this.#output.copyValues(source, rows, this.#everyRow(rows.length));
    const gathered = this.#output.finish() as FixedVector<Int32Array>;
    return results.layout === "string"
      ? stringVector(gathered.values, results.dictionary)
      : gathered;
  }

  #everyRow(length: number): Int32Array {
    if (this.#counting.length !== length) {
      this.#counting = countInto(new Int32Array(length));
    }
    return this.#counting;
  }

  /** Fills `rows` with the place of each row's result, or any if it needs none, and gives the rows that took new places. */
  #place(codes: Int32Array, validity: Validity, chunk: Chunk, rows: Int32Array): number[] {
    const places = this.#places;
    const fresh: number[] = [];
    for (let row = 0; row < rows.length; row++) {
      const code = codes[row];
      if (places[code] === 0 && isValid(validity, row) && chunk.wanted(row)) {
        places[code] = this.#collector.length + fresh.push(row);
      }
      rows[row] = Math.max(places[code] - 1, 0);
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
