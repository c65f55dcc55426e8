/** Moves text between JavaScript strings and dictionaries. */
import { SashframeError } from "../plan/errors.ts";
import { MAX_BYTES } from "../plan/limits.ts";
import { STRING } from "../plan/types/data-type.ts";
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
  const known = new Map<string, number>();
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
