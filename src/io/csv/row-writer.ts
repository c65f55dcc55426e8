/** Puts the cells of rows together as bytes. */
import { isValid, type Validity } from "../../columns/validity.ts";
import type { StringVector, Vector } from "../../columns/vector.ts";
import { MAX_BYTES } from "../../plan/limits.ts";
import type { ByteBuilder } from "../byte-builder.ts";
import { DECLINED, LONGEST_VALUE, type PlainWriter } from "./plain-cells.ts";

interface ColumnWriter {
  readonly vector: Vector;
  readonly plain: PlainWriter | undefined;
  readonly asString: (row: number) => string;
  /** What follows its cell. */
  readonly ending: Uint8Array;
}

const BLOCK_BYTES = 1 << 18;
/** Room beyond what the first block predicts for the whole file. */
const SPARE_ROOM = 1.1;
const ROWS_WARMED = 256;
const encoder = new TextEncoder();

/** The most bytes that a plain writer may need for a cell and its ending. */
function roomFor(vector: Vector): number {
  let longest = 0;
  const offsets = vector.layout === "string" ? vector.dictionary.offsets : [];
  for (let code = 1; code < offsets.length; code++) {
    longest = Math.max(longest, offsets[code] - offsets[code - 1]);
  }
  return 2 * longest + LONGEST_VALUE;
}

/**
 * Reads the ends of some rows' texts. These reads do not wait for each other, as those of writing the rows
 * would, so scattered texts come into the cache many at a time.
 */
function warm({ codes, dictionary: { offsets, bytes } }: StringVector, first: number): number {
  let bits = 0;
  for (let row = first; row < Math.min(first + ROWS_WARMED, codes.length); row++) {
    bits |= bytes[offsets[codes[row]]] | bytes[offsets[codes[row] + 1] - 1];
  }
  return bits;
}

/** Fills a block that stays in the cache with rows, and hands it on. */
export class RowWriter {
  readonly #columns: readonly (ColumnWriter & { validity: Validity; room: number })[];
  /** What `warm` read, kept so that the compiler keeps the reads. */
  warmed = 0;
  readonly #texts: readonly StringVector[];
  readonly #nullValue: string;
  #block = new Uint8Array(2 * BLOCK_BYTES);

  constructor(columns: readonly ColumnWriter[], nullValue: string) {
    this.#columns = columns.map((column) => ({
      ...column,
      validity: column.vector.validity,
      room: roomFor(column.vector),
    }));
    this.#texts = columns
      .map(({ vector }) => vector)
      .filter((vector) => vector.layout === "string");
    this.#nullValue = nullValue;
  }

  #reserve(size: number): void {
    if (size > this.#block.length) {
      const larger = new Uint8Array(size + BLOCK_BYTES);
      larger.set(this.#block);
      this.#block = larger;
    }
  }

  #putText(text: string, at: number): number {
    if (text === "") {
      return at;
    }
    this.#reserve(at + 3 * text.length + LONGEST_VALUE);
    return at + encoder.encodeInto(text, this.#block.subarray(at)).written;
  }

  #putRow(row: number, start: number): number {
    const columns = this.#columns;
    let at = start;
    for (let position = 0; position < columns.length; position++) {
      const { validity, room, plain, asString, ending } = columns[position];
      this.#reserve(at + room);
      if (isValid(validity, row)) {
        const end = plain ? plain(row, this.#block, at) : DECLINED;
        at = end === DECLINED ? this.#putText(asString(row), at) : end;
      } else {
        at = this.#putText(this.#nullValue, at);
      }
      for (let index = 0; index < ending.length; index++) {
        this.#block[at++] = ending[index];
      }
    }
    return at;
  }

  /** Appends the rows from `first` on that fill a block, and gives the next row. */
  append(output: ByteBuilder, first: number, rowCount: number): number {
    let row = first;
    let at = 0;
    while (row < rowCount && at < BLOCK_BYTES) {
      if (row % ROWS_WARMED === 0) {
        for (const vector of this.#texts) {
          this.warmed |= warm(vector, row);
        }
      }
      at = this.#putRow(row++, at);
    }
    if (first === 0 && row < rowCount) {
      output.reserve(Math.min(Math.ceil((SPARE_ROOM * at * rowCount) / row), MAX_BYTES / 2));
    }
    output.append(this.#block.subarray(0, at));
    return row;
  }
}
