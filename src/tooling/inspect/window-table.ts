/** Plans a window's input in window order, with the bounds that the engine finds for each row. */
import { type Bound, type ColumnReference, newColumn } from "../../plan/expression/bound.ts";
import type { ComputedColumn, Operator, WindowCall } from "../../plan/operator.ts";
import type { PlanNode } from "../../plan/relation.ts";
import { BOOLEAN, INT } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";
import { boundCall, stack } from "./cells.ts";
import { shownArguments } from "./labels.ts";
import type { Origin } from "./lineage.ts";
import { placingCall } from "./positions.ts";

/** The columns that say where a row stands. All are ints but `passesFilter`. */
export interface Placement<Column> {
  readonly position: Column;
  readonly partitionStart: Column;
  readonly partitionEnd: Column;
  readonly peerStart: Column;
  readonly peerEnd: Column;
  readonly frameStart: Column;
  readonly frameEnd: Column;
  /** The number of the row's peer group, from 1. */
  readonly group: Column;
  readonly source: Column;
  readonly passesFilter: Column;
}

export interface WindowTable {
  readonly node: PlanNode;
  readonly placement: Placement<ColumnReference>;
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

function placingCalls({ window, call }: Origin) {
  return {
    position: placingCall("window_position"),
    partitionStart: placingCall("partition_start"),
    partitionEnd: placingCall("partition_end"),
    peerStart: placingCall("peer_start"),
    peerEnd: placingCall("peer_end"),
    frameStart: placingCall("frame_start", call.frame),
    frameEnd: placingCall("frame_end", call.frame),
    group: placingCall(window.orderBy.length > 0 ? "dense_rank" : "partition_start"),
  };
}

export function planWindowTable(origin: Origin): WindowTable {
  const { node, window, call } = origin;
  const placing = placingCalls(origin);
  const position = placing.position.column;
  const partitionKeys = window.partitionBy.map(computed);
  const orderKeys = window.orderBy.map((key) => computed(key.expression));
  // A filter may be what keeps an expression from failing.
  const args = shownArguments(call).map((arg) =>
    computed(call.filter && arg.kind !== "column" ? onlyWhen(call.filter, arg) : arg),
  );
  const passesFilter = computed(call.filter ?? literal(BOOLEAN, true));
  const noSource = computed(literal(INT, null));
  const source = sourceCall(call, position);

  const steps: Operator[] = [
    { ...window, calls: [call, ...Object.values(placing)] },
    {
      kind: "sort",
      keys: [{ expression: position, descending: false, nullsFirst: true }],
      limit: null,
    },
    { kind: "compute", columns: [...partitionKeys, ...orderKeys, ...args, passesFilter, noSource] },
  ];
  if (source) {
    // The rows are in order by now, so this second window sorts nothing.
    steps.push({ ...window, partitionBy: [placing.partitionStart.column], calls: [source] });
  }
  const placed = Object.entries({ ...placing, passesFilter, source: source ?? noSource });
  return {
    node: stack(node.inputs[0], ...steps),
    placement: Object.fromEntries(
      placed.map(([name, { column }]) => [name, column]),
    ) as unknown as Placement<ColumnReference>,
    partitionKeys: partitionKeys.map(({ column }) => column),
    orderKeys: orderKeys.map(({ column }) => column),
    args: args.map(({ column }) => column),
    value: call.column,
  };
}
