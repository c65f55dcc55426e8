/** Says in English which rows a window function looks at. */
import { isUnbounded } from "../../../plan/window/frame.ts";
import type { WindowRow } from "../explanation.ts";
import { type FrameSpec, isNumberText, isRowOffset } from "../frame-spec.ts";
import type { TracedWindow } from "../traced-window.ts";
import { readable } from "./labels.ts";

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
    const noun = unit === "rows" ? "row" : "peer group";
    const amount = isRowOffset(offset)
      ? `${readable(offset)} ${noun}s`
      : counted(BigInt(offset), noun);
    return `${amount} ${before ? "before" : "after"}`;
  }
  const [key] = traced.orderBy;
  const lower = before !== key.descending;
  if (isNumberText(offset) || isRowOffset(offset)) {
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
      if (bound.isOpen) {
        return `just ${side === "start" ? "after" : "before"} this row and its peers`;
      }
      const reachesPeers = unit !== "rows" && row.peerEnd - row.peerStart > 1;
      return reachesPeers ? `this row's ${side === "start" ? "first" : "last"} peer` : "this row";
    }
    default:
      // No distance can be measured from NULL, so an offset reaches just the other NULLs.
      if (unit === "range" && row.orderKeys[0] === null) {
        return `the ${side === "start" ? "first" : "last"} row whose ${traced.orderBy[0].text} is NULL`;
      }
      return `${offsetWords(traced, unit, bound.offset, bound.kind === "preceding")}${bound.isOpen ? " (exclusive)" : ""}`;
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

function ownOrderWords({ origin, args }: TracedWindow): string {
  const { ownOrder = [] } = origin.call;
  const keys = ownOrder.map(
    ({ descending }, index) =>
      `${args[args.length - ownOrder.length + index].text}${descending ? " descending" : ""}`,
  );
  return keys.length > 0 ? `, sorted by ${keys.join(", then ")}` : "";
}

export function frameWords(traced: TracedWindow, row: WindowRow, size: FrameSize): string {
  const frame = traced.frame as FrameSpec;
  const whole = traced.partitionBy.length > 0 ? "The whole partition" : "The whole table";
  const between = `From ${boundWords(traced, row, "start")} to ${boundWords(traced, row, "end")}`;
  const count = sizeWords(size, traced.origin.call.filter !== null);
  return `${isUnbounded(frame) ? whole : between}${EXCLUSION_WORDS[frame.exclude]}; ${count}${ownOrderWords(traced)}`;
}
