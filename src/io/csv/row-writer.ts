/** Puts the cells of rows together as bytes. */
import { isValid } from "../../columns/validity.ts";
import type { Vector } from "../../columns/vector.ts";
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
const encoder = new TextEncoder();

/** Fills a block that stays in the cache with rows, and hands it on. */
export class RowWriter {
  readonly #columns: readonly ColumnWriter[];
  readonly #nullValue: Uint8Array;
  #block = new Uint8Array(2 * BLOCK_BYTES);

  constructor(columns: readonly ColumnWriter[], nullValue: string) {
    this.#columns = columns;
    this.#nullValue = encoder.encode(nullValue);
  }

  /** The block, with room for `count` more bytes and a cell's ending. */
  #room(at: number, count: number): Uint8Array {
    if (at + count + LONGEST_VALUE > this.#block.length) {
      const larger = new Uint8Array(2 * (at + count + LONGEST_VALUE));
      larger.set(this.#block);
      this.#block = larger;
    }
    return this.#block;
  }

  #put(bytes: Uint8Array, at: number): number {
    const block = this.#room(at, bytes.length);
    for (let index = 0; index < bytes.length; index++) {
      block[at + index] = bytes[index];
    }
    return at + bytes.length;
  }

  #putCell({ vector, plain, asString }: ColumnWriter, row: number, at: number): number {
    if (!isValid(vector.validity, row)) {
      return this.#put(this.#nullValue, at);
    }
    let longest = 0;
    if (vector.layout === "string") {
      const { offsets } = vector.dictionary;
      longest = 2 * (offsets[vector.codes[row] + 1] - offsets[vector.codes[row]]);
    }
    const end = plain ? plain(row, this.#room(at, longest), at) : DECLINED;
    if (end !== DECLINED) {
      return end;
    }
    const text = asString(row);
    return at + encoder.encodeInto(text, this.#room(at, 3 * text.length).subarray(at)).written;
  }

  /** Appends the rows from `first` on that fill a block, and gives the next row. */
  append(output: ByteBuilder, first: number, rowCount: number): number {
    const columns = this.#columns;
    let row = first;
    let at = 0;
    for (; row < rowCount && at < BLOCK_BYTES; row++) {
      for (let position = 0; position < columns.length; position++) {
        at = this.#put(columns[position].ending, this.#putCell(columns[position], row, at));
      }
    }
    if (first === 0 && row < rowCount) {
      output.reserve(Math.min(Math.ceil((SPARE_ROOM * at * rowCount) / row), MAX_BYTES / 2));
    }
    output.append(this.#block.subarray(0, at));
    return row;
  }
}
