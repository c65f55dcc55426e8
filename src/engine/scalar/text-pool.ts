/** The dictionary of a string result, which grows from chunk to chunk. */
import { checkTextSize, dictionarySize } from "../../columns/strings.ts";
import type { Dictionary } from "../../columns/vector.ts";
import { MAX_BYTES } from "../../plan/limits.ts";

const encoder = new TextEncoder();

/** Past this many distinct texts, looking for repeats costs more than it saves. */
const MOST_REMEMBERED = 1 << 16;
const LONGEST_COPIED_BY_HAND = 64;

/** `table`, or a longer copy of it, with room for `size` entries. */
function withRoom(table: Int32Array, size: number): Int32Array {
  if (table.length >= size) {
    return table;
  }
  const larger = new Int32Array(Math.max(size, 2 * table.length));
  larger.set(table);
  return larger;
}

/** Entry 0 is the empty string. A code, once given, keeps its text. */
export class TextPool {
  #offsets: Int32Array = new Int32Array(2);
  #bytes = new Uint8Array(0);
  #size = 1;
  readonly #dictionary = { offsets: this.#offsets, bytes: this.#bytes };
  readonly #codes = new Map([["", 0]]);
  /** For another dictionary, the code here of each entry that has been adopted; 0 for the rest. */
  readonly #adopted = new WeakMap<Dictionary, Int32Array>();

  /** Always the same object, so that what is known of its entries holds for later chunks. */
  dictionary(): Dictionary {
    this.#dictionary.offsets = this.#offsets.subarray(0, this.#size + 1);
    this.#dictionary.bytes = this.#bytes.subarray(0, this.#offsets[this.#size]);
    return this.#dictionary;
  }

  add(text: string): number {
    const remembers = this.#codes.size < MOST_REMEMBERED;
    const known = remembers ? this.#codes.get(text) : undefined;
    if (known !== undefined) {
      return known;
    }
    if (remembers) {
      this.#codes.set(text, this.#size);
    }
    return this.#addAscii(text) ?? this.#addBytes(encoder.encode(text));
  }

  /** Translates the codes of another dictionary, copying each of its texts at most once. */
  translator(source: Dictionary): (code: number) => number {
    const codes = withRoom(this.#adopted.get(source) ?? new Int32Array(0), dictionarySize(source));
    this.#adopted.set(source, codes);
    const { offsets, bytes } = source;
    return (code) => {
      codes[code] ||= this.#addBytes(bytes.subarray(offsets[code], offsets[code + 1]));
      return codes[code];
    };
  }

  #addAscii(text: string): number | undefined {
    if (text.length > LONGEST_COPIED_BY_HAND) {
      return undefined;
    }
    const start = this.#reserve(text.length);
    const bytes = this.#bytes;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit > 127) {
        return undefined;
      }
      bytes[start + index] = unit;
    }
    return this.#close(start + text.length);
  }

  #addBytes(text: Uint8Array): number {
    const start = this.#reserve(text.length);
    this.#bytes.set(text, start);
    return this.#close(start + text.length);
  }

  /** Makes room for the next entry, and gives where it starts. */
  #reserve(length: number): number {
    const start = this.#offsets[this.#size];
    if (start + length > this.#bytes.length) {
      checkTextSize(start + length);
      const larger = new Uint8Array(Math.min(2 * start + length, MAX_BYTES));
      larger.set(this.#bytes.subarray(0, start));
      this.#bytes = larger;
    }
    return start;
  }

  #close(end: number): number {
    this.#offsets = withRoom(this.#offsets, this.#size + 2);
    this.#offsets[this.#size + 1] = end;
    return this.#size++;
  }
}
