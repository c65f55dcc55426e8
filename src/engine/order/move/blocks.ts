/** Gathers and scatters a large column block by block, so that every random access stays in the cache. */
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer, Scratch } from "../../wasm/scratch.ts";
import type { Placement, Workspace } from "../row-order.ts";

/** Fixed by the kernels, which name a row within its block in 16 bits. */
export const BLOCK_ROWS = 1 << 16;
/** Blocks a power of two apart would compete for the same sets of the cache and the TLB. */
const GAP_BETWEEN_BLOCKS = 2600;
/** A smaller column fits the last-level cache, and is quicker moved directly. */
const LEAST_BYTES = 20 * 2 ** 20;
/** The processor fetches ahead of rows that follow each other within this many bytes. */
const NEAR_BYTES = 512;
const SAMPLES = 101;

/** A column of `length` values, each of `width` bytes. */
export interface Extent {
  readonly length: number;
  readonly width: number;
}

/** Whether the column is large, and `order` jumps about in a good part of it. */
export function suitsBlocks(
  { length, width }: Extent,
  order: Placement,
  scratch: Scratch,
): boolean {
  const { rowCount, permutation } = order;
  if (length * width < LEAST_BYTES || rowCount < length / 4 || (width !== 4 && width !== 8)) {
    return false;
  }
  const rows = scratch.view(Int32Array, permutation, rowCount);
  let jumps = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const position = Math.floor((sample * (rowCount - 1)) / SAMPLES);
    jumps += Math.abs(rows[position + 1] - rows[position]) * width > NEAR_BYTES ? 1 : 0;
  }
  return jumps > SAMPLES / 2;
}

/** Where the blocks lie. Both lists begin with block -1. */
interface Layout {
  readonly starts: Int32Array;
  readonly sizes: Int32Array;
  readonly places: number;
}

function layoutOf(sizes: Int32Array): Layout {
  let places = 0;
  const starts = sizes.map((size) => {
    const start = places;
    places += size + GAP_BETWEEN_BLOCKS;
    return start;
  });
  return { starts, sizes, places };
}

/** Puts the values of the rows from `start` up to `end` in wasm memory, and gives their address. */
export type BlockLoader = (start: number, end: number) => Pointer;

/** Fills `target` from the rows that `order` lists, which may repeat, or be -1 for a value of zero. */
export async function gatherByBlocks(
  load: BlockLoader,
  { length, width }: Extent,
  { rowCount, permutation: rows }: Placement,
  target: Pointer,
  { scratch, task }: Workspace,
): Promise<void> {
  const { sizeBlocks, listBlockSlots, shuffleBlock, mergeBlocks } = scratch.kernels;
  const blockCount = 1 + Math.ceil(length / BLOCK_ROWS);
  const counters = scratch.allocateZeroed(4 * blockCount);
  const cursors = counters + 4;
  await inChunks(rowCount, task, (start, end) => sizeBlocks(rows, start, end, cursors));
  const { starts, sizes, places } = layoutOf(
    scratch.view(Int32Array, counters, blockCount).slice(),
  );
  const blocks = scratch.allocate(width * places);
  // The target is not needed until the slots have been used.
  const slots = 2 * places <= width * rowCount ? target : scratch.allocate(2 * places);

  scratch.write(counters, starts);
  await inChunks(rowCount, task, (start, end) => listBlockSlots(rows, start, end, cursors, slots));
  scratch.view(Uint8Array, blocks, width * sizes[0]).fill(0);
  const shuffle = (start: number, end: number): void => {
    const block = 1 + start / BLOCK_ROWS;
    const place = starts[block];
    const size = sizes[block];
    shuffleBlock(load(start, end), width, slots + 2 * place, size, false, blocks + width * place);
  };
  await inChunks(length, task, shuffle, BLOCK_ROWS);

  scratch.write(counters, starts);
  await inChunks(rowCount, task, (start, end) => {
    mergeBlocks(blocks, width, rows, start, end, cursors, target);
  });
}

/** Hands `store` each block's values in input order, in turn. `order` lists every row once. */
export async function scatterByBlocks(
  source: Pointer,
  width: number,
  { rowCount, permutation: rows }: Placement,
  store: (values: Uint8Array, start: number) => void,
  { scratch, task }: Workspace,
): Promise<void> {
  const { splitIntoBlocks, shuffleBlock } = scratch.kernels;
  const sizes = new Int32Array(1 + Math.ceil(rowCount / BLOCK_ROWS)).fill(BLOCK_ROWS, 1);
  const { starts, places } = layoutOf(sizes);
  const cursors = scratch.copyIn(starts) + 4;
  const blocks = scratch.allocate(width * places);
  const slots = scratch.allocate(2 * places);
  const values = scratch.allocate(width * BLOCK_ROWS);
  await inChunks(rowCount, task, (start, end) => {
    splitIntoBlocks(source, width, rows, start, end, cursors, slots, blocks);
  });
  const shuffle = (start: number, end: number): void => {
    const place = starts[1 + start / BLOCK_ROWS];
    shuffleBlock(blocks + width * place, width, slots + 2 * place, end - start, true, values);
    store(scratch.view(Uint8Array, values, width * (end - start)), start);
  };
  await inChunks(rowCount, task, shuffle, BLOCK_ROWS);
}
