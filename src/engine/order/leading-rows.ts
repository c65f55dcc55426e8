/** Finds the rows that may be among the first few of their partition, without sorting. */
import type { Vector } from "../../columns/vector.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { groupRows } from "./group-rows.ts";
import { KeyStage } from "./keys/key-parts.ts";
import { PackedKey } from "./keys/packed-key.ts";
import { keyPartsOf } from "./order-rows.ts";
import { CHUNK_ROWS, type OrderKey, type RowList, type Runs, type Workspace } from "./row-order.ts";

export interface Lead {
  /** At least 1. */
  readonly count: number;
  /** Whether peers count once, as for dense_rank. Each offer may then cost `count` comparisons. */
  readonly distinct: boolean;
}

/** Each row's partition (0 for a single one), and room in a heap for up to `most` of each one's rows. */
async function planHeaps(
  partitionKeys: readonly Vector[],
  rowCount: number,
  most: number,
  workspace: Workspace,
): Promise<{ ids: Pointer; heaps: Runs }> {
  const { scratch, task } = workspace;
  if (partitionKeys.length === 0) {
    const starts = scratch.copyIn(Int32Array.of(0, Math.min(most, rowCount)));
    return { ids: 0, heaps: { count: 1, starts } };
  }
  const { ids, count } = await groupRows(partitionKeys, rowCount, workspace);
  const starts = scratch.allocateZeroed(4 * (count + 1));
  await inChunks(rowCount, task, (from, to) => scratch.kernels.sizeGroups(ids, from, to, starts));
  const sizes = scratch.view(Int32Array, starts, count);
  for (let group = 0; group < count; group++) {
    sizes[group] = Math.min(sizes[group], most);
  }
  scratch.kernels.startsFromCounts(starts, count + 1);
  return { ids, heaps: { count, starts } };
}

/** A text key costs a sort of its dictionary, so where it only breaks ties, it is left to the sort that follows. */
function cheapKeys(keys: readonly OrderKey[]): readonly OrderKey[] {
  const firstDear = keys.findIndex(({ vector }, index) => index > 0 && vector.layout !== "fixed");
  return firstDear < 0 ? keys : keys.slice(0, firstDear);
}

/**
 * Rows in input order that make up, of each partition, a prefix in window order. The prefix has at least
 * the first `count` rows or peer groups, and all the peers of any row in it. Rows are compared by the first
 * 64 bits of their keys, at most.
 */
export async function leadingRows(
  partitionKeys: readonly Vector[],
  orderKeys: readonly OrderKey[],
  rowCount: number,
  { count: most, distinct }: Lead,
  workspace: Workspace,
): Promise<RowList> {
  const { scratch, task } = workspace;
  const { offerWords, keepLeadingWords } = scratch.kernels;
  const rows = scratch.allocate(4 * rowCount);
  let count = 0;
  await scratch.scope(async () => {
    const { ids, heaps } = await planHeaps(partitionKeys, rowCount, most, workspace);
    const { starts } = heaps;
    const stage = new KeyStage(scratch);
    const parts = await keyPartsOf([], cheapKeys(orderKeys), stage, workspace);
    const key = await PackedKey.forPrefixes(parts, stage, workspace);
    const words = scratch.allocate(8 * CHUNK_ROWS);
    const rowWords = scratch.allocate(8 * rowCount);
    const heapBytes = 8 * scratch.view(Int32Array, starts, heaps.count + 1)[heaps.count];
    const least = scratch.allocate(heapBytes);
    scratch.view(Uint8Array, least, heapBytes).fill(0xff);
    const offerChunk = (start: number, end: number): void => {
      const size = end - start;
      scratch.view(Uint8Array, words, 8 * size).fill(0);
      key.packRange(key.span(0, 0), start, end, words);
      count = offerWords(words, size, start, ids, starts, least, distinct, count, rows, rowWords);
    };
    await inChunks(rowCount, task, offerChunk, CHUNK_ROWS);
    count = keepLeadingWords(rows, rowWords, count, ids, starts, least);
  });
  return { rows, count };
}
