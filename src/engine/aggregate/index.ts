/** Computes any aggregate over any targets. Windows and `groupBy` both come through here. */
import { bothValid, type Validity } from "../../columns/validity.ts";
import type { FixedVector, Vector } from "../../columns/vector.ts";
import type { Bound } from "../../plan/expression/bound.ts";
import type { AggregateCall } from "../../plan/operator.ts";
import { frameAlgorithmOf } from "../../plan/window/evaluator.ts";
import type { Batch } from "../batch.ts";
import { copyIn, gatherValidity, scatterValidity, type Workspace } from "../order/index.ts";
import { evaluateKeys } from "../rows/keys.ts";
import { countDistinct, countRows } from "./counts.ts";
import { foldAggregate } from "./folds/index.ts";
import { collect, pickValue } from "./members.ts";
import { mode, percentiles } from "./percentiles.ts";
import type { Request } from "./request.ts";
import { inOrder, restrict, type Targets } from "./targets.ts";

/** The arguments that vary by row. Any others are settings, such as a percentile's fraction. */
function valueArguments(call: AggregateCall): readonly Bound[] {
  switch (frameAlgorithmOf(call)) {
    case "frame size":
    case "distinct counter":
    case "two stacks":
    case "distinct tree":
      return call.args;
    default:
      return call.args.slice(0, 1);
  }
}

function whereTrue(condition: Vector, workspace: Workspace): Promise<Validity> {
  const { values, validity, length } = condition as FixedVector;
  return workspace.scratch.scope(async () => {
    const flags = await copyIn(values, workspace);
    return bothValid(validity, await scatterValidity(flags, inOrder(length), workspace));
  });
}

/** The rows that are left once NULLs are skipped. Most functions skip a NULL in any argument. */
function rowsWithValues(call: AggregateCall, args: readonly Vector[]): Validity {
  if (frameAlgorithmOf(call) === "frame pick" && !call.ignoreNulls) {
    return null;
  }
  const required = call.name === "min_by" || call.name === "max_by" ? args.slice(1) : args;
  return required.map(({ validity }) => validity).reduce(bothValid, null);
}

function compute(request: Request): Promise<Vector> {
  const algorithm = frameAlgorithmOf(request.call);
  if (algorithm === "frame size") {
    return countRows(request);
  }
  if (algorithm === "two stacks" || algorithm === "distinct tree") {
    return foldAggregate(request);
  }
  const { targets } = request;
  if (targets.kind !== "frames") {
    throw new Error(`the algorithm "${algorithm}" needs bounds`);
  }
  const framed = { ...request, targets };
  switch (algorithm) {
    case "distinct counter":
      return countDistinct(framed);
    case "order statistics":
      return percentiles(framed);
    case "frequency tree":
      return mode(framed);
    case "frame pick":
      return pickValue(framed);
    case "frame copy":
    case "sorted set":
      return collect(framed, algorithm === "sorted set");
  }
}

/** A value for each target. Whatever wasm memory this takes is released again. */
export async function aggregate(
  call: AggregateCall,
  batch: Batch,
  targets: Targets,
  workspace: Workspace,
): Promise<Vector> {
  const args = await evaluateKeys(valueArguments(call), batch, workspace.task);
  const filters = await evaluateKeys(call.filter ? [call.filter] : [], batch, workspace.task);
  let counted = rowsWithValues(call, args);
  for (const condition of call.name === "count_if" ? [...args, ...filters] : filters) {
    counted = bothValid(counted, await whereTrue(condition, workspace));
  }
  return workspace.scratch.scope(async () => {
    const flags = await gatherValidity(counted, targets.rows, workspace);
    return compute({ call, args, targets: await restrict(targets, flags, workspace), workspace });
  });
}
