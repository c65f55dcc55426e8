/** Chooses the algorithm for a call. The engine obeys the choice, and `explain` prints it. */
import type { AggregateCall, WindowCall } from "../operator.ts";
import { isFloating } from "../types/data-type.ts";
import type { Frame } from "./frame.ts";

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

function pivotAlgorithmOf(name: string): Algorithm | undefined {
  switch (name) {
    case "row_number":
    case "rank":
    case "dense_rank":
    case "percent_rank":
    case "cume_dist":
    case "ntile":
      return "ranking";
    case "lag":
    case "lead":
      return "row offset";
    case "window_position":
    case "partition_start":
    case "partition_end":
    case "peer_start":
    case "peer_end":
      return "position";
    default:
      return undefined;
  }
}

/** Repeats make no difference to these, so neither does DISTINCT. */
const IDEMPOTENT = new Set(["min", "max", "bool_and", "bool_or", "bit_and", "bit_or"]);
const KEYED = new Set(["min_by", "max_by"]);

export function frameAlgorithmOf({ name, distinct }: AggregateCall): FrameAlgorithm {
  switch (name) {
    case "count":
    case "count_if":
      return distinct ? "distinct counter" : "frame size";
    case "approx_count_distinct":
      return "distinct counter";
    case "median":
    case "percentile":
    case "percentile_disc":
    case "percentile_approx":
      return "order statistics";
    case "mode":
      return "frequency tree";
    case "first":
    case "last":
    case "any_value":
    case "nth_value":
      return "frame pick";
    case "collect_list":
    case "string_agg":
      return distinct ? "sorted set" : "frame copy";
    case "collect_set":
      return "sorted set";
    default:
      return distinct && !IDEMPOTENT.has(name) ? "distinct tree" : "two stacks";
  }
}

/** Whether a running total for each group will do, so that the rows need no ordering. */
export function accumulates(call: AggregateCall): boolean {
  const algorithm = frameAlgorithmOf(call);
  return algorithm === "frame size" || algorithm === "two stacks";
}

/** Whether a partial result of the call fits in the 64 bits that a block scan works on. */
function fitsInWord({ name, args }: AggregateCall): boolean {
  if (name !== "sum" && name !== "avg") {
    return IDEMPOTENT.has(name) || KEYED.has(name) || name === "bit_xor";
  }
  const { type } = args[0];
  const isSmallInteger = type.kind === "tinyint" || type.kind === "smallint" || type.kind === "int";
  return isSmallInteger || isFloating(type) || (name === "avg" && type.kind === "bigint");
}

/** Whether every frame lies at the same offsets from its row, so that no bounds need be stored. */
export function isFixed({ unit, exclude }: Frame): boolean {
  return unit === "rows" && exclude === "none";
}

function isWholePartition({ start, end, exclude }: Frame): boolean {
  const isUnbounded = start.kind === "unboundedPreceding" && end.kind === "unboundedFollowing";
  return isUnbounded && exclude === "none";
}

function framedAlgorithmOf(call: WindowCall): Algorithm {
  if (call.name === "frame_start" || call.name === "frame_end") {
    return "position";
  }
  // Ties between keys go by window order, which a running total does not see.
  if (isWholePartition(call.frame) && accumulates(call) && !KEYED.has(call.name)) {
    return "partition total";
  }
  const algorithm = frameAlgorithmOf(call);
  const scans = algorithm === "two stacks" && isFixed(call.frame) && fitsInWord(call);
  return scans ? "block scan" : algorithm;
}

export function evaluatorOf(call: WindowCall): Evaluator {
  const pivot = pivotAlgorithmOf(call.name);
  return { name: pivot ?? framedAlgorithmOf(call), pivot: pivot !== undefined };
}
