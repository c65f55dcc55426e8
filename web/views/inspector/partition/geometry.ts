/** Where things lie in the list of a partition, whose first and last lines mark the partition's ends. */
import type { FrameExplanation, WindowRow } from "sashframe/tooling";
import type { VirtualRows } from "../../data/use-virtual-rows.ts";
import { reachOf } from "../../spotlight.ts";

export const HEADER_HEIGHT = 28;

export function lineCountOf(row: WindowRow): number {
  return row.partitionEnd - row.partitionStart + 2;
}

/** Also the row's number in its partition, from 1. */
export function lineOf(row: WindowRow, position: number): number {
  return position - row.partitionStart + 1;
}

export function positionAt(row: WindowRow, line: number): number {
  return row.partitionStart + line - 1;
}

/** The style of a box over the lines from `start` up to `end`, cut to the lines that are drawn. */
export function boxOver(
  lines: VirtualRows,
  start: number,
  end: number,
): { top: string; height: string } {
  const [top, bottom] = [start, end].map((line) =>
    lines.offsetOf(Math.max(lines.start - 1, Math.min(lines.end + 1, line))),
  );
  return { top: `${top}px`, height: `${Math.max(0, bottom - top)}px` };
}

/**
 * The top line that shows the current row and as much of its frame as fits, moving as little as it
 * can. After a jump the frame is centred.
 */
export function topLineFor(
  explanation: FrameExplanation,
  { topRow, rowsInView }: Pick<VirtualRows, "topRow" | "rowsInView">,
): number {
  const { row } = explanation;
  const current = lineOf(row, row.position);
  const reach = reachOf(explanation);
  const [top, bottom] = [lineOf(row, reach.start), lineOf(row, reach.end)];
  // A row is left to spare on each side, or as much of one as there is room for.
  const room = (rowsInView - (bottom - top)) / 2;
  const spare = room >= 0 ? Math.min(1, room) : 1;
  const [first, last] = [top - spare, bottom + spare];
  const margin = Math.min(2, (rowsInView - 1) / 2);
  const fits = room >= 0;
  const [start, end] = fits
    ? [first, last]
    : [Math.max(first, current - margin), Math.min(last, current + 1 + margin)];
  if (current < topRow - 1 || current > topRow + rowsInView + 1) {
    const share = fits ? 0.5 : (start - first) / (last - first - (end - start));
    const lead = Math.round((rowsInView - (end - start)) * share);
    return start - lead;
  }
  return Math.min(start, Math.max(topRow, end - rowsInView));
}
