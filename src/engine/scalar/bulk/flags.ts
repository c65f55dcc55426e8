/** A boolean takes a byte, so loops over booleans treat four rows at a time, as one word. */
import type { Validity } from "../../../columns/validity.ts";
import type { FixedVector } from "../../../columns/vector.ts";
import { reusable } from "../node.ts";

export type Booleans = FixedVector<Uint8Array>;

/** The same booleans by row and by word. */
export type Flags = readonly [rows: Uint8Array, words: Int32Array];

export const EVERY_ROW = 0x01010101;

/** Gives flags on memory that is kept from chunk to chunk. */
export function flagBuffer(): (length: number) => Flags {
  const buffer = reusable(Int32Array);
  return (length) => {
    const words = buffer((length + 3) >> 2);
    return [new Uint8Array(words.buffer, 0, length), words];
  };
}

/** A word's four validity bits, one to a byte. */
export function validRows(validity: Validity, word: number): number {
  if (validity === null) {
    return EVERY_ROW;
  }
  return Math.imul((validity[word >> 1] >> (4 * (word & 1))) & 15, 0x204081) & EVERY_ROW;
}

/** A word's four rows as their bits in a byte of a validity. */
export function bitsOfRows(rows: number, word: number): number {
  // The product gathers the four bytes' low bits at the top of the word.
  return (Math.imul(rows, 0x01020408) >>> 24) << (4 * (word & 1));
}
