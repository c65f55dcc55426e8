/** Lets a limit, or a filter on a rank, tell the steps below it how few rows are needed. */
import type { Bound, ColumnId } from "../expression/bound.ts";
import { conjunctsOf } from "../expression/conditions.ts";
import type { Filter, TopPerPartition } from "../operator.ts";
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
  if (window.kind !== "window" || !window.calls.every(({ name }) => isRanking(name))) {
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

export function pushLimits(root: Draft): void {
  const shared = sharedSteps(root);
  for (const { operator, inputs } of inputsFirst(root)) {
    const [below] = inputs;
    if (!below || shared.has(below)) {
      continue;
    }
    if (operator.kind === "filter") {
      limitRanking(operator, below);
    } else if (
      operator.kind === "limit" &&
      operator.count !== null &&
      below.operator.kind === "sort"
    ) {
      below.operator = { ...below.operator, limit: operator.offset + operator.count };
    } else if (
      operator.kind === "limit" &&
      operator.count !== null &&
      below.operator.kind === "range"
    ) {
      const { start, end, step } = below.operator;
      const stop = start + BigInt(operator.offset + operator.count) * step;
      const stopsSooner = step > 0n ? stop < end : stop > end;
      below.operator = { ...below.operator, end: stopsSooner ? stop : end };
    }
  }
}
