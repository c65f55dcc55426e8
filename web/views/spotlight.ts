/** What the inspector shares with the grid and the chart, so that they can mark the same frame. */
import type { FrameExplanation, FrameInspector, RowSpan } from "sashframe/tooling";

export interface Spotlight {
  readonly inspector: FrameInspector;
  readonly explanation: FrameExplanation;
}

/** Whether the row at `position` in window order is in the frame and not excluded from it. */
export function isInFrame({ row, excluded }: FrameExplanation, position: number): boolean {
  const inBounds = position >= row.frameStart && position < row.frameEnd;
  return inBounds && !excluded.some(({ start, end }) => position >= start && position < end);
}

/** A smaller share of a weighted result would be shown as 0%. */
const LEAST_SHARE = 0.005;

export function shareOf({ weights }: FrameExplanation, position: number): number {
  return weights?.shares[position - weights.start] ?? 0;
}

/** Whether the row has a part in the value that one could notice. */
export function isBehindValue(explanation: FrameExplanation, position: number): boolean {
  const hasWeight = shareOf(explanation, position) >= LEAST_SHARE;
  return hasWeight || explanation.sources.includes(position) || isInFrame(explanation, position);
}

/** The stretch from the first to the last of those rows and the current one. */
export function reachOf({ row, sources, weights }: FrameExplanation): RowSpan {
  const frame = row.frameEnd > row.frameStart ? [row.frameStart, row.frameEnd - 1] : [];
  const heavy = weights?.shares.findIndex((share) => share >= LEAST_SHARE) ?? -1;
  const parts = [
    row.position,
    ...frame,
    ...sources,
    ...(weights && heavy >= 0 ? [weights.start + heavy] : []),
  ];
  return { start: Math.min(...parts), end: Math.max(...parts) + 1 };
}
