/** Rewrites a plan so that each row of its result tells where it stood in a window's order. */

import type { Bound } from "../../../plan/expression/bound.ts";
import { type ColumnReference, newColumn } from "../../../plan/expression/bound.ts";
import type { Union, WindowCall } from "../../../plan/operator.ts";
import type { PlanNode } from "../../../plan/relation.ts";
import { plainCall } from "../../../plan/steps.ts";
import { INT } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { type Frame, WHOLE_PARTITION } from "../../../plan/window/frame.ts";
import { stack } from "../cells.ts";
import type { Origin, Route } from "./lineage.ts";

export interface Positioned {
  readonly node: PlanNode;
  /** NULL in a row that did not come through the window, such as one from a union's other side. */
  readonly position: ColumnReference;
  /** Whether rows were grouped on the way, so that the position is that of a group's first row. */
  readonly grouped: boolean;
  /** Whether the rows only decide something about the result's, as a subquery's do. All positions are then NULL. */
  readonly isAside: boolean;
}

/** A window function of no arguments that gives an int. */
export function placingCall(name: string, frame: Frame<Bound> = WHOLE_PARTITION): WindowCall {
  return { ...plainCall(name, INT), frame, frameIsDefault: false };
}

function throughUnion(below: Positioned, union: Union, { reader, input }: Route): Positioned {
  const position = newColumn(below.position.name, INT);
  const absent = reader.inputs.map(() => newColumn(position.name, INT));
  const inputs = reader.inputs.map((node, index) => {
    const columns = [{ column: absent[index], expression: literal(INT, null) }];
    return index === input ? below.node : stack(node, { kind: "compute", columns });
  });
  const sources = union.sources.map((source, index) => [
    ...source,
    index === input ? below.position : absent[index],
  ]);
  const operator = { ...union, columns: [...union.columns, position], sources };
  return { ...below, node: { operator, inputs }, position };
}

/** Most operators pass on a column that they do not know of; these have to be told. */
function through(below: Positioned, route: Route): Positioned {
  const { operator } = route.reader;
  const inputs = route.reader.inputs.with(route.input, below.node);
  switch (operator.kind) {
    case "union":
      return throughUnion(below, operator, route);
    case "join":
    case "asOfJoin": {
      const side = route.input === 0 ? "leftColumns" : "rightColumns";
      const join = { ...operator, [side]: [...operator[side], below.position.id] };
      return { ...below, node: { operator: join, inputs } };
    }
    case "aggregate": {
      const first = plainCall("min", INT, below.position);
      const aggregate = { ...operator, calls: [...operator.calls, first] };
      const node = { operator: aggregate, inputs };
      return { ...below, node, position: first.column, grouped: true };
    }
    default:
      return { ...below, node: { operator, inputs } };
  }
}

function passesRows({ reader: { operator }, input }: Route): boolean {
  if ("leftColumns" in operator) {
    return input === 0 || (operator.type !== "semi" && operator.type !== "anti");
  }
  return input === 0 || operator.kind === "union";
}

function aside({ reader }: Route): Positioned {
  const position = newColumn("position", INT);
  const columns = [{ column: position, expression: literal(INT, null) }];
  const node = stack(reader, { kind: "compute", columns });
  return { node, position, grouped: false, isAside: true };
}

/** `call` is the one that numbers the window's rows. */
export function withPositions({ node, window, route }: Origin, call: WindowCall): Positioned {
  const operator = { ...window, calls: [...window.calls, call] };
  let positioned: Positioned = {
    node: { operator, inputs: node.inputs },
    position: call.column,
    grouped: false,
    isAside: false,
  };
  for (let step = route; step; step = step.onward) {
    positioned = positioned.isAside || !passesRows(step) ? aside(step) : through(positioned, step);
  }
  return positioned;
}
