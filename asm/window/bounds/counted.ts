/**
 * The edges of ROWS and GROUPS frames. An edge is a position for each row: the first of its frame, or
 * the one after the last. A shift past the table's length gives the partition's own edge.
 */
import { get, put } from "../../order/elements";
import { clamp } from "../memory";

/** The position `shift` rows after each row, within its partition. */
export function rowsEdge(shift: i32, partitions: usize, partitionCount: i32, out: usize): void {
  for (let partition = 0; partition < partitionCount; partition++) {
    const first = get<i32>(partitions, partition);
    const end = get<i32>(partitions, partition + 1);
    for (let position = first; position < end; position++) {
      put<i32>(out, position, clamp(position + shift, first, end));
    }
  }
}

/** The start of the peer group `shift` groups after each row's own, within its partition. */
export function peersEdge(
  shift: i32,
  peers: usize,
  partitions: usize,
  partitionCount: i32,
  out: usize,
): void {
  let endGroup = 0;
  for (let partition = 0; partition < partitionCount; partition++) {
    const firstGroup = endGroup;
    const end = get<i32>(partitions, partition + 1);
    while (get<i32>(peers, endGroup) < end) {
      endGroup++;
    }
    for (let group = firstGroup; group < endGroup; group++) {
      const edge = get<i32>(peers, clamp(group + shift, firstGroup, endGroup));
      const groupEnd = get<i32>(peers, group + 1);
      for (let position = get<i32>(peers, group); position < groupEnd; position++) {
        put<i32>(out, position, edge);
      }
    }
  }
}

/** Gives each position the number of its run, such as its partition or its peer group. */
export function numberRuns(starts: usize, runCount: i32, out: usize): void {
  for (let run = 0; run < runCount; run++) {
    const end = get<i32>(starts, run + 1);
    for (let position = get<i32>(starts, run); position < end; position++) {
      put<i32>(out, position, run);
    }
  }
}
