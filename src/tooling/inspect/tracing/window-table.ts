/** Adds to a window's ordered rows what depends on the frame: its bounds, and the call's value. */
import { type ColumnReference, newColumn } from "../../../plan/expression/bound.ts";
import { definitionOf } from "../../../plan/functions/window/index.ts";
import type { Operator, WindowCall } from "../../../plan/operator.ts";
import type { PlanNode } from "../../../plan/relation.ts";
import { BOOLEAN, INT } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { boundCall, onlyWhen, stack } from "../cells.ts";
import type { WindowRow } from "../explanation.ts";
import type { Origin } from "./lineage.ts";
import type { OrderedRows } from "./ordered-rows.ts";
import { placingCall } from "./positions.ts";

/** The columns for the numbers and the flag of a `WindowRow`. */
type Placement = Record<
  Exclude<
    keyof WindowRow,
    "partitionKeys" | "orderKeys" | "args" | "value" | "label" | "isDropped"
  >,
  ColumnReference
>;

export interface WindowTable
  extends Pick<OrderedRows, "partitionKeys" | "orderKeys" | "args" | "label"> {
  readonly node: PlanNode;
  readonly placement: Placement;
  readonly value: ColumnReference;
}

/**
 * For a function that picks one row's value, the call that picks that row's position instead. NULLs
 * that the function would skip become NULL positions, which it skips alike.
 */
function sourceCall(call: WindowCall, position: ColumnReference): WindowCall | undefined {
  const column = newColumn("source", INT);
  const [value, second] = call.args;
  const { method } = definitionOf(call);
  switch (method.kind) {
    case "offset":
    case "pick": {
      const picked = call.ignoreNulls
        ? onlyWhen(boundCall("isnotnull", BOOLEAN, value), position)
        : position;
      return { ...call, column, args: second ? [picked, second] : [picked] };
    }
    case "extreme": {
      if (call.args.length > 2) {
        return undefined;
      }
      const name = method.end === "least" ? "min_by" : "max_by";
      return { ...call, column, name, args: [position, second ?? value], distinct: false };
    }
    case "counter": {
      const read = onlyWhen(boundCall("isnotnull", BOOLEAN, value), position);
      return { ...call, column, name: "lag", args: [read, literal(INT, 1)], ignoreNulls: true };
    }
    default:
      return undefined;
  }
}

export function planWindowTable({ window, call }: Origin, ordered: OrderedRows): WindowTable {
  const { placement, partitionKeys, orderKeys, args, label } = ordered;
  const frameStart = placingCall("frame_start", call.frame);
  const frameEnd = placingCall("frame_end", call.frame);
  const source = sourceCall(call, placement.position);
  const noSource = { column: newColumn("source", INT), expression: literal(INT, null) };
  const calls = [call, frameStart, frameEnd, ...(source ? [source] : [])];
  const steps: Operator[] = [
    { ...window, partitionBy: [placement.partitionStart], calls },
    { kind: "compute", columns: [noSource] },
  ];
  return {
    node: stack(ordered.node, ...steps),
    placement: {
      ...placement,
      frameStart: frameStart.column,
      frameEnd: frameEnd.column,
      source: (source ?? noSource).column,
    },
    partitionKeys,
    orderKeys,
    args,
    label,
    value: call.column,
  };
}
