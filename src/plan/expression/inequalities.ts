/** Finds the parts of a join's condition that compare something of one side with something of the other. */
import { sameType } from "../types/data-type.ts";
import type { Bound, ColumnId } from "./bound.ts";
import { conjunctsOf, readsOnly, testOf } from "./conditions.ts";

/** It holds where `right` is above `left`, or else below it. Both have one type. */
export interface Inequality {
  readonly left: Bound;
  readonly right: Bound;
  readonly rightIsAbove: boolean;
  readonly isStrict: boolean;
}

export function asInequality(
  condition: Bound,
  left: ReadonlySet<ColumnId>,
  right: ReadonlySet<ColumnId>,
): Inequality | undefined {
  if (condition.kind !== "call" || !/^[<>]=?$/.test(condition.name)) {
    return undefined;
  }
  const [first, second] = condition.args;
  const isLeftFirst = readsOnly(first, left);
  const [ofLeft, ofRight] = isLeftFirst ? [first, second] : [second, first];
  if (
    !readsOnly(ofLeft, left) ||
    !readsOnly(ofRight, right) ||
    !sameType(first.type, second.type)
  ) {
    return undefined;
  }
  const rightIsAbove = condition.name.startsWith("<") === isLeftFirst;
  return { left: ofLeft, right: ofRight, rightIsAbove, isStrict: !condition.name.endsWith("=") };
}

/** The parts that must all hold, with each BETWEEN as two. */
export function simpleTestsOf(condition: Bound | null): Bound[] {
  return conjunctsOf(condition).flatMap((test) => {
    if (test.kind !== "call" || test.name !== "between") {
      return [test];
    }
    const [value, low, high] = test.args;
    return [testOf(">=", value, low), testOf("<=", value, high)];
  });
}
