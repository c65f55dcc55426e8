/** Turns a bound expression into nodes, computing now whatever does not depend on a row. */

import { SashframeError } from "../../plan/errors.ts";
import {
  type Bound,
  type BoundCall,
  mapOperands,
  operandsOf,
} from "../../plan/expression/bound.ts";
import { VOLATILE_FUNCTIONS } from "../../plan/functions/scalar/volatile.ts";
import { requireZone } from "../../plan/types/time/zone.ts";
import { isWide, loadWideKernels } from "./bulk/wide-decimals.ts";
import { castNode } from "./cast.ts";
import { withSimpleCasts } from "./cast-calls.ts";
import { choose } from "./choice.ts";
import { implementationOf, loadFunctions } from "./families.ts";
import { apply, columnNode, constantNode, folding, type Node } from "./node.ts";
import { withCalendar } from "./time/routes.ts";
import type { Work } from "./work.ts";

/** The name under which `a[i]` and `a.b` are implemented. */
const ITEM = "[]";

function* compileCall({ name, type, zone }: BoundCall, args: readonly Node[]): Work<Node> {
  const node = apply(implementationOf(name), args, type, requireZone(zone));
  return VOLATILE_FUNCTIONS.has(name) ? node : yield* folding(node, args);
}

/** Takes what `prepare` gave. */
export function* compile(bound: Bound): Work<Node> {
  const { type } = bound;
  if (type.kind === "calendarInterval") {
    const message =
      "An interval of both months and days can only be added to a time. Keep its parts in two columns.";
    throw new SashframeError("UNSUPPORTED", message);
  }
  const operands: Node[] = [];
  for (const operand of operandsOf(bound)) {
    operands.push(yield* compile(operand));
  }
  switch (bound.kind) {
    case "literal":
      return constantNode(type, bound.value);
    case "column":
      return columnNode(bound.id, bound.name, type);
    case "call":
      return yield* compileCall(bound, operands);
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

/** The expression as `compile` takes it, once the functions that it calls are loaded. */
export async function prepare(bound: Bound): Promise<Bound> {
  const names = new Set<string>();
  let hasWideDecimals = false;
  const visit = (given: Bound): Bound => {
    const part = withCalendar(withSimpleCasts(given));
    if (part.kind === "call" || part.kind === "item") {
      names.add(part.kind === "call" ? part.name : ITEM);
    }
    hasWideDecimals ||= isWide(part.type);
    return mapOperands(part, visit);
  };
  const prepared = visit(bound);
  await Promise.all([loadFunctions(names), hasWideDecimals && loadWideKernels()]);
  return prepared;
}
