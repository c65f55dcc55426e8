/** Works out each row's share in a weighted result. The engine keeps only sums, so this goes by the definitions. */
import { definitionOf } from "../../../plan/functions/window/index.ts";
import { type Decay, decayOf } from "../../../plan/window/decay.ts";
import type { ActionOptions } from "../../../protocol/task.ts";
import { type RowSpan, sizeOf, type Weights, type WindowRow } from "../explanation.ts";
import type { TracedWindow } from "../traced-window.ts";
import type { ExactRow, WindowRows } from "../tracing/window-rows.ts";

/** So many rows can be fetched at each step of Play. */
const MOST_ROWS = 20_000;

/** Rows further back than those fetched are passed over only where they could have less than this share. */
const NEGLIGIBLE = 1e-6;

const MICROS_PER_DAY = 86_400_000_000;

/** For each row, what is left of an earlier weight after the step to it. */
function stepFactors(rows: readonly ExactRow[], decay: Decay, microsPerKey: number): number[] {
  return rows.map(({ key, args: [value] }, at) => {
    const before = rows[at - 1]?.key ?? key;
    if (decay.skipsNulls && value === null) {
      return 1;
    }
    const micros = Math.abs(Number(key) - Number(before)) * microsPerKey;
    return decay.by === "rows" ? 1 - decay.rate : 0.5 ** (micros / decay.rate);
  });
}

/**
 * Each value takes a share of the mean as it comes, and the earlier ones are scaled down to make room.
 * So a value's weight in the end is its own share, times the room that every later one has left.
 */
function decayShares(rows: readonly ExactRow[], decay: Decay, microsPerKey: number): number[] {
  let oldWeight = 0;
  const factors = stepFactors(rows, decay, microsPerKey);
  const taken = rows.map(({ key, args: [value] }, at) => {
    oldWeight *= factors[at];
    if (value === null || (decay.by === "time" && key === null)) {
      return 0;
    }
    const recursive = decay.by === "rows" ? decay.rate : 1 - oldWeight;
    const newWeight = decay.adjusts ? 1 : recursive;
    const share = newWeight / (oldWeight + newWeight);
    oldWeight = decay.adjusts ? oldWeight + 1 : 1;
    return share;
  });
  let room = 1;
  for (let at = taken.length - 1; at >= 0; at--) {
    [taken[at], room] = [taken[at] * room, room * (1 - taken[at])];
  }
  return taken;
}

/** Each value holds until the next in time, and the last for no time. */
function timesHeld(times: readonly (number | undefined)[]): number[] {
  const known = times.flatMap((time, at) => (time === undefined ? [] : { time, at }));
  const held = times.map(() => 0);
  known.sort((a, b) => a.time - b.time);
  for (const [order, { time, at }] of known.entries()) {
    held[at] = (known[order + 1]?.time ?? time) - time;
  }
  return held;
}

async function decayWeights(
  { origin, orderBy }: TracedWindow,
  source: WindowRows,
  row: WindowRow,
  options: ActionOptions,
): Promise<Weights | undefined> {
  const end = row.position + 1;
  const start = Math.max(row.partitionStart, end - MOST_ROWS);
  const rows = await source.exact({ start, end }, options);
  const shares = decayShares(
    rows,
    decayOf(origin.call),
    orderBy[0]?.type === "date" ? MICROS_PER_DAY : 1,
  );
  const oldest = shares[rows.findIndex(({ args }) => args[0] !== null)];
  const isComplete = start === row.partitionStart || oldest * MOST_ROWS < NEGLIGIBLE;
  return isComplete ? { start, shares } : undefined;
}

/** Nothing for a function that has no weights, or where they are spread over too many rows. */
export async function weightsOf(
  traced: TracedWindow,
  source: WindowRows,
  { row, excluded }: { readonly row: WindowRow; readonly excluded: readonly RowSpan[] },
  options: ActionOptions,
): Promise<Weights | undefined> {
  const { method, weighsBy } = definitionOf(traced.origin.call);
  if (method.kind === "decay") {
    return decayWeights(traced, source, row, options);
  }
  const span = { start: row.frameStart, end: row.frameEnd };
  if (!weighsBy || sizeOf(span) > MOST_ROWS) {
    return undefined;
  }
  const rows = await source.exact(span, options);
  const seconds = rows.map(({ passes, args: [value, second = 1] }, at) => {
    const isExcluded = excluded.some(
      ({ start, end }) => span.start + at >= start && span.start + at < end,
    );
    return passes && !isExcluded && value !== null && second !== null ? Number(second) : undefined;
  });
  const weights = weighsBy === "time" ? timesHeld(seconds) : seconds.map((weight) => weight ?? 0);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return { start: span.start, shares: weights.map((weight) => (total === 0 ? 0 : weight / total)) };
}
