/** Chooses the algorithm for a call. The engine obeys the choice, and `explain` prints it. */
import { definitionOf } from "../functions/window/index.ts";
import type { FrameMethod } from "../functions/window/traits.ts";
import type { AggregateCall, WindowCall } from "../operator.ts";
import { type Frame, isWholePartition } from "./frame.ts";

/** The algorithms that work over any frames, a group being a frame too. */
export type FrameAlgorithm =
  | "frame size"
  | "two stacks"
  | "distinct counter"
  | "distinct tree"
  | "order statistics"
  | "frequency tree"
  | "frame pick"
  | "frame copy"
  | "sorted set";

export type Algorithm =
  FrameAlgorithm | "partition total" | "block scan" | "ranking" | "row offset" | "position";

export interface Evaluator {
  readonly name: Algorithm;
  /** Whether the function is computed for a partition at once, without regard to frames. */
  readonly pivot: boolean;
}

/** For a call that is computed over frames or groups. */
export function frameMethodOf(call: AggregateCall): FrameMethod {
  return definitionOf(call).method as FrameMethod;
}

export function frameAlgorithmOf(call: AggregateCall): FrameAlgorithm {
  const method = frameMethodOf(call);
  const distinct = call.distinct && !definitionOf(call).ignoresRepeats;
  switch (method.kind) {
    case "count":
      return distinct || method.of === "distinct" ? "distinct counter" : "frame size";
    case "sum":
    case "extreme":
    case "fold":
      return distinct ? "distinct tree" : "two stacks";
    case "percentile":
      return "order statistics";
    case "mode":
      return "frequency tree";
    case "pick":
      return "frame pick";
    case "list":
      return distinct || method.as === "set" ? "sorted set" : "frame copy";
  }
}

/** Whether a running total for each group will do, so that the rows need no ordering. */
export function accumulates(call: AggregateCall): boolean {
  const algorithm = frameAlgorithmOf(call);
  return algorithm === "frame size" || algorithm === "two stacks";
}

/** Whether a partial result of the call fits in the 64 bits that a block scan works on. */
function fitsInWord(call: AggregateCall): boolean {
  const method = frameMethodOf(call);
  if (method.kind !== "sum") {
    return method.kind === "extreme" || (method.kind === "fold" && method.isWord === true);
  }
  const { type } = call.args[0];
  const isSmallInteger = type.kind === "tinyint" || type.kind === "smallint" || type.kind === "int";
  return isSmallInteger || call.column.type.kind === "double";
}

/** Whether every frame lies at the same offsets from its row, so that no bounds need be stored. */
export function isFixed({ unit, exclude }: Frame): boolean {
  return unit === "rows" && exclude === "none";
}

function framedAlgorithmOf(call: WindowCall): Algorithm {
  // A running total sees the rows in input order, not in the window's.
  if (isWholePartition(call.frame) && accumulates(call) && !definitionOf(call).followsOrder) {
    return "partition total";
  }
  const algorithm = frameAlgorithmOf(call);
  const scans = algorithm === "two stacks" && isFixed(call.frame) && fitsInWord(call);
  return scans ? "block scan" : algorithm;
}

export function evaluatorOf(call: WindowCall): Evaluator {
  const { method } = definitionOf(call);
  switch (method.kind) {
    case "ranking":
      return { name: "ranking", pivot: true };
    case "offset":
      return { name: "row offset", pivot: true };
    case "position":
      return { name: "position", pivot: method.of !== "frame" };
    default:
      return { name: framedAlgorithmOf(call), pivot: false };
  }
}
