/** Finds the classic traps in a window, and says when a default frame is in force. */
import { definitionOf } from "../../../plan/functions/window/index.ts";
import { isUnbounded } from "../../../plan/window/frame.ts";
import type { FrameNotice } from "../explanation.ts";
import type { FrameSpec } from "../frame-spec.ts";
import type { TracedWindow } from "../traced-window.ts";

function picks({ origin }: TracedWindow, place: "first" | "last"): boolean {
  const { method } = definitionOf(origin.call);
  return method.kind === "pick" && method.place === place && !origin.call.ownOrder;
}

function defaultFrame({ origin, frame, orderBy }: TracedWindow): FrameNotice | undefined {
  if (!frame || !origin.call.frameIsDefault) {
    return undefined;
  }
  const message =
    orderBy.length > 0
      ? "The query names no frame, so the default is in force: RANGE up to the current row."
      : "The query names no frame and no order, so the default is in force: the whole partition.";
  return { kind: "defaultFrame", message };
}

function isRunning(frame: FrameSpec | null): frame is FrameSpec {
  const isFromStart = frame?.unit === "range" && frame.start.kind === "unboundedPreceding";
  return (
    isFromStart && frame.end.kind === "currentRow" && !frame.end.isOpen && frame.exclude === "none"
  );
}

/** With IGNORE NULLS this is the usual way to fill forward, and no mistake. */
function lastValue(traced: TracedWindow): FrameNotice | undefined {
  const { frame, origin } = traced;
  const { frameIsDefault, ignoreNulls } = origin.call;
  if (!picks(traced, "last") || !isRunning(frame) || !frameIsDefault || ignoreNulls) {
    return undefined;
  }
  return {
    kind: "lastValue",
    message:
      "The default frame ends here, so last_value gives this row or its last peer, not the partition's last row.",
    remedy: {
      label: "Use the whole partition",
      frame: { ...frame, unit: "rows", end: { kind: "unboundedFollowing" } },
    },
  };
}

function keyList({ orderBy }: TracedWindow): string {
  return orderBy.map((key) => key.text).join(", ");
}

function runningTotalTies(traced: TracedWindow, example: number): FrameNotice | undefined {
  const { frame, orderBy } = traced;
  // The first row of a running frame is the same in ROWS as in RANGE.
  if (
    !isRunning(frame) ||
    orderBy.length === 0 ||
    traced.origin.call.ownOrder ||
    picks(traced, "first")
  ) {
    return undefined;
  }
  return {
    kind: "runningTotalTies",
    message: `Rows that tie on ${keyList(traced)} enter the frame together, so they share one running value.`,
    example,
    remedy: { label: "Use ROWS", frame: { ...frame, unit: "rows" } },
  };
}

function orderNotUnique(traced: TracedWindow, example: number): FrameNotice | undefined {
  const { name, frame, orderBy } = traced;
  const countsRows = frame
    ? frame.unit === "rows" && !isUnbounded(frame)
    : definitionOf(traced.origin.call).followsOrder;
  if (!countsRows) {
    return undefined;
  }
  const counter = frame ? "ROWS" : name;
  const message =
    orderBy.length > 0
      ? `The order by ${keyList(traced)} has ties, so ${counter} depends on which tied row comes first. Add a key that breaks them.`
      : `The window has no order, so ${counter} depends on how the rows happen to arrive. Give it an order.`;
  return { kind: "orderNotUnique", message, example: orderBy.length > 0 ? example : undefined };
}

/** `tie` is the position of some row that has a peer, or null where none has. */
export function noticesOf(traced: TracedWindow, tie: number | null): FrameNotice[] {
  const trap =
    lastValue(traced) ??
    (tie === null ? undefined : (runningTotalTies(traced, tie) ?? orderNotUnique(traced, tie)));
  return [defaultFrame(traced), trap].filter((notice) => notice !== undefined);
}
