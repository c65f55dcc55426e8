/** Copies texts into cells as bytes, in quotes where they need them, unless their ends call for a closer look. */
import type { StringVector } from "../../columns/vector.ts";
import { FORMULA_START } from "../../protocol/files.ts";
import { dataViewOf } from "../byte-builder.ts";
import { DECLINED, type PlainWriter } from "./plain-cells.ts";
import { NEEDS_QUOTES } from "./quoting.ts";

const QUOTE = 34;
const encoder = new TextEncoder();

/** By byte, whether it is an ASCII character that passes the test. */
function asciiWhere(test: (character: string) => boolean): Uint8Array {
  return new Uint8Array(256).map((_, byte) =>
    Number(byte < 128 && test(String.fromCharCode(byte))),
  );
}

const ODD_FIRST = asciiWhere((character) => /\s/.test(character) || FORMULA_START.test(character));
/** The first two bytes of the spaces beyond ASCII, and of the full-width signs that start a formula. */
const ODD_PAIRS = new Set([0xc2a0, 0xe19a, 0xe280, 0xe281, 0xe380, 0xefbb, 0xefbc]);

function isOddAt(bytes: Uint8Array, at: number): boolean {
  return ODD_PAIRS.has((bytes[at] << 8) | bytes[at + 1]);
}

function hasOddEnd(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start];
  const last = bytes[end - 1];
  return (
    ODD_FIRST[first] === 1 ||
    last <= 32 ||
    (first >= 128 && isOddAt(bytes, start)) ||
    (last >= 128 && (isOddAt(bytes, end - 2) || isOddAt(bytes, end - 3)))
  );
}

function putQuoted(
  text: Uint8Array,
  escapeByte: number,
  target: Uint8Array,
  start: number,
): number {
  let at = start;
  target[at++] = QUOTE;
  for (const byte of text) {
    if (byte === QUOTE || byte === escapeByte) {
      target[at++] = escapeByte;
    }
    target[at++] = byte;
  }
  target[at] = QUOTE;
  return at + 1;
}

/** By two bytes at once, whether either calls for quotes. Undefined for a separator beyond ASCII. */
export function quotedPairs(sep: string): Uint8Array | undefined {
  if (/\P{ASCII}/u.test(sep)) {
    return undefined;
  }
  const singles = asciiWhere(
    (character) => NEEDS_QUOTES.test(`x${character}x`) || sep.includes(character),
  );
  const pairs = new Uint8Array(1 << 16).fill(1);
  singles.forEach((isQuoted, high) => {
    if (!isQuoted) {
      pairs.set(singles, high << 8);
    }
  });
  return pairs;
}

/** Copies a text four bytes at a time, the last four overlapping, and gives 1 if it needs quotes. */
function copyChecking(
  source: DataView,
  start: number,
  length: number,
  target: DataView,
  at: number,
  needsQuotes: Uint8Array,
): number {
  let isQuoted = 0;
  for (let index = 0; length < 4 && index < length; index++) {
    isQuoted |= needsQuotes[source.getUint8(start + index)];
    target.setUint8(at + index, source.getUint8(start + index));
  }
  for (let index = 0; length >= 4 && index < length; index += 4) {
    const offset = Math.min(index, length - 4);
    const word = source.getInt32(start + offset, true);
    isQuoted |= needsQuotes[word & 0xffff] | needsQuotes[word >>> 16];
    target.setInt32(at + offset, word, true);
  }
  return isQuoted;
}

/** `needsQuotes` is from `quotedPairs`. There must be room for twice the text and its quotes. */
export function textCopier(
  { codes, dictionary: { offsets, bytes } }: StringVector,
  needsQuotes: Uint8Array,
  escapeMark: string,
  nullSpellings: ReadonlySet<string>,
): PlainWriter {
  const marks = [...nullSpellings].map((text) => encoder.encode(text));
  const longestMark = Math.max(...marks.map(({ length }) => length));
  /** By length and first byte, whether a text could be a spelling of NULL. */
  const mayBeNull = new Uint8Array(256 * (longestMark + 1));
  for (const mark of marks) {
    mayBeNull[256 * mark.length + (mark[0] ?? 0)] = 1;
  }
  const source = dataViewOf(bytes);
  let viewed = bytes;
  let view = source;
  return (row, target, at) => {
    const start = offsets[codes[row]];
    const end = offsets[codes[row] + 1];
    const length = end - start;
    if (
      length === 0 ||
      (length <= longestMark && mayBeNull[256 * length + bytes[start]]) ||
      hasOddEnd(bytes, start, end)
    ) {
      return DECLINED;
    }
    if (target !== viewed) {
      viewed = target;
      view = dataViewOf(target);
    }
    const isQuoted = copyChecking(source, start, length, view, at, needsQuotes);
    return isQuoted
      ? putQuoted(bytes.subarray(start, end), escapeMark.charCodeAt(0), target, at)
      : at + length;
  };
}
