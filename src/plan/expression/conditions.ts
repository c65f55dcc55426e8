/** Takes conditions apart, and puts them together. */
import { VOLATILE_FUNCTIONS } from "../functions/scalar/index.ts";
import type { JoinKey } from "../operator.ts";
import { BOOLEAN, isNumeric, sameType } from "../types/data-type.ts";
import { type Bound, type ColumnId, operandsOf, referencesOf } from "./bound.ts";

/** The parts that must all hold, from left to right. */
export function conjunctsOf(condition: Bound | null): Bound[] {
  if (condition?.kind === "call" && condition.name === "and") {
    return condition.args.flatMap(conjunctsOf);
  }
  return condition ? [condition] : [];
}

/** A balanced tree of ANDs, or null for no condition at all. */
export function allOf(conditions: readonly Bound[]): Bound | null {
  if (conditions.length <= 1) {
    return conditions[0] ?? null;
  }
  const middle = Math.ceil(conditions.length / 2);
  const halves = [allOf(conditions.slice(0, middle)), allOf(conditions.slice(middle))];
  return { kind: "call", name: "and", args: halves.flatMap((half) => half ?? []), type: BOOLEAN };
}

/** Whether a row's value depends on which rows came before it, so that no filter may move past. */
export function isVolatile(bound: Bound): boolean {
  const callsVolatile = bound.kind === "call" && VOLATILE_FUNCTIONS.has(bound.name);
  return callsVolatile || operandsOf(bound).some(isVolatile);
}

/** Whether `bound` reads some columns, and all of them are in `side`. */
export function readsOnly(bound: Bound, side: ReadonlySet<ColumnId>): boolean {
  const references = referencesOf(bound);
  return references.length > 0 && references.every(({ id }) => side.has(id)) && !isVolatile(bound);
}

/** The condition as a key to hash on, if it equates something of the left with something of the right. */
export function asJoinKey(
  condition: Bound,
  left: ReadonlySet<ColumnId>,
  right: ReadonlySet<ColumnId>,
): JoinKey | undefined {
  if (condition.kind !== "call" || (condition.name !== "=" && condition.name !== "<=>")) {
    return undefined;
  }
  const [first, second] = condition.args;
  const [ofLeft, ofRight] = readsOnly(first, left) ? [first, second] : [second, first];
  const fits =
    readsOnly(ofLeft, left) && readsOnly(ofRight, right) && sameType(first.type, second.type);
  return fits ? { left: ofLeft, right: ofRight, nullSafe: condition.name === "<=>" } : undefined;
}

const PLAIN_TESTS = new Set([
  ...["=", "!=", "<", "<=", ">", ">=", "<=>", "and", "or", "not", "in", "between"],
  ...["isnull", "isnotnull", "isnan", "like", "ilike", "rlike"],
]);

/** Whether no value can make `bound` fail, so that it may be computed for more rows than were asked. */
export function cannotFail(bound: Bound): boolean {
  switch (bound.kind) {
    case "literal":
    case "column":
      return true;
    case "call":
      return PLAIN_TESTS.has(bound.name) && bound.args.every(cannotFail);
    case "cast": {
      const { operand, type } = bound;
      const widens = isNumeric(operand.type) && type.kind === "double";
      return (bound.lenient || widens) && cannotFail(operand);
    }
    default:
      return false;
  }
}
