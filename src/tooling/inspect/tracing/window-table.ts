/** Plans a window's input in window order, with the bounds that the engine finds for each row. */
import { type Bound, type ColumnReference, newColumn } from "../../../plan/expression/bound.ts";
import type { ComputedColumn, Operator, WindowCall } from "../../../plan/operator.ts";
import type { PlanNode } from "../../../plan/relation.ts";
import { BOOLEAN, INT } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { boundCall, stack } from "../cells.ts";
import type { WindowRow } from "../explanation.ts";
import { shownArguments } from "../wording/labels.ts";
import type { Origin } from "./lineage.ts";
import { placingCall } from "./positions.ts";

/** The columns for the numbers and the flag of a `WindowRow`. */
type Placement = Record<
  Exclude<keyof WindowRow, "partitionKeys" | "orderKeys" | "args" | "value">,
  ColumnReference
>;

export interface WindowTable {
  readonly node: PlanNode;
  readonly placement: Placement;
  readonly partitionKeys: readonly ColumnReference[];
  readonly orderKeys: readonly ColumnReference[];
  readonly args: readonly ColumnReference[];
  readonly value: ColumnReference;
}

function computed(expression: Bound): ComputedColumn {
  return { column: newColumn("shown", expression.type), expression };
}

function onlyWhen(when: Bound, result: Bound): Bound {
  const otherwise = literal(result.type, null);
  return { kind: "case", branches: [{ when, result }], otherwise, type: result.type };
}

/**
 * For a function that picks one row's value, the call that picks that row's position instead. NULLs
 * that the function would skip become NULL positions, which it skips alike.
 */
function sourceCall(call: WindowCall, position: ColumnReference): WindowCall | undefined {
  const column = newColumn("source", INT);
  const [value, second] = call.args;
  switch (call.name) {
    case "lag":
    case "lead":
    case "nth_value":
    case "first":
    case "last":
    case "any_value": {
      const picked = call.ignoreNulls
        ? onlyWhen(boundCall("isnotnull", BOOLEAN, value), position)
        : position;
      return { ...call, column, args: second ? [picked, second] : [picked] };
    }
    case "min":
    case "max":
      return { ...call, column, name: `${call.name}_by`, args: [position, value], distinct: false };
    case "min_by":
    case "max_by":
      return { ...call, column, args: [position, second] };
    default:
      return undefined;
  }
}

/** The calls for what `Placement` has beside the position and the partition's start. */
function boundCalls({ window, call }: Origin) {
  return {
    partitionEnd: placingCall("partition_end"),
    peerStart: placingCall("peer_start"),
    peerEnd: placingCall("peer_end"),
    frameStart: placingCall("frame_start", call.frame),
    frameEnd: placingCall("frame_end", call.frame),
    group: placingCall(window.orderBy.length > 0 ? "dense_rank" : "partition_start"),
  };
}

/**
 * A first window finds only the order. Once the rows are sorted into it, a second finds the rest
 * without sorting again or moving any of its many columns.
 */
export function planWindowTable(origin: Origin): WindowTable {
  const { node, window, call } = origin;
  const position = placingCall("window_position");
  const partitionStart = placingCall("partition_start");
  const bounds = boundCalls(origin);
  const source = sourceCall(call, position.column);
  const partitionKeys = window.partitionBy.map(computed);
  const orderKeys = window.orderBy.map((key) => computed(key.expression));
  // A filter may be what keeps an expression from failing.
  const args = shownArguments(call).map((arg) =>
    computed(call.filter && arg.kind !== "column" ? onlyWhen(call.filter, arg) : arg),
  );
  const passesFilter = computed(call.filter ?? literal(BOOLEAN, true));
  const noSource = computed(literal(INT, null));

  const byPosition = { expression: position.column, descending: false, nullsFirst: true };
  const calls = [call, ...Object.values(bounds), ...(source ? [source] : [])];
  const steps: Operator[] = [
    { ...window, calls: [position, partitionStart] },
    { kind: "sort", keys: [byPosition], limit: null },
    { ...window, partitionBy: [partitionStart.column], calls },
    { kind: "compute", columns: [...partitionKeys, ...orderKeys, ...args, passesFilter, noSource] },
  ];
  return {
    node: stack(node.inputs[0], ...steps),
    placement: {
      position: position.column,
      partitionStart: partitionStart.column,
      partitionEnd: bounds.partitionEnd.column,
      peerStart: bounds.peerStart.column,
      peerEnd: bounds.peerEnd.column,
      frameStart: bounds.frameStart.column,
      frameEnd: bounds.frameEnd.column,
      group: bounds.group.column,
      source: (source ?? noSource).column,
      passesFilter: passesFilter.column,
    },
    partitionKeys: partitionKeys.map(({ column }) => column),
    orderKeys: orderKeys.map(({ column }) => column),
    args: args.map(({ column }) => column),
    value: call.column,
  };
}
