/** Chooses the algorithm for a call. The engine obeys the choice, and `explain` prints it. */
import type { Bound } from "../expression/bound.ts";
import type { FrameMethod, Traits } from "../functions/window/traits.ts";
import type { AggregateCall, WindowCall } from "../operator.ts";
import { type Frame, hasConstantBounds, isWholePartition } from "./frame.ts";

/** The algorithms that work over any frames, a group being a frame too. */
export type FrameAlgorithm =
  | "frame size"
  | "two stacks"
  | "range tree"
  | "wavelet matrix"
  | "weight tree"
  | "user function"
  | "distinct counter"
  | "distinct tree"
  | "order statistics"
  | "frequency tree"
  | "frame pick"
  | "frame copy"
  | "sorted set";

export type Algorithm =
  | FrameAlgorithm
  | "partition total"
  | "block scan"
  | "ranking"
  | "row offset"
  | "position"
  | "one pass";

export interface Evaluator {
  readonly name: Algorithm;
  /** Whether the function is computed for a partition at once, without regard to frames. */
  readonly pivot: boolean;
}

/** For a call of a query, which is all that this file works on. */
export function traitsOf({ name, traits }: AggregateCall): Traits {
  if (!traits) {
    throw new Error(`the query does not say how to compute ${name}`);
  }
  return traits;
}

/** For a call that is computed over frames or groups. */
export function frameMethodOf(call: AggregateCall): FrameMethod {
  return traitsOf(call).method as FrameMethod;
}

export function frameAlgorithmOf(call: AggregateCall | WindowCall): FrameAlgorithm {
  if (call.ownOrder) {
    return "wavelet matrix";
  }
  const jumps = "frame" in call && !hasConstantBounds(call.frame);
  const folded = jumps ? "range tree" : "two stacks";
  const method = frameMethodOf(call);
  const distinct = call.distinct && !traitsOf(call).ignoresRepeats;
  switch (method.kind) {
    case "count":
      return distinct || method.of === "distinct" ? "distinct counter" : "frame size";
    case "sum":
    case "fold":
      return distinct ? "distinct tree" : folded;
    case "extreme":
      return call.args.length > 2 ? "wavelet matrix" : folded;
    case "percentile":
      if (call.args.length > 2) {
        return "weight tree";
      }
      return jumps && !distinct ? "wavelet matrix" : "order statistics";
    case "deviation":
      return "wavelet matrix";
    case "user":
      return "user function";
    case "mode":
      return "frequency tree";
    case "pick":
      return "frame pick";
    case "list":
      return distinct || method.as === "set" ? "sorted set" : "frame copy";
  }
}

const SWEEPS: readonly FrameAlgorithm[] = [
  "distinct counter",
  "distinct tree",
  "order statistics",
  "weight tree",
  "frequency tree",
  "sorted set",
];

/** Whether the call's algorithm moves a bag of values from frame to frame, at a cost for each that enters or leaves. */
export function sweeps(call: AggregateCall): boolean {
  return SWEEPS.includes(frameAlgorithmOf(call));
}

/** Whether a running total for each group will do, so that the rows need no ordering. */
export function accumulates(call: AggregateCall): boolean {
  const algorithm = frameAlgorithmOf(call);
  const method = frameMethodOf(call);
  const isSorted = method.kind === "fold" && method.sortedBy !== undefined;
  return algorithm === "frame size" || (algorithm === "two stacks" && !isSorted);
}

/** Whether a partial result of the call fits in the 64 bits that a block scan works on, as most sums do. */
function fitsInWord(call: AggregateCall): boolean {
  const method = frameMethodOf(call);
  return method.kind !== "fold" || method.isWord === true;
}

/** Whether every frame lies at the same offsets from its row, so that no bounds need be stored. */
export function isFixed(frame: Frame<Bound>): frame is Frame {
  return frame.unit === "rows" && frame.exclude === "none" && hasConstantBounds(frame);
}

/** Whether the call gives every row of a partition one value. */
export function isAlikeInPartition(call: WindowCall): boolean {
  const { method, settings = [] } = traitsOf(call);
  const isOfFrame = !evaluatorOf(call).pivot && method.kind !== "position" && !call.ownOrder;
  const isSetOnce = settings.every((index) => (call.args[index]?.kind ?? "literal") === "literal");
  return isOfFrame && isSetOnce && isWholePartition(call.frame);
}

function framedAlgorithmOf(call: WindowCall): Algorithm {
  // A running total sees the rows in input order, not in the window's.
  if (isWholePartition(call.frame) && accumulates(call) && !traitsOf(call).followsOrder) {
    return "partition total";
  }
  const algorithm = frameAlgorithmOf(call);
  const scans = algorithm === "two stacks" && isFixed(call.frame) && fitsInWord(call);
  return scans ? "block scan" : algorithm;
}

export function evaluatorOf(call: WindowCall): Evaluator {
  if (call.ownOrder) {
    return { name: frameAlgorithmOf(call), pivot: false };
  }
  const { method } = traitsOf(call);
  switch (method.kind) {
    case "ranking":
      return { name: "ranking", pivot: true };
    case "offset":
      return { name: "row offset", pivot: true };
    case "position":
      return { name: "position", pivot: method.of !== "frame" };
    case "decay":
    case "line":
    case "counter":
    case "running":
      return { name: "one pass", pivot: true };
    default:
      return { name: framedAlgorithmOf(call), pivot: false };
  }
}
