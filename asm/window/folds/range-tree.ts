/**
 * Folds frames whose bounds jump about, in O(log w) for a frame of w rows: a segment tree, as in Leis,
 * Kundhikanjana, Kemper and Neumann ("Efficient processing of window functions in analytical SQL
 * queries", 2015). It has a state for each aligned block of 2, 4, 8 or more rows.
 */
import { Piece } from "../bounds/piece";
import { TARGETS_PER_RUN } from "../codes";
import { recordAt } from "../memory";

/** A block's state lies at its midpoint, which no other block shares. */
function nodeOf<State>(nodes: usize, start: i32, size: i32): State {
  return recordAt<State>(nodes, start + (size >> 1));
}

export class RangeTree {
  values: usize;
  /** A state for each row. */
  nodes: usize;
  pieces: usize;
  pieceCount: i32;
  /** Receives the states of a run of frames. */
  states: usize;

  /** Adds the blocks that end among these positions. `from` is even. */
  grow<State>(from: i32, to: i32): i32 {
    const nodes = this.nodes;
    for (let end = from + 2; end <= to; end += 2) {
      const pair = nodeOf<State>(nodes, end - 2, 2);
      pair.clear();
      pair.extend(pair, this.values, end - 2);
      pair.extend(pair, this.values, end - 1);
      for (let half = 2; (end & half) == 0; half <<= 1) {
        const left = nodeOf<State>(nodes, end - 2 * half, half);
        const right = nodeOf<State>(nodes, end - half, half);
        nodeOf<State>(nodes, end - 2 * half, 2 * half).combine(left, right);
      }
    }
    return to;
  }

  run<State>(from: i32, to: i32): i32 {
    for (let target = from; target < to; target++) {
      const state = recordAt<State>(this.states, target & (TARGETS_PER_RUN - 1));
      state.clear();
      for (let index = 0; index < this.pieceCount; index++) {
        const piece = recordAt<Piece>(this.pieces, index);
        this.cover<State>(state, piece.startOf(target), piece.endOf(target));
      }
    }
    return to;
  }

  /** Adds rows to a state. The blocks grow up to the roundest position among them, and shrink after it. */
  cover<State>(state: State, start: i32, end: i32): void {
    if (start == end) {
      return;
    }
    const nodes = this.nodes;
    const values = this.values;
    const middle = end & (-1 << (31 - clz(start ^ end)));
    let position = start;
    if ((middle - position) & 1) {
      inline.always(state.extend(state, values, position++));
    }
    while (position < middle) {
      const size = 1 << ctz(middle - position);
      inline.always(state.combine(state, nodeOf<State>(nodes, position, size)));
      position += size;
    }
    while (position + 1 < end) {
      const size = 1 << (31 - clz(end - position));
      inline.always(state.combine(state, nodeOf<State>(nodes, position, size)));
      position += size;
    }
    if (position < end) {
      inline.always(state.extend(state, values, position));
    }
  }
}

export function openRangeTree(
  record: usize,
  values: usize,
  nodes: usize,
  pieces: usize,
  pieceCount: i32,
  states: usize,
): void {
  const tree = changetype<RangeTree>(record);
  tree.values = values;
  tree.nodes = nodes;
  tree.pieces = pieces;
  tree.pieceCount = pieceCount;
  tree.states = states;
}
