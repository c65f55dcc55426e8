/** Text on its way into a chunk's functions, and out of them into a dictionary that keeps growing. */
import { checkTextSize, dictionarySize, textReader } from "../../../columns/strings.ts";
import type { Dictionary, StringVector } from "../../../columns/vector.ts";
import { SashframeError } from "../../../plan/errors.ts";
import { MAX_BYTES, MAX_TEXT_BYTES } from "../../../plan/limits.ts";
import { spend } from "../work.ts";

const encoder = new TextEncoder();

/** Past this many distinct texts, looking for repeats costs more than it saves. */
const MOST_REMEMBERED = 1 << 16;
/** JavaScript engines hash a very long string by its length alone, which would make a map quadratic. */
const LONGEST_REMEMBERED = 1024;
const LONGEST_COPIED_BY_HAND = 64;

export function textTooLong(): SashframeError {
  const limit = MAX_TEXT_BYTES.toLocaleString("en-US");
  const message = `A function would make a text of more than ${limit} bytes, which is the limit for one value.`;
  return new SashframeError("LIMIT_EXCEEDED", message);
}

/** Refuses to make one text of this many bytes. A count of UTF-16 units serves as a lower bound. */
export function checkTextLength(bytes: number): void {
  if (bytes > MAX_TEXT_BYTES) {
    throw textTooLong();
  }
}

/** Whether the dictionary holds one chunk's texts, on memory that the next chunk will reuse. */
export function isPassing(dictionary: Dictionary): boolean {
  return "isPassing" in dictionary;
}

/** `table`, or a longer copy of it, with room for `size` entries. */
export function withRoom(table: Int32Array, size: number): Int32Array {
  if (table.length >= size) {
    return table;
  }
  const larger = new Int32Array(Math.max(size, 2 * table.length));
  larger.set(table);
  return larger;
}

/** Entry 0 is the empty string. A code, once given, keeps its text until `restart`. */
export class TextPool {
  #offsets: Int32Array = new Int32Array(2);
  #bytes = new Uint8Array(0);
  #size = 1;
  /** Where the entry being written has got to. */
  #end = 0;
  #dictionary: { offsets: Int32Array; bytes: Uint8Array; isPassing?: true } = {
    offsets: this.#offsets,
    bytes: this.#bytes,
  };
  readonly #codes = new Map([["", 0]]);
  /** For another dictionary, the code here of each entry that has been adopted; 0 for the rest. */
  #adopted: WeakMap<Dictionary, Int32Array> | undefined;

  /** The code that the next entry will get. */
  get size(): number {
    return this.#size;
  }

  /** Always the same object, so that what is known of its entries holds for later chunks. */
  dictionary(): Dictionary {
    this.#dictionary.offsets = this.#offsets.subarray(0, this.#size + 1);
    this.#dictionary.bytes = this.#bytes.subarray(0, this.#offsets[this.#size]);
    return this.#dictionary;
  }

  /** Starts a passing dictionary, for a node whose results seldom repeat and so are not worth keeping. */
  restart(): void {
    this.#size = 1;
    this.#end = 0;
    this.#codes.clear();
    this.#adopted = undefined;
    this.#dictionary = { offsets: this.#offsets, bytes: this.#bytes, isPassing: true };
  }

  /** Makes room for this much more, so that it need not be moved as it arrives. */
  expect(entries: number, bytes: number): void {
    this.#offsets = withRoom(this.#offsets, this.#size + entries + 1);
    this.#reserve(bytes);
  }

  /** Adds every entry of a dictionary, and gives the code of the first. */
  addAll({ offsets, bytes }: Dictionary): number {
    const first = this.#size;
    const count = offsets.length - 1;
    const shift = this.#end - offsets[0];
    this.#write(bytes, offsets[0], offsets[count]);
    const target = withRoom(this.#offsets, first + count + 1);
    for (let entry = 1; entry <= count; entry++) {
      target[first + entry] = offsets[entry] + shift;
    }
    this.#offsets = target;
    this.#size += count;
    return first;
  }

  add(text: string): number {
    const remembers = this.#codes.size < MOST_REMEMBERED && text.length <= LONGEST_REMEMBERED;
    const known = remembers ? this.#codes.get(text) : undefined;
    if (known !== undefined) {
      return known;
    }
    if (remembers) {
      this.#codes.set(text, this.#size);
    }
    if (!this.#writeAscii(text)) {
      checkTextLength(text.length);
      const encoded = encoder.encode(text);
      checkTextLength(encoded.length);
      this.#write(encoded, 0, encoded.length);
    }
    return this.close();
  }

  /** Adds a row's text to the entry being written. */
  append({ codes, dictionary: { offsets, bytes } }: StringVector, row: number): void {
    const start = offsets[codes[row]];
    const end = offsets[codes[row] + 1];
    checkTextLength(this.#end - this.#offsets[this.#size] + end - start);
    this.#write(bytes, start, end);
  }

  /** Ends the entry being written, and gives its code. */
  close(): number {
    this.#offsets = withRoom(this.#offsets, this.#size + 2);
    this.#offsets[this.#size + 1] = this.#end;
    return this.#size++;
  }

  /** Sets `target[to[i]]` to the code here of row `from[i]`. Each of the vector's texts is copied at most once. */
  adopt(
    { codes, dictionary }: Pick<StringVector, "codes" | "dictionary">,
    from: Int32Array,
    target: Int32Array,
    to: Int32Array,
  ): void {
    const { offsets, bytes } = dictionary;
    this.#adopted ??= new WeakMap();
    const known = this.#adopted.get(dictionary) ?? new Int32Array(0);
    const adopted = withRoom(known, dictionarySize(dictionary));
    this.#adopted.set(dictionary, adopted);
    for (let index = 0; index < from.length; index++) {
      const code = codes[from[index]];
      if (adopted[code] === 0) {
        this.#write(bytes, offsets[code], offsets[code + 1]);
        adopted[code] = this.close();
      }
      target[to[index]] = adopted[code];
    }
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
    spend(end - start);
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
    const read = textReader(vector);
    return (row) => {
      spend(offsets[codes[row] + 1] - offsets[codes[row]]);
      return read(row);
    };
  }
  return (row) => run.slice(offsets[codes[row]] - start, offsets[codes[row] + 1] - start);
}
