/** A Map keyed by texts of any length. */

/** V8 hashes a longer string by its length alone, so a Map of many such keys takes quadratic time. */
const LONGEST_HASHED = 16_383;

export class TextMap<Entry> {
  readonly #short = new Map<string, Entry>();
  readonly #long = new Map<string, Entry>();
  /** A number for each distinct piece of the long keys. */
  readonly #pieces = new Map<string, number>();

  get size(): number {
    return this.#short.size + this.#long.size;
  }

  get(text: string): Entry | undefined {
    return text.length <= LONGEST_HASHED
      ? this.#short.get(text)
      : this.#long.get(this.#spelling(text, false));
  }

  set(text: string, entry: Entry): void {
    if (text.length <= LONGEST_HASHED) {
      this.#short.set(text, entry);
    } else {
      this.#long.set(this.#spelling(text, true), entry);
    }
  }

  /** The numbers of a long text's pieces. A piece that is not known leaves a blank, unless it is added. */
  #spelling(text: string, addsPieces: boolean): string {
    const numbers: (number | undefined)[] = [];
    for (let start = 0; start < text.length; start += LONGEST_HASHED) {
      const piece = text.slice(start, start + LONGEST_HASHED);
      if (addsPieces && !this.#pieces.has(piece)) {
        this.#pieces.set(piece, this.#pieces.size);
      }
      numbers.push(this.#pieces.get(piece));
    }
    return numbers.join();
  }
}
