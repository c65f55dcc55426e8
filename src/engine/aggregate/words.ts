/** Brings columns into wasm memory as 64-bit words, and results out as vectors in the result's order. */
import { Storage } from "../../../asm/window/codes.ts";
import type { Validity } from "../../columns/validity.ts";
import { arrayFor, type FixedVector, fixedVector, type Vector } from "../../columns/vector.ts";
import type { DataType } from "../../plan/types/data-type.ts";
import { bitsOf } from "../../plan/types/decimal.ts";
import {
  copyIn,
  gather,
  type Placement,
  scatterValidity,
  scatterValues,
  type Workspace,
} from "../order/index.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";

export type WordStorage = Storage.Int64 | Storage.Float64;

/** For any type of fixed width but decimal. */
export function storageOf(type: DataType): Storage {
  switch (type.kind) {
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

/** The values of `rows` as words; with several vectors, a row's words stand side by side. */
export async function loadWords(
  vectors: readonly Vector[],
  storage: WordStorage,
  { rowCount, permutation }: Placement,
  workspace: Workspace,
): Promise<Pointer> {
  const { scratch, task } = workspace;
  const columns = vectors as readonly FixedVector[];
  const stride = columns.length;
  if (stride === 1 && permutation === 0 && storageOf(columns[0].type) === storage) {
    return copyIn(columns[0].values, workspace);
  }
  const words = scratch.allocate(8 * stride * rowCount);
  for (const [index, { type, values }] of columns.entries()) {
    await scratch.scope(async () => {
      const source = await copyIn(values, workspace);
      await inChunks(rowCount, task, (start, end) => {
        const out = words + 8 * index;
        const from = storageOf(type);
        scratch.kernels.widenValues(from, storage, source, permutation, start, end, out, stride);
      });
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

/** NULL where a target has fewer than `least` rows. Sizes of 0 mean that none has. */
export async function validityOf(
  sizes: Pointer,
  least: number,
  results: Placement,
  workspace: Workspace,
): Promise<Validity> {
  if (sizes === 0) {
    return null;
  }
  const { scratch } = workspace;
  const flags = scratch.allocate(results.rowCount);
  const lacking = scratch.kernels.flagSizes(sizes, results.rowCount, least, flags);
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
  const array = arrayFor(type, results.rowCount);
  await scatterValues(values, array, results, workspace);
  return fixedVector(type, array, validity);
}
