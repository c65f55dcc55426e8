/** Runs a fold for a request, and delivers its results. */
import type { Vector } from "../../../columns/vector.ts";
import { frameAlgorithmOf } from "../../../plan/window/evaluator.ts";
import type { Request } from "../request.ts";
import { equalityCodes } from "../sweep.ts";
import { deliverValues, deliverWords, validityOf } from "../words.ts";
import { type Folded, type FoldJob, foldAll, foldDistinct } from "./strategies.ts";

export async function runFold(job: FoldJob, request: Request): Promise<Folded> {
  const { call, args, targets, workspace } = request;
  if (targets.kind === "frames" && frameAlgorithmOf(call) === "distinct tree") {
    return foldDistinct(job, await equalityCodes(args, targets, workspace), targets, workspace);
  }
  return foldAll(job, targets, workspace);
}

/** For a fold whose results are words or decimals. */
export async function deliverFolded(
  job: FoldJob,
  { out, sizes }: Folded,
  request: Request,
): Promise<Vector> {
  const { call, targets, workspace } = request;
  const validity = await validityOf(sizes, targets.results, workspace);
  const deliver = job.resultBytes === 8 ? deliverWords : deliverValues;
  return deliver(call.column.type, out, validity, targets.results, workspace);
}

export async function foldToVector(job: FoldJob, request: Request): Promise<Vector> {
  return deliverFolded(job, await runFold(job, request), request);
}
