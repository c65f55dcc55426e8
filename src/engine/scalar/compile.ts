/** Turns a bound expression into nodes, computing now whatever does not depend on a row. */
import { SashframeError } from "../../plan/errors.ts";
import { type Bound, type BoundCall, operandsOf } from "../../plan/expression/bound.ts";
import { VOLATILE_FUNCTIONS } from "../../plan/functions/scalar/volatile.ts";
import { castNode } from "./cast.ts";
import { choose } from "./choice.ts";
import { implementationOf, loadFunctions } from "./families.ts";
import { apply, columnNode, constantNode, folded, type Node } from "./node.ts";

/** The name under which `a[i]` and `a.b` are implemented. */
const ITEM = "[]";

function compileCall({ name, type }: BoundCall, args: readonly Node[]): Node {
  const node = apply(implementationOf(name), args, type);
  return VOLATILE_FUNCTIONS.has(name) ? node : folded(node, args);
}

function compileNode(bound: Bound): Node {
  const { type } = bound;
  if (type.kind === "calendarInterval") {
    const message =
      "An interval of both months and days can only be added to a time. Keep its parts in two columns.";
    throw new SashframeError("UNSUPPORTED", message);
  }
  const operands = operandsOf(bound).map(compileNode);
  switch (bound.kind) {
    case "literal":
      return constantNode(type, bound.value);
    case "column":
      return columnNode(bound.id, bound.name, type);
    case "call":
      return compileCall(bound, operands);
    case "cast":
      return castNode(operands[0], type, bound.lenient);
    case "item":
      return apply(implementationOf(ITEM), operands, type);
    case "lambda":
      return { type, run: operands[0].run, parameters: bound.parameters.map(({ id }) => id) };
    case "case": {
      const arms = bound.branches.map((_, index) => ({
        when: operands[2 * index],
        result: operands[2 * index + 1],
      }));
      return { type, run: choose([...arms, { result: operands[2 * arms.length] }], type) };
    }
  }
}

function addCalls(bound: Bound, names: Set<string>): Set<string> {
  if (bound.kind === "call" || bound.kind === "item") {
    names.add(bound.kind === "call" ? bound.name : ITEM);
  }
  return operandsOf(bound).reduce((found, operand) => addCalls(operand, found), names);
}

export async function compile(bound: Bound): Promise<Node> {
  await loadFunctions(addCalls(bound, new Set()));
  return compileNode(bound);
}
