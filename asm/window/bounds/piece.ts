/** A frame is one stretch of positions or, where EXCLUDE cuts a hole in it, up to three. */
import { get, put } from "../../order/elements";
import { clamp, recordAt, rowAt } from "../memory";

/** One such stretch for every frame. Ends are exclusive, and never less than their starts. */
export class Piece {
  starts: usize;
  ends: usize;
  /** The stretch that a sweep has reached. */
  low: i32;
  high: i32;

  startOf(target: i32): i32 {
    return get<i32>(this.starts, target);
  }

  endOf(target: i32): i32 {
    return get<i32>(this.ends, target);
  }
}

/** Fills the `index`th record of a table of pieces. */
export function openPiece(pieces: usize, index: i32, starts: usize, ends: usize): void {
  const piece = recordAt<Piece>(pieces, index);
  piece.starts = starts;
  piece.ends = ends;
  piece.low = 0;
  piece.high = 0;
}

/** Raises each end that lies before its start, which makes that frame empty. */
export function closeFrames(starts: usize, ends: usize, count: i32): void {
  for (let target = 0; target < count; target++) {
    put<i32>(ends, target, max(get<i32>(starts, target), get<i32>(ends, target)));
  }
}

/** Moves each of `edges`, in place, to the nearest position within its frame. */
export function confineEdges(edges: usize, starts: usize, ends: usize, count: i32): void {
  for (let target = 0; target < count; target++) {
    const edge = get<i32>(edges, target);
    put<i32>(edges, target, clamp(edge, get<i32>(starts, target), get<i32>(ends, target)));
  }
}

/** Writes the number of rows in each frame, and returns the greatest. */
export function measureFrames(pieces: usize, pieceCount: i32, count: i32, sizes: usize): i32 {
  let widest = 0;
  for (let index = 0; index < pieceCount; index++) {
    const starts = recordAt<Piece>(pieces, index).starts;
    const ends = recordAt<Piece>(pieces, index).ends;
    for (let target = 0; target < count; target++) {
      const earlier = index == 0 ? 0 : get<i32>(sizes, target);
      const size = earlier + get<i32>(ends, target) - get<i32>(starts, target);
      put<i32>(sizes, target, size);
      widest = max(widest, size);
    }
  }
  return widest;
}

/**
 * The same for frames of the rows from `lower` to `upper` places after each row, which need no
 * stored bounds. Where `before` is not null, only selected rows count.
 */
export function measureFixedFrames(
  lower: i32,
  upper: i32,
  partitions: usize,
  partitionCount: i32,
  before: usize,
  sizes: usize,
): void {
  for (let partition = 0; partition < partitionCount; partition++) {
    const first = get<i32>(partitions, partition);
    const last = get<i32>(partitions, partition + 1);
    for (let position = first; position < last; position++) {
      const start = clamp(position + lower, first, last);
      const end = clamp(position + upper + 1, start, last);
      put<i32>(sizes, position, rowAt(before, end) - rowAt(before, start));
    }
  }
}
