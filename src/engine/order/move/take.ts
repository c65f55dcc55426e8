/** Takes rows of a vector by row numbers that lie in wasm memory. */
import { take } from "../../../columns/select.ts";
import type { Validity } from "../../../columns/validity.ts";
import { arrayFor, bytesOf, type FixedArray, type Vector } from "../../../columns/vector.ts";
import { inChunks } from "../../wasm/chunks.ts";
import type { RowList, Workspace } from "../row-order.ts";
import { suitsBlocks } from "./blocks.ts";
import { copyIn, copyOut, gatherValues, scatterValidity } from "./move.ts";

/** Rows gathered at a time. They are still in the cache when they are copied out. */
const CHUNK_ROWS = 1 << 14;

/** A kernel reads scattered rows several times faster than JavaScript, but needs the column copied in. */
async function fill(
  target: FixedArray,
  source: FixedArray,
  { rows, count }: RowList,
  workspace: Workspace,
): Promise<void> {
  const { scratch, task } = workspace;
  const width = target.byteLength / count;
  const order = { rowCount: count, permutation: rows };
  if (suitsBlocks({ length: source.byteLength / width, width }, order, scratch)) {
    return copyOut(await gatherValues(source, order, workspace), target, workspace);
  }
  const values = await copyIn(source, workspace);
  const chunk = scratch.allocate(width * CHUNK_ROWS);
  const takeChunk = (start: number, end: number): void => {
    scratch.kernels.gatherRows(values, width, rows + 4 * start, 0, end - start, chunk);
    bytesOf(target).set(scratch.view(Uint8Array, chunk, width * (end - start)), width * start);
  };
  return inChunks(count, task, takeChunk, CHUNK_ROWS);
}

async function validityAt(
  validity: Validity,
  { rows, count }: RowList,
  workspace: Workspace,
): Promise<Validity> {
  const { scratch, task } = workspace;
  if (validity === null && !scratch.view(Int32Array, rows, count).includes(-1)) {
    return null;
  }
  const bitmap = validity ? scratch.copyIn(validity) : 0;
  const flags = scratch.allocate(count);
  await inChunks(count, task, (from, to) =>
    scratch.kernels.gatherBitmap(bitmap, rows, from, to, flags),
  );
  return scatterValidity(flags, { rowCount: count, permutation: 0 }, workspace);
}

/** `take`, with checkpoints, and at a cost for each row that hardly grows with the vector. */
export async function takeVector(
  vector: Vector,
  list: RowList,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const length = list.count;
  const isFew = 8 * length <= vector.length || vector.length === 0;
  if (isFew || vector.layout === "list" || vector.layout === "struct") {
    await task.checkpoint();
    return take(vector, scratch.view(Int32Array, list.rows, length));
  }
  const isFixed = vector.layout === "fixed";
  const source = isFixed ? vector.values : vector.codes;
  const target = isFixed ? arrayFor(vector.type, length) : new Int32Array(length);
  await scratch.scope(() => fill(target, source, list, workspace));
  const validity = await scratch.scope(() => validityAt(vector.validity, list, workspace));
  return isFixed
    ? { ...vector, length, validity, values: target }
    : { ...vector, length, validity, codes: target as Int32Array };
}
