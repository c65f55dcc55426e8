/** Makes dictionaries out of other dictionaries' texts. */
import { copyingBytes, inRanges, type Steps } from "./steps.ts";
import { checkTextSize, dictionarySize, textOf } from "./strings.ts";
import { isValid, type Validity } from "./validity.ts";
import type { Dictionary, StringVector } from "./vector.ts";

/** Texts are located this many at a time before any is copied, so that their cache misses overlap. */
const BLOCK_TEXTS = 128;
const MOST_TEXTS_BETWEEN_PAUSES = 1 << 15;
const BYTES_BETWEEN_PAUSES = 1 << 23;
/** A longer text is worth a call of `set`. */
const MOST_LOOPED_BYTES = 128;

/** How many of a dictionary's texts a loop over their bytes may take on at a time. */
export function textsBetweenPauses(dictionary: Dictionary): number {
  const meanBytes = textOf(dictionary).length / Math.max(dictionarySize(dictionary), 1);
  return Math.min(MOST_TEXTS_BETWEEN_PAUSES, Math.ceil(BYTES_BETWEEN_PAUSES / meanBytes));
}

function viewOf({ buffer, byteOffset, byteLength }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

/** Copies the texts from `start` up to `end` of `target`, whose offsets are known. */
function copyTexts(
  source: Dictionary,
  codes: Int32Array,
  target: Dictionary,
  start: number,
  end: number,
): void {
  const { offsets: bounds, bytes: from } = source;
  const { offsets, bytes: to } = target;
  const [fromView, toView] = [viewOf(from), viewOf(to)];
  const places = new Int32Array(BLOCK_TEXTS);
  const ends = new Uint8Array(BLOCK_TEXTS);
  const last = from.length - 1;
  for (let first = start; first < end; first += BLOCK_TEXTS) {
    const count = Math.min(BLOCK_TEXTS, end - first);
    for (let index = 0; index < count; index++) {
      places[index] = bounds[codes[first + index]];
    }
    // Reading both ends of each text brings it into the cache.
    for (let index = 0; index < count && last >= 0; index++) {
      const past = places[index] + offsets[first + index + 1] - offsets[first + index];
      ends[index] = from[Math.min(places[index], last)] ^ from[Math.min(past, last)];
    }
    for (let index = 0; index < count; index++) {
      const place = places[index];
      const at = offsets[first + index];
      const length = offsets[first + index + 1] - at;
      if (
        length > MOST_LOOPED_BYTES ||
        place + length + 16 > from.length ||
        at + length + 16 > to.length
      ) {
        to.set(from.subarray(place, place + length), at);
        continue;
      }
      // Whatever is written past the text's end is overwritten by the next.
      for (let done = 0; done < length; done += 16) {
        toView.setInt32(at + done, fromView.getInt32(place + done, true), true);
        toView.setInt32(at + done + 4, fromView.getInt32(place + done + 4, true), true);
        toView.setInt32(at + done + 8, fromView.getInt32(place + done + 8, true), true);
        toView.setInt32(at + done + 12, fromView.getInt32(place + done + 12, true), true);
      }
    }
  }
}

/** Where the texts start, if they lie end to end already as `offsets` would have them. */
function commonStart(
  bounds: Int32Array,
  codes: Int32Array,
  offsets: Int32Array,
): number | undefined {
  let start: number | undefined;
  for (let row = 0; row < codes.length; row++) {
    if (offsets[row + 1] > offsets[row]) {
      start ??= bounds[codes[row]];
      if (bounds[codes[row]] !== start + offsets[row]) {
        return undefined;
      }
    }
  }
  return start;
}

/** The text of each code, end to end from offset 0, and empty for NULL. It may share the source's memory. */
export function* textsAt(
  source: Dictionary,
  codes: Int32Array,
  validity: Validity = null,
): Steps<Dictionary> {
  const bounds = source.offsets;
  const offsets = new Int32Array(codes.length + 1);
  let size = 0;
  yield* inRanges(codes.length, (start, end) => {
    let total = size;
    for (let row = start; row < end; row++) {
      total += isValid(validity, row) ? bounds[codes[row] + 1] - bounds[codes[row]] : 0;
      offsets[row + 1] = total;
    }
    size = total;
  });
  checkTextSize(size);
  const first = commonStart(bounds, codes, offsets);
  if (first !== undefined) {
    return { offsets, bytes: source.bytes.subarray(first, first + size) };
  }
  const target = { offsets, bytes: new Uint8Array(size) };
  const copyRange = (start: number, end: number): void =>
    copyTexts(source, codes, target, start, end);
  yield* inRanges(codes.length, copyRange, textsBetweenPauses(target));
  return target;
}

/** The same strings, on a dictionary of only the texts in use, if it has more than `most` texts now. */
export function* withoutSpareTexts(
  vector: StringVector,
  most = vector.length,
): Steps<StringVector> {
  const { length, dictionary, codes: known } = vector;
  if (dictionarySize(dictionary) <= Math.max(most, 1)) {
    return vector;
  }
  // One more than each text's new code, so that zero means unseen.
  const renumbered = new Int32Array(dictionarySize(dictionary));
  // A dictionary has at least one text, even for no rows.
  const used = new Int32Array(Math.max(length, 1));
  const codes = new Int32Array(length);
  let count = 0;
  yield* inRanges(length, (start, end) => {
    for (let row = start; row < end; row++) {
      const code = known[row];
      if (renumbered[code] === 0) {
        used[count] = code;
        renumbered[code] = ++count;
      }
      codes[row] = renumbered[code] - 1;
    }
  });
  return { ...vector, codes, dictionary: yield* textsAt(dictionary, used.subarray(0, count || 1)) };
}

/** Fills the start of `target` with `source`, each number greater by `shift`. */
export function shifting(source: Int32Array, shift: number, target: Int32Array): Steps<void> {
  return inRanges(source.length, (start, end) => {
    for (let index = start; index < end; index++) {
      target[index] = source[index] + shift;
    }
  });
}

function* concatDictionaries(parts: readonly Dictionary[]): Steps<Dictionary> {
  if (parts.length === 1) {
    return parts[0];
  }
  const byteCount = parts.reduce((sum, part) => sum + textOf(part).length, 0);
  checkTextSize(byteCount);
  const bytes = new Uint8Array(byteCount);
  const offsets = new Int32Array(parts.reduce((sum, part) => sum + dictionarySize(part), 1));
  let code = 0;
  for (const part of parts) {
    yield* copyingBytes(textOf(part), bytes.subarray(offsets[code]));
    yield* shifting(part.offsets, offsets[code] - part.offsets[0], offsets.subarray(code));
    code += dictionarySize(part);
  }
  return { offsets, bytes };
}

/** The codes of `vectors` end to end, `length` in all, on a dictionary that holds each of theirs once. */
export function* concatStrings(
  vectors: readonly StringVector[],
  length: number,
): Steps<Pick<StringVector, "codes" | "dictionary">> {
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
    yield* shifting(vector.codes, shift, codes.subarray(row));
    row += vector.length;
  }
  return { codes, dictionary: yield* concatDictionaries([...firstCodes.keys()]) };
}
