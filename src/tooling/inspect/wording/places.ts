/** Explains the functions that have no frame, such as ranks, lag and lead, and those of a series. */
import { definitionOf } from "../../../plan/functions/window/index.ts";
import type {
  MethodOf,
  PlaceMethod,
  Ranking,
  SeriesMethod,
} from "../../../plan/functions/window/traits.ts";
import type { WindowCall } from "../../../plan/operator.ts";
import { CALENDAR_INTERVAL } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { decayOf } from "../../../plan/window/decay.ts";
import type { WindowRow } from "../explanation.ts";
import { offsetText } from "../frame-spec.ts";
import type { TracedWindow } from "../traced-window.ts";
import { readable, writtenOf } from "./labels.ts";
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
  const varies = Number.isNaN(steps);
  const amount = varies
    ? `${readable(writtenOf(traced.origin).args[1])} rows`
    : counted(Math.abs(steps), "row");
  const distance = `${amount} ${(varies ? direction : steps) < 0 ? "before" : "after"} this one`;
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

function rowsSoFar({ name }: TracedWindow, row: WindowRow): string {
  return `${name} of ${counted(row.position - row.partitionStart + 1, "row")}`;
}

function decayAccount(traced: TracedWindow, row: WindowRow): Account {
  const { by, rate, skipsNulls } = decayOf(traced.origin.call);
  const shrinking =
    by === "time"
      ? `halve every ${offsetText(literal(CALENDAR_INTERVAL, [0, BigInt(rate)]))}`
      : `shrink by ${Number((100 * rate).toPrecision(3))}% at each ${skipsNulls ? "value" : "row"}`;
  return {
    words: `Every value up to this row, with weights that ${shrinking}`,
    working: rowsSoFar(traced, row),
  };
}

function lineWords(
  { extrapolates }: MethodOf<"line">,
  { orderBy }: TracedWindow,
  row: WindowRow,
): string {
  if (row.args[0] !== null) {
    return "This row has a value, and keeps it";
  }
  if (row.value === null) {
    return "No line between known values reaches this row, so it stays NULL";
  }
  const points = extrapolates
    ? "the values around it or, at an end, the nearest two"
    : "the values around it";
  return `The point at this row's ${orderBy[0].text} on the line through ${points}`;
}

function counterAccount(traced: TracedWindow, row: WindowRow): Account {
  if (row.args[0] === null || row.source === null) {
    const lack = row.args[0] === null ? "This row has no value" : "No value comes before this one";
    return { words: `${lack}, so the result is NULL`, working: traced.text };
  }
  const place = (row.source - row.partitionStart + 1).toLocaleString("en-US");
  return row.value === null
    ? {
        words: `The counter was reset since row ${place}, so the result is NULL`,
        working: traced.text,
      }
    : {
        words: "The growth since the last value",
        working: `${row.args[0]} − ${traced.args[0].text} in row ${place}`,
      };
}

export function placeAccount(traced: TracedWindow, row: WindowRow): Account {
  const { call } = traced.origin;
  const method = definitionOf(call).method as PlaceMethod | SeriesMethod;
  switch (method.kind) {
    case "ranking":
      return rankingAccount(method.ranking, call, row);
    case "offset":
      return offsetAccount(method, traced, row);
    case "decay":
      return decayAccount(traced, row);
    case "line":
      return { words: lineWords(method, traced, row), working: traced.text };
    case "counter":
      return counterAccount(traced, row);
    case "running":
      return { words: "The state after every row up to this one", working: rowsSoFar(traced, row) };
    case "position":
      return { words: "A position among the window's rows", working: traced.text };
  }
}
