/** Drops a table's rows before it is joined, where a later step would drop them anyway. Order is kept. */
import { type Bound, referencesOf } from "../expression/bound.ts";
import { cannotFail, conjunctsOf } from "../expression/conditions.ts";
import type { Join } from "../operator.ts";
import { columnsMadeBy, idsGivenBy } from "../operator-columns.ts";
import { inputsFirst } from "../relation.ts";
import { type Draft, filtered, isInnerJoin, sharedSteps } from "./draft.ts";
import { letsTestsPass } from "./filters.ts";

/** One input of a join. */
interface Place {
  readonly join: Draft;
  readonly side: number;
}

/** The inputs of the joins under `top`, highest first, at which these expressions could be tested. */
function placesFor(expressions: readonly Bound[], top: Draft, shared: ReadonlySet<Draft>): Place[] {
  const ids = expressions.flatMap(referencesOf).map(({ id }) => id);
  const places: Place[] = [];
  let step = top;
  while (!shared.has(step) && letsTestsPass(step.operator)) {
    const { operator } = step;
    let side = columnsMadeBy(operator).some(({ id }) => ids.includes(id)) ? -1 : 0;
    if (operator.kind === "join") {
      const sides = [
        operator.type === "right" ? [] : operator.leftColumns,
        isInnerJoin(operator) ? operator.rightColumns : [],
      ];
      side = sides.findIndex(
        (columns) =>
          ids.some((id) => columns.includes(id)) && ids.every((id) => columns.includes(id)),
      );
      places.push(...(side < 0 ? [] : [{ join: step, side }]));
    }
    if (side < 0) {
      break;
    }
    step = step.inputs[side];
  }
  return places;
}

/** `WHERE d.month = (SELECT …)` tests `d` before it is joined. The subquery's step above is then unused. */
export function sinkSubqueries(root: Draft): void {
  const shared = sharedSteps(root);
  for (const step of inputsFirst(root)) {
    const { operator, inputs } = step;
    const subquery = inputs[0]?.operator;
    if (operator.kind !== "filter" || subquery.kind !== "subquery" || shared.has(inputs[0])) {
      continue;
    }
    const [rows, inner] = inputs[0].inputs;
    const [test, ...others] = conjunctsOf(operator.condition);
    const compared = subquery.test.kind === "in" ? [subquery.test.value] : [];
    const read = referencesOf(test).filter(({ id }) => id !== subquery.column.id);
    const place = placesFor([...read, ...compared], rows, shared).at(-1);
    if (place && [test, ...compared].every(cannotFail)) {
      const { join, side } = place;
      const answered = { operator: subquery, inputs: [join.inputs[side], inner] };
      join.inputs = join.inputs.with(side, filtered(answered, [test]));
      shared.add(inner);
      Object.assign(step, filtered(inputs[0], others));
    }
  }
}

/**
 * Where a filtered table is joined after tables that have no filter, a semi join first drops the rows that
 * it will not match. That gives most of what joining it first would, without a change in the rows' order.
 */
export function reduceByLaterJoins(root: Draft): void {
  const shared = sharedSteps(root);
  const isFiltered = (step: Draft): boolean => step.operator.kind === "filter";
  for (const { operator, inputs } of inputsFirst(root)) {
    if (!isInnerJoin(operator) || operator.keys.length === 0 || !isFiltered(inputs[1])) {
      continue;
    }
    const keys = operator.keys.map(({ left }) => left);
    const places = placesFor(keys, inputs[0], shared);
    const place = places.findLast(({ join, side }) => !isFiltered(join.inputs[1 - side]));
    if (place && [...keys, ...operator.keys.map(({ right }) => right)].every(cannotFail)) {
      const { join, side } = place;
      const semi: Join = {
        ...operator,
        type: "semi",
        residual: null,
        leftColumns: idsGivenBy(join.inputs[side]),
        rightColumns: [],
        onlySavesWork: true,
      };
      join.inputs = join.inputs.with(side, {
        operator: semi,
        inputs: [join.inputs[side], inputs[1]],
      });
      shared.add(inputs[1]);
    }
  }
}
