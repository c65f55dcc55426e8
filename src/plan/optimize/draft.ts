/** The optimiser's own, changeable copy of a plan. */
import type { Bound } from "../expression/bound.ts";
import { allOf } from "../expression/conditions.ts";
import type { Join, Operator } from "../operator.ts";
import { inputsFirst, type PlanNode } from "../relation.ts";

export interface Draft {
  operator: Operator;
  inputs: Draft[];
  /** The node that this is a copy of, by which a cached result is found. */
  readonly origin?: PlanNode;
}

export function draftOf(root: PlanNode): Draft {
  const copies = new Map<PlanNode, Draft>();
  for (const node of inputsFirst(root)) {
    const inputs = node.inputs.map((input) => copies.get(input) as Draft);
    copies.set(node, { operator: node.operator, inputs, origin: node });
  }
  return copies.get(root) as Draft;
}

/** The steps that more than one other reads. No rewrite for one reader may change them. */
export function sharedSteps(root: Draft): Set<Draft> {
  const read = new Set<Draft>();
  const shared = new Set<Draft>();
  for (const input of inputsFirst(root).flatMap(({ inputs }) => inputs)) {
    (read.has(input) ? shared : read).add(input);
  }
  return shared;
}

export function filtered(input: Draft, tests: readonly Bound[]): Draft {
  const condition = allOf(tests);
  return condition ? { operator: { kind: "filter", condition }, inputs: [input] } : input;
}

export function isInnerJoin(operator: Operator): operator is Join & { type: "inner" | "cross" } {
  return operator.kind === "join" && (operator.type === "inner" || operator.type === "cross");
}
