/** The mode, from a tournament between the counts of all values: O(log n) for a row that moves. */
import { get, put } from "../../order/elements";
import { sweep } from "./sweep";
import { Tally } from "./tally";

class FrequencyTree extends Tally {
  /** `2 * leaves` zeroed words, the root at 1. Each holds a count above the complement of its rank. */
  nodes: usize;
  leaves: i32;
  rowByRank: usize;
  /** Receives an input row that holds each frame's mode, or -1. */
  out: usize;

  add(position: i32): void {
    this.enter(this.codeAt(position));
    this.replay(this.codeAt(position));
  }

  remove(position: i32): void {
    this.leave(this.codeAt(position));
    this.replay(this.codeAt(position));
  }

  /** Plays the matches from a leaf upwards, until one ends as it did before. */
  replay(rank: i32): void {
    const nodes = this.nodes;
    const count = this.countOf(rank);
    let winner = count == 0 ? 0 : (i64(count) << 32) | i64(u32(~rank));
    for (let node = this.leaves + rank; node > 0 && get<i64>(nodes, node) != winner; node >>= 1) {
      put<i64>(nodes, node, winner);
      winner = max(winner, get<i64>(nodes, node ^ 1));
    }
  }

  answer(target: i32): void {
    const winner = get<i64>(this.nodes, 1);
    put<i32>(this.out, target, winner == 0 ? -1 : get<i32>(this.rowByRank, ~i32(winner)));
  }
}

export function openFrequencyTree(
  record: usize,
  nodes: usize,
  leaves: i32,
  rowByRank: usize,
  out: usize,
): void {
  const bag = changetype<FrequencyTree>(record);
  bag.nodes = nodes;
  bag.leaves = leaves;
  bag.rowByRank = rowByRank;
  bag.out = out;
}

export function sweepModes(record: usize, from: i32, to: i32): i32 {
  return sweep(changetype<FrequencyTree>(record), from, to);
}
