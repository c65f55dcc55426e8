/** Brings columns into wasm memory as 64-bit words, and results out as vectors in the result's order. */

import { Storage } from "../../../asm/window/codes.ts";
import type { Validity } from "../../columns/validity.ts";
import { type FixedVector, fixedVector, type Vector } from "../../columns/vector.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { bitsOf } from "../../plan/types/decimal.ts";
import {
  copyIn,
  gather,
  gatherValues,
  gatherWritten,
  type Placement,
  scatter,
  scatterValidity,
  scatterValues,
  takeVector,
  type Workspace,
} from "../order/index.ts";
import { recycledArray } from "../recycling.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";

export type WordStorage = Storage.Int64 | Storage.Float64;

/** For any type of fixed width. */
export function storageOf(type: DataType): Storage {
  switch (type.kind) {
    case "decimal":
      return Storage.Int128;
    case "float":
      return Storage.Float32;
    case "double":
      return Storage.Float64;
    case "void":
    case "boolean":
    case "tinyint":
      return Storage.Int8;
    case "smallint":
      return Storage.Int16;
    default:
      return bitsOf(type) === 32 ? Storage.Int32 : Storage.Int64;
  }
}

/** Writes `count` values to every `stride`th word of `out`. */
export function widen(
  { from, to, stride }: { from: Storage; to: WordStorage; stride: number },
  source: Pointer,
  count: number,
  out: Pointer,
  { scratch, task }: Workspace,
): Promise<void> {
  return inChunks(count, task, (start, end) => {
    scratch.kernels.widenValues(from, to, source, start, end, out, stride);
  });
}

/** The values of `rows` as words, a decimal's as its digits; with several vectors, a row's words stand side by side. */
export async function loadWords(
  vectors: readonly Vector[],
  to: WordStorage,
  rows: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  const { scratch } = workspace;
  const columns = vectors as readonly FixedVector[];
  const stride = columns.length;
  if (stride === 1 && storageOf(columns[0].type) === to) {
    return gatherValues(columns[0].values, rows, workspace);
  }
  const words = scratch.allocate(8 * stride * rows.rowCount);
  for (const [index, column] of columns.entries()) {
    const { type, values } = column;
    await scratch.scope(async () => {
      const source = await (type.kind === "decimal"
        ? loadDecimals(column, rows, workspace)
        : gatherValues(values, rows, workspace));
      const conversion = { from: storageOf(type), to, stride };
      await widen(conversion, source, rows.rowCount, words + 8 * index, workspace);
    });
  }
  return words;
}

export async function loadDecimals(
  vector: Vector,
  rows: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  return gather(await copyIn((vector as FixedVector).values, workspace), 16, rows, workspace);
}

/** Few enough that they are still in the cache when they are converted. */
const DECIMALS_PER_BLOCK = 1 << 12;

/** The values of `rows` as i64, a decimal's as its digits, unless some decimal has too many. */
export async function loadIntegers(
  vector: Vector,
  rows: Placement,
  workspace: Workspace,
): Promise<Pointer | undefined> {
  if (vector.type.kind !== "decimal") {
    return loadWords([vector], Storage.Int64, rows, workspace);
  }
  const { scratch } = workspace;
  const { values, length } = vector as FixedVector;
  const block = scratch.allocate(16 * DECIMALS_PER_BLOCK);
  let fits = true;
  const narrow = (start: number, end: number, target: Pointer): void => {
    for (let from = start; fits && from < end; from += DECIMALS_PER_BLOCK) {
      const to = Math.min(end, from + DECIMALS_PER_BLOCK);
      scratch.write(block, values.subarray(2 * from, 2 * to));
      fits = Boolean(scratch.kernels.narrowDecimals(block, to - from, target + 8 * (from - start)));
    }
  };
  const words = await gatherWritten(narrow, { length, width: 8 }, rows, workspace);
  return fits ? words : undefined;
}

/** `deliverValues` for 64-bit words, which are first brought to the type's own width. */
export async function deliverWords(
  type: DataType,
  words: Pointer,
  validity: Validity,
  results: Placement,
  workspace: Workspace,
): Promise<FixedVector> {
  const { scratch, task } = workspace;
  if (type.kind !== "decimal") {
    scratch.kernels.narrowValues(storageOf(type), words, results.rowCount);
    return deliverValues(type, words, validity, results, workspace);
  }
  const inPlace = await scatter(words, 8, results, workspace);
  const decimals = new BigInt64Array(2 * results.rowCount);
  const block = scratch.allocate(16 * DECIMALS_PER_BLOCK);
  const widenBlock = (from: number, to: number): void => {
    scratch.kernels.widenDecimals(inPlace + 8 * from, to - from, block);
    decimals.set(scratch.view(BigInt64Array, block, 2 * (to - from)), 2 * from);
  };
  await inChunks(results.rowCount, task, widenBlock, DECIMALS_PER_BLOCK);
  return fixedVector(type, decimals, validity);
}

/** NULL where a target has no rows. Sizes of 0 mean that none has. */
export async function validityOf(
  sizes: Pointer,
  results: Placement,
  workspace: Workspace,
): Promise<Validity> {
  if (sizes === 0) {
    return null;
  }
  const { scratch } = workspace;
  const flags = scratch.allocate(results.rowCount);
  const lacking = scratch.kernels.flagSizes(sizes, results.rowCount, flags);
  return lacking === 0 ? null : scatterValidity(flags, results, workspace);
}

/** The vector of values that are stored as `type` is. */
export async function deliverValues(
  type: DataType,
  values: Pointer,
  validity: Validity,
  results: Placement,
  workspace: Workspace,
): Promise<FixedVector> {
  const array = recycledArray(type, results.rowCount);
  await scatterValues(values, array, results, workspace);
  return fixedVector(type, array, validity);
}

/** The vector of the rows of `source` that `picks` names, an i32 for each target and -1 for NULL. */
export async function deliverPicks(
  source: Vector,
  picks: Pointer,
  results: Placement,
  workspace: Workspace,
): Promise<Vector> {
  const rows = await scatter(picks, 4, results, workspace);
  return takeVector(source, { rows, count: results.rowCount }, workspace);
}

/** Puts a value for each target where the result wants it. */
export async function toResultOrder(
  byTarget: Vector,
  results: Placement,
  workspace: Workspace,
): Promise<Vector> {
  const { scratch, task } = workspace;
  if (results.permutation === 0) {
    return byTarget;
  }
  const ownTargets = scratch.allocate(4 * results.rowCount);
  await inChunks(results.rowCount, task, (from, to) => {
    const targets = scratch.view(Int32Array, ownTargets, results.rowCount);
    for (let target = from; target < to; target++) {
      targets[target] = target;
    }
  });
  return deliverPicks(byTarget, ownTargets, results, workspace);
}
