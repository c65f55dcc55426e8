/** Moves columns into window order in wasm memory, and results back out in input order. */
import type { Validity } from "../../../columns/validity.ts";
import { bytesOf, type FixedArray } from "../../../columns/vector.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { Pointer } from "../../wasm/scratch.ts";
import type { Placement, Workspace } from "../row-order.ts";
import { BLOCK_ROWS, gatherByBlocks, scatterByBlocks, suitsBlocks } from "./blocks.ts";

/** First touching memory is slow enough that even a copy needs checkpoints. */
const BYTES_BETWEEN_CHECKPOINTS = 1 << 23;

/** `Scratch.copyIn`, with checkpoints. */
export async function copyIn(values: FixedArray, { scratch, task }: Workspace): Promise<Pointer> {
  const bytes = bytesOf(values);
  const pointer = scratch.allocate(bytes.length);
  const copyChunk = (start: number, end: number): void => {
    scratch.write(pointer + start, bytes.subarray(start, end));
  };
  await inChunks(bytes.length, task, copyChunk, BYTES_BETWEEN_CHECKPOINTS);
  return pointer;
}

/** Sets `bytes` bytes to zero, with checkpoints. */
export function clear(
  pointer: Pointer,
  bytes: number,
  { scratch, task }: Workspace,
): Promise<void> {
  const clearChunk = (start: number, end: number): void => {
    scratch.view(Uint8Array, pointer + start, end - start).fill(0);
  };
  return inChunks(bytes, task, clearChunk, BYTES_BETWEEN_CHECKPOINTS);
}

/** `Scratch.allocateZeroed`, with checkpoints. */
export async function allocateZeroed(bytes: number, workspace: Workspace): Promise<Pointer> {
  const pointer = workspace.scratch.allocate(bytes);
  await clear(pointer, bytes, workspace);
  return pointer;
}

/** Fills `target` from wasm memory. */
export function copyOut(
  source: Pointer,
  target: FixedArray,
  { scratch, task }: Workspace,
): Promise<void> {
  const bytes = bytesOf(target);
  const copyChunk = (start: number, end: number): void => {
    bytes.set(scratch.view(Uint8Array, source + start, end - start), start);
  };
  return inChunks(bytes.length, task, copyChunk, BYTES_BETWEEN_CHECKPOINTS);
}

function gatherInto(
  target: Pointer,
  source: Pointer,
  width: number,
  { rowCount, permutation }: Placement,
  { scratch, task }: Workspace,
): Promise<void> {
  return inChunks(rowCount, task, (start, end) => {
    scratch.kernels.gatherRows(source, width, permutation, start, end, target);
  });
}

/** Values of `width` bytes in window order, or `source` itself. `order` may list only some of its rows. */
export async function gather(
  source: Pointer,
  width: number,
  order: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  if (order.permutation === 0) {
    return source;
  }
  const target = workspace.scratch.allocate(width * order.rowCount);
  await gatherInto(target, source, width, order, workspace);
  return target;
}

/** Writes the values of the rows from `start` up to `end`, at most `BLOCK_ROWS` of them, at `target`. */
export type WriteRows = (start: number, end: number, target: Pointer) => void;

/** A copy in window order of `length` values of `width` bytes, which come in a block at a time. */
export async function gatherWritten(
  write: WriteRows,
  extent: { readonly length: number; readonly width: number },
  order: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  const { scratch, task } = workspace;
  const { length, width } = extent;
  const writeAll = async (): Promise<Pointer> => {
    const all = scratch.allocate(width * length);
    await inChunks(
      length,
      task,
      (start, end) => write(start, end, all + width * start),
      BLOCK_ROWS,
    );
    return all;
  };
  if (order.permutation === 0) {
    return writeAll();
  }
  const target = scratch.allocate(width * order.rowCount);
  await scratch.scope(async () => {
    if (!suitsBlocks(extent, order, scratch)) {
      return gatherInto(target, await writeAll(), width, order, workspace);
    }
    const block = scratch.allocate(width * BLOCK_ROWS);
    const load = (start: number, end: number): Pointer => {
      write(start, end, block);
      return block;
    };
    return gatherByBlocks(load, extent, order, target, workspace);
  });
  return target;
}

/** A copy in window order of values that take one slot a row. `order` may list only some of the rows. */
export function gatherValues(
  values: FixedArray,
  order: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  const write: WriteRows = (start, end, target) =>
    workspace.scratch.write(target, values.subarray(start, end));
  return gatherWritten(
    write,
    { length: values.length, width: values.BYTES_PER_ELEMENT },
    order,
    workspace,
  );
}

/** A byte for each position, 1 where its row is valid; or 0 where `validity` is null. */
export async function gatherValidity(
  validity: Validity,
  { rowCount, permutation }: Placement,
  { scratch, task }: Workspace,
): Promise<Pointer> {
  if (validity === null) {
    return 0;
  }
  const flags = scratch.allocate(rowCount);
  await scratch.scope(async () => {
    const bitmap = scratch.copyIn(validity);
    if (permutation === 0) {
      scratch.kernels.expandBitmap(bitmap, rowCount, flags);
      return;
    }
    await inChunks(rowCount, task, (start, end) => {
      scratch.kernels.gatherBitmap(bitmap, permutation, start, end, flags);
    });
  });
  return flags;
}

function scattersByBlocks(width: number, order: Placement, { scratch }: Workspace): boolean {
  return order.permutation !== 0 && suitsBlocks({ length: order.rowCount, width }, order, scratch);
}

/** Values of `width` bytes in input order, or `source` itself. `order` lists every row once. */
export async function scatter(
  source: Pointer,
  width: number,
  order: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  const { scratch, task } = workspace;
  const { rowCount, permutation } = order;
  if (permutation === 0) {
    return source;
  }
  const target = scratch.allocate(width * rowCount);
  if (scattersByBlocks(width, order, workspace)) {
    const store = (block: Uint8Array, start: number): void =>
      scratch.write(target + width * start, block);
    await scratch.scope(() => scatterByBlocks(source, width, order, store, workspace));
  } else {
    await inChunks(rowCount, task, (start, end) => {
      scratch.kernels.scatterRows(source, width, permutation, start, end, target);
    });
  }
  return target;
}

/** Fills `target`, in input order, from values in window order. */
export function scatterValues(
  source: Pointer,
  target: FixedArray,
  order: Placement,
  workspace: Workspace,
): Promise<void> {
  return workspace.scratch.scope(async () => {
    const width = target.byteLength / Math.max(order.rowCount, 1);
    if (!scattersByBlocks(width, order, workspace)) {
      return copyOut(await scatter(source, width, order, workspace), target, workspace);
    }
    const store = (block: Uint8Array, start: number): void =>
      bytesOf(target).set(block, width * start);
    return scatterByBlocks(source, width, order, store, workspace);
  });
}

/** The validity, in input order, of a byte for each position that is zero for NULL. */
export function scatterValidity(
  flags: Pointer,
  order: Placement,
  workspace: Workspace,
): Promise<Validity> {
  const { scratch } = workspace;
  const { rowCount } = order;
  return scratch.scope(async () => {
    const byteCount = (rowCount + 7) >> 3;
    const bitmap = scratch.allocate(byteCount);
    if (scratch.kernels.packBitmap(flags, rowCount, bitmap) === rowCount) {
      return null;
    }
    if (order.permutation !== 0) {
      scratch.kernels.packBitmap(await scatter(flags, 1, order, workspace), rowCount, bitmap);
    }
    return scratch.view(Uint8Array, bitmap, byteCount).slice();
  });
}
