/** Computes any aggregate over any targets. Windows and `groupBy` both come through here. */
import { bothValid, type Validity } from "../../columns/validity.ts";
import type { FixedVector, Vector } from "../../columns/vector.ts";
import { type Bound, newColumn } from "../../plan/expression/bound.ts";
import type { AggregateCall } from "../../plan/operator.ts";
import { literal } from "../../plan/types/value.ts";
import { frameAlgorithmOf } from "../../plan/window/evaluator.ts";
import type { Task } from "../../protocol/task.ts";
import { type Batch, withVectors } from "../batch.ts";
import { copyIn, gatherValidity, scatterValidity, type Workspace } from "../order/index.ts";
import { evaluateKeys } from "../rows/keys.ts";
import { evaluate } from "../scalar/evaluate.ts";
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

/** Computes nothing for a row that the filter refuses, as `sum(1 / x) FILTER (WHERE x <> 0)` needs. */
function evaluateWhere(
  filter: Vector | null,
  expressions: readonly Bound[],
  batch: Batch,
  task: Task,
): Promise<Vector[]> {
  if (filter === null) {
    return evaluateKeys(expressions, batch, task);
  }
  const when = newColumn("filter", filter.type);
  const guarded = expressions.map((result): Bound => {
    const { type } = result;
    const branches = [{ when, result }];
    return result.kind === "column"
      ? result
      : { kind: "case", branches, otherwise: literal(type, null), type };
  });
  return evaluateKeys(guarded, withVectors(batch, [[when.id, filter]]), task);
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
  const filter = call.filter && (await evaluate(call.filter, batch, workspace.task));
  const args = await evaluateWhere(filter, valueArguments(call), batch, workspace.task);
  let counted = rowsWithValues(call, args);
  if (filter) {
    counted = bothValid(counted, await whereTrue(filter, workspace));
  }
  if (call.name === "count_if") {
    counted = bothValid(counted, await whereTrue(args[0], workspace));
  }
  return workspace.scratch.scope(async () => {
    const flags = await gatherValidity(counted, targets.rows, workspace);
    return compute({ call, args, targets: await restrict(targets, flags, workspace), workspace });
  });
}
