/** Lets a limit, or a filter on a rank, tell the steps below it how few rows are needed. */
import type { Bound, ColumnId } from "../expression/bound.ts";
import { conjunctsOf } from "../expression/conditions.ts";
import type { Filter, Operator, TopPerPartition } from "../operator.ts";
import { inputsFirst } from "../relation.ts";
import { isInteger } from "../types/data-type.ts";
import { type Draft, sharedSteps } from "./draft.ts";

function integerOf(bound: Bound): number | undefined {
  const isWhole = bound.kind === "literal" && isInteger(bound.type) && bound.value !== null;
  return isWhole ? Number(bound.value) : undefined;
}

function isColumn(bound: Bound, id: ColumnId): boolean {
  const inner = bound.kind === "cast" && isInteger(bound.type) ? bound.operand : bound;
  return inner.kind === "column" && inner.id === id;
}

/** The largest value of the column that passes `condition`, where that is plain to see. */
function upperLimit(condition: Bound, id: ColumnId): number | undefined {
  if (condition.kind !== "call" || condition.args.length !== 2) {
    return undefined;
  }
  const columnFirst = isColumn(condition.args[0], id);
  const [column, constant] = columnFirst ? condition.args : condition.args.toReversed();
  const limit = isColumn(column, id) ? integerOf(constant) : undefined;
  const less = columnFirst ? "<" : ">";
  if (limit === undefined || !["=", less, `${less}=`].includes(condition.name)) {
    return undefined;
  }
  return condition.name === less ? limit - 1 : limit;
}

function isRanking(name: string): name is TopPerPartition["ranking"] {
  return name === "row_number" || name === "rank" || name === "dense_rank";
}

/** For `rank <= n`, drops the rows that cannot be in the top n before any partition is sorted. */
function limitRanking(filter: Filter, below: Draft): void {
  const window = below.operator;
  if (
    window.kind !== "window" ||
    !window.calls.every(({ name, ownOrder }) => isRanking(name) && !ownOrder)
  ) {
    return;
  }
  for (const { name, column } of window.calls) {
    const limits = conjunctsOf(filter.condition).flatMap(
      (each) => upperLimit(each, column.id) ?? [],
    );
    if (limits.length > 0 && isRanking(name)) {
      const { partitionBy, orderBy } = window;
      const count = Math.max(1, Math.min(...limits));
      const top = { kind: "topPerPartition", partitionBy, orderBy, ranking: name, count } as const;
      below.inputs = [{ operator: top, inputs: below.inputs }];
      return;
    }
  }
}

/** The step, told that no reader needs more than its first `count` rows. */
function cutShort(operator: Operator, count: number): Operator {
  if (operator.kind === "sort" || operator.kind === "recursion") {
    return { ...operator, limit: count };
  }
  if (operator.kind !== "range") {
    return operator;
  }
  const { start, end, step } = operator;
  const stop = start + BigInt(count) * step;
  const stopsSooner = step > 0n ? stop < end : stop > end;
  return { ...operator, end: stopsSooner ? stop : end };
}

/** How many of the first rows of each input a step needs, to give `count` rows of its own. */
function neededOfInputs(operator: Operator, count: number): number {
  if (operator.kind === "limit") {
    return operator.offset + Math.min(operator.count ?? Infinity, count);
  }
  return operator.kind === "compute" || operator.kind === "union" ? count : Infinity;
}

export function pushLimits(root: Draft): void {
  const shared = sharedSteps(root);
  const needed = new Map<Draft, number>();
  for (const step of inputsFirst(root).reverse()) {
    const { operator, inputs } = step;
    const count = needed.get(step) ?? Infinity;
    if (count < Infinity) {
      step.operator = cutShort(operator, count);
    }
    for (const input of inputs) {
      needed.set(input, Math.max(needed.get(input) ?? 0, neededOfInputs(operator, count)));
    }
    if (operator.kind === "filter" && !shared.has(inputs[0])) {
      limitRanking(operator, inputs[0]);
    }
  }
}
