/** count and count_if, which are the sizes of frames that hold only the rows to be counted. */
import { Storage } from "../../../asm/window/codes.ts";
import type { Vector } from "../../columns/vector.ts";
import { BIGINT } from "../../plan/types/data-type.ts";
import { inChunks } from "../wasm/chunks.ts";
import type { Pointer } from "../wasm/scratch.ts";
import type { Request } from "./request.ts";
import { distinctSizes, equalityCodes } from "./sweep.ts";
import { type Frames, sizesOf } from "./targets.ts";
import { deliverValues } from "./words.ts";

async function deliverCounts(sizes: Pointer, { targets, workspace }: Request): Promise<Vector> {
  const { scratch, task } = workspace;
  const { rowCount } = targets.results;
  const counts = scratch.allocate(8 * rowCount);
  await inChunks(rowCount, task, (start, end) => {
    scratch.kernels.widenValues(Storage.Int32, Storage.Int64, sizes, 0, start, end, counts, 1);
  });
  return deliverValues(BIGINT, counts, null, targets.results, workspace);
}

export function countRows(request: Request): Promise<Vector> {
  return deliverCounts(sizesOf(request.targets, request.workspace.scratch), request);
}

export async function countDistinct(request: Request<Frames>): Promise<Vector> {
  const { args, targets, workspace } = request;
  const codes = await equalityCodes(args, targets, workspace);
  return deliverCounts(await distinctSizes(codes, targets, workspace), request);
}
