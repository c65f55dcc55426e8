/** Drives the kernel that splits delimited text into cells. */
import csvBytes from "../../../build/csv-bytes.js";
import { optionWouldSettle } from "../file-content.ts";
import {
  type CsvKernels,
  kernelStarter,
  MOST_CELLS,
  MOST_RECORDS,
  type Place,
  WindowScanner,
} from "../scan/window-scanner.ts";

export interface Dialect {
  readonly sep: string;
  /** These three are "" where there is none. */
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly trim: boolean;
}

const LONGEST_RECORD = 1 << 27;
const QUOTED = 2 ** 31;

const startKernels = kernelStarter<CsvKernels>(csvBytes);
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Up to eight bytes of text as the kernels compare them. */
export function wordOf(text: string): bigint {
  const bytes = new Uint8Array(8);
  new TextEncoder().encodeInto(text, bytes);
  return new DataView(bytes.buffer).getBigInt64(0, true);
}

/** Refuses a record that a window of `size` bytes did not hold, if no larger window will. */
function checkProgress(line: number, size: number, isLast: boolean): void {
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

export class CsvScanner extends WindowScanner<CsvKernels> {
  static async open(text: Uint8Array): Promise<CsvScanner> {
    return new CsvScanner(await startKernels(), text);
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

  /** Scans the next window, and gives its count of records. */
  scan(mostRecords = MOST_RECORDS): number {
    const { position } = this.next;
    return this.scanWindow((start, end, isLast, line) => {
      const count = this.kernels.scanRecords(
        start,
        end,
        isLast,
        line,
        this.cells,
        this.cellsEnd,
        this.records,
        mostRecords,
      );
      if (end > start && this.record(count).position === position) {
        checkProgress(line, end - start, isLast);
      }
      return count;
    });
  }

  cellsOf(index: number): { cells: string[]; isAllQuoted: boolean } {
    const words = this.cellWords(index);
    const cells = Array.from({ length: words.length / 2 }, (_, cell) =>
      decoder.decode(this.bytes(words[2 * cell], words[2 * cell + 1] % QUOTED)),
    );
    return { cells, isAllQuoted: cells.every((_, cell) => words[2 * cell + 1] >= QUOTED) };
  }
}
