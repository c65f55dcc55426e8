/** Plans a window's input in window order, with all that is known of a row before it has a frame. */
import {
  type Bound,
  type ColumnReference,
  newColumn,
  referencesOf,
} from "../../../plan/expression/bound.ts";
import type { ComputedColumn, Operator, WindowCall } from "../../../plan/operator.ts";
import type { PlanNode } from "../../../plan/relation.ts";
import { BOOLEAN } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { callExpressions } from "../../../plan/window/call-expressions.ts";
import { onlyWhen, stack } from "../cells.ts";
import { shownArguments } from "../wording/labels.ts";
import type { Origin } from "./lineage.ts";
import { placingCall } from "./positions.ts";

type Place =
  | "position"
  | "partitionStart"
  | "partitionEnd"
  | "peerStart"
  | "peerEnd"
  | "group"
  | "passesFilter";

export interface OrderedRows {
  readonly origin: Origin;
  readonly node: PlanNode;
  readonly positionCall: WindowCall;
  readonly placement: Readonly<Record<Place, ColumnReference>>;
  readonly partitionKeys: readonly ColumnReference[];
  readonly orderKeys: readonly ColumnReference[];
  readonly args: readonly ColumnReference[];
  /** A further column of the input, by which people would know a row. */
  readonly label?: ColumnReference;
  /** The input's columns that the call and its order read. */
  readonly sources: readonly ColumnReference[];
}

function computed(expression: Bound): ComputedColumn {
  return { column: newColumn("shown", expression.type), expression };
}

/**
 * A first window finds only the order. Once the rows are sorted into it, later windows find the rest
 * without sorting again or moving any of their many columns.
 */
export function planOrderedRows(origin: Origin, label?: ColumnReference): OrderedRows {
  const { node, window, call } = origin;
  const positionCall = placingCall("window_position");
  const partitionStart = placingCall("partition_start");
  const bounds = {
    partitionEnd: placingCall("partition_end"),
    peerStart: placingCall("peer_start"),
    peerEnd: placingCall("peer_end"),
    group: placingCall(window.orderBy.length > 0 ? "dense_rank" : "partition_start"),
  };
  const orderExpressions = window.orderBy.map((key) => key.expression);
  const partitionKeys = window.partitionBy.map(computed);
  const orderKeys = orderExpressions.map(computed);
  // A filter may be what keeps an expression from failing.
  const args = shownArguments(call).map(({ value: arg }) =>
    computed(call.filter && arg.kind !== "column" ? onlyWhen(call.filter, arg) : arg),
  );
  const passesFilter = computed(call.filter ?? literal(BOOLEAN, true));

  const byPosition = { expression: positionCall.column, descending: false, nullsFirst: true };
  const steps: Operator[] = [
    { ...window, calls: [positionCall, partitionStart] },
    { kind: "sort", keys: [byPosition], limit: null },
    { ...window, partitionBy: [partitionStart.column], calls: Object.values(bounds) },
    { kind: "compute", columns: [...partitionKeys, ...orderKeys, ...args, passesFilter] },
  ];
  return {
    origin,
    node: stack(node.inputs[0], ...steps),
    positionCall,
    placement: {
      position: positionCall.column,
      partitionStart: partitionStart.column,
      partitionEnd: bounds.partitionEnd.column,
      peerStart: bounds.peerStart.column,
      peerEnd: bounds.peerEnd.column,
      group: bounds.group.column,
      passesFilter: passesFilter.column,
    },
    partitionKeys: partitionKeys.map(({ column }) => column),
    orderKeys: orderKeys.map(({ column }) => column),
    args: args.map(({ column }) => column),
    label,
    sources: [...orderExpressions, ...callExpressions([call])].flatMap(referencesOf),
  };
}

/** Whether these are the rows of `origin` too: it is the same call on the same input, in any frame. */
export function servesOrigin({ origin: own }: OrderedRows, origin: Origin): boolean {
  return own.call.column === origin.call.column && own.node.inputs[0] === origin.node.inputs[0];
}
