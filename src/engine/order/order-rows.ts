/** Puts rows in window order, or finds that they are in it already. */
import { slice } from "../../columns/select.ts";
import { stringVector } from "../../columns/strings.ts";
import type { ListVector, StringVector, Vector } from "../../columns/vector.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { flatKeyPartsOf, type KeyPart, KeyStage } from "./keys/key-parts.ts";
import { PackedKey } from "./keys/packed-key.ts";
import {
  bitsFor,
  CHUNK_ROWS,
  NEW_PARTITION,
  type OrderKey,
  type Ranks,
  type RowOrder,
  runsOf,
  type Workspace,
} from "./row-order.ts";
import { type Round, type SortTarget, sortByRounds } from "./word-sort.ts";

/** Strings that order as the lists do: each element becomes its rank, in four big-endian bytes. */
async function listsAsTexts(lists: ListVector, workspace: Workspace): Promise<StringVector> {
  const { scratch, task } = workspace;
  const { length, offsets, validity } = lists;
  const elements = slice(lists.elements, offsets[0], offsets[length]);
  const bytes = new Uint8Array(4 * elements.length);
  await scratch.scope(async () => {
    const { ranks } = await rankValues(elements, { ...workspace, note: () => {} });
    const target = new DataView(bytes.buffer);
    await inChunks(elements.length, task, (start, end) => {
      const source = scratch.view(Int32Array, ranks, elements.length);
      for (let index = start; index < end; index++) {
        target.setInt32(4 * index, source[index]);
      }
    });
  });
  const dictionary = { bytes, offsets: new Int32Array(length + 1) };
  const codes = new Int32Array(length);
  await inChunks(length, task, (start, end) => {
    for (let row = start; row < end; row++) {
      codes[row] = row;
      dictionary.offsets[row + 1] = 4 * (offsets[row + 1] - offsets[0]);
    }
  });
  return stringVector(codes, dictionary, validity);
}

/** A vector that orders as this one does, and holds no list at any depth. */
async function withoutLists(vector: Vector, workspace: Workspace): Promise<Vector> {
  if (vector.layout === "list" && vector.length > 0) {
    return listsAsTexts(vector, workspace);
  }
  if (vector.layout !== "struct") {
    return vector;
  }
  const fields: Vector[] = [];
  for (const field of vector.fields) {
    fields.push(await withoutLists(field, workspace));
  }
  return { ...vector, fields };
}

/** The parts of keys of any type, most significant first. */
export async function keyPartsOf(
  partitionKeys: readonly Vector[],
  orderKeys: readonly OrderKey[],
  stage: KeyStage,
  workspace: Workspace,
): Promise<KeyPart[]> {
  const flatPartitionKeys: Vector[] = [];
  for (const vector of partitionKeys) {
    flatPartitionKeys.push(await withoutLists(vector, workspace));
  }
  const flatOrderKeys: OrderKey[] = [];
  for (const key of orderKeys) {
    flatOrderKeys.push({ ...key, vector: await withoutLists(key.vector, workspace) });
  }
  return flatKeyPartsOf(flatPartitionKeys, flatOrderKeys, stage, workspace);
}

/** Compares neighbours and writes their breaks, giving up at the first chunk with a pair out of order. */
async function isInOrder(
  parts: readonly KeyPart[],
  { rowCount, breaks }: SortTarget,
  stage: KeyStage,
  { scratch, task }: Workspace,
): Promise<boolean> {
  for (let start = 0; start + 1 < rowCount; start += CHUNK_ROWS) {
    const pairs = Math.min(CHUNK_ROWS, rowCount - 1 - start);
    const pairBreaks = breaks + start + 1;
    scratch.view(Uint8Array, pairBreaks, pairs).fill(0);
    for (const part of parts) {
      const { wide, descending, level } = part;
      stage.load(part, slice(part.vector, start, start + pairs + 1));
      if (!scratch.kernels.compareKeys(stage.keys, wide, pairs, descending, level, pairBreaks)) {
        return false;
      }
    }
    await task.checkpoint();
  }
  return true;
}

function* roundsOf(key: PackedKey, rowBits: number): Iterable<Round> {
  for (let firstBit = 0; firstBit < key.bits; firstBit += 64 - rowBits) {
    const span = key.span(firstBit, rowBits);
    const partitionBits = Math.min(key.partitionBits - firstBit, span.bits);
    yield {
      partitionShift: partitionBits > 0 ? rowBits + span.bits - partitionBits : 64,
      pack: (words, count, rows) =>
        typeof rows === "number"
          ? key.packRange(span, rows, rows + count, words)
          : key.packRows(span, rows, words),
    };
  }
}

/** Fills the target's breaks, and gives its permutation, or 0 if the rows need none. */
async function sortUnlessInOrder(
  partitionKeys: readonly Vector[],
  orderKeys: readonly OrderKey[],
  target: SortTarget,
  workspace: Workspace,
): Promise<Pointer> {
  const stage = new KeyStage(workspace.scratch);
  const parts = await keyPartsOf(partitionKeys, orderKeys, stage, workspace);
  if (await isInOrder(parts, target, stage, workspace)) {
    if (partitionKeys.length + orderKeys.length > 0) {
      workspace.note("already in order");
    }
    return 0;
  }
  const key = await PackedKey.of(parts, stage, workspace);
  workspace.note(`radix sort of ${key.bits}-bit keys`);
  await sortByRounds(roundsOf(key, bitsFor(target.rowCount)), target, workspace);
  return target.permutation;
}

/** A stable order by partition, then by `orderKeys`. Partitions come in no particular order. */
export async function orderRows(
  partitionKeys: readonly Vector[],
  orderKeys: readonly OrderKey[],
  rowCount: number,
  workspace: Workspace,
): Promise<RowOrder> {
  const { scratch } = workspace;
  const breaks = scratch.allocate(rowCount + 1);
  scratch.view(Uint8Array, breaks, 1)[0] = NEW_PARTITION;
  const target = { rowCount, breaks, permutation: scratch.allocate(4 * rowCount) };
  const permutation = await scratch.scope(() =>
    sortUnlessInOrder(partitionKeys, orderKeys, target, workspace),
  );
  const partitions = runsOf(breaks, rowCount, NEW_PARTITION, scratch);
  return { rowCount, permutation, breaks, partitions };
}

export async function rankValues(
  vector: Vector,
  workspace: Workspace,
  descending = false,
): Promise<Ranks> {
  const { scratch, task } = workspace;
  const { length } = vector;
  const ranks = scratch.allocate(4 * length);
  const rows = scratch.allocate(4 * length);
  let last = -1;
  await scratch.scope(async () => {
    const key = { vector, descending, nullsFirst: true };
    const { breaks, permutation } = await orderRows([], [key], length, workspace);
    await inChunks(length, task, (start, end) => {
      last = scratch.kernels.ranksFromBreaks(breaks, permutation, start, end, last, ranks, rows);
    });
  });
  return { count: last + 1, ranks, rows };
}
