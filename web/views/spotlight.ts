/** What the inspector shares with the grid and the chart, so that they can mark the same frame. */
import type { FrameExplanation, FrameInspector } from "sashframe/tooling";

export interface Spotlight {
  readonly inspector: FrameInspector;
  readonly explanation: FrameExplanation;
}

/** Whether the row at `position` in window order is in the frame and not excluded from it. */
export function isInFrame({ row, excluded }: FrameExplanation, position: number): boolean {
  const inBounds = position >= row.frameStart && position < row.frameEnd;
  return inBounds && !excluded.some(({ start, end }) => position >= start && position < end);
}
