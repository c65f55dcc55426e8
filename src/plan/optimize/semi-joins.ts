/** Spares a join the pairs that are made only to be merged again, as those of EXISTS are. */
import { referencesOf } from "../expression/bound.ts";
import { isVolatile } from "../expression/conditions.ts";
import { inputsFirst } from "../relation.ts";
import { type Draft, isInnerJoin, sharedSteps } from "./draft.ts";

/** Where only the distinct values of a join's left side are wanted, one match for each row will do. */
export function makeSemiJoins(root: Draft): void {
  const shared = sharedSteps(root);
  for (const { operator, inputs } of inputsFirst(root)) {
    if (operator.kind !== "aggregate" || operator.calls.length > 0 || shared.has(inputs[0])) {
      continue;
    }
    const join = inputs[0].operator;
    const keys = operator.keys.map(({ expression }) => expression);
    const read = keys.flatMap(referencesOf);
    if (
      isInnerJoin(join) &&
      read.every(({ id }) => join.leftColumns.includes(id)) &&
      !keys.some(isVolatile)
    ) {
      inputs[0].operator = { ...join, type: "semi" };
    }
  }
}
