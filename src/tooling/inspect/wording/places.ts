/** Explains the functions that have no frame, such as ranks, lag and lead. */
import { definitionOf } from "../../../plan/functions/window/index.ts";
import type { MethodOf, PlaceMethod, Ranking } from "../../../plan/functions/window/traits.ts";
import type { WindowCall } from "../../../plan/operator.ts";
import type { WindowRow } from "../explanation.ts";
import type { TracedWindow } from "../traced-window.ts";
import { counted } from "./words.ts";

/** What a function does in a sentence, and the working for one row. */
interface Account {
  readonly words: string;
  readonly working: string;
}

function constantArgument(call: WindowCall, index: number): number {
  const arg = call.args[index];
  return arg.kind === "literal" ? Number(arg.value) : Number.NaN;
}

function rankingAccount(ranking: Ranking, call: WindowCall, row: WindowRow): Account {
  const [before, beforePeers, upToPeers, size] = [
    row.position,
    row.peerStart,
    row.peerEnd,
    row.partitionEnd,
  ].map((position) => position - row.partitionStart);
  switch (ranking) {
    case "row":
      return {
        words: "One more than the rows before this one",
        working: `${counted(before, "row")} + 1`,
      };
    case "peers":
      return {
        words: "One more than the rows before this row and its peers",
        working: `${counted(beforePeers, "row")} + 1`,
      };
    case "group":
      return {
        words: "One more than the peer groups before this row's",
        working: `${counted(row.group - 1, "peer group")} + 1`,
      };
    case "percent":
      return {
        words: "The rank, scaled to run from 0 to 1",
        working: size > 1 ? `(${beforePeers + 1} − 1) / (${size} − 1)` : "the only row",
      };
    case "cumulative":
      return {
        words: "The share of the partition up to this row's last peer",
        working: `${upToPeers} / ${size}`,
      };
    case "bucket": {
      const buckets = constantArgument(call, 0);
      return {
        words: `${counted(size, "row")} dealt into ${counted(buckets, "bucket")}, the larger first`,
        working: `bucket of row ${before + 1}, out of ${buckets}`,
      };
    }
  }
}

function offsetAccount(
  { direction }: MethodOf<"offset">,
  traced: TracedWindow,
  row: WindowRow,
): Account {
  const { call } = traced.origin;
  const steps = constantArgument(call, 1) * direction;
  const distance = `${counted(Math.abs(steps), "row")} ${steps < 0 ? "before" : "after"} this one`;
  const skipping = call.ignoreNulls ? ", not counting NULLs" : "";
  if (row.source === null) {
    const fallback = call.args.length > 2 ? "the default" : "NULL";
    const words = `Nothing lies ${distance}${skipping}, so the result is ${fallback}`;
    return { words, working: traced.text };
  }
  const place = (row.source - row.partitionStart + 1).toLocaleString("en-US");
  return {
    words: steps === 0 ? "The value in this row" : `The value ${distance}${skipping}`,
    working: `${traced.args[0].text} in row ${place}`,
  };
}

export function placeAccount(traced: TracedWindow, row: WindowRow): Account {
  const { call } = traced.origin;
  const method = definitionOf(call).method as PlaceMethod;
  switch (method.kind) {
    case "ranking":
      return rankingAccount(method.ranking, call, row);
    case "offset":
      return offsetAccount(method, traced, row);
    case "position":
      return { words: "A position among the window's rows", working: traced.text };
  }
}
