/** Compares a chunk's texts by their bytes, which is by their code points, without decoding any. */
import { dictionaryOf } from "../../../columns/strings.ts";
import type { Dictionary, StringVector } from "../../../columns/vector.ts";
import { compareEntries } from "../comparator.ts";
import type { Bulk } from "../strict.ts";

function lengthOf({ offsets }: Dictionary, code: number): number {
  return offsets[code + 1] - offsets[code];
}

/** Longer texts are left to the loop over rows, which can pause. */
const LONGEST = 1024;

/** `answers` are the results for a left text that is less, equal and greater. */
export function comparingTexts(answers: Uint8Array): Bulk {
  const isOfEquality = answers[0] === answers[2];
  return (vectors, output, misses) => {
    const [left, right] = vectors as StringVector[];
    const flags = output.values as Uint8Array;
    let missCount = 0;
    for (let row = 0; row < flags.length; row++) {
      const a = left.codes[row];
      const b = right.codes[row];
      const length = lengthOf(left.dictionary, a);
      if (isOfEquality && length !== lengthOf(right.dictionary, b)) {
        flags[row] = answers[0];
      } else if (length > LONGEST) {
        misses[missCount++] = row;
      } else {
        flags[row] =
          answers[1 + Math.sign(compareEntries(left.dictionary, a, right.dictionary, b))];
      }
    }
    return missCount;
  };
}

/** Of the text's length and its first and last few bytes. */
function hashOf({ offsets, bytes }: Dictionary, code: number): number {
  const start = offsets[code];
  const length = offsets[code + 1] - start;
  let hash = length;
  for (let index = 0; index < Math.min(length, 12); index++) {
    hash = Math.imul(hash ^ bytes[start + (index < 4 ? index : length + 3 - index)], 0x9e3779b1);
  }
  return hash ^ (hash >>> 15);
}

/** Whether each row is one of the texts. Where two of those share a slot, its rows are misses. */
export function amongTexts(texts: readonly string[]): Bulk {
  const [EMPTY, SHARED] = [-1, -2];
  const members = dictionaryOf(texts);
  const slots = new Int32Array(16 << (32 - Math.clz32(texts.length))).fill(EMPTY);
  const mask = slots.length - 1;
  for (const code of texts.keys()) {
    const slot = hashOf(members, code) & mask;
    slots[slot] = slots[slot] === EMPTY ? code : SHARED;
  }
  return ([vector], output, misses) => {
    const { codes, dictionary } = vector as StringVector;
    const flags = output.values as Uint8Array;
    let missCount = 0;
    for (let row = 0; row < flags.length; row++) {
      const member = slots[hashOf(dictionary, codes[row]) & mask];
      if (member === SHARED) {
        misses[missCount++] = row;
      }
      flags[row] = Number(
        member >= 0 && compareEntries(dictionary, codes[row], members, member) === 0,
      );
    }
    return missCount;
  };
}
