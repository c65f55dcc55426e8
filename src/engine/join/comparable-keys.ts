/** Turns the values that an inequality compares into integers that a kernel can compare. */
import { concatenating } from "../../columns/select.ts";
import type { FixedVector, Vector } from "../../columns/vector.ts";
import { stepwise } from "../../protocol/task.ts";
import { hasOneKey, rankValues, stageKeys, type Workspace } from "../order/index.ts";
import type { Pointer } from "../wasm/scratch.ts";
import { rangeKernels } from "./kernels.ts";

async function ownKeys(vector: FixedVector, workspace: Workspace): Promise<Pointer> {
  const { scratch } = workspace;
  const target = scratch.allocate(8 * vector.length);
  await stageKeys(vector, workspace, ({ keys, wide, start, count }) => {
    if (wide) {
      scratch.write(target + 8 * start, scratch.view(BigInt64Array, keys, count));
    } else {
      rangeKernels(scratch).widenKeys(keys, count, target + 8 * start);
    }
  });
  return target;
}

/** For vectors of one type, an i64 for each row of each, which order as the values do. */
export async function comparableKeys(
  vectors: readonly Vector[],
  workspace: Workspace,
): Promise<Pointer[]> {
  const { scratch } = workspace;
  const keys: Pointer[] = [];
  if (vectors.every(hasOneKey)) {
    for (const vector of vectors) {
      keys.push(await ownKeys(vector, workspace));
    }
    return keys;
  }
  const all = await stepwise(concatenating(vectors[0].type, vectors), workspace.task);
  let { ranks } = await rankValues(all, workspace);
  for (const { length } of vectors) {
    const target = scratch.allocate(8 * length);
    rangeKernels(scratch).widenKeys(ranks, length, target);
    keys.push(target);
    ranks += 4 * length;
  }
  return keys;
}
