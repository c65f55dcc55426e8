/** Says in English which rows a window function looks at. */
import type { WindowCall } from "../../../plan/operator.ts";
import type { WindowRow } from "../explanation.ts";
import { type FrameSpec, isNumberText } from "../frame-spec.ts";
import type { TracedWindow } from "../traced-window.ts";

/** How many rows a frame holds after EXCLUDE, and how many of those pass FILTER. */
export interface FrameSize {
  readonly rows: number;
  readonly passing: number;
}

const EXCLUSION_WORDS = {
  none: "",
  currentRow: ", without this row",
  group: ", without this row and its peers",
  ties: ", without this row's peers",
};

export function counted(count: number | bigint, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${Number(count) === 1 ? "" : "s"}`;
}

function offsetWords(traced: TracedWindow, unit: string, offset: string, before: boolean): string {
  if (unit !== "range") {
    const amount = counted(BigInt(offset), unit === "rows" ? "row" : "peer group");
    return `${amount} ${before ? "before" : "after"}`;
  }
  const [key] = traced.orderBy;
  const lower = before !== key.descending;
  if (isNumberText(offset)) {
    return `${key.text} ${lower ? "−" : "+"} ${offset}`;
  }
  return `${offset} ${lower ? "earlier" : "later"}`;
}

function boundWords(traced: TracedWindow, row: WindowRow, side: "start" | "end"): string {
  const { unit, [side]: bound } = traced.frame as FrameSpec;
  const whole = traced.partitionBy.length > 0 ? "the partition's" : "the";
  switch (bound.kind) {
    case "unboundedPreceding":
      return `${whole} first row`;
    case "unboundedFollowing":
      return `${whole} last row`;
    case "currentRow": {
      const reachesPeers = unit !== "rows" && row.peerEnd - row.peerStart > 1;
      return reachesPeers ? `this row's ${side === "start" ? "first" : "last"} peer` : "this row";
    }
    default:
      // No distance can be measured from NULL, so an offset reaches just the other NULLs.
      if (unit === "range" && row.orderKeys[0] === null) {
        return `the ${side === "start" ? "first" : "last"} row whose ${traced.orderBy[0].text} is NULL`;
      }
      return offsetWords(traced, unit, bound.offset, bound.kind === "preceding");
  }
}

function sizeWords({ rows, passing }: FrameSize, isFiltered: boolean): string {
  if (rows === 0) {
    return "no rows";
  }
  const verb = passing === 1 ? "passes" : "pass";
  const filtered = `, of which ${passing.toLocaleString("en-US")} ${verb} the filter`;
  return `${counted(rows, "row")}${isFiltered ? filtered : ""}`;
}

export function frameWords(traced: TracedWindow, row: WindowRow, size: FrameSize): string {
  const { start, end, exclude } = traced.frame as FrameSpec;
  const isWhole = start.kind === "unboundedPreceding" && end.kind === "unboundedFollowing";
  const whole = traced.partitionBy.length > 0 ? "The whole partition" : "The whole table";
  const between = `From ${boundWords(traced, row, "start")} to ${boundWords(traced, row, "end")}`;
  const count = sizeWords(size, traced.origin.call.filter !== null);
  return `${isWhole ? whole : between}${EXCLUSION_WORDS[exclude]}; ${count}`;
}

/** The value of a whole-number argument that the function's definition has checked to be constant. */
export function constantArgument(call: WindowCall, index: number): number {
  const arg = call.args[index];
  return arg.kind === "literal" ? Number(arg.value) : Number.NaN;
}

function offsetRowWords(call: WindowCall, row: WindowRow): string {
  const steps = constantArgument(call, 1) * (call.name === "lag" ? -1 : 1);
  const distance = `${counted(Math.abs(steps), "row")} ${steps < 0 ? "before" : "after"} this one`;
  const skipping = call.ignoreNulls ? ", not counting NULLs" : "";
  if (row.source === null) {
    const fallback = call.args.length > 2 ? "the default" : "NULL";
    return `Nothing lies ${distance}${skipping}, so the result is ${fallback}`;
  }
  return steps === 0 ? "The value in this row" : `The value ${distance}${skipping}`;
}

/** For ranks, lag and lead, which have no frame. */
export function placeWords(call: WindowCall, row: WindowRow): string {
  const size = row.partitionEnd - row.partitionStart;
  switch (call.name) {
    case "lag":
    case "lead":
      return offsetRowWords(call, row);
    case "rank":
      return "One more than the rows before this row and its peers";
    case "dense_rank":
      return "One more than the peer groups before this row's";
    case "percent_rank":
      return "The rank, scaled to run from 0 to 1";
    case "cume_dist":
      return "The share of the partition up to this row's last peer";
    case "ntile":
      return `${counted(size, "row")} dealt into ${counted(constantArgument(call, 0), "bucket")}, the larger first`;
    default:
      return "One more than the rows before this one";
  }
}
