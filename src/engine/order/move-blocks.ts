/** Gathers and scatters a large column block by block, so that every random access stays in the cache. */
import { bytesOf, type FixedArray } from "../../columns/vector.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import type { Placement, Workspace } from "./row-order.ts";

/** Fixed by the kernels, which name a row within its block in 16 bits. */
const BLOCK_ROWS = 1 << 16;
/** Blocks a power of two apart would compete for the same sets of the cache and the TLB. */
const BLOCK_STRIDE = BLOCK_ROWS + 2600;
/** A smaller column fits the last-level cache, and is quicker moved directly. */
const LEAST_BYTES = 20 * 2 ** 20;

/** Whether `column`, which `order` must permute whole, is worth moving by blocks. */
export function suitsBlocks(column: FixedArray, order: Placement): boolean {
  const width = column.byteLength / order.rowCount;
  const isLarge = column.byteLength >= LEAST_BYTES;
  return order.permutation !== 0 && isLarge && (width === 4 || width === 8);
}

/** The first place of the block that starts at, or would follow, `row`. */
function placeOf(row: number): number {
  return Math.ceil(row / BLOCK_ROWS) * BLOCK_STRIDE;
}

/** Calls `work` on chunks of positions, with cursors that start at the start of each block. */
function alongPositions(
  { rowCount }: Placement,
  { scratch, task }: Workspace,
  work: (start: number, end: number, cursors: Pointer) => void,
): Promise<void> {
  const starts = new Int32Array(Math.ceil(rowCount / BLOCK_ROWS));
  const cursors = scratch.copyIn(starts.map((_, block) => block * BLOCK_STRIDE));
  return inChunks(rowCount, task, (start, end) => work(start, end, cursors));
}

export async function gatherByBlocks(
  values: FixedArray,
  target: Pointer,
  order: Placement,
  workspace: Workspace,
): Promise<void> {
  const { scratch, task } = workspace;
  const { kernels } = scratch;
  const { rowCount, permutation } = order;
  const width = values.byteLength / rowCount;
  const blocks = scratch.allocate(width * placeOf(rowCount));
  const block = scratch.allocate(width * BLOCK_ROWS);
  // The target is not needed until the slots have been used.
  const slots = target;
  await alongPositions(order, workspace, (start, end, cursors) => {
    kernels.listBlockSlots(permutation, start, end, cursors, slots);
  });
  const loadBlock = (start: number, end: number): void => {
    scratch.write(block, bytesOf(values).subarray(width * start, width * end));
    const place = placeOf(start);
    kernels.shuffleBlock(
      block,
      width,
      slots + 2 * place,
      end - start,
      false,
      blocks + width * place,
    );
  };
  await inChunks(rowCount, task, loadBlock, BLOCK_ROWS);
  await alongPositions(order, workspace, (start, end, cursors) => {
    kernels.mergeBlocks(blocks, width, permutation, start, end, cursors, target);
  });
}

export async function scatterByBlocks(
  source: Pointer,
  target: FixedArray,
  order: Placement,
  workspace: Workspace,
): Promise<void> {
  const { scratch, task } = workspace;
  const { kernels } = scratch;
  const { rowCount, permutation } = order;
  const width = target.byteLength / rowCount;
  const blocks = scratch.allocate(width * placeOf(rowCount));
  const block = scratch.allocate(width * BLOCK_ROWS);
  const slots = scratch.allocate(2 * placeOf(rowCount));
  await alongPositions(order, workspace, (start, end, cursors) => {
    kernels.splitIntoBlocks(source, width, permutation, start, end, cursors, slots, blocks);
  });
  const storeBlock = (start: number, end: number): void => {
    const place = placeOf(start);
    kernels.shuffleBlock(
      blocks + width * place,
      width,
      slots + 2 * place,
      end - start,
      true,
      block,
    );
    bytesOf(target).set(scratch.view(Uint8Array, block, width * (end - start)), width * start);
  };
  await inChunks(rowCount, task, storeBlock, BLOCK_ROWS);
}
