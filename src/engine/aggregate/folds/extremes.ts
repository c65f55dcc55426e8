/** min, max, min_by, max_by, and the logical and bitwise aggregates. */
import { Fold, Storage } from "../../../../asm/window/codes.ts";
import type { Vector } from "../../../columns/vector.ts";
import { isFloating } from "../../../plan/types/data-type.ts";
import { rankValues } from "../../order/index.ts";
import type { Request } from "../request.ts";
import { deliverPicks, loadWords } from "../words.ts";
import { foldToVector, runFold } from "./run.ts";

export type Extreme = "least" | "greatest";

export async function foldIntegers(fold: Fold, request: Request): Promise<Vector> {
  const { args, targets, workspace } = request;
  const values = await loadWords(args, Storage.Int64, targets.rows, workspace);
  return foldToVector({ fold, values, resultBytes: 8 }, request);
}

/** The first argument in the last row whose last argument is extreme. Ranks serve any ordered type. */
export async function extremeByRank(extreme: Extreme, request: Request): Promise<Vector> {
  const { args, targets, workspace } = request;
  const { scratch } = workspace;
  const { rowCount, permutation } = targets.rows;
  const values = scratch.allocate(8 * rowCount);
  await scratch.scope(async () => {
    const { ranks } = await rankValues(args[args.length - 1], workspace);
    scratch.kernels.packRanks(ranks, permutation, rowCount, extreme === "least", values);
  });
  const { out } = await runFold({ fold: Fold.IntegerMax, values, resultBytes: 8 }, request);
  scratch.kernels.unpackRows(out, permutation, targets.results.rowCount);
  return deliverPicks(args[0], out, targets.results, workspace);
}

/** Gives nothing if there is a NaN, which float comparisons do not put above every number. */
async function floatExtreme(extreme: Extreme, request: Request): Promise<Vector | undefined> {
  const { args, targets, workspace } = request;
  const values = await loadWords(args, Storage.Float64, targets.rows, workspace);
  if (workspace.scratch.kernels.holdsNaN(values, targets.rows.rowCount)) {
    return undefined;
  }
  const fold = extreme === "least" ? Fold.FloatMin : Fold.FloatMax;
  return foldToVector({ fold, values, resultBytes: 8 }, request);
}

export async function extremeValue(extreme: Extreme, request: Request): Promise<Vector> {
  const [{ type, layout }] = request.args;
  if (isFloating(type)) {
    const result = await request.workspace.scratch.scope(() => floatExtreme(extreme, request));
    return result ?? extremeByRank(extreme, request);
  }
  if (layout !== "fixed" || type.kind === "decimal") {
    return extremeByRank(extreme, request);
  }
  return foldIntegers(extreme === "least" ? Fold.IntegerMin : Fold.IntegerMax, request);
}
