/** The frames that dragging, nudging and switching units lead to. */
import type { BoundSpec, FrameInspector, FrameSpec, WindowRow } from "sashframe/tooling";

export type Side = "start" | "end";

/** What an edit starts from: a frame, and the row whose frame is on show. */
export interface EditContext {
  readonly inspector: FrameInspector;
  readonly row: WindowRow;
  readonly frame: FrameSpec;
}

export const BOUND_NAMES: Readonly<Record<BoundSpec["kind"], string>> = {
  unboundedPreceding: "unbounded preceding",
  preceding: "preceding",
  currentRow: "current row",
  following: "following",
  unboundedFollowing: "unbounded following",
};

export function boundLabel(bound: BoundSpec): string {
  return `${"offset" in bound ? `${bound.offset} ` : ""}${BOUND_NAMES[bound.kind]}${bound.isOpen ? ", exclusive" : ""}`;
}

/** The first or the last position in a row's frame. */
export function edgeOf(row: WindowRow, side: Side): number {
  return side === "start" ? row.frameStart : row.frameEnd - 1;
}

/** A bound in rows or groups from the current row: negative before it, and infinite if unbounded. */
function stepsOf(bound: BoundSpec): number {
  const steps = "offset" in bound ? Number(bound.offset) : Infinity;
  const direction = /preceding/i.test(bound.kind) ? -1 : 1;
  return bound.kind === "currentRow" ? 0 : direction * steps;
}

/** Moves one side to a position, but not past the other side. */
export async function dragged(context: EditContext, side: Side, to: number): Promise<FrameSpec> {
  const { inspector, row, frame } = context;
  const other = edgeOf(row, side === "start" ? "end" : "start");
  const target = side === "start" ? Math.min(to, other) : Math.max(to, other);
  return {
    ...frame,
    [side]: await inspector.boundReaching(row, { side, unit: frame.unit, target }),
  };
}

/** Moves one side down (1) or up (-1) by a row or, where peers go together, by a peer group. */
export async function nudged(context: EditContext, side: Side, by: 1 | -1): Promise<FrameSpec> {
  const { inspector, row, frame } = context;
  const steps = stepsOf(frame[side]) + by;
  if (frame.unit !== "range" && Number.isFinite(steps)) {
    const crosses = side === "start" ? steps > stepsOf(frame.end) : steps < stepsOf(frame.start);
    const offset = String(Math.abs(steps));
    const bound = { kind: steps < 0 ? "preceding" : "following", offset };
    return crosses ? frame : { ...frame, [side]: steps === 0 ? { kind: "currentRow" } : bound };
  }
  const edge = Math.max(row.partitionStart, Math.min(row.partitionEnd - 1, edgeOf(row, side)));
  const [{ peerStart, peerEnd }] = await inspector.rows(edge, 1);
  const pastPeers = by > 0 ? peerEnd : peerStart - 1;
  return dragged(context, side, frame.unit === "rows" ? edge + by : pastPeers);
}

/**
 * The same numbers in another unit, which is what shows how the units differ. A bare number means
 * nothing to a timestamp, and an offset from a column is no number, so those start from the rows that the frame holds.
 */
export async function inUnit(context: EditContext, unit: FrameSpec["unit"]): Promise<FrameSpec> {
  const { inspector, row, frame } = context;
  async function convert(side: Side): Promise<BoundSpec> {
    const bound = frame[side];
    if (!("offset" in bound) || unit === frame.unit) {
      return bound;
    }
    const amount = Number.parseFloat(bound.offset);
    if (
      Number.isNaN(amount) ||
      (unit === "range" && inspector.window.orderBy[0]?.type === "timestamp")
    ) {
      return inspector.boundReaching(row, { side, unit, target: edgeOf(row, side) });
    }
    return { ...bound, offset: String(Math.ceil(amount)) };
  }
  return { ...frame, unit, start: await convert("start"), end: await convert("end") };
}
