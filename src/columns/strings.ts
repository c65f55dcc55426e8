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

export function dictionaryOf(texts: readonly string[]): Dictionary {
  const offsets = new Int32Array(Math.max(texts.length, 1) + 1);
  const units = texts.reduce((sum, text) => sum + text.length, 0);
  checkTextSize(units);
  let bytes = new Uint8Array(units);
  let used = 0;
  for (let code = 0; code < texts.length; code++) {
    const text = texts[code];
    let progress = encoder.encodeInto(text, bytes.subarray(used));
    while (progress.read < text.length) {
      checkTextSize(bytes.length + 1);
      const larger = new Uint8Array(2 * bytes.length + 4);
      larger.set(bytes);
      bytes = larger;
      progress = encoder.encodeInto(text, bytes.subarray(used));
    }
    used += progress.written;
    offsets[code + 1] = used;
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
    let code = known.get(text);
    if (code === undefined) {
      code = texts.push(text) - 1;
      if (known.size < MOST_REMEMBERED) {
        known.set(text, code);
      }
    }
    codes[row] = code;
  }
  const validity = validityWhere(values.length, (row) => values[row] !== null);
  return stringVector(codes, dictionaryOf(texts), validity);
}

/** Reads a vector's rows as strings, decoding a repeated text once. It does not look at validity. */
export function textReader({ codes, dictionary }: StringVector): (row: number) => string {
  if (dictionarySize(dictionary) >= codes.length) {
    return (row) => textAt(dictionary, codes[row]);
  }
  const decoded = new Array<string | undefined>(dictionarySize(dictionary));
  return (row) => {
    const code = codes[row];
    decoded[code] ??= textAt(dictionary, code);
    return decoded[code];
  };
}

/** The same strings, on a dictionary that is no longer than the vector. */
export function withoutSpareTexts(vector: StringVector): StringVector {
  const { length, dictionary } = vector;
  if (dictionarySize(dictionary) <= Math.max(length, 1)) {
    return vector;
  }
  // One more than each text's new code, so that zero means unseen.
  const renumbered = new Int32Array(dictionarySize(dictionary));
  const used: number[] = [];
  const codes = vector.codes.map((code) => {
    renumbered[code] ||= used.push(code);
    return renumbered[code] - 1;
  });
  return { ...vector, codes, dictionary: takeTexts(dictionary, used) };
}

function takeTexts(source: Dictionary, codes: readonly number[]): Dictionary {
  const offsets = new Int32Array(Math.max(codes.length, 1) + 1);
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index];
    offsets[index + 1] = offsets[index] + source.offsets[code + 1] - source.offsets[code];
  }
  const bytes = new Uint8Array(offsets[codes.length]);
  for (let index = 0; index < codes.length; index++) {
    const shift = source.offsets[codes[index]] - offsets[index];
    for (let byte = offsets[index]; byte < offsets[index + 1]; byte++) {
      bytes[byte] = source.bytes[byte + shift];
    }
  }
  return { offsets, bytes };
}

function textOf({ offsets, bytes }: Dictionary): Uint8Array {
  return bytes.subarray(offsets[0], offsets[offsets.length - 1]);
}

function concatDictionaries(parts: readonly Dictionary[]): Dictionary {
  const byteCount = parts.reduce((sum, part) => sum + textOf(part).length, 0);
  checkTextSize(byteCount);
  const bytes = new Uint8Array(byteCount);
  const offsets = new Int32Array(parts.reduce((sum, part) => sum + dictionarySize(part), 1));
  let code = 0;
  for (const part of parts) {
    const shift = offsets[code] - part.offsets[0];
    bytes.set(textOf(part), offsets[code]);
    for (let index = 1; index < part.offsets.length; index++) {
      offsets[++code] = part.offsets[index] + shift;
    }
  }
  return { offsets, bytes };
}

/** The codes of `vectors` end to end, `length` in all, on a dictionary that holds each of theirs once. */
export function concatStrings(
  vectors: readonly StringVector[],
  length: number,
): Pick<StringVector, "codes" | "dictionary"> {
  const firstCodes = new Map<Dictionary, number>();
  const codes = new Int32Array(length);
  let size = 0;
  let row = 0;
  for (const vector of vectors) {
    const shift = firstCodes.get(vector.dictionary) ?? size;
    if (shift === size) {
      firstCodes.set(vector.dictionary, shift);
      size += dictionarySize(vector.dictionary);
    }
    for (let index = 0; index < vector.length; index++) {
      codes[row++] = vector.codes[index] + shift;
    }
  }
  const dictionaries = [...firstCodes.keys()];
  const dictionary = dictionaries.length === 1 ? dictionaries[0] : concatDictionaries(dictionaries);
  return { codes, dictionary };
}
