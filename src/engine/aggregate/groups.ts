/** Groups as targets, for `groupBy` and for windows whose frame is the whole partition. */
import type { Groups, Placement, RowOrder } from "../order/index.ts";
import type { Pointer, Scratch } from "../wasm/scratch.ts";
import { type Frames, type GroupedRows, inOrder } from "./targets.ts";

export function unorderedGroups({ ids, count }: Groups, rowCount: number): GroupedRows {
  return {
    kind: "groups",
    rows: inOrder(rowCount),
    results: inOrder(count),
    ids,
    mayBeEmpty: false,
  };
}

/** Consecutive runs of `rows`, each ending where the next starts. */
function runsOf(rows: Placement, starts: Pointer, count: number): Frames {
  return {
    kind: "frames",
    rows,
    results: inOrder(count),
    pieces: [{ starts, ends: starts + 4 }],
    isAnchored: true,
    movesBack: false,
  };
}

/** A frame for each partition of an order. */
export function orderedGroups(order: RowOrder): Frames {
  return runsOf(order, order.partitions.starts, order.partitions.count);
}

/** One frame, even where there are no rows. */
export function wholeTable(rowCount: number, scratch: Scratch): Frames {
  return runsOf(inOrder(rowCount), scratch.copyIn(Int32Array.of(0, rowCount)), 1);
}
