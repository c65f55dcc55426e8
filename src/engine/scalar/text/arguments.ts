/** Copies some rows of a kernel's arguments into its memory. */
import { dictionarySize } from "../../../columns/strings.ts";
import { isValid } from "../../../columns/validity.ts";
import {
  type Dictionary,
  type FixedVector,
  type StringVector,
  slotsPerRow,
  type Vector,
} from "../../../columns/vector.ts";
import type { Workspace } from "./workspace.ts";

/** Past this many entries for each row, it is quicker to copy the rows' texts one by one. */
const MOST_ENTRIES_PER_ROW = 6;
const SAMPLED_ROWS = 8;
const LONGEST_COPIED_BY_WORD = 96;

/**
 * The entries that are worth copying at once. A column as it was read has ascending codes, but for its
 * repeats, which point back. So the highest codes at its two ends enclose nearly all the rest.
 */
function stretchOf(codes: Int32Array, dictionary: Dictionary): [first: number, count: number] {
  const size = dictionarySize(dictionary);
  if (size <= 2 * codes.length) {
    return [0, size];
  }
  const ends = [codes.subarray(0, SAMPLED_ROWS), codes.subarray(-SAMPLED_ROWS)];
  const [first, last] = ends.map((sample) => Math.max(...sample)).sort((a, b) => a - b);
  return last - first < MOST_ENTRIES_PER_ROW * codes.length ? [first, last - first + 1] : [0, 0];
}

/** Puts each stray row's offsets in its span, and gives the sum of their lengths. */
function measureStrays(
  strays: Int32Array,
  codes: Int32Array,
  offsets: Int32Array,
  spans: Int32Array,
): number {
  let total = 0;
  for (let index = 0; index < strays.length; index++) {
    const row = strays[index];
    spans[2 * row] = offsets[codes[row]];
    spans[2 * row + 1] = offsets[codes[row] + 1];
    total += spans[2 * row + 1] - spans[2 * row];
  }
  return total;
}

/** Copies their texts to `memory` from `firstAddress` on, and points their spans there. */
function copyStrays(
  strays: Int32Array,
  bytes: Uint8Array,
  spans: Int32Array,
  memory: Uint8Array,
  firstAddress: number,
): void {
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const target = new DataView(memory.buffer);
  let address = firstAddress;
  for (let index = 0; index < strays.length; index++) {
    const row = strays[index];
    const start = spans[2 * row];
    const length = spans[2 * row + 1] - start;
    if (length > LONGEST_COPIED_BY_WORD || start + length + 8 > bytes.length) {
      memory.set(bytes.subarray(start, start + length), address);
    } else {
      for (let at = 0; at < length; at += 8) {
        target.setInt32(address + at, source.getInt32(start + at, true), true);
        target.setInt32(address + at + 4, source.getInt32(start + at + 4, true), true);
      }
    }
    spans[2 * row] = address;
    address += length;
    spans[2 * row + 1] = address;
  }
}

/** Loads the arguments of one block, while their texts stay within a budget. */
export class ArgumentLoader {
  /** The sum of the rows' lengths, which is what a kernel's time follows. */
  textBytes = 0;
  readonly #space: Workspace;
  readonly #budget: number;

  constructor(space: Workspace, budget: number) {
    this.#space = space;
    this.#budget = budget;
  }

  /** If not, the arguments are incomplete. */
  get isWithinBudget(): boolean {
    return this.textBytes <= this.#budget;
  }

  /** Gives the pointer to at least one row of a vector of texts or numbers. */
  load(vector: Vector, start: number, end: number): number {
    if (vector.layout !== "string") {
      const slots = slotsPerRow(vector.type);
      return this.#space.copyIn(
        (vector as FixedVector).values.subarray(start * slots, end * slots),
      );
    }
    const pointer = this.#loadTexts(vector.codes.subarray(start, end), vector.dictionary);
    this.#markNulls(vector, pointer, start, end);
    return pointer;
  }

  #loadTexts(codes: Int32Array, dictionary: Dictionary): number {
    const space = this.#space;
    const { offsets, bytes } = dictionary;
    const { length } = codes;
    const [first, wanted] = stretchOf(codes, dictionary);
    const entries = offsets[first + wanted] - offsets[first] <= this.#budget ? wanted : 0;
    const address = space.copyIn(bytes.subarray(offsets[first], offsets[first + entries]));
    const [pointer, strays] = [space.allocate(8 * length), space.allocate(4 * length)];
    const strayCount = space.kernels.pointRows(
      length,
      space.copyIn(codes),
      first,
      entries,
      space.copyIn(offsets.subarray(first, first + entries + 1)),
      address - offsets[first],
      pointer,
      strays,
    );
    const spans = (): Int32Array => space.words(pointer, 2 * length);
    const strayBytes = measureStrays(space.words(strays, strayCount), codes, offsets, spans());
    this.textBytes += space.kernels.pointedBytes() + strayBytes;
    if (strayCount > 0 && this.isWithinBudget) {
      const room = space.allocate(strayBytes);
      copyStrays(space.words(strays, strayCount), bytes, spans(), space.bytes, room);
    }
    return pointer;
  }

  #markNulls({ validity }: StringVector, pointer: number, start: number, end: number): void {
    if (validity === null) {
      return;
    }
    const spans = this.#space.words(pointer, 2 * (end - start));
    for (let row = start; row < end; row++) {
      const keeps = -Number(isValid(validity, row));
      spans[2 * (row - start)] &= keeps;
      spans[2 * (row - start) + 1] &= keeps;
    }
  }
}
