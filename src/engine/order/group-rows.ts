/** Numbers the groups of rows with equal keys, without sorting. */
import { slice } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { KeyStage } from "./keys/key-parts.ts";
import { type KeySpan, measure, PackedKey } from "./keys/packed-key.ts";
import { allocateZeroed, clear } from "./move/move.ts";
import { keyPartsOf } from "./order-rows.ts";
import {
  bitsFor,
  CHUNK_ROWS,
  type Groups,
  NEW_PARTITION,
  type RowOrder,
  type Workspace,
} from "./row-order.ts";

/** Words index a table themselves where it has at most four slots a row, and at most this many bits. */
const MOST_INDEXED_BITS = 26;
const FIRST_TABLE_BITS = 15;

/** Numbers a chunk of words, whose first row is `start`, and gives how many groups there are so far. */
type Numbering = (words: Pointer, start: number, count: number) => number | Promise<number>;

type GroupTarget = Pick<Groups, "ids" | "firstRows">;

async function indexing(
  bits: number,
  { ids, firstRows }: GroupTarget,
  workspace: Workspace,
): Promise<Numbering> {
  const table = await allocateZeroed(4 * 2 ** bits, workspace);
  const { indexGroups } = workspace.scratch.kernels;
  let found = 0;
  return (words, start, count) => {
    found = indexGroups(words, count, start, table, found, ids + 4 * start, firstRows);
    return found;
  };
}

/** The table uses only as much of its room as keeps it half empty, so that few groups stay in cache. */
function hashing(rowCount: number, target: GroupTarget, workspace: Workspace): Numbering {
  const { scratch, task } = workspace;
  const { hashGroups, rehashGroups } = scratch.kernels;
  const mostBits = bitsFor(2 * rowCount);
  const table = scratch.allocate(4 * 2 ** mostBits);
  const known = scratch.allocate(8 * rowCount);
  let bits = 0;
  let found = 0;
  return async (words, start, count) => {
    if (2 * (found + count) > 2 ** bits) {
      bits = Math.min(mostBits, Math.max(FIRST_TABLE_BITS, bits + 2));
      await clear(table, 4 * 2 ** bits, workspace);
      await inChunks(found, task, (from, to) => rehashGroups(known, from, to, table, bits));
    }
    const ids = target.ids + 4 * start;
    found = hashGroups(words, count, start, table, bits, known, found, ids, target.firstRows);
    return found;
  };
}

/** Splits the groups so far, whose ids are the words' low `span.shift` bits, by `span` of the key. */
async function refineGroups(
  key: PackedKey,
  span: KeySpan,
  rowCount: number,
  target: GroupTarget,
  workspace: Workspace,
): Promise<number> {
  const { scratch, task } = workspace;
  const wordBits = span.shift + span.bits;
  const isSmall = wordBits <= Math.min(bitsFor(rowCount) + 2, MOST_INDEXED_BITS);
  if (span.firstBit === 0) {
    workspace.note(isSmall ? "groups by direct index" : "groups by hashing");
  }
  const number = isSmall
    ? await indexing(wordBits, target, workspace)
    : hashing(rowCount, target, workspace);
  const words = scratch.allocate(8 * CHUNK_ROWS);
  let groupCount = 0;
  for (let start = 0; start < rowCount; start += CHUNK_ROWS) {
    const count = Math.min(CHUNK_ROWS, rowCount - start);
    if (span.shift === 0) {
      scratch.view(Uint8Array, words, 8 * count).fill(0);
    } else {
      scratch.kernels.widenWords(words, count, target.ids + 4 * start);
    }
    key.packRange(span, start, start + count, words);
    groupCount = await number(words, start, count);
    await task.checkpoint();
  }
  return groupCount;
}

export async function groupRows(
  keys: readonly Vector[],
  rowCount: number,
  workspace: Workspace,
): Promise<Groups> {
  const { scratch } = workspace;
  const target = { ids: scratch.allocate(4 * rowCount), firstRows: scratch.allocate(4 * rowCount) };
  let count = 0;
  await scratch.scope(async () => {
    const stage = new KeyStage(scratch);
    const key = await PackedKey.of(await keyPartsOf(keys, [], stage, workspace), stage, workspace);
    let firstBit = 0;
    do {
      const span = key.span(firstBit, bitsFor(count));
      count = await scratch.scope(() => refineGroups(key, span, rowCount, target, workspace));
      firstBit += span.bits;
    } while (firstBit < key.bits && count < rowCount);
  });
  return { ...target, count };
}

/**
 * Ids for the rows of `known` and then of `sought`, equal where a sought value is a known one, if the known
 * values are so dense that they can be their own ids. Some ids may have no row.
 */
export async function denseIds(
  known: Vector,
  sought: Vector,
  workspace: Workspace,
): Promise<Pick<Groups, "count" | "ids"> | null> {
  const { scratch, task } = workspace;
  if (known.layout !== "fixed" || known.validity !== null) {
    return null;
  }
  const stage = new KeyStage(scratch);
  const parts = await keyPartsOf([known], [], stage, workspace);
  if (parts.length !== 1) {
    return null;
  }
  const [part] = parts;
  const { least, greatest } = await measure(part, stage, workspace);
  const outside = Number(greatest - least) + 1;
  if (outside > 2 * known.length + sought.length / 4) {
    return null;
  }
  const ids = scratch.allocate(4 * (known.length + sought.length));
  const number = (vector: Vector, target: Pointer): Promise<void> => {
    const numberChunk = (start: number, end: number): void => {
      stage.load(part, slice(vector, start, end));
      scratch.kernels.offsetGroups(
        stage.keys,
        part.wide,
        end - start,
        least,
        outside,
        target + 4 * start,
      );
    };
    return inChunks(vector.length, task, numberChunk, CHUNK_ROWS);
  };
  await number(known, ids);
  await number(sought, ids + 4 * known.length);
  return { ids, count: outside + 1 };
}

/** The order in which partition i is group i, by a counting sort. A group's rows are all peers. */
export async function orderByGroup(
  { count, ids }: Pick<Groups, "count" | "ids">,
  rowCount: number,
  workspace: Workspace,
): Promise<RowOrder> {
  const { scratch, task } = workspace;
  const { kernels } = scratch;
  const starts = await allocateZeroed(4 * (count + 1), workspace);
  const permutation = scratch.allocate(4 * rowCount);
  const breaks = scratch.allocateZeroed(rowCount + 1);
  // Group i's cursor is the start of group i + 1, and has become that once the rows are placed.
  const cursors = starts + 4;
  await inChunks(rowCount, task, (start, end) => kernels.sizeGroups(ids, start, end, cursors));
  kernels.startsFromCounts(cursors, count);
  await inChunks(rowCount, task, (start, end) => {
    kernels.collectGroups(ids, start, end, cursors, permutation);
  });
  kernels.markBreaks(starts, count, NEW_PARTITION, breaks);
  return { rowCount, permutation, breaks, partitions: { count, starts } };
}
