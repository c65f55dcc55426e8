/** Lets a filter or a limit tell the step below it how little is needed. */
import type { Bound, ColumnId } from "../expression/bound.ts";
import {
  allOf,
  asJoinKey,
  cannotFail,
  conjunctsOf,
  isVolatile,
  readsOnly,
} from "../expression/conditions.ts";
import type { Filter, Join, TopPerPartition } from "../operator.ts";
import { inputsFirst } from "../relation.ts";
import { isInteger } from "../types/data-type.ts";
import { type Draft, sharedSteps } from "./draft.ts";

function filtered(input: Draft, conjuncts: readonly Bound[]): Draft {
  const condition = allOf(conjuncts);
  return condition ? { operator: { kind: "filter", condition }, inputs: [input] } : input;
}

/** Makes `step`, a filter over an inner join, into that join with the filter worked in. */
function mergeIntoJoin(step: Draft, filter: Filter, join: Join): void {
  const [left, right] = [new Set(join.leftColumns), new Set(join.rightColumns)];
  const [ofLeft, ofRight, ofBoth]: Bound[][] = [[], [], conjunctsOf(join.residual)];
  const keys = [...join.keys];
  for (const conjunct of conjunctsOf(filter.condition)) {
    const key = asJoinKey(conjunct, left, right);
    if (key) {
      keys.push(key);
    } else if (readsOnly(conjunct, left)) {
      ofLeft.push(conjunct);
    } else if (readsOnly(conjunct, right)) {
      ofRight.push(conjunct);
    } else {
      ofBoth.push(conjunct);
    }
  }
  const [leftInput, rightInput] = step.inputs[0].inputs;
  const type = keys.length > 0 || ofBoth.length > 0 ? "inner" : join.type;
  step.operator = { ...join, type, keys, residual: allOf(ofBoth) };
  step.inputs = [filtered(leftInput, ofLeft), filtered(rightInput, ofRight)];
}

/**
 * Tests a side's rows before the join, where a row that fails can be dropped. A test then guards the
 * keys, as in `ON a.n != 0 AND 10 / a.n = b.id`.
 */
function testSidesFirst(step: Draft, join: Join): void {
  const sides = [
    { columns: join.leftColumns, mayDrop: ["inner", "right", "semi"].includes(join.type) },
    { columns: join.rightColumns, mayDrop: join.type !== "right" && join.type !== "full" },
  ];
  const remaining = new Set(conjunctsOf(join.residual));
  step.inputs = sides.map(({ columns, mayDrop }, index) => {
    const side = new Set(columns);
    const tests = [...remaining].filter(
      (test) => mayDrop && readsOnly(test, side) && cannotFail(test),
    );
    for (const test of tests) {
      remaining.delete(test);
    }
    return filtered(step.inputs[index], tests);
  });
  step.operator = { ...join, residual: allOf([...remaining]) };
}

/** `FROM a, b WHERE a.id = b.id` is hashed, instead of being built whole and then filtered. */
export function pushFiltersIntoJoins(root: Draft): void {
  const shared = sharedSteps(root);
  // Lowest first, so that of several filters over a join, each finds the join right below it.
  const waiting = inputsFirst(root).reverse();
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    const { operator, inputs } = step;
    const below = inputs[0]?.operator;
    const isInner = below?.kind === "join" && (below.type === "inner" || below.type === "cross");
    const canMove = operator.kind === "filter" && !isVolatile(operator.condition);
    if (canMove && isInner && !shared.has(inputs[0])) {
      mergeIntoJoin(step, operator, below);
    } else if (operator.kind === "join" && operator.residual && !isVolatile(operator.residual)) {
      testSidesFirst(step, operator);
    } else {
      continue;
    }
    waiting.push(...step.inputs.filter((input) => input.operator.kind === "filter"));
  }
}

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
