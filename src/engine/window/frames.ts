/** Turns SQL's frames into the targets that aggregates work on, which know no SQL. */
import type { Bound } from "../../plan/expression/bound.ts";
import { type Frame, type FrameExclusion, hasConstantBounds } from "../../plan/window/frame.ts";
import type { FixedFrames, Frames, Piece } from "../aggregate/targets.ts";
import type { RowOrder, Workspace } from "../order/index.ts";
import type { Pointer } from "../wasm/scratch.ts";
import {
  countedEdge,
  edgesOf,
  movesBack,
  type OrderedWindow,
  type Side,
  shiftOf,
} from "./edges.ts";

/** For a ROWS frame without an exclusion. */
export function fixedFrames({ start, end }: Frame, order: RowOrder): FixedFrames {
  return {
    kind: "fixed",
    rows: order,
    results: order,
    partitions: order.partitions,
    lower: shiftOf(start, order.rowCount),
    upper: shiftOf(end, order.rowCount),
    present: 0,
  };
}

/** What is left of each frame: the rows before the hole, the row itself if it is kept, and those after. */
async function piecesAround(
  exclude: FrameExclusion,
  { starts, ends }: Piece,
  order: RowOrder,
  workspace: Workspace,
): Promise<Piece[]> {
  const { scratch } = workspace;
  const edgeWithin = async (unit: "rows" | "groups", side: Side): Promise<Pointer> => {
    const edge = await countedEdge(unit, { kind: "currentRow" }, side, order, workspace);
    scratch.kernels.confineEdges(edge, starts, ends, order.rowCount);
    return edge;
  };
  const hole = exclude === "currentRow" ? "rows" : "groups";
  const before = { starts, ends: await edgeWithin(hole, "start") };
  const after = { starts: await edgeWithin(hole, "end"), ends };
  if (exclude !== "ties") {
    return [before, after];
  }
  return [
    before,
    { starts: await edgeWithin("rows", "start"), ends: await edgeWithin("rows", "end") },
    after,
  ];
}

export async function boundedFrames(
  frame: Frame<Bound>,
  window: OrderedWindow,
  workspace: Workspace,
): Promise<Frames> {
  const { order } = window;
  const { start, end } = await edgesOf(frame, window, workspace);
  const whole = { starts: start, ends: end };
  const isWhole = frame.exclude === "none";
  return {
    kind: "frames",
    rows: order,
    results: order,
    pieces: isWhole ? [whole] : await piecesAround(frame.exclude, whole, order, workspace),
    isAnchored: isWhole && frame.start.kind === "unboundedPreceding",
    movesBack: movesBack(frame),
    jumps: !hasConstantBounds(frame),
  };
}
