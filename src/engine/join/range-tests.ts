/** Picks out the parts of a join's condition that can be settled without testing each pair of rows. */
import { bothValid, isValid, type Validity, validityWhere } from "../../columns/validity.ts";
import type { FixedVector, Vector } from "../../columns/vector.ts";
import { type Bound, fingerprint } from "../../plan/expression/bound.ts";
import { allOf, readsOnly } from "../../plan/expression/conditions.ts";
import {
  asInequality,
  type Inequality,
  simpleTestsOf,
} from "../../plan/expression/inequalities.ts";
import type { Task } from "../../protocol/task.ts";
import { unlessFailing } from "../batch.ts";
import { evaluate } from "../scalar/evaluate.ts";
import type { Sides } from "./sides.ts";

/** What a left row asks of one value of the right side. */
export interface Limit extends Pick<Inequality, "rightIsAbove" | "isStrict"> {
  readonly left: Vector;
}

/** A value of the right side, and all the limits on it. */
export interface Axis {
  readonly right: Vector;
  readonly limits: Limit[];
}

export interface RangeTests {
  /** The right rows are sorted by this, so that its limits leave each left row a stretch of them. */
  readonly sorted?: Axis;
  /** One limit on another value, which a sieve tests. */
  readonly sieved?: Axis;
  /** The rows of each side that pass the tests of that side alone. */
  readonly leftValidity: Validity;
  readonly rightValidity: Validity;
  /** What is left to test pair by pair. */
  readonly rest: Bound | null;
}

export interface RangeChoices {
  /** A value of the right side that must be the sorted one. */
  readonly sortBy?: Bound;
  readonly maySieve: boolean;
}

/** The tests that the sort and the sieve will settle. A value with limits on both sides sorts best. */
function chooseTests(
  inequalities: ReadonlyMap<Bound, Inequality>,
  { sortBy, maySieve }: RangeChoices,
): Map<Bound, "sorted" | "sieved"> {
  const all = Array.from(inequalities, ([test, { right, rightIsAbove }]) => ({
    test,
    rightIsAbove,
    axis: fingerprint(right),
  }));
  const band = all.find((one) =>
    all.some((other) => other.axis === one.axis && other.rightIsAbove !== one.rightIsAbove),
  );
  const sortedAxis = sortBy ? fingerprint(sortBy) : (band ?? all.at(0))?.axis;
  const sieved = all.find(({ axis }) => maySieve && axis !== sortedAxis);
  const sorted = all.filter(({ axis }) => axis === sortedAxis);
  return new Map([
    ...sorted.map(({ test }) => [test, "sorted"] as const),
    ...(sieved ? [[sieved.test, "sieved"] as const] : []),
  ]);
}

function whereTrue(condition: Vector): Validity {
  const { values, validity, length } = condition as FixedVector;
  return validityWhere(length, (row) => values[row] !== 0 && isValid(validity, row));
}

/**
 * Each side's values are computed for all of its rows. A test in which that fails is left to the pairs,
 * since the failing row may be one that an earlier test rules out.
 */
export async function rangeTestsOf(
  condition: Bound | null,
  sides: Sides,
  choices: RangeChoices,
  task: Task,
): Promise<RangeTests> {
  const ids = {
    left: new Set(sides.left.vectors.keys()),
    right: new Set(sides.right.vectors.keys()),
  };
  const valuesOf = (bound: Bound, side: keyof Sides): Promise<Vector | undefined> =>
    unlessFailing(() => evaluate(bound, sides[side], task));
  const tests = simpleTestsOf(condition);
  const inequalities = new Map<Bound, Inequality>();
  for (const test of tests) {
    const inequality = asInequality(test, ids.left, ids.right);
    if (inequality) {
      inequalities.set(test, inequality);
    }
  }
  const roles = chooseTests(inequalities, choices);
  const axes: { sorted?: Axis; sieved?: Axis } = {};
  const validity: Record<keyof Sides, Validity> = { left: null, right: null };

  const settleByRange = async (test: Bound): Promise<boolean> => {
    const [role, inequality] = [roles.get(test), inequalities.get(test)];
    if (!role || !inequality) {
      return false;
    }
    const left = await valuesOf(inequality.left, "left");
    const right = axes[role]?.right ?? (await valuesOf(inequality.right, "right"));
    if (!left || !right) {
      return false;
    }
    axes[role] ??= { right, limits: [] };
    axes[role].limits.push({ ...inequality, left });
    return true;
  };
  const settleOnSide = async (test: Bound, side: keyof Sides): Promise<boolean> => {
    const passes = readsOnly(test, ids[side]) && (await valuesOf(test, side));
    if (passes) {
      validity[side] = bothValid(validity[side], whereTrue(passes));
    }
    return Boolean(passes);
  };

  const rest: Bound[] = [];
  for (const test of tests) {
    const isSettled =
      (await settleByRange(test)) ||
      (await settleOnSide(test, "left")) ||
      (await settleOnSide(test, "right"));
    if (!isSettled) {
      rest.push(test);
    }
  }
  return { ...axes, leftValidity: validity.left, rightValidity: validity.right, rest: allOf(rest) };
}
