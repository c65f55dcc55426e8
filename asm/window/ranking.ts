/**
 * The ranking functions, in one pass each. `partitions` holds `partitionCount + 1` starts, and
 * results are written by position.
 */

import { get, put } from "../order/elements";
import { Ranking } from "./codes";

/** Writes ints. `breaks` has a byte for each position: 0 where it is a peer of the row before. */
function countPlaces(ranking: Ranking, breaks: usize, first: i32, end: i32, out: usize): void {
  let place = 0;
  for (let position = first; position < end; position++) {
    const leadsPeers = get<u8>(breaks, position) != 0;
    if (ranking == Ranking.DenseRank) {
      place += i32(leadsPeers);
    } else {
      place = select(position - first + 1, place, leadsPeers || ranking == Ranking.RowNumber);
    }
    put<i32>(out, position, place);
  }
}

function percentRanks(breaks: usize, first: i32, end: i32, out: usize): void {
  const others = f64(max(end - first - 1, 1));
  let peersStart = first;
  for (let position = first; position < end; position++) {
    peersStart = select(position, peersStart, get<u8>(breaks, position) != 0);
    put<f64>(out, position, f64(peersStart - first) / others);
  }
}

function cumulativeShares(breaks: usize, first: i32, end: i32, out: usize): void {
  let peersEnd = end;
  for (let position = end - 1; position >= first; position--) {
    put<f64>(out, position, f64(peersEnd - first) / f64(end - first));
    peersEnd = select(position, peersEnd, get<u8>(breaks, position) != 0);
  }
}

export function rankPartitions(
  ranking: Ranking,
  breaks: usize,
  partitions: usize,
  partitionCount: i32,
  out: usize,
): void {
  for (let partition = 0; partition < partitionCount; partition++) {
    const first = get<i32>(partitions, partition);
    const end = get<i32>(partitions, partition + 1);
    if (ranking == Ranking.PercentRank) {
      percentRanks(breaks, first, end, out);
    } else if (ranking == Ranking.CumeDist) {
      cumulativeShares(breaks, first, end, out);
    } else {
      countPlaces(ranking, breaks, first, end, out);
    }
  }
}

/** Deals each partition into `buckets`, of which the first take the rows left over. */
export function tilePartitions(
  buckets: i32,
  partitions: usize,
  partitionCount: i32,
  out: usize,
): void {
  for (let partition = 0; partition < partitionCount; partition++) {
    let position = get<i32>(partitions, partition);
    const end = get<i32>(partitions, partition + 1);
    const size = (end - position) / buckets;
    const leftOver = (end - position) % buckets;
    for (let bucket = 1; position < end; bucket++) {
      const bucketEnd = position + size + i32(bucket <= leftOver);
      for (; position < bucketEnd; position++) {
        put<i32>(out, position, bucket);
      }
    }
  }
}
