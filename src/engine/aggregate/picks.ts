/** The aggregates that give back the value of one row of a frame. */
import type { Vector } from "../../columns/vector.ts";
import type { MethodOf } from "../../plan/functions/window/traits.ts";
import { constantOf, type Request } from "./request.ts";
import { type Frames, pieceTable } from "./targets.ts";
import { deliverPicks } from "./words.ts";

/** From 0, or -1 for the last. */
function placeOf({ place }: MethodOf<"pick">, { call }: Request): number {
  if (place === "nth") {
    return (constantOf(call, 1) as number) - 1;
  }
  return place === "last" ? -1 : 0;
}

export function pickValue(method: MethodOf<"pick">, request: Request<Frames>): Promise<Vector> {
  const { args, targets, workspace } = request;
  const { scratch } = workspace;
  const { pieces, rows, results } = targets;
  const count = results.rowCount;
  const picks = scratch.allocate(4 * count);
  const table = pieceTable(targets, scratch);
  scratch.kernels.pickInFrames(
    placeOf(method, request),
    table,
    pieces.length,
    count,
    rows.permutation,
    picks,
  );
  return deliverPicks(args[0], picks, results, workspace);
}
