/** Gives each code of a dictionary an integer key, so that equal texts have equal keys. */

import { textsBetweenPauses, withoutSpareTexts } from "../../../columns/dictionaries.ts";
import { dictionarySize } from "../../../columns/strings.ts";
import type { Dictionary, StringVector } from "../../../columns/vector.ts";
import { stepwise } from "../../../protocol/task.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import { allocateZeroed, copyIn, copyOut } from "../move/move.ts";
import { bitsFor, type Workspace } from "../row-order.ts";
import { type Round, sortByRounds } from "../word-sort.ts";

/** A dictionary with this many times more texts than its vector has rows is first cut down to those in use. */
const MOST_TEXTS_PER_ROW = 2;

/** Which of a dictionary's texts are equal. */
interface Repeats {
  readonly distinctCount: number;
  /** Each code's text's number, in order of first appearance; null where no text repeats. */
  readonly numbers: Int32Array | null;
}

/** A dictionary never changes, so it is hashed when it is first a key, and not again. */
const knownRepeats = new WeakMap<Dictionary, Repeats>();

/** The keys of a string vector, from 0 up to `count`. */
export interface TextKeys {
  /** The same strings, perhaps under other codes. */
  readonly vector: StringVector;
  /** An i32 key for each code, or 0 where the codes are the keys. */
  readonly table: Pointer;
  readonly count: number;
}

async function findRepeats(dictionary: Dictionary, workspace: Workspace): Promise<Repeats> {
  const { scratch, task } = workspace;
  const size = dictionarySize(dictionary);
  const offsets = await copyIn(dictionary.offsets, workspace);
  const bytes = await copyIn(dictionary.bytes, workspace);
  const ids = scratch.allocate(4 * size);
  const tableBits = bitsFor(1.5 * size + 2);
  const table = await allocateZeroed(8 * 2 ** tableBits, workspace);
  const { hashTexts, groupTexts } = scratch.kernels;
  let count = 0;
  const groupChunk = (start: number, end: number): void => {
    hashTexts(offsets, bytes, start, end, ids);
    count = groupTexts(offsets, bytes, start, end, table, tableBits, count, ids);
  };
  await inChunks(size, task, groupChunk, textsBetweenPauses(dictionary));
  const numbers = count < size ? new Int32Array(size) : null;
  if (numbers) {
    await copyOut(ids, numbers, workspace);
  }
  return { distinctCount: count, numbers };
}

async function repeatsOf(dictionary: Dictionary, workspace: Workspace): Promise<Repeats> {
  const repeats =
    knownRepeats.get(dictionary) ??
    (await workspace.scratch.scope(() => findRepeats(dictionary, workspace)));
  knownRepeats.set(dictionary, repeats);
  return repeats;
}

function trimmed(vector: StringVector, { task }: Workspace): Promise<StringVector> {
  return stepwise(withoutSpareTexts(vector, MOST_TEXTS_PER_ROW * vector.length), task);
}

/** Keys that are equal where the texts are, in no particular order. */
export async function numberTexts(texts: StringVector, workspace: Workspace): Promise<TextKeys> {
  const known = knownRepeats.get(texts.dictionary);
  const isCheapAsItIs = known && (known.numbers?.length ?? 0) <= 16 * texts.length;
  const vector = isCheapAsItIs ? texts : await trimmed(texts, workspace);
  const { distinctCount, numbers } = await repeatsOf(vector.dictionary, workspace);
  return { vector, count: distinctCount, table: numbers ? await copyIn(numbers, workspace) : 0 };
}

/** A code of each distinct text, as i32; or 0 where each code has a text of its own. */
async function distinctCodes(
  { distinctCount, numbers }: Repeats,
  { scratch, task }: Workspace,
): Promise<Pointer> {
  if (!numbers) {
    return 0;
  }
  const pointer = scratch.allocate(4 * distinctCount);
  await inChunks(numbers.length, task, (start, end) => {
    const codes = scratch.view(Int32Array, pointer, distinctCount);
    for (let code = start; code < end; code++) {
      codes[numbers[code]] = code;
    }
  });
  return pointer;
}

/** The bytes that a dictionary uses, numbered from 1 in order, and how many bytes all its texts begin with. */
interface Alphabet {
  readonly letters: Pointer;
  readonly letterBits: number;
  readonly sharedBytes: number;
}

async function alphabetOf(
  offsets: Pointer,
  bytes: Pointer,
  dictionary: Dictionary,
  { scratch, task }: Workspace,
): Promise<Alphabet> {
  const letters = scratch.allocateZeroed(2 * 256);
  let sharedBytes = 2 ** 31 - 1;
  const surveyChunk = (start: number, end: number): void => {
    sharedBytes = scratch.kernels.surveyTexts(offsets, bytes, start, end, sharedBytes, letters);
  };
  await inChunks(dictionarySize(dictionary), task, surveyChunk, textsBetweenPauses(dictionary));
  const numbers = scratch.view(Uint16Array, letters, 256);
  let count = 0;
  numbers.set(numbers.map((isUsed) => (isUsed ? ++count : 0)));
  return { letters, letterBits: bitsFor(count + 1), sharedBytes };
}

/** The rank of each distinct text, as i32. They are sorted by as many letters at a time as fit in a word. */
async function rankDistinct(
  dictionary: Dictionary,
  repeats: Repeats,
  ranks: Pointer,
  workspace: Workspace,
): Promise<void> {
  const { scratch } = workspace;
  const { packTexts, ranksFromBreaks } = scratch.kernels;
  const offsets = await copyIn(dictionary.offsets, workspace);
  const bytes = await copyIn(dictionary.bytes, workspace);
  const codes = await distinctCodes(repeats, workspace);
  const { letters, letterBits, sharedBytes } = await alphabetOf(
    offsets,
    bytes,
    dictionary,
    workspace,
  );
  const rowCount = repeats.distinctCount;
  const rowBits = bitsFor(rowCount);
  const width = Math.floor((64 - rowBits) / Math.max(letterBits, 1));
  // Without end, since texts that are distinct cannot stay tied.
  function* rounds(): Iterable<Round> {
    for (let depth = sharedBytes; ; depth += width) {
      const pack = (words: Pointer, count: number): void =>
        packTexts(offsets, bytes, codes, count, depth, width, letters, letterBits, rowBits, words);
      yield { partitionShift: 64, pack };
    }
  }
  const permutation = scratch.allocate(4 * rowCount);
  const breaks = scratch.allocate(rowCount);
  await sortByRounds(rounds(), { rowCount, permutation, breaks }, workspace);
  const unread = scratch.allocate(4 * rowCount);
  await inChunks(rowCount, workspace.task, (start, end) => {
    ranksFromBreaks(breaks, permutation, start, end, start - 1, ranks, unread);
  });
}

/** Keys in the order of the texts' UTF-8 bytes, which is that of their code points. */
export async function rankTexts(texts: StringVector, workspace: Workspace): Promise<TextKeys> {
  const { scratch, task } = workspace;
  const vector = await trimmed(texts, workspace);
  const repeats = await repeatsOf(vector.dictionary, workspace);
  const { distinctCount: count, numbers } = repeats;
  const ranks = scratch.allocate(4 * count);
  await scratch.scope(() => rankDistinct(vector.dictionary, repeats, ranks, workspace));
  if (!numbers) {
    return { vector, count, table: ranks };
  }
  const table = await copyIn(numbers, workspace);
  await inChunks(numbers.length, task, (start, end) => {
    scratch.kernels.translateKeys(table + 4 * start, end - start, ranks);
  });
  return { vector, count, table };
}
