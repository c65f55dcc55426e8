/** What the inspector tells about a row. Positions count from 0 through all partitions in window order. */
import type { Cell } from "./cells.ts";
import type { FrameSpec } from "./frame-spec.ts";

/** The positions from `start` up to, but not including, `end`. */
export interface RowSpan {
  readonly start: number;
  readonly end: number;
}

/** A row of a window's input. Ends are exclusive. */
export interface WindowRow {
  readonly position: number;
  readonly partitionStart: number;
  readonly partitionEnd: number;
  readonly peerStart: number;
  readonly peerEnd: number;
  /** The frame before EXCLUDE and FILTER. It is empty for a function that has no frame. */
  readonly frameStart: number;
  readonly frameEnd: number;
  /** The number of the row's peer group in its partition, from 1. */
  readonly group: number;
  /** For a function that picks one row's value, such as lag or max: where that row is. */
  readonly source: number | null;
  readonly passesFilter: boolean;
  readonly partitionKeys: readonly Cell[];
  readonly orderKeys: readonly Cell[];
  readonly args: readonly Cell[];
  /** What the window function gives for this row. */
  readonly value: Cell;
  /** Its cell in the inspector's `label` column, if there is one. */
  readonly label?: Cell;
  /** Set where a later step, such as a filter or a limit, keeps the row out of the result. */
  readonly isDropped?: true;
}

/** Something about a window that its author may not expect. */
export interface FrameNotice {
  readonly kind: "defaultFrame" | "lastValue" | "runningTotalTies" | "orderNotUnique";
  readonly message: string;
  /** The position of a row that shows the trouble. */
  readonly example?: number;
  /** A frame that avoids it. */
  readonly remedy?: { readonly label: string; readonly frame: FrameSpec };
}

/** The part that each row has in a weighted result. They add up to 1, unless nothing has weight. */
export interface Weights {
  /** The position of the first of `shares`. */
  readonly start: number;
  readonly shares: readonly number[];
}

/** How a window function came by its value for one row. */
export interface FrameExplanation {
  readonly row: WindowRow;
  /** The rows within the frame's bounds that EXCLUDE takes out. */
  readonly excluded: readonly RowSpan[];
  /** The positions of the rows that the value is taken from, or that an interpolation's line goes through. */
  readonly sources: readonly number[];
  readonly weights?: Weights;
  /** Such as "From 6 rows before to this row; 7 rows". */
  readonly words: string;
  /** Such as `avg(3, 5, 10)` and `= 6`. Long lists are elided, and long fractions rounded. */
  readonly arithmetic: { readonly working: string; readonly result: string };
}

export function sizeOf({ start, end }: RowSpan): number {
  return Math.max(0, end - start);
}

export function excludedSpans(row: WindowRow, exclude: FrameSpec["exclude"]): RowSpan[] {
  const { position, peerStart, peerEnd } = row;
  const spans = {
    none: [],
    currentRow: [[position, position + 1]],
    group: [[peerStart, peerEnd]],
    ties: [
      [peerStart, position],
      [position + 1, peerEnd],
    ],
  }[exclude];
  return spans
    .map(([start, end]) => ({
      start: Math.max(start, row.frameStart),
      end: Math.min(end, row.frameEnd),
    }))
    .filter((span) => sizeOf(span) > 0);
}
