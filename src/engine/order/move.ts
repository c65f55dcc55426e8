/** Moves columns into window order in wasm memory, and results back out in input order. */
import { take } from "../../columns/select.ts";
import type { Validity } from "../../columns/validity.ts";
import { bytesOf, type FixedArray, type Vector } from "../../columns/vector.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";
import { gatherByBlocks, scatterByBlocks, suitsBlocks } from "./move-blocks.ts";
import type { Placement, Workspace } from "./row-order.ts";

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

function copyOut(source: Pointer, target: FixedArray, { scratch, task }: Workspace): Promise<void> {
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

/** A copy of all a column's values or codes in window order. */
export async function gatherValues(
  values: FixedArray,
  order: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  if (order.permutation === 0) {
    return copyIn(values, workspace);
  }
  const target = workspace.scratch.allocate(values.byteLength);
  await workspace.scratch.scope(async () => {
    if (suitsBlocks(values, order)) {
      return gatherByBlocks(values, target, order, workspace);
    }
    const source = await copyIn(values, workspace);
    return gatherInto(target, source, values.byteLength / order.rowCount, order, workspace);
  });
  return target;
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

/** Values of `width` bytes in input order, or `source` itself. */
export async function scatter(
  source: Pointer,
  width: number,
  { rowCount, permutation }: Placement,
  { scratch, task }: Workspace,
): Promise<Pointer> {
  if (permutation === 0) {
    return source;
  }
  const target = scratch.allocate(width * rowCount);
  await inChunks(rowCount, task, (start, end) => {
    scratch.kernels.scatterRows(source, width, permutation, start, end, target);
  });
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
    if (suitsBlocks(target, order)) {
      return scatterByBlocks(source, target, order, workspace);
    }
    const width = target.byteLength / Math.max(order.rowCount, 1);
    return copyOut(await scatter(source, width, order, workspace), target, workspace);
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

/** `take`, with the row numbers in wasm memory. */
export function takeRows(vector: Vector, rows: Pointer, count: number, scratch: Scratch): Vector {
  return take(vector, scratch.view(Int32Array, rows, count));
}
