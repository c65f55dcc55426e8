/**
 * The edges of frames whose offsets differ from row to row, and so can jump anywhere. `owners` has the
 * number of each position's partition, and `partitions` their starts.
 */
import { get, put } from "../../order/elements";
import { clamp, rowAt } from "../memory";

/**
 * Replaces each of `shifts` with the start of the run that many runs after the row's own, within its
 * partition. `runs` has the starts of the peer groups and `ownRuns` each position's; for ROWS both are null.
 */
export function shiftedEdge(
  shifts: usize,
  runs: usize,
  ownRuns: usize,
  runCount: i32,
  owners: usize,
  partitions: usize,
  from: i32,
  to: i32,
): void {
  for (let position = from; position < to; position++) {
    const partition = get<i32>(owners, position);
    const run = clamp(rowAt(ownRuns, position) + get<i32>(shifts, position), 0, runCount);
    const first = get<i32>(partitions, partition);
    put<i32>(shifts, position, clamp(rowAt(runs, run), first, get<i32>(partitions, partition + 1)));
  }
}

/**
 * Replaces each of `limits` with the first position of its partition whose key lies beyond that side of
 * the frame. Both are i32 ranks, and the keys ascend. A binary search takes O(log n) a row.
 */
export function searchedEdge(
  limits: usize,
  keys: usize,
  nullRank: i32,
  isEnd: bool,
  isOpen: bool,
  owners: usize,
  partitions: usize,
  from: i32,
  to: i32,
): void {
  for (let position = from; position < to; position++) {
    const partition = get<i32>(owners, position);
    const rank = get<i32>(limits, position);
    // From a NULL key even an open offset reaches the other NULLs.
    const limit = rank + i32(isEnd != (isOpen && rank != nullRank));
    let low = get<i32>(partitions, partition);
    for (let size = get<i32>(partitions, partition + 1) - low; size > 0; size >>= 1) {
      low += select(size - (size >> 1), 0, get<i32>(keys, low + (size >> 1)) < limit);
    }
    put<i32>(limits, position, low);
  }
}
