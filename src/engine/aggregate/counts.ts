/** count and count_if, which are the sizes of frames that hold only the rows to be counted. */
import { Storage } from "../../../asm/window/codes.ts";
import type { Vector } from "../../columns/vector.ts";
import { BIGINT } from "../../plan/types/data-type.ts";
import type { Pointer } from "../wasm/scratch.ts";
import type { Request } from "./request.ts";
import { countDistinctCodes, equalityCodes } from "./sweep.ts";
import { type Frames, sizesOf } from "./targets.ts";
import { deliverValues, widen } from "./words.ts";

async function deliverCounts(sizes: Pointer, { targets, workspace }: Request): Promise<Vector> {
  const { rowCount } = targets.results;
  const counts = workspace.scratch.allocate(8 * rowCount);
  await widen(
    { from: Storage.Int32, to: Storage.Int64, stride: 1 },
    sizes,
    rowCount,
    counts,
    workspace,
  );
  return deliverValues(BIGINT, counts, null, targets.results, workspace);
}

export async function countRows(request: Request): Promise<Vector> {
  return deliverCounts(await sizesOf(request.targets, request.workspace), request);
}

export async function countDistinct(request: Request<Frames>): Promise<Vector> {
  const { args, targets, workspace } = request;
  const sizes = workspace.scratch.allocate(4 * targets.results.rowCount);
  await workspace.scratch.scope(async () => {
    await countDistinctCodes(
      await equalityCodes(args, targets, workspace),
      targets,
      sizes,
      workspace,
    );
  });
  return deliverCounts(sizes, request);
}
