/** A user's function of each frame's values. They go to the caller's thread as arrays, a few frames at a time. */
import { concat } from "../../columns/select.ts";
import type { Vector } from "../../columns/vector.ts";
import type { UdfReference } from "../../plan/expression/expression.ts";
import type { Environment } from "../batch.ts";
import { listRows, listsOf } from "./lists.ts";
import type { Request } from "./request.ts";
import { type Frames, inOrder, sizesOf } from "./targets.ts";
import { toResultOrder } from "./words.ts";

/** Few enough that the caller's thread, which may be a page's, is not held for long. */
const MOST_FRAMES = 1 << 13;
const MOST_VALUES = 1 << 18;

/** Where the batch that starts at `from` ends. It has at least one frame, however wide. */
function batchEnd(sizes: Int32Array, from: number): number {
  const limit = Math.min(sizes.length, from + MOST_FRAMES);
  let to = from + 1;
  for (let values = sizes[from]; to < limit && values + sizes[to] <= MOST_VALUES; to++) {
    values += sizes[to];
  }
  return to;
}

export async function callOnFrames(
  request: Request<Frames>,
  callUdf: Environment["callUdf"],
): Promise<Vector> {
  const { call, args, targets, workspace } = request;
  const { scratch, task } = workspace;
  const udf = call.udf as UdfReference;
  const count = targets.results.rowCount;
  const sizes = await sizesOf(targets, workspace);
  const results: Vector[] = [];
  for (let from = 0; from < count; ) {
    const to = batchEnd(scratch.view(Int32Array, sizes, count), from);
    const pieces = targets.pieces.map(({ starts, ends }) => ({
      starts: starts + 4 * from,
      ends: ends + 4 * from,
    }));
    const batch = { ...targets, pieces, results: inOrder(to - from) };
    const lists: Vector[] = [];
    await scratch.scope(async () => {
      const listing = await listRows({ ...request, targets: batch });
      for (const values of args) {
        lists.push(await listsOf(listing, values, workspace));
      }
    });
    results.push(await callUdf({ udf, args: lists, rowCount: to - from }));
    task.report({ stage: `Calling ${udf.name}`, fraction: to / count });
    await task.checkpoint();
    from = to;
  }
  return toResultOrder(concat(call.column.type, results), targets.results, workspace);
}
