/** Moves text between JavaScript strings and dictionaries. */
import { SashframeError } from "../plan/errors.ts";
import { MAX_BYTES } from "../plan/limits.ts";
import { STRING } from "../plan/types/data-type.ts";
import { TextMap } from "./text-map.ts";
import { type Validity, validityWhere } from "./validity.ts";
import type { Dictionary, StringVector } from "./vector.ts";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

/** Past this many distinct texts, looking for repeats costs more than it saves. */
const MOST_REMEMBERED = 1 << 16;
/** Short texts are cheaper to copy than to look up, once there are more than a few and most are new. */
const SHORT_TEXT = 64;
const FEW_TEXTS = 1 << 13;

export function stringVector(
  codes: Int32Array,
  dictionary: Dictionary,
  validity: Validity = null,
): StringVector {
  return { layout: "string", type: STRING, length: codes.length, validity, codes, dictionary };
}

export function dictionarySize(dictionary: Dictionary): number {
  return dictionary.offsets.length - 1;
}

export function checkTextSize(bytes: number): void {
  if (bytes > MAX_BYTES) {
    const limit = MAX_BYTES.toLocaleString("en-US");
    throw new SashframeError(
      "LIMIT_EXCEEDED",
      `A column's text passes the limit of ${limit} bytes.`,
    );
  }
}

export function textAt({ offsets, bytes }: Dictionary, code: number): string {
  return decoder.decode(bytes.subarray(offsets[code], offsets[code + 1]));
}

/** Texts are encoded and decoded this many at a time, since each call costs as much as a hundred bytes. */
const BLOCK_TEXTS = 256;
const MOST_BLOCK_LENGTH = 1 << 20;

function lengthOfAll(texts: readonly string[]): number {
  return texts.reduce((sum, text) => sum + text.length, 0);
}

export function dictionaryOf(texts: readonly string[]): Dictionary {
  const offsets = new Int32Array(Math.max(texts.length, 1) + 1);
  const units = lengthOfAll(texts);
  checkTextSize(units);
  let bytes = new Uint8Array(units);
  /** Gives how many bytes the text took. */
  const write = (text: string, at: number): number => {
    let progress = encoder.encodeInto(text, bytes.subarray(at));
    while (progress.read < text.length) {
      checkTextSize(bytes.length + 1);
      const larger = new Uint8Array(2 * bytes.length + 4);
      larger.set(bytes);
      bytes = larger;
      progress = encoder.encodeInto(text, bytes.subarray(at));
    }
    return progress.written;
  };
  let used = 0;
  for (let first = 0; first < texts.length; first += BLOCK_TEXTS) {
    const block = texts.slice(first, first + BLOCK_TEXTS);
    const length = lengthOfAll(block);
    const isAscii = length <= MOST_BLOCK_LENGTH && write(block.join(""), used) === length;
    for (let index = 0; index < block.length; index++) {
      used += isAscii ? block[index].length : write(block[index], used);
      offsets[first + index + 1] = used;
    }
  }
  checkTextSize(used);
  return { offsets, bytes: bytes.subarray(0, used) };
}

export function vectorOfStrings(values: readonly (string | null)[]): StringVector {
  const codes = new Int32Array(values.length);
  const texts: string[] = [];
  const known = new TextMap<number>();
  for (let row = 0; row < values.length; row++) {
    const text = values[row];
    if (text === null) {
      continue;
    }
    const isWorthLooking =
      text.length > SHORT_TEXT || texts.length < FEW_TEXTS || 2 * texts.length < row;
    let code = isWorthLooking ? known.get(text) : undefined;
    if (code === undefined) {
      code = texts.push(text) - 1;
      if (code < MOST_REMEMBERED) {
        known.set(text, code);
      }
    }
    codes[row] = code;
  }
  const validity = values.includes(null)
    ? validityWhere(values.length, (row) => values[row] !== null)
    : null;
  return stringVector(codes, dictionaryOf(texts), validity);
}

/** The texts of one block of a dictionary. */
function decodeBlock(dictionary: Dictionary, block: number): string[] {
  const offsets = dictionary.offsets.subarray(block * BLOCK_TEXTS, (block + 1) * BLOCK_TEXTS + 1);
  const bytes = textOf({ offsets, bytes: dictionary.bytes });
  const all = bytes.length <= MOST_BLOCK_LENGTH ? decoder.decode(bytes) : "";
  const isAscii = all.length === bytes.length;
  const texts: string[] = [];
  for (let index = 0; index + 1 < offsets.length; index++) {
    texts.push(
      isAscii
        ? all.slice(offsets[index] - offsets[0], offsets[index + 1] - offsets[0])
        : textAt(dictionary, block * BLOCK_TEXTS + index),
    );
  }
  return texts;
}

/** Reads a vector's rows as strings, decoding a repeated text once. It does not look at validity. */
export function textReader({ codes, dictionary }: StringVector): (row: number) => string {
  if (dictionarySize(dictionary) > codes.length + 1) {
    return (row) => textAt(dictionary, codes[row]);
  }
  const blocks = new Array<string[] | undefined>(
    Math.ceil(dictionarySize(dictionary) / BLOCK_TEXTS),
  );
  return (row) => {
    const block = Math.floor(codes[row] / BLOCK_TEXTS);
    blocks[block] ??= decodeBlock(dictionary, block);
    return blocks[block][codes[row] % BLOCK_TEXTS];
  };
}

/** The bytes of all the texts. */
export function textOf({ offsets, bytes }: Dictionary): Uint8Array {
  return bytes.subarray(offsets[0], offsets[offsets.length - 1]);
}
