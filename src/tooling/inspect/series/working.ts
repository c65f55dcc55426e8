/** Finds the rows behind an exponential mean or an interpolation, and writes out its arithmetic. */
import { definitionOf } from "../../../plan/functions/window/index.ts";
import type { ActionOptions } from "../../../protocol/task.ts";
import type { Weights, WindowRow } from "../explanation.ts";
import type { TracedWindow } from "../traced-window.ts";
import type { WindowRows } from "../tracing/window-rows.ts";
import { rounded, term } from "../wording/arithmetic.ts";

const MOST_TERMS = 3;

export interface SeriesWorking {
  readonly sources?: readonly number[];
  readonly working: string;
}

/** The two known rows around a gap or, at an end, the nearest two on its one side. */
async function neighboursOf(
  source: WindowRows,
  row: WindowRow,
  options: ActionOptions,
): Promise<number[]> {
  const before = await source.knownAt(
    "last",
    { start: row.partitionStart, end: row.position },
    options,
  );
  const after = await source.knownAt(
    "first",
    { start: row.position, end: row.partitionEnd },
    options,
  );
  return before.length > 0 && after.length > 0
    ? [before[0], after[0]]
    : [...before.toReversed(), ...after];
}

/** Such as `10 + (20 − 10) × 0.3333`. */
async function lineWorking(
  traced: TracedWindow,
  source: WindowRows,
  row: WindowRow,
  options: ActionOptions,
): Promise<SeriesWorking> {
  const sources = await neighboursOf(source, row, options);
  const points = await Promise.all(sources.map((position) => source.at(position, options)));
  const keys = await Promise.all(
    [row.position, ...sources].map((position) => source.keyAt(position, options)),
  );
  const [here, from, to] = keys.map(Number);
  const [first, second] = points.map(({ args }) => term(args[0], traced.args[0].type));
  const way = (here - from) / (to - from);
  const isLine = second !== undefined && Number.isFinite(way);
  return {
    sources,
    working: isLine
      ? `${first} + (${second} − ${first}) × ${rounded(way)}`
      : (first ?? traced.text),
  };
}

/** Such as `0.5714 × 40 + 0.2857 × 20 + 0.1429 × 10`, the latest value first. */
async function meanWorking(
  traced: TracedWindow,
  source: WindowRows,
  { start, shares }: Weights,
  options: ActionOptions,
): Promise<SeriesWorking> {
  const weighing = shares.flatMap((share, at) => (share > 0 ? at : [])).reverse();
  const terms = weighing.slice(0, MOST_TERMS).map(async (at) => {
    const { args } = await source.at(start + at, options);
    return `${rounded(shares[at])} × ${term(args[0], traced.args[0].type)}`;
  });
  const rest = weighing.length > MOST_TERMS ? ["…"] : [];
  return { working: [...(await Promise.all(terms)), ...rest].join(" + ") };
}

/** Nothing for any other function, or where the row's value needs no working. */
export async function seriesWorking(
  traced: TracedWindow,
  source: WindowRows,
  { row, weights }: { readonly row: WindowRow; readonly weights?: Weights },
  options: ActionOptions,
): Promise<SeriesWorking | undefined> {
  const { method } = definitionOf(traced.origin.call);
  if (row.value === null) {
    return undefined;
  }
  if (method.kind === "line" && row.args[0] === null) {
    return lineWorking(traced, source, row, options);
  }
  const isMean = method.kind === "decay" && method.result === "mean";
  return isMean && weights ? meanWorking(traced, source, weights, options) : undefined;
}
