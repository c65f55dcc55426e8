/** Takes rows of a vector by row numbers that lie in wasm memory. */

import { sharedRows, take } from "../../../columns/select.ts";
import type { Validity } from "../../../columns/validity.ts";
import { bytesOf, type FixedArray, type ListVector, type Vector } from "../../../columns/vector.ts";
import { checkRowCount } from "../../../plan/limits.ts";
import { INT } from "../../../plan/types/data-type.ts";
import { recycledArray } from "../../recycling.ts";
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
  if (validity === null && scratch.kernels.lacksGaps(rows, count)) {
    return null;
  }
  const bitmap = validity ? scratch.copyIn(validity) : 0;
  const flags = scratch.allocate(count);
  await inChunks(count, task, (from, to) =>
    scratch.kernels.gatherBitmap(bitmap, rows, from, to, flags),
  );
  return scatterValidity(flags, { rowCount: count, permutation: 0 }, workspace);
}

async function takeLists(
  { offsets: source, elements }: ListVector,
  { rows, count }: RowList,
  workspace: Workspace,
): Promise<Pick<ListVector, "offsets" | "elements">> {
  const { scratch, task } = workspace;
  const offsets = new Int32Array(count + 1);
  let total = 0;
  await inChunks(count, task, (start, end) => {
    const listed = scratch.view(Int32Array, rows, count);
    for (let index = start; index < end; index++) {
      const row = listed[index];
      total += row < 0 ? 0 : source[row + 1] - source[row];
      offsets[index + 1] = total;
    }
  });
  checkRowCount(total, "The elements of an array column");
  const elementRows = scratch.allocate(4 * total);
  let index = 0;
  await inChunks(total, task, (start, end) => {
    const listed = scratch.view(Int32Array, rows, count);
    const target = scratch.view(Int32Array, elementRows, total);
    for (let element = start; element < end; element++) {
      while (offsets[index + 1] <= element) {
        index++;
      }
      target[element] = source[listed[index]] + element - offsets[index];
    }
  });
  const list = { rows: elementRows, count: total };
  return { offsets, elements: await takeVector(elements, list, workspace) };
}

/** The parts of a vector, besides its validity, for the listed rows. */
async function takeParts(vector: Vector, list: RowList, workspace: Workspace): Promise<object> {
  switch (vector.layout) {
    case "fixed": {
      const values = recycledArray(vector.type, list.count);
      await fill(values, vector.values, list, workspace);
      return { values };
    }
    case "string": {
      const codes = recycledArray(INT, list.count);
      await fill(codes, vector.codes, list, workspace);
      return { codes };
    }
    case "list":
      return takeLists(vector, list, workspace);
    case "struct": {
      const fields: Vector[] = [];
      for (const field of vector.fields) {
        fields.push(await copyRows(field, list, workspace));
      }
      return { fields };
    }
  }
}

async function copyRows(vector: Vector, list: RowList, workspace: Workspace): Promise<Vector> {
  const { scratch, task } = workspace;
  const length = list.count;
  const isFlat = vector.layout === "fixed" || vector.layout === "string";
  if (vector.length === 0 || (isFlat && 8 * length <= vector.length)) {
    await task.checkpoint();
    return take(vector, scratch.view(Int32Array, list.rows, length));
  }
  const parts = await scratch.scope(() => takeParts(vector, list, workspace));
  const validity = await scratch.scope(() => validityAt(vector.validity, list, workspace));
  return { ...vector, ...parts, length, validity };
}

/**
 * `take`, with checkpoints, and at a cost for each row that hardly grows with the vector. Arrays that the
 * list repeats are shared instead of copied.
 */
export async function takeVector(
  vector: Vector,
  list: RowList,
  workspace: Workspace,
): Promise<Vector> {
  const rows = workspace.scratch.view(Int32Array, list.rows, list.count);
  return sharedRows(vector, rows) ?? copyRows(vector, list, workspace);
}
