/** Moves each condition down to the join that can hash on it, or to the table that it tests. */
import {
  type Bound,
  type ColumnId,
  fingerprint,
  referencesOf,
  replacing,
} from "../expression/bound.ts";
import {
  allOf,
  asJoinKey,
  cannotFail,
  conjunctsOf,
  equalityOf,
  isEquality,
  isVolatile,
  readsOnly,
} from "../expression/conditions.ts";
import { impliedOf, withEqualitiesOut } from "../expression/disjunctions.ts";
import type { Join, Operator } from "../operator.ts";
import { columnsMadeBy } from "../operator-columns.ts";
import { inputsFirst } from "../relation.ts";
import { callExpressions } from "../window/call-expressions.ts";
import { type Draft, filtered, isInnerJoin, sharedSteps } from "./draft.ts";

/** Whether a test of the rows that this step reads may as well come before it. */
export function letsTestsPass(operator: Operator): boolean {
  switch (operator.kind) {
    case "compute":
      return !operator.columns.some(({ expression }) => isVolatile(expression));
    case "filter":
      return !isVolatile(operator.condition);
    case "aggregate": {
      const read = [
        ...operator.keys.map(({ expression }) => expression),
        ...callExpressions(operator.calls),
      ];
      return operator.keys.length > 0 && !read.some(isVolatile);
    }
    case "explode":
      return !isVolatile(operator.collection);
    case "subquery":
      return operator.test.kind !== "in" || !isVolatile(operator.test.value);
    case "join":
      return operator.type !== "full" && !(operator.residual && isVolatile(operator.residual));
    default:
      return false;
  }
}

/** Whether a test could move from above `top` to a join that has no keys. */
function reachesCrossJoin(top: Draft): boolean {
  const reached = new Set([top]);
  for (const { operator, inputs } of reached) {
    if (operator.kind === "join" && operator.keys.length === 0) {
      return true;
    }
    if (letsTestsPass(operator)) {
      reached.add(inputs[0]).add(inputs[operator.kind === "join" ? 1 : 0]);
    }
  }
  return false;
}

/**
 * Gives a join its keys, and tests each side's rows first where a row that fails can be dropped. Such a
 * test guards the keys, as in `ON a.n != 0 AND 10 / a.n = b.id`. One from ON that can fail stays, since
 * only matching rows reach it. Gives the filters that it adds.
 */
function distribute(step: Draft, join: Join, fromAbove: readonly Bound[]): Draft[] {
  const sides = [new Set(join.leftColumns), new Set(join.rightColumns)];
  const mayDrop = [
    !["left", "full", "anti"].includes(join.type),
    !["right", "full"].includes(join.type),
  ];
  const sideTested = (test: Bound): number =>
    sides.findIndex((ids, index) => mayDrop[index] && readsOnly(test, ids));
  const ofOn = conjunctsOf(join.residual);
  const fresh = fromAbove.length > 0 ? fromAbove : ofOn;
  const ofSides = sides.map((side, index) =>
    mayDrop[index] ? fresh.flatMap((test) => impliedOf(side, test)) : [],
  );
  const keys = new Map(join.keys.map((key) => [fingerprint(key), key]));
  const residual: Bound[] = [];
  for (const written of [...ofOn, ...fromAbove]) {
    for (const test of sideTested(written) < 0 ? withEqualitiesOut(written) : [written]) {
      const key = asJoinKey(test, sides[0], sides[1]);
      const side = sideTested(test);
      if (key) {
        keys.set(fingerprint(key), key);
      } else if (side >= 0 && (cannotFail(test) || fromAbove.includes(written))) {
        ofSides[side].push(test);
      } else {
        residual.push(test);
      }
    }
  }
  const hasCondition = keys.size > 0 || residual.length > 0;
  const type = join.type === "cross" && hasCondition ? "inner" : join.type;
  step.operator = { ...join, type, keys: [...keys.values()], residual: allOf(residual) };
  step.inputs = step.inputs.map((input, index) => filtered(input, ofSides[index]));
  return step.inputs.filter((_, index) => ofSides[index].length > 0);
}

/**
 * Reads `a, b LEFT JOIN c` as `a, (b LEFT JOIN c)` where ON does not name `a`. The rows and their order
 * are the same, and the cross join is then on top, where WHERE and later tables can give it keys.
 */
function liftCrossJoin(step: Draft, join: Join): void {
  const [{ operator: cross, inputs }, right] = step.inputs;
  if (join.type !== "left" || cross.kind !== "join" || cross.type !== "cross") {
    return;
  }
  const conditions = [...join.keys.map(equalityOf), ...conjunctsOf(join.residual)];
  const taken = [...conditions.flatMap(referencesOf).map(({ id }) => id), ...join.rightColumns];
  const shadows = join.rightColumns.some((id) => cross.rightColumns.includes(id));
  if (
    shadows ||
    taken.some((id) => cross.leftColumns.includes(id)) ||
    conditions.some(isVolatile)
  ) {
    return;
  }
  const lower = { ...join, leftColumns: cross.rightColumns };
  step.operator = { ...cross, rightColumns: [...cross.rightColumns, ...join.rightColumns] };
  step.inputs = [inputs[0], { operator: lower, inputs: [inputs[1], right] }];
}

/** A test in terms of what a step reads, if it can be put so. */
function testOfInput(test: Bound, operator: Operator): Bound | undefined {
  if (operator.kind === "join") {
    const kept = operator.type === "right" ? operator.rightColumns : operator.leftColumns;
    return readsOnly(test, new Set(kept)) ? test : undefined;
  }
  const made = new Set<ColumnId>(columnsMadeBy(operator).map(({ id }) => id));
  const computed = operator.kind === "compute" && isEquality(test) ? operator.columns : [];
  const definitions = operator.kind === "aggregate" ? operator.keys : computed;
  const spelledOut = replacing(
    test,
    new Map(definitions.map(({ column, expression }) => [column.id, expression])),
  );
  return referencesOf(spelledOut).some(({ id }) => made.has(id)) ? undefined : spelledOut;
}

/**
 * Moves below the filter's input each test that is worth it. A test that can fail might be guarded by
 * what it would pass, so it moves only to spare a cross join. Gives the filter that it adds.
 */
function passInput(step: Draft, tests: readonly Bound[]): Draft[] {
  const [below] = step.inputs;
  const { operator, inputs } = below;
  if (!letsTestsPass(operator)) {
    return [];
  }
  const [staying, moving]: Bound[][] = [[], []];
  for (const test of tests) {
    const moved = testOfInput(test, operator);
    const isFree = moved && cannotFail(moved) && (operator.kind !== "compute" || moved === test);
    if (
      moved &&
      (isFree || (withEqualitiesOut(moved).some(isEquality) && reachesCrossJoin(below)))
    ) {
      moving.push(moved);
    } else {
      staying.push(test);
    }
  }
  if (moving.length === 0) {
    return [];
  }
  const side = operator.kind === "join" && operator.type === "right" ? 1 : 0;
  const added = filtered(inputs[side], moving);
  Object.assign(step, filtered({ operator, inputs: inputs.with(side, added) }, staying));
  return [added];
}

/** `FROM a, b WHERE a.id = b.id` is hashed, instead of being built whole and then filtered. */
export function pushFilters(root: Draft): void {
  /** Steps with no join that a test could reach, and so not worth passing. */
  const joinless = new Set<Draft>();
  for (const step of inputsFirst(root)) {
    if (step.operator.kind === "join") {
      liftCrossJoin(step, step.operator);
    } else if (!letsTestsPass(step.operator) || joinless.has(step.inputs[0])) {
      joinless.add(step);
    }
  }
  const shared = sharedSteps(root);
  const pushFilter = (step: Draft, condition: Bound): Draft[] => {
    const [{ operator, inputs }] = step.inputs;
    if (shared.has(step.inputs[0])) {
      // A cross join costs more than it saves by being shared, so each filter takes its own.
      if (operator.kind !== "join" || operator.type !== "cross") {
        return [];
      }
      shared.add(inputs[0]).add(inputs[1]);
    }
    if (!isInnerJoin(operator)) {
      return joinless.has(step.inputs[0]) ? [] : passInput(step, conjunctsOf(condition));
    }
    step.inputs = inputs;
    return distribute(step, operator, conjunctsOf(condition));
  };
  // Lowest first, so that of several filters over a join, each finds the join right below it.
  const waiting = inputsFirst(root).reverse();
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    const { operator } = step;
    if (operator.kind === "filter" && !isVolatile(operator.condition)) {
      waiting.push(...pushFilter(step, operator.condition));
    } else if (operator.kind === "join" && operator.residual && !isVolatile(operator.residual)) {
      waiting.push(...distribute(step, operator, []));
    }
  }
}
