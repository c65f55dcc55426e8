/** `groupBy`, and aggregates of a whole table. */
import type { Vector } from "../../columns/vector.ts";
import type { ColumnId } from "../../plan/expression/bound.ts";
import type { Aggregate, AggregateCall } from "../../plan/operator.ts";
import { accumulates, frameAlgorithmOf } from "../../plan/window/evaluator.ts";
import { orderedGroups, unorderedGroups, wholeTable } from "../aggregate/groups.ts";
import { aggregate } from "../aggregate/index.ts";
import { partOf } from "../aggregate/progress.ts";
import type { Targets } from "../aggregate/targets.ts";
import type { Batch, Environment, StepContext } from "../batch.ts";
import { groupRows, orderByGroup, takeVector } from "../order/index.ts";
import { evaluateKeys } from "../rows/keys.ts";

export async function runAggregate(
  operator: Aggregate,
  [input]: readonly Batch[],
  context: StepContext,
  environment: Environment,
): Promise<Batch> {
  const { scratch, keep } = context;
  const calls = operator.calls.filter(({ column }) => keep.has(column.id));
  const vectors = new Map<ColumnId, Vector>();
  const addCalls = async (targetsOf: (call: AggregateCall) => Targets): Promise<void> => {
    for (const [index, call] of calls.entries()) {
      context.note(accumulates(call) ? "running totals" : frameAlgorithmOf(call));
      const part = partOf(context, index + 1, calls.length + 1);
      vectors.set(call.column.id, await aggregate(call, input, targetsOf(call), part, environment));
    }
  };
  if (operator.keys.length === 0) {
    await addCalls(() => wholeTable(input.rowCount, scratch));
    return { rowCount: 1, vectors };
  }

  const expressions = operator.keys.map(({ expression }) => expression);
  const keys = await evaluateKeys(expressions, input, context.task);
  const grouping = partOf(context, 0, calls.length + 1);
  const groups = await groupRows(keys, input.rowCount, grouping);
  const firsts = { rows: groups.firstRows, count: groups.count };
  for (const [index, { column }] of operator.keys.entries()) {
    if (keep.has(column.id)) {
      vectors.set(column.id, await takeVector(keys[index], firsts, grouping));
    }
  }
  const unordered = unorderedGroups(groups, input.rowCount);
  const ordered = calls.every(accumulates)
    ? unordered
    : orderedGroups(await orderByGroup(groups, input.rowCount, grouping));
  await addCalls((call) => (accumulates(call) ? unordered : ordered));
  return { rowCount: groups.count, vectors };
}
