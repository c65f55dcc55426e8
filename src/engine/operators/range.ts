/** Makes a column of evenly spaced bigints. */
import { fixedVector } from "../../columns/vector.ts";
import { checkRowCount } from "../../plan/limits.ts";
import type { Range } from "../../plan/operator.ts";
import type { Batch, StepContext } from "../batch.ts";
import { inChunks } from "../wasm/chunks.ts";

const CHUNK_ROWS = 1 << 14;

function lengthOf({ start, end, step }: Range): number {
  const distance = step > 0n ? end - start : start - end;
  const stride = step > 0n ? step : -step;
  return distance > 0n ? Number((distance + stride - 1n) / stride) : 0;
}

export async function runRange(
  operator: Range,
  _inputs: readonly Batch[],
  { keep, scratch, task }: StepContext,
): Promise<Batch> {
  const { column, start, step } = operator;
  const rowCount = lengthOf(operator);
  checkRowCount(rowCount, "The range");
  if (!keep.has(column.id)) {
    return { rowCount, vectors: new Map() };
  }
  const values = new BigInt64Array(rowCount);
  const chunk = scratch.allocate(8 * CHUNK_ROWS);
  const fillChunk = (from: number, to: number): void => {
    scratch.kernels.sequenceWords(chunk, to - from, start + BigInt(from) * step, step);
    values.set(scratch.view(BigInt64Array, chunk, to - from), from);
  };
  await inChunks(rowCount, task, fillChunk, CHUNK_ROWS);
  return { rowCount, vectors: new Map([[column.id, fixedVector(column.type, values)]]) };
}
