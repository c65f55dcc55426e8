/** Computes any aggregate over any targets. Windows and `groupBy` both come through here. */
import { bothValid, type Validity, validityWhere } from "../../columns/validity.ts";
import type { FixedVector, Vector } from "../../columns/vector.ts";
import type { Bound } from "../../plan/expression/bound.ts";
import type { AggregateCall } from "../../plan/operator.ts";
import { frameAlgorithmOf } from "../../plan/window/evaluator.ts";
import type { Batch } from "../batch.ts";
import { gatherValidity, type Workspace } from "../order/index.ts";
import { evaluate } from "../scalar/evaluate.ts";
import { countDistinct, countRows } from "./counts.ts";
import { foldAggregate } from "./folds/index.ts";
import { collect, pickValue } from "./members.ts";
import { mode, percentiles } from "./percentiles.ts";
import type { Request } from "./request.ts";
import { restrict, type Targets } from "./targets.ts";

export async function evaluateAll(
  expressions: readonly Bound[],
  batch: Batch,
  { task }: Workspace,
): Promise<Vector[]> {
  const vectors: Vector[] = [];
  for (const expression of expressions) {
    vectors.push(await evaluate(expression, batch, task));
  }
  return vectors;
}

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

function whereTrue(condition: Vector): Validity {
  const { values, validity, length } = condition as FixedVector;
  return bothValid(
    validity,
    validityWhere(length, (row) => values[row] !== 0),
  );
}

/** The rows that the function sees, FILTER aside. Most skip those in which any argument is NULL. */
function rowsSeen(call: AggregateCall, args: readonly Vector[]): Validity {
  if (frameAlgorithmOf(call) === "frame pick" && !call.ignoreNulls) {
    return null;
  }
  switch (call.name) {
    case "min_by":
    case "max_by":
      return args[1].validity;
    case "count_if":
      return whereTrue(args[0]);
    default:
      return args.map(({ validity }) => validity).reduce(bothValid, null);
  }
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
  const args = await evaluateAll(valueArguments(call), batch, workspace);
  const passing = call.filter && whereTrue(await evaluate(call.filter, batch, workspace.task));
  const counted = bothValid(rowsSeen(call, args), passing);
  return workspace.scratch.scope(async () => {
    const flags = await gatherValidity(counted, targets.rows, workspace);
    return compute({ call, args, targets: await restrict(targets, flags, workspace), workspace });
  });
}
