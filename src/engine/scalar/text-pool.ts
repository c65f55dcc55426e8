/** Text on its way into a chunk's functions, and out of them into a dictionary that keeps growing. */
import { checkTextSize, dictionarySize, textReader } from "../../columns/strings.ts";
import type { Dictionary, StringVector } from "../../columns/vector.ts";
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
  /** Where the entry being written has got to. */
  #end = 0;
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
    if (!this.#writeAscii(text)) {
      const encoded = encoder.encode(text);
      this.#write(encoded, 0, encoded.length);
    }
    return this.close();
  }

  /** Adds a row's text to the entry being written. */
  append({ codes, dictionary: { offsets, bytes } }: StringVector, row: number): void {
    this.#write(bytes, offsets[codes[row]], offsets[codes[row] + 1]);
  }

  /** Ends the entry being written, and gives its code. */
  close(): number {
    this.#offsets = withRoom(this.#offsets, this.#size + 2);
    this.#offsets[this.#size + 1] = this.#end;
    return this.#size++;
  }

  /** Gives each row of a vector a code here, copying each of its dictionary's texts at most once. */
  translator(vector: StringVector): (row: number) => number {
    const { codes, dictionary } = vector;
    const adopted = withRoom(
      this.#adopted.get(dictionary) ?? new Int32Array(0),
      dictionarySize(dictionary),
    );
    this.#adopted.set(dictionary, adopted);
    return (row) => {
      if (adopted[codes[row]] === 0) {
        this.append(vector, row);
        adopted[codes[row]] = this.close();
      }
      return adopted[codes[row]];
    };
  }

  #writeAscii(text: string): boolean {
    if (text.length > LONGEST_COPIED_BY_HAND) {
      return false;
    }
    const bytes = this.#reserve(text.length);
    const start = this.#end;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit > 127) {
        return false;
      }
      bytes[start + index] = unit;
    }
    this.#end += text.length;
    return true;
  }

  #write(source: Uint8Array, start: number, end: number): void {
    const bytes = this.#reserve(end - start);
    const shift = this.#end - start;
    if (end - start > LONGEST_COPIED_BY_HAND) {
      bytes.set(source.subarray(start, end), this.#end);
    } else {
      for (let at = start; at < end; at++) {
        bytes[at + shift] = source[at];
      }
    }
    this.#end += end - start;
  }

  #reserve(length: number): Uint8Array {
    if (this.#end + length > this.#bytes.length) {
      checkTextSize(this.#end + length);
      const larger = new Uint8Array(Math.min(2 * this.#end + length, MAX_BYTES));
      larger.set(this.#bytes.subarray(0, this.#end));
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** Decoding one text alone costs about as much as decoding this many bytes in a run. */
const BYTES_PER_CALL = 128;

/** Reads a chunk's strings. ASCII texts that lie close together are decoded in one call and then cut. */
export function chunkTextReader(vector: StringVector): (row: number) => string {
  const {
    codes,
    dictionary: { offsets, bytes },
  } = vector;
  let first = codes[0];
  let last = first;
  for (let row = 1; row < codes.length; row++) {
    first = Math.min(first, codes[row]);
    last = Math.max(last, codes[row]);
  }
  const start = offsets[first];
  const span = offsets[last + 1] - start;
  const run =
    span <= BYTES_PER_CALL * codes.length
      ? decoder.decode(bytes.subarray(start, start + span))
      : "";
  if (run.length !== span) {
    return textReader(vector);
  }
  return (row) => run.slice(offsets[codes[row]] - start, offsets[codes[row] + 1] - start);
}
