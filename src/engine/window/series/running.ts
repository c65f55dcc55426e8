/** A user's running state. The rows go to the caller's thread in window order, a batch at a time. */
import { concat, slice } from "../../../columns/select.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { UdfReference } from "../../../plan/expression/expression.ts";
import type { WindowCall } from "../../../plan/operator.ts";
import { secretId } from "../../../protocol/worker.ts";
import { toResultOrder } from "../../aggregate/words.ts";
import type { Environment } from "../../batch.ts";
import { takeVector, type Workspace } from "../../order/index.ts";
import { evaluateKeys } from "../../rows/keys.ts";
import { BATCH_ROWS } from "../../sources/udf.ts";
import type { OrderedWindow } from "../edges.ts";

export async function runState(
  call: WindowCall,
  { input, order }: OrderedWindow,
  workspace: Workspace,
  { callUdf }: Environment,
): Promise<Vector> {
  const { scratch, task } = workspace;
  const { rowCount, permutation, partitions } = order;
  const udf = call.udf as UdfReference;
  const columns: Vector[] = [];
  for (const vector of await evaluateKeys(call.args, input, task)) {
    const rows = { rows: permutation, count: rowCount };
    columns.push(permutation === 0 ? vector : await takeVector(vector, rows, workspace));
  }
  const id = secretId();
  const results: Vector[] = [];
  for (let from = 0, partition = 0; from < rowCount; from += BATCH_ROWS) {
    const to = Math.min(from + BATCH_ROWS, rowCount);
    const starts = scratch.view(Int32Array, partitions.starts, partitions.count + 1);
    const restarts: number[] = [];
    for (; starts[partition] < to; partition++) {
      restarts.push(starts[partition] - from);
    }
    const args = columns.map((vector) => slice(vector, from, to));
    const run = { id, restarts, isLast: to === rowCount };
    results.push(await callUdf({ udf, args, rowCount: to - from, run }));
    task.report({ stage: `Calling ${udf.name}`, fraction: to / rowCount });
    await task.checkpoint();
  }
  return toResultOrder(concat(call.column.type, results), order, workspace);
}
