/** Makes a result out of rows of another vector, named by i32 picks in wasm memory. A pick of -1 is NULL. */
import type { Validity } from "../../columns/validity.ts";
import { arrayFor, bytesOf, type FixedArray, type Vector } from "../../columns/vector.ts";
import {
  copyIn,
  type Placement,
  scatter,
  scatterValidity,
  takeRows,
  type Workspace,
} from "../order/index.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { inOrder } from "./targets.ts";
import { validityOf } from "./words.ts";

const PICKS_PER_CHUNK = 1 << 15;
/** With fewer picks than one for so many rows, copying the source in costs more than it saves. */
const SPARSEST = 8;

/** The copy has a row of zeros before it, for the picks of -1. */
async function copyAfterZeros(values: FixedArray, workspace: Workspace): Promise<Pointer> {
  const { scratch } = workspace;
  scratch.allocate(16);
  const copy = await copyIn(values, workspace);
  scratch.view(Uint8Array, copy - 16, 16).fill(0);
  return copy;
}

async function pickValues<Values extends FixedArray>(
  source: Values,
  target: Values,
  { rowCount, permutation }: Placement,
  workspace: Workspace,
): Promise<Values> {
  const { scratch, task } = workspace;
  const width = target.byteLength / rowCount;
  const copy = await copyAfterZeros(source, workspace);
  const chunk = scratch.allocate(width * PICKS_PER_CHUNK);
  const pickChunk = (start: number, end: number): void => {
    scratch.kernels.gatherRows(copy, width, permutation + 4 * start, 0, end - start, chunk);
    bytesOf(target).set(scratch.view(Uint8Array, chunk, width * (end - start)), width * start);
  };
  await inChunks(rowCount, task, pickChunk, PICKS_PER_CHUNK);
  return target;
}

async function pickValidity(
  validity: Validity,
  { rowCount, permutation }: Placement,
  workspace: Workspace,
): Promise<Validity> {
  if (validity === null) {
    return validityOf(permutation, 0, inOrder(rowCount), workspace);
  }
  const { scratch, task } = workspace;
  const bitmap = await copyAfterZeros(validity, workspace);
  const flags = scratch.allocate(rowCount);
  await inChunks(rowCount, task, (start, end) => {
    scratch.kernels.gatherBitmap(bitmap, permutation, start, end, flags);
  });
  return scatterValidity(flags, inOrder(rowCount), workspace);
}

export async function pickRows(
  source: Vector,
  picks: Pointer,
  length: number,
  workspace: Workspace,
): Promise<Vector> {
  const isFlat = source.layout === "fixed" || source.layout === "string";
  if (!isFlat || length * SPARSEST <= source.length) {
    return takeRows(source, picks, length, workspace.scratch);
  }
  const rows = { rowCount: length, permutation: picks };
  const validity = await pickValidity(source.validity, rows, workspace);
  if (source.layout === "string") {
    const codes = await pickValues(source.codes, new Int32Array(length), rows, workspace);
    return { ...source, length, validity, codes };
  }
  const values = await pickValues(source.values, arrayFor(source.type, length), rows, workspace);
  return { ...source, length, validity, values };
}

/** The same where there is a pick for each target, in the targets' order. */
export async function deliverPicks(
  source: Vector,
  picks: Pointer,
  results: Placement,
  workspace: Workspace,
): Promise<Vector> {
  return pickRows(source, await scatter(picks, 4, results, workspace), results.rowCount, workspace);
}
