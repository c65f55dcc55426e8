/** Takes rows of a vector by row numbers that lie in wasm memory. */
import { take, takeValues } from "../../columns/select.ts";
import { takeValidity } from "../../columns/validity.ts";
import { arrayFor, type FixedArray, slotsPerRow, type Vector } from "../../columns/vector.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";
import { suitsBlocks } from "./blocks.ts";
import { copyOut, gatherValues } from "./move.ts";
import type { RowList, Workspace } from "./row-order.ts";

/** Gives whether any row was -1. */
async function fill(
  target: FixedArray,
  source: FixedArray,
  slots: number,
  { rows, count }: RowList,
  workspace: Workspace,
): Promise<boolean> {
  const { scratch, task } = workspace;
  const order = { rowCount: count, permutation: rows };
  const extent = { length: source.length, width: source.BYTES_PER_ELEMENT };
  if (slots === 1 && suitsBlocks(extent, order, scratch)) {
    await scratch.scope(async () => {
      await copyOut(await gatherValues(source, order, workspace), target, workspace);
    });
    return scratch.view(Int32Array, rows, count).includes(-1);
  }
  let hasGaps = false;
  await inChunks(count, task, (start, end) => {
    const chunk = scratch.view(Int32Array, rows + 4 * start, end - start);
    hasGaps = takeValues(source, chunk, target.subarray(start * slots, end * slots)) || hasGaps;
  });
  return hasGaps;
}

/** `take`, with checkpoints, and at a cost for each row that hardly grows with the vector. */
export async function takeVector(
  vector: Vector,
  list: RowList,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const length = list.count;
  const rows = (): Int32Array => scratch.view(Int32Array, list.rows, length);
  if (vector.layout === "list" || vector.layout === "struct") {
    await task.checkpoint();
    return take(vector, rows());
  }
  const isFixed = vector.layout === "fixed";
  const source = isFixed ? vector.values : vector.codes;
  const target = isFixed ? arrayFor(vector.type, length) : new Int32Array(length);
  const hasGaps = await fill(target, source, slotsPerRow(vector.type), list, workspace);
  const validity = hasGaps || vector.validity ? takeValidity(vector.validity, rows()) : null;
  return isFixed
    ? { ...vector, length, validity, values: target }
    : { ...vector, length, validity, codes: target as Int32Array };
}

/** `take`, for a few rows. */
export function takeRows(vector: Vector, rows: Pointer, count: number, scratch: Scratch): Vector {
  return take(vector, scratch.view(Int32Array, rows, count));
}
