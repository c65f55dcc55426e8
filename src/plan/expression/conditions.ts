/** Takes conditions apart, and puts them together. */
import { VOLATILE_FUNCTIONS } from "../functions/scalar/volatile.ts";
import type { JoinKey } from "../operator.ts";
import { BOOLEAN, type DataType, isInteger, isNumeric, sameType } from "../types/data-type.ts";
import { bitsOf } from "../types/decimal.ts";
import { type Bound, type BoundCall, type ColumnId, operandsOf, referencesOf } from "./bound.ts";

function partsOf(connective: string, condition: Bound): Bound[] {
  const isJoined = condition.kind === "call" && condition.name === connective;
  return isJoined ? condition.args.flatMap((arg) => partsOf(connective, arg)) : [condition];
}

/** A balanced tree, or null for no condition at all. */
function joinedBy(connective: string, conditions: readonly Bound[]): Bound | null {
  if (conditions.length <= 1) {
    return conditions[0] ?? null;
  }
  const middle = Math.ceil(conditions.length / 2);
  const halves = [conditions.slice(0, middle), conditions.slice(middle)];
  return testOf(connective, ...halves.flatMap((half) => joinedBy(connective, half) ?? []));
}

/** A call that gives a boolean, of arguments that already have the right types. */
export function testOf(name: string, ...args: Bound[]): Bound {
  return { kind: "call", name, args, type: BOOLEAN };
}

/** The parts that must all hold, from left to right. */
export function conjunctsOf(condition: Bound | null): Bound[] {
  return condition ? partsOf("and", condition) : [];
}

/** The parts of which one must hold, from left to right. */
export function disjunctsOf(condition: Bound): Bound[] {
  return partsOf("or", condition);
}

export function allOf(conditions: readonly Bound[]): Bound | null {
  return joinedBy("and", conditions);
}

export function anyOf(conditions: readonly Bound[]): Bound | null {
  return joinedBy("or", conditions);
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

/** Whether the condition equates columns with columns, and so might be some join's key. */
export function isEquality(condition: Bound): condition is BoundCall & { name: "=" | "<=>" } {
  return (
    condition.kind === "call" &&
    (condition.name === "=" || condition.name === "<=>") &&
    condition.args.every((arg) => referencesOf(arg).length > 0)
  );
}

export function equalityOf({ left, right, nullSafe }: JoinKey): Bound {
  return testOf(nullSafe ? "<=>" : "=", left, right);
}

/** The condition as a key to hash on, if it equates something of the left with something of the right. */
export function asJoinKey(
  condition: Bound,
  left: ReadonlySet<ColumnId>,
  right: ReadonlySet<ColumnId>,
): JoinKey | undefined {
  if (!isEquality(condition)) {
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

function widens(from: DataType, to: DataType): boolean {
  if (isInteger(from) && isInteger(to)) {
    return bitsOf(from) <= bitsOf(to);
  }
  return isNumeric(from) && to.kind === "double";
}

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
      return (bound.lenient || widens(operand.type, type)) && cannotFail(operand);
    }
    default:
      return false;
  }
}
