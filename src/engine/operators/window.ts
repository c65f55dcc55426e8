/** Window functions: order the rows once, bound each distinct frame once, then aggregate over bounds. */
import type { Vector } from "../../columns/vector.ts";
import { type ColumnId, fingerprint } from "../../plan/expression/bound.ts";
import type { Window, WindowCall } from "../../plan/operator.ts";
import { evaluatorOf, isAlikeInPartition, isFixed, traitsOf } from "../../plan/window/evaluator.ts";
import { orderedGroups, unorderedGroups } from "../aggregate/groups.ts";
import { aggregate } from "../aggregate/index.ts";
import { partOf } from "../aggregate/progress.ts";
import { runNumbers } from "../aggregate/targets.ts";
import { deliverPicks } from "../aggregate/words.ts";
import {
  type Batch,
  type Environment,
  type StepContext,
  type StepEnvironment,
  withVectors,
} from "../batch.ts";
import { groupRows, orderRows, takeVector, type Workspace } from "../order/index.ts";
import { evaluateKeys, evaluateSortKeys } from "../rows/keys.ts";
import type { OrderedWindow } from "../window/edges.ts";
import { boundedFrames, fixedFrames } from "../window/frames.ts";
import { offsetRows, positions, rankRows } from "../window/positional.ts";

/** What the phases of the step share. */
interface Work {
  readonly input: Batch;
  readonly context: StepContext;
  readonly environment: Environment;
  /** Computes one call, in a scope of its own, and keeps its result. */
  add(call: WindowCall, compute: (part: Workspace) => Promise<Vector>): Promise<void>;
  /** Where the work that several calls share reports its progress. */
  nextPart(): Workspace;
}

/** Aggregates of whole partitions need no order: each partition's value goes to all of its rows. */
async function addTotals(
  calls: readonly WindowCall[],
  partitionKeys: readonly Vector[],
  work: Work,
): Promise<void> {
  const { input, environment } = work;
  const groups = await groupRows(partitionKeys, input.rowCount, work.nextPart());
  const targets = unorderedGroups(groups, input.rowCount);
  for (const call of calls) {
    await work.add(call, async (part) => {
      const totals = await aggregate(call, input, targets, part, environment);
      return takeVector(totals, { rows: groups.ids, count: input.rowCount }, part);
    });
  }
}

/** Computes one value for each partition, from its rows in order, and gives it to all of them. */
async function overPartitions(
  call: WindowCall,
  { input, order }: OrderedWindow,
  part: Workspace,
  environment: Environment,
): Promise<Vector> {
  const values = await aggregate(call, input, orderedGroups(order), part, environment);
  return deliverPicks(
    values,
    await runNumbers(order.partitions, order.rowCount, part),
    order,
    part,
  );
}

/** How to compute a call that needs no stored bounds, if it is one. The rarer are loaded when first used. */
function withoutBounds(
  call: WindowCall,
  window: OrderedWindow,
  environment: Environment,
): ((part: Workspace) => Promise<Vector>) | undefined {
  const { input, order } = window;
  const { method } = traitsOf(call);
  if (isAlikeInPartition(call)) {
    return (part) => overPartitions(call, window, part, environment);
  }
  if (call.ownOrder) {
    return undefined;
  }
  switch (method.kind) {
    case "ranking":
      return (part) => rankRows(method, call, order, part);
    case "offset":
      return (part) => offsetRows(method, call, window, part);
    case "position":
      return (part) => positions(method, call, window, part);
    case "decay":
      return async (part) =>
        (await import("../window/series/decay.ts")).decayRows(method, call, window, part);
    case "line":
      return async (part) =>
        (await import("../window/series/lines.ts")).fillGaps(method, call, window, part);
    case "counter":
      return async (part) =>
        (await import("../window/series/counter.ts")).counterSteps(call, window, part);
    case "running":
      return async (part) =>
        (await import("../window/series/running.ts")).runState(call, window, part, environment);
  }
  const { frame } = call;
  const { name } = evaluatorOf(call);
  if (isFixed(frame) && (name === "block scan" || name === "frame size")) {
    return (part) => aggregate(call, input, fixedFrames(frame, order), part, environment);
  }
  return undefined;
}

async function addOrdered(
  calls: readonly WindowCall[],
  window: OrderedWindow,
  work: Work,
): Promise<void> {
  const { input, context, environment } = work;
  const byFrame = new Map<string, WindowCall[]>();
  for (const call of calls) {
    const compute = withoutBounds(call, window, environment);
    if (compute) {
      await work.add(call, compute);
    } else {
      const key = fingerprint(call.frame);
      byFrame.set(key, [...(byFrame.get(key) ?? []), call]);
    }
  }
  for (const sharing of byFrame.values()) {
    await context.scratch.scope(async () => {
      const frames = await boundedFrames(sharing[0].frame, window, context);
      for (const call of sharing) {
        await work.add(call, (part) => aggregate(call, input, frames, part, environment));
      }
    });
  }
}

export async function runWindow(
  operator: Window,
  [input]: readonly Batch[],
  context: StepContext,
  environment: StepEnvironment,
): Promise<Batch> {
  const calls = operator.calls.filter(({ column }) => context.keep.has(column.id));
  const totals = calls.filter((call) => evaluatorOf(call).name === "partition total");
  const ordered = calls.filter((call) => evaluatorOf(call).name !== "partition total");
  const partCount = calls.length + Math.sign(totals.length) + Math.sign(ordered.length);
  let partsBegun = 0;
  const added = new Map<ColumnId, Vector>();
  const work: Work = {
    input,
    context,
    environment,
    nextPart: () => partOf(context, partsBegun++, partCount),
    async add(call, compute) {
      context.note(evaluatorOf(call).name);
      added.set(call.column.id, await context.scratch.scope(() => compute(work.nextPart())));
    },
  };
  const partitionKeys = await evaluateKeys(operator.partitionBy, input, context.task);
  if (totals.length > 0) {
    await context.scratch.scope(() => addTotals(totals, partitionKeys, work));
  }
  if (ordered.length > 0) {
    const orderKeys = await evaluateSortKeys(operator.orderBy, input, context.task);
    const order = await environment.orders.orderOf(operator, input, work.nextPart(), (part) =>
      orderRows(partitionKeys, orderKeys, input.rowCount, part),
    );
    await addOrdered(ordered, { input, order, orderKeys }, work);
  }
  return withVectors(input, added);
}
