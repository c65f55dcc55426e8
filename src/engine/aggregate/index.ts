/** Computes any aggregate over any targets. Windows and `groupBy` both come through here. */
import { bothValid, type Validity } from "../../columns/validity.ts";
import type { FixedVector, Vector } from "../../columns/vector.ts";
import { type Bound, newColumn } from "../../plan/expression/bound.ts";
import type { Method } from "../../plan/functions/window/traits.ts";
import type { AggregateCall } from "../../plan/operator.ts";
import { literal } from "../../plan/types/value.ts";
import { valueArguments } from "../../plan/window/call-expressions.ts";
import { frameAlgorithmOf, frameMethodOf, sweeps, traitsOf } from "../../plan/window/evaluator.ts";
import type { Task } from "../../protocol/task.ts";
import { type Batch, type Environment, withVectors } from "../batch.ts";
import { copyIn, gatherValidity, scatterValidity, type Workspace } from "../order/index.ts";
import { evaluateKeys } from "../rows/keys.ts";
import { evaluate } from "../scalar/evaluate.ts";
import { countDistinct, countRows } from "./counts.ts";
import type { OrderedRequest } from "./distributions/own-order.ts";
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
  const keepsNulls = traitsOf(call).keepsNulls && !call.ignoreNulls;
  // A user's function has no key, and sees the NULLs of every argument.
  const required = keepsNulls ? args.slice(call.udf ? args.length : 1) : args;
  return required.map(({ validity }) => validity).reduce(bothValid, null);
}

async function computeInOwnOrder(method: Method, request: OrderedRequest): Promise<Vector> {
  const ordered = await import("./distributions/own-order.ts");
  switch (method.kind) {
    case "ranking":
      return ordered.rankInFrames(method, request);
    case "offset":
      return ordered.offsetInFrames(method, request);
    case "pick":
      return ordered.pickOrdered(method, request);
    case "list":
      return ordered.collectOrdered(method, request);
    default:
      throw new Error(`${request.call.name} takes no order of its own`);
  }
}

/** The rarer methods, and their kernels, are loaded when first used. */
async function compute(request: Request, callUdf: Environment["callUdf"]): Promise<Vector> {
  const method = frameMethodOf(request.call);
  const algorithm = frameAlgorithmOf(request.call);
  switch (method.kind) {
    case "count":
      return algorithm === "frame size" ? countRows(request) : countDistinct(withBounds(request));
    case "sum":
      return sum(method, request);
    case "extreme":
      return algorithm === "wavelet matrix"
        ? (await import("./distributions/own-order.ts")).leadingValues(method, withBounds(request))
        : extreme(method, request);
    case "pick":
      return pickValue(method, withBounds(request));
    case "fold":
      return (await import("./folds/named.ts")).namedFold(method, request);
    case "percentile":
      return (await import("./distributions/percentiles.ts")).percentiles(
        method,
        withBounds(request),
      );
    case "deviation":
      return (await import("./distributions/deviation.ts")).medianDeviation(withBounds(request));
    case "mode":
      return (await import("./distributions/mode.ts")).mode(withBounds(request));
    case "list":
      return (await import("./lists.ts")).collect(method, withBounds(request));
    case "user":
      return (await import("./user.ts")).callOnFrames(withBounds(request), callUdf);
  }
}

/** The targets over only the rows that count, and in an order that suits the call's algorithm. */
async function prepared(
  call: AggregateCall,
  targets: Targets,
  counted: Validity,
  workspace: Workspace,
): Promise<Targets> {
  const flags = await gatherValidity(counted, targets.rows, workspace);
  const restricted = await restrict(targets, flags, workspace);
  if (restricted.kind === "frames" && restricted.jumps && sweeps(call)) {
    return (await import("./jumps.ts")).inSweepOrder(restricted, workspace);
  }
  return restricted;
}

/** A value for each target. Whatever wasm memory this takes is released again. */
export async function aggregate(
  call: AggregateCall,
  input: Batch,
  targets: Targets,
  workspace: Workspace,
  { callUdf }: Environment,
): Promise<Vector> {
  const { task } = workspace;
  const { method } = traitsOf(call);
  const filter = call.filter && (await evaluate(call.filter, input, task));
  const args = await evaluateWhere(filter, valueArguments(call, traitsOf(call)), input, task);
  let counted = rowsWithValues(call, args);
  if (filter) {
    counted = bothValid(counted, await whereTrue(filter, workspace));
  }
  if (method.kind === "count" && method.of === "true") {
    counted = bothValid(counted, await whereTrue(args[0], workspace));
  }
  return workspace.scratch.scope(async () => {
    const request = {
      call,
      args,
      input,
      workspace,
      targets: await prepared(call, targets, counted, workspace),
    };
    const { ownOrder } = call;
    if (!ownOrder) {
      return compute(request, callUdf);
    }
    const vectors = await evaluateWhere(
      filter,
      ownOrder.map((key) => key.expression),
      input,
      task,
    );
    const keys = ownOrder.map((key, index) => ({ ...key, vector: vectors[index] }));
    return computeInOwnOrder(method, { ...withBounds(request), keys });
  });
}
