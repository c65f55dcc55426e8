/** A plan as a backend receives it: optimised, and flat so that any length can cross a thread. */
import type { ColumnId, ColumnReference } from "./expression/bound.ts";
import type { Operator } from "./operator.ts";

export interface Step {
  readonly operator: Operator;
  /** Positions of earlier steps. */
  readonly inputs: readonly number[];
  /** The columns that later steps need of this one. No other is to be computed or copied. */
  readonly keep: readonly ColumnId[];
}

export interface Query {
  /** Each step comes after its inputs; the last gives the result. */
  readonly steps: readonly Step[];
  /** The result's columns under their final names. An id may stand more than once. */
  readonly output: readonly ColumnReference[];
  /** The session's time zone, for a cluster to be put in. Expressions that read one carry their own. */
  readonly timeZone?: string;
}

/** For each step that a recursion repeats, by position, the position of that recursion. */
export function repeatedSteps(steps: readonly Step[]): Map<number, number> {
  const repeated = new Set<number>();
  steps.forEach(({ operator: { kind }, inputs }, position) => {
    if (
      kind === "previousRows" ||
      (kind !== "recursion" && inputs.some((input) => repeated.has(input)))
    ) {
      repeated.add(position);
    }
  });
  const recursions = new Map<number, number>();
  for (let position = steps.length - 1; position >= 0; position--) {
    for (const input of steps[position].inputs.filter((each) => repeated.has(each))) {
      recursions.set(input, recursions.get(position) ?? position);
    }
  }
  return recursions;
}
