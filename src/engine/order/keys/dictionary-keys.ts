/** Gives each code of a dictionary an integer key, so that equal texts have equal keys. */
import { dictionarySize } from "../../../columns/strings.ts";
import type { Dictionary } from "../../../columns/vector.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import { bitsFor, type Workspace } from "../row-order.ts";
import { type Round, sortByRounds } from "../word-sort.ts";

const TEXTS_BETWEEN_CHECKPOINTS = 1 << 16;

/** A dictionary in wasm memory, and the first code of each of its `count` distinct texts. */
interface DistinctTexts {
  readonly offsets: Pointer;
  readonly bytes: Pointer;
  readonly firstCodes: Pointer;
  readonly count: number;
}

async function findDistinct(
  dictionary: Dictionary,
  ids: Pointer,
  { scratch, task }: Workspace,
): Promise<DistinctTexts> {
  const size = dictionarySize(dictionary);
  const offsets = scratch.copyIn(dictionary.offsets);
  const bytes = scratch.copyIn(dictionary.bytes);
  const firstCodes = scratch.allocate(4 * size);
  let count = 0;
  await scratch.scope(() => {
    const tableBits = bitsFor(1.5 * size + 2);
    const table = scratch.allocateZeroed(8 * 2 ** tableBits);
    const { groupTexts } = scratch.kernels;
    const groupChunk = (start: number, end: number): void => {
      count = groupTexts(offsets, bytes, start, end, table, tableBits, count, ids, firstCodes);
    };
    return inChunks(size, task, groupChunk, TEXTS_BETWEEN_CHECKPOINTS);
  });
  return { offsets, bytes, firstCodes, count };
}

/** An i32 for each code: its text's number, in order of first appearance. */
export async function numberTexts(dictionary: Dictionary, workspace: Workspace): Promise<Pointer> {
  const ids = workspace.scratch.allocate(4 * dictionarySize(dictionary));
  await workspace.scratch.scope(() => findDistinct(dictionary, ids, workspace));
  return ids;
}

/** A few bytes at a time, without end: texts that are distinct cannot stay tied. */
function* roundsOf(texts: DistinctTexts, { scratch }: Workspace): Iterable<Round> {
  const { offsets, bytes, firstCodes } = texts;
  const rowBits = bitsFor(texts.count);
  const width = Math.floor((64 - 3 - rowBits) / 8);
  for (let depth = 0; ; depth += width) {
    yield {
      partitionShift: 64,
      pack: (words, count) =>
        scratch.kernels.packTexts(offsets, bytes, firstCodes, count, depth, width, rowBits, words),
    };
  }
}

/** An i32 for each code: its text's rank in the order of UTF-8 bytes, which is that of code points. */
export async function rankTexts(dictionary: Dictionary, workspace: Workspace): Promise<Pointer> {
  const { scratch } = workspace;
  const keys = scratch.allocate(4 * dictionarySize(dictionary));
  await scratch.scope(async () => {
    const texts = await findDistinct(dictionary, keys, workspace);
    const rowCount = texts.count;
    const permutation = scratch.allocate(4 * rowCount);
    const breaks = scratch.allocate(rowCount);
    await sortByRounds(roundsOf(texts, workspace), { rowCount, permutation, breaks }, workspace);
    const ranks = scratch.allocate(4 * rowCount);
    scratch.kernels.ranksFromBreaks(breaks, permutation, 0, rowCount, -1, ranks, texts.firstCodes);
    scratch.kernels.translateKeys(keys, dictionarySize(dictionary), ranks);
  });
  return keys;
}
