/**
 * The edges of ROWS and GROUPS frames. An edge is a position for each row: the first of its frame, or
 * the one after the last. A shift past the table's length gives the partition's own edge.
 */
import { clamp, read, write } from "../memory";

/** The position `shift` rows after each row, within its partition. */
export function rowsEdge(shift: i32, partitions: usize, partitionCount: i32, out: usize): void {
  for (let partition = 0; partition < partitionCount; partition++) {
    const first = read<i32>(partitions, partition);
    const end = read<i32>(partitions, partition + 1);
    for (let position = first; position < end; position++) {
      write<i32>(out, position, clamp(position + shift, first, end));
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
    const end = read<i32>(partitions, partition + 1);
    while (read<i32>(peers, endGroup) < end) {
      endGroup++;
    }
    for (let group = firstGroup; group < endGroup; group++) {
      const edge = read<i32>(peers, clamp(group + shift, firstGroup, endGroup));
      const groupEnd = read<i32>(peers, group + 1);
      for (let position = read<i32>(peers, group); position < groupEnd; position++) {
        write<i32>(out, position, edge);
      }
    }
  }
}
