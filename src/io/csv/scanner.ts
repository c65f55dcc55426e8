/** Drives the CSV kernels over a file, a window at a time, so that their memory stays small and warm. */

import type { instantiate } from "../../../build/csv.js";
import csvBytes from "../../../build/csv-bytes.js";
import { bytesOfBase64 } from "../../columns/base64.ts";
import { optionWouldSettle } from "../file-content.ts";

export type CsvKernels = Awaited<ReturnType<typeof instantiate>>;

export interface Dialect {
  readonly sep: string;
  /** These three are "" where there is none. */
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly trim: boolean;
}

/** The start of a record. */
export interface Place {
  readonly position: number;
  readonly line: number;
}

export interface CsvRecord extends Place {
  readonly end: number;
  readonly cellCount: number;
  readonly hasUnclosedQuote: boolean;
  /** A cell starts with a quote that does not enclose it, and was taken as it stands. */
  readonly hasStrayQuote: boolean;
  readonly isEmpty: boolean;
}

const WINDOW_BYTES = 1 << 17;
/** For the line feed that ends a window, and for reads of 16 bytes at a time. */
const WINDOW_PADDING = 32;
const LONGEST_RECORD = 1 << 27;
const MOST_CELLS = 1 << 17;
export const MOST_RECORDS = 1 << 14;
const CELL_BYTES = 8;
const QUOTED = 2 ** 31;
const RECORD_WORDS = 6;
const POWER_RANGE = 64;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
let compiled: Promise<WebAssembly.Module> | undefined;

/** The table that asm/csv/numbers.ts describes. */
function powersOfTen(): Uint8Array {
  const table = new DataView(new ArrayBuffer(24 * (2 * POWER_RANGE + 1)));
  const headroom = 512;
  for (let exponent = -POWER_RANGE; exponent <= POWER_RANGE; exponent++) {
    const magnitude = 10n ** BigInt(Math.abs(exponent));
    const one = 1n << BigInt(headroom);
    const power = exponent < 0 ? one / magnitude : one * magnitude;
    const excess = power.toString(2).length - 64;
    const entry = 24 * (exponent + POWER_RANGE);
    table.setBigUint64(entry, power >> BigInt(excess), true);
    table.setBigInt64(entry + 8, BigInt(excess - headroom), true);
    table.setFloat64(entry + 16, Number(`1e${exponent}`), true);
  }
  return new Uint8Array(table.buffer);
}

/** Up to eight bytes of text as the kernels compare them. */
export function wordOf(text: string): bigint {
  const bytes = new Uint8Array(8);
  new TextEncoder().encodeInto(text, bytes);
  return new DataView(bytes.buffer).getBigInt64(0, true);
}

export class CsvScanner {
  readonly kernels: CsvKernels;
  readonly text: Uint8Array;
  /** The address of the current window's records. */
  readonly records: number;
  /** The address of a block as large as the window. */
  spare = 0;
  /** Where the record after the current window starts. */
  next: Place = { position: 0, line: 1 };
  readonly #cells: number;
  #window = 0;
  #capacity = 0;
  #windowStart = 0;

  private constructor(kernels: CsvKernels, text: Uint8Array) {
    this.kernels = kernels;
    this.text = text;
    this.#cells = this.allocate(CELL_BYTES * MOST_CELLS);
    this.records = this.allocate(4 * RECORD_WORDS * (MOST_RECORDS + 1));
    kernels.setPowersOfTen(this.copyIn(powersOfTen()));
  }

  /** Each file gets an instance of its own, whose memory goes when the read ends. */
  static async open(text: Uint8Array): Promise<CsvScanner> {
    compiled ??= WebAssembly.compile(bytesOfBase64(csvBytes));
    const nearestDouble = (digits: bigint, exponent: number): number =>
      Number(`${BigInt.asUintN(64, digits)}e${exponent}`);
    const instance = await WebAssembly.instantiate(await compiled, { numbers: { nearestDouble } });
    return new CsvScanner(instance.exports as CsvKernels, text);
  }

  allocate(bytes: number): number {
    return this.kernels.allocate(bytes) >>> 0;
  }

  copyIn(bytes: Uint8Array): number {
    const address = this.allocate(bytes.length);
    this.bytes(address, bytes.length).set(bytes);
    return address;
  }

  /** A view that lasts until the next kernel that allocates. */
  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.kernels.memory.buffer, address, length);
  }

  words(address: number, length: number): Uint32Array {
    return new Uint32Array(this.kernels.memory.buffer, address, length);
  }

  /** Sets the dialect and moves to a record's start. Shorter records will be padded to `leastCells`. */
  seek(
    place: Place,
    { sep, quote, escape: escapeMark, comment, trim }: Dialect,
    leastCells = 0,
  ): void {
    const byteOf = (character: string): number => (character ? character.charCodeAt(0) : -1);
    const length = new TextEncoder().encode(sep).length;
    const escapeByte = byteOf(escapeMark || quote);
    this.kernels.setDialect(wordOf(sep), length, byteOf(quote), escapeByte, byteOf(comment), trim);
    this.kernels.setLeastCells(leastCells);
    this.next = place;
  }

  get isDone(): boolean {
    return this.next.position >= this.text.length;
  }

  /** Scans the next window, which grows until it holds a whole record, and gives its count of records. */
  scan(mostRecords = MOST_RECORDS): number {
    const { position, line } = this.next;
    for (let size = WINDOW_BYTES; ; size *= 4) {
      const part = this.text.subarray(position, position + size);
      const isLast = position + size >= this.text.length;
      const start = this.#load(part);
      const cellsEnd = this.#cells + CELL_BYTES * MOST_CELLS;
      const end = start + part.length;
      const count = this.kernels.scanRecords(
        start,
        end,
        isLast,
        line,
        this.#cells,
        cellsEnd,
        this.records,
        mostRecords,
      );
      this.#windowStart = position;
      const after = this.record(count);
      this.next = { position: after.position, line: after.line };
      if (after.position > position || this.isDone) {
        return count;
      }
      if (size >= LONGEST_RECORD) {
        const problem = `The row on line ${line} is longer than the limit of ${LONGEST_RECORD / 2 ** 20} MiB.`;
        const advice = 'If a quote there is never closed, mend it or pass `quote: ""`.';
        throw optionWouldSettle("LIMIT_EXCEEDED", problem, advice, { line, option: "quote" });
      }
      if (isLast) {
        const problem = `Line ${line} has more than ${(MOST_CELLS - 1).toLocaleString("en-US")} cells, which is the limit.`;
        const advice = "Check the option `sep`.";
        throw optionWouldSettle("LIMIT_EXCEEDED", problem, advice, { line, option: "sep" });
      }
    }
  }

  #load(part: Uint8Array): number {
    if (part.length > this.#capacity) {
      this.#capacity = part.length;
      this.#window = this.allocate(part.length + WINDOW_PADDING);
      this.spare = this.allocate(part.length);
    }
    const window = this.bytes(this.#window, part.length + WINDOW_PADDING);
    window.set(part);
    window.fill(10, part.length);
    return this.#window;
  }

  record(index: number): CsvRecord {
    const words = this.words(this.records + 4 * RECORD_WORDS * index, RECORD_WORDS);
    const shift = this.#windowStart - this.#window;
    return {
      cellCount: words[1],
      position: words[2] + shift,
      end: words[3] + shift,
      line: words[4],
      hasUnclosedQuote: (words[5] & 1) !== 0,
      hasStrayQuote: (words[5] & 2) !== 0,
      isEmpty: (words[5] & 4) !== 0,
    };
  }

  cellsOf(index: number): { cells: string[]; isAllQuoted: boolean } {
    const [first, count] = this.words(this.records + 4 * RECORD_WORDS * index, 2);
    const words = this.words(first, 2 * count);
    const cells = Array.from({ length: count }, (_, cell) =>
      decoder.decode(this.bytes(words[2 * cell], words[2 * cell + 1] % QUOTED)),
    );
    return { cells, isAllQuoted: cells.every((_, cell) => words[2 * cell + 1] >= QUOTED) };
  }

  /** A stretch of the file as it was written. */
  raw(start: number, end: number): string {
    return decoder.decode(this.text.subarray(start, end));
  }
}
