/** The least or greatest value, or the value beside the least or greatest key. */

import { Storage } from "../../../../asm/window/codes.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { Extreme, MethodOf } from "../../../plan/functions/window/traits.ts";
import { isFloating } from "../../../plan/types/data-type.ts";
import { rankValues } from "../../order/index.ts";
import { allocateTouched } from "../../wasm/chunks.ts";
import type { Request } from "../request.ts";
import { deliverPicks, loadIntegers, loadWords } from "../words.ts";
import { foldToVector, runFold } from "./run.ts";

/** The first argument in the last row whose last argument is extreme. Ranks serve any ordered type. */
async function extremeByRank(end: Extreme, request: Request): Promise<Vector> {
  const { args, targets, workspace } = request;
  const { scratch } = workspace;
  const { rowCount, permutation } = targets.rows;
  const values = await allocateTouched(8 * rowCount, workspace);
  await scratch.scope(async () => {
    const { ranks } = await rankValues(args[args.length - 1], workspace);
    scratch.kernels.packRanks(ranks, permutation, rowCount, end === "least", values);
  });
  const kernel = scratch.kernels.integerMax;
  const { out } = await runFold({ kernel, values, resultBytes: 8 }, request);
  scratch.kernels.unpackRows(out, permutation, targets.results.rowCount);
  return deliverPicks(args[0], out, targets.results, workspace);
}

/** Gives nothing if there is a NaN, which float comparisons do not put above every number. */
async function floatExtreme(end: Extreme, request: Request): Promise<Vector | undefined> {
  const { args, targets, workspace } = request;
  const values = await loadWords(args, Storage.Float64, targets.rows, workspace);
  const { kernels } = workspace.scratch;
  if (kernels.holdsNaN(values, targets.rows.rowCount)) {
    return undefined;
  }
  const kernel = end === "least" ? kernels.floatMin : kernels.floatMax;
  return foldToVector({ kernel, values, resultBytes: 8 }, request);
}

export async function extreme(
  { end, byKey }: MethodOf<"extreme">,
  request: Request,
): Promise<Vector> {
  const { args, targets, workspace } = request;
  const { scratch } = workspace;
  const [{ type, layout }] = args;
  if (byKey || layout !== "fixed") {
    return extremeByRank(end, request);
  }
  if (isFloating(type)) {
    return (await scratch.scope(() => floatExtreme(end, request))) ?? extremeByRank(end, request);
  }
  const values = await loadIntegers(args[0], targets.rows, workspace);
  if (values === undefined) {
    return extremeByRank(end, request);
  }
  const kernel = end === "least" ? scratch.kernels.integerMin : scratch.kernels.integerMax;
  return foldToVector({ kernel, values, resultBytes: 8 }, request);
}
