/** Computes any aggregate over any targets. Windows and `groupBy` both come through here. */
import { bothValid, type Validity } from "../../columns/validity.ts";
import type { FixedVector, Vector } from "../../columns/vector.ts";
import { type Bound, newColumn } from "../../plan/expression/bound.ts";
import { definitionOf, valueArguments } from "../../plan/functions/window/index.ts";
import type { AggregateCall } from "../../plan/operator.ts";
import { literal } from "../../plan/types/value.ts";
import { frameAlgorithmOf, frameMethodOf } from "../../plan/window/evaluator.ts";
import type { Task } from "../../protocol/task.ts";
import { type Batch, withVectors } from "../batch.ts";
import { copyIn, gatherValidity, scatterValidity, type Workspace } from "../order/index.ts";
import { evaluateKeys } from "../rows/keys.ts";
import { evaluate } from "../scalar/evaluate.ts";
import { countDistinct, countRows } from "./counts.ts";
import { extreme } from "./folds/extremes.ts";
import { sum } from "./folds/sums.ts";
import { pickValue } from "./picks.ts";
import { type Request, withBounds } from "./request.ts";
import { inOrder, restrict, type Targets } from "./targets.ts";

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
  const keepsNulls = definitionOf(call).keepsNulls && !call.ignoreNulls;
  const required = keepsNulls ? args.slice(1) : args;
  return required.map(({ validity }) => validity).reduce(bothValid, null);
}

/** The rarer methods, and their kernels, are loaded when first used. */
async function compute(request: Request): Promise<Vector> {
  const method = frameMethodOf(request.call);
  switch (method.kind) {
    case "count":
      return frameAlgorithmOf(request.call) === "frame size"
        ? countRows(request)
        : countDistinct(withBounds(request));
    case "sum":
      return sum(method, request);
    case "extreme":
      return extreme(method, request);
    case "pick":
      return pickValue(method, withBounds(request));
    case "fold":
      return (await import("./folds/named.ts")).namedFold(method, request);
    case "percentile":
      return (await import("./distributions/percentiles.ts")).percentiles(
        method,
        withBounds(request),
      );
    case "mode":
      return (await import("./distributions/mode.ts")).mode(withBounds(request));
    case "list":
      return (await import("./lists.ts")).collect(method, withBounds(request));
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
  const method = frameMethodOf(call);
  if (method.kind === "count" && method.of === "true") {
    counted = bothValid(counted, await whereTrue(args[0], workspace));
  }
  return workspace.scratch.scope(async () => {
    const flags = await gatherValidity(counted, targets.rows, workspace);
    return compute({ call, args, targets: await restrict(targets, flags, workspace), workspace });
  });
}
