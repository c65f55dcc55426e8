/** Copies some rows of a kernel's arguments into its memory. */
import { dictionarySize } from "../../../columns/strings.ts";
import { isValid } from "../../../columns/validity.ts";
import {
  type FixedVector,
  type StringVector,
  slotsPerRow,
  type Vector,
} from "../../../columns/vector.ts";
import type { Workspace } from "./workspace.ts";

/** Copying one text alone costs about as much as copying this many more bytes in a run. */
const BYTES_PER_TEXT = 96;
const LONGEST_COPIED_BY_WORD = 96;

/** Rows of an argument, measured and ready to be copied. */
export interface Argument {
  /** The sum of its texts' lengths, which is what a kernel's time follows. */
  readonly textBytes: number;
  /** Gives the pointer that the kernel takes. */
  load(space: Workspace): number;
}

/** Copies the dictionary's bytes from `first` up to `last` at once, and points the rows into them. */
function loadRun(
  space: Workspace,
  { codes, dictionary: { offsets, bytes } }: Texts,
  first: number,
  last: number,
): number {
  const shift = space.copyIn(bytes.subarray(first, last)) - first;
  const pointer = space.allocate(8 * codes.length);
  const spans = space.words(pointer, 2 * codes.length);
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    spans[2 * row] = offsets[code] + shift;
    spans[2 * row + 1] = offsets[code + 1] + shift;
  }
  return pointer;
}

function loadScattered(space: Workspace, { codes, dictionary }: Texts, textBytes: number): number {
  const { offsets, bytes } = dictionary;
  let address = space.allocate(textBytes);
  const pointer = space.allocate(8 * codes.length);
  const spans = space.words(pointer, 2 * codes.length);
  const memory = space.bytes;
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const target = new DataView(memory.buffer);
  // The first loop's reads do not wait for one another, which matters where most miss the cache.
  for (let row = 0; row < codes.length; row++) {
    spans[2 * row] = offsets[codes[row]];
    spans[2 * row + 1] = offsets[codes[row] + 1];
  }
  for (let row = 0; row < codes.length; row++) {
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
  return pointer;
}

type Texts = Pick<StringVector, "codes" | "dictionary">;

function repeatedText({ codes, dictionary }: Texts): Argument {
  const [first, last] = dictionary.offsets;
  return {
    textBytes: codes.length * (last - first),
    load(space) {
      const address = space.copyIn(dictionary.bytes.subarray(first, last));
      const pointer = space.allocate(8 * codes.length);
      const span = (BigInt(address + last - first) << 32n) | BigInt(address);
      new BigInt64Array(space.bytes.buffer, pointer, codes.length).fill(span);
      return pointer;
    },
  };
}

function variedTexts(texts: Texts): Argument {
  const { codes } = texts;
  const { offsets } = texts.dictionary;
  let textBytes = 0;
  let least = codes[0];
  let most = least;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    textBytes += offsets[code + 1] - offsets[code];
    least = Math.min(code, least);
    most = Math.max(code, most);
  }
  const [first, last] = [offsets[least], offsets[most + 1]];
  const isDense = last - first <= textBytes + BYTES_PER_TEXT * codes.length;
  return {
    textBytes,
    load: (space) =>
      isDense ? loadRun(space, texts, first, last) : loadScattered(space, texts, textBytes),
  };
}

function textArgument(vector: StringVector, start: number, end: number): Argument {
  const { dictionary, validity } = vector;
  const texts = { codes: vector.codes.subarray(start, end), dictionary };
  const argument = dictionarySize(dictionary) === 1 ? repeatedText(texts) : variedTexts(texts);
  if (validity === null) {
    return argument;
  }
  const load = (space: Workspace): number => {
    const pointer = argument.load(space);
    const spans = space.words(pointer, 2 * (end - start));
    for (let row = start; row < end; row++) {
      if (!isValid(validity, row)) {
        spans[2 * (row - start)] = 0;
        spans[2 * (row - start) + 1] = 0;
      }
    }
    return pointer;
  };
  return { textBytes: argument.textBytes, load };
}

/** At least one row of a vector of texts or numbers. */
export function argumentOf(vector: Vector, start: number, end: number): Argument {
  if (vector.layout === "string") {
    return textArgument(vector, start, end);
  }
  const slots = slotsPerRow(vector.type);
  const values = (vector as FixedVector).values.subarray(start * slots, end * slots);
  return { textBytes: 0, load: (space) => space.copyIn(values) };
}
