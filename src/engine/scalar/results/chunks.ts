/** Computes a column a chunk of rows at a time. */
import type { Vector } from "../../../columns/vector.ts";
import type { Work } from "../work.ts";
import { Collector } from "./collector.ts";

// Chunks are powers of two, so each starts on a byte of a validity bitmap. They grow while they are
// quick and shrink when they are slow, which keeps pauses close whatever a row costs.
const FIRST_CHUNK = 256;
const SMALLEST_CHUNK = 8;
const LARGEST_CHUNK = 8192;
const QUICK_MILLISECONDS = 10;
const SLOW_MILLISECONDS = 40;

/** The rows from `start` up to `end`. */
type Piece = (start: number, end: number) => Work<Vector>;

function nextSize(size: number, milliseconds: number): number {
  if (milliseconds < QUICK_MILLISECONDS) {
    return Math.min(2 * size, LARGEST_CHUNK);
  }
  return milliseconds > SLOW_MILLISECONDS ? size / 2 : size;
}

/** Gives a function that joins the pieces of a column. It remembers the size of chunk that suited. */
export function chunker(
  smallest = SMALLEST_CHUNK,
): (rowCount: number, piece: Piece) => Work<Vector> {
  let size = Math.max(FIRST_CHUNK, smallest);
  return function* (rowCount, piece) {
    const collector = new Collector(rowCount);
    do {
      const began = performance.now();
      collector.add(yield* piece(collector.length, Math.min(collector.length + size, rowCount)));
      size = Math.max(nextSize(size, performance.now() - began), smallest);
      yield;
    } while (collector.length < rowCount);
    return collector.finish();
  };
}
