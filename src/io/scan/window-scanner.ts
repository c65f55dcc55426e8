/** Takes a text through the kernels a window at a time, so that their memory stays small and warm. */
import type * as csv from "../../../build/csv.js";
import type * as json from "../../../build/json.js";
import { bytesOfHex } from "../../columns/hex.ts";
import type { RowPlaces } from "../cells/grid.ts";

export type CsvKernels = Awaited<ReturnType<typeof csv.instantiate>>;
export type JsonKernels = Awaited<ReturnType<typeof json.instantiate>>;
type SharedKernels = Pick<CsvKernels, keyof CsvKernels & keyof JsonKernels>;

/** The start of a record. */
export interface Place {
  readonly position: number;
  readonly line: number;
}

export interface TextRecord extends Place {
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
export const MOST_CELLS = 1 << 17;
export const MOST_RECORDS = 1 << 14;
const CELL_BYTES = 8;
const RECORD_WORDS = 6;
const POWER_RANGE = 64;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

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

/** Gives the way to start a module. Each file gets an instance of its own, whose memory goes when the read ends. */
export function kernelStarter<Kernels>(hex: string): () => Promise<Kernels> {
  const nearestDouble = (digits: bigint, exponent: number): number =>
    Number(`${BigInt.asUintN(64, digits)}e${exponent}`);
  let compiled: Promise<WebAssembly.Module> | undefined;
  return async () => {
    compiled ??= WebAssembly.compile(bytesOfHex(hex));
    const instance = await WebAssembly.instantiate(await compiled, { numbers: { nearestDouble } });
    return instance.exports as Kernels;
  };
}

/** Splits the window at these addresses into records, and gives their count. It throws where it never can. */
type Split = (start: number, end: number, isLast: boolean, line: number) => number;

export class WindowScanner<Kernels extends SharedKernels = SharedKernels> {
  readonly kernels: Kernels;
  readonly text: Uint8Array;
  /** The addresses of the current window's records, and of the room for their cells. */
  readonly records: number;
  protected readonly cells: number;
  protected readonly cellsEnd: number;
  /** The address of a block as large as the window. */
  spare = 0;
  /** Where the record after the current window starts. */
  next: Place = { position: 0, line: 1 };
  #window = 0;
  #capacity = 0;
  #windowStart = 0;

  protected constructor(kernels: Kernels, text: Uint8Array) {
    this.kernels = kernels;
    this.text = text;
    this.cells = this.allocate(CELL_BYTES * MOST_CELLS);
    this.cellsEnd = this.cells + CELL_BYTES * MOST_CELLS;
    this.records = this.allocate(4 * RECORD_WORDS * (MOST_RECORDS + 1));
    kernels.setPowersOfTen(this.copyIn(powersOfTen()));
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

  get isDone(): boolean {
    return this.next.position >= this.text.length;
  }

  /** How much of the text from `start` on has been scanned. */
  shareFrom(start: Place): number {
    return Math.min(1, (this.next.position - start.position) / (this.text.length - start.position));
  }

  /** Scans the next window, which grows until it holds a whole record, and gives its count of records. */
  protected scanWindow(split: Split): number {
    const { position, line } = this.next;
    for (let size = WINDOW_BYTES; ; size *= 4) {
      const part = this.text.subarray(position, position + size);
      const start = this.#load(part);
      this.#windowStart = position;
      const count = split(start, start + part.length, position + size >= this.text.length, line);
      const after = this.record(count);
      this.next = { position: after.position, line: after.line };
      if (after.position > position || this.isDone) {
        return count;
      }
    }
  }

  #load(part: Uint8Array): number {
    if (part.length > this.#capacity) {
      this.#capacity = part.length;
      this.#window = this.allocate(part.length + WINDOW_PADDING);
      this.spare = this.allocate(part.length + WINDOW_PADDING);
    }
    const window = this.bytes(this.#window, part.length + WINDOW_PADDING);
    window.set(part);
    window.fill(10, part.length);
    return this.#window;
  }

  record(index: number): TextRecord {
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

  /** The address and the marked length of each of a record's cells. */
  protected cellWords(index: number): Uint32Array {
    const [first, count] = this.words(this.records + 4 * RECORD_WORDS * index, 2);
    return this.words(first, 2 * count);
  }

  /** A stretch of the file as it was written. */
  raw(start: number, end: number): string {
    return decoder.decode(this.text.subarray(start, end));
  }
}

/** Collects where a table's rows stand, while their windows are scanned. */
export class RecordPlaces implements RowPlaces {
  readonly #scanner: WindowScanner;
  /** For each row its line, its start and its end. */
  readonly #numbers: Uint32Array;
  #count = 0;

  constructor(scanner: WindowScanner, rowCount: number) {
    this.#scanner = scanner;
    this.#numbers = new Uint32Array(3 * rowCount);
  }

  /** The next row is this record of the current window. */
  add(index: number): void {
    const { line, position, end } = this.#scanner.record(index);
    this.#numbers.set([line, position, end], 3 * this.#count++);
  }

  readonly line = (row: number): number => this.#numbers[3 * row];
  readonly raw = (row: number): string =>
    this.#scanner.raw(this.#numbers[3 * row + 1], this.#numbers[3 * row + 2]);
}
