/**
 * Folds frames whose bounds jump about, in O(log w) for a frame of w rows: a segment tree, as in Leis,
 * Kundhikanjana, Kemper and Neumann ("Efficient processing of window functions in analytical SQL
 * queries", 2015). It has a state for each aligned block of 8, 16, 32 or more rows.
 */
import { Piece } from "../bounds/piece";
import { TARGETS_PER_RUN } from "../codes";
import { recordAt } from "../memory";

const LEAF_ROWS = 8;

/** A block's state lies at its midpoint, which no other block shares. */
function nodeOf<State>(nodes: usize, start: i32, size: i32): State {
  return recordAt<State>(nodes, (start + (size >> 1)) >> 2);
}

export class RangeTree {
  values: usize;
  /** A state for every four rows, and one more. */
  nodes: usize;
  pieces: usize;
  pieceCount: i32;
  /** Receives the states of a run of frames. */
  states: usize;

  /** Adds the blocks that end among these positions. `from` is a multiple of 8. */
  grow<State>(from: i32, to: i32): i32 {
    const nodes = this.nodes;
    for (let end = from + LEAF_ROWS; end <= to; end += LEAF_ROWS) {
      const leaf = nodeOf<State>(nodes, end - LEAF_ROWS, LEAF_ROWS);
      leaf.clear();
      for (let position = end - LEAF_ROWS; position < end; position++) {
        leaf.extend(leaf, this.values, position);
      }
      for (let half = LEAF_ROWS; (end & half) == 0; half <<= 1) {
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
        const end = piece.endOf(target);
        for (let position = piece.startOf(target); position < end; ) {
          // The longest block that starts here and fits.
          const size = 1 << min(ctz(position), 31 - clz(end - position));
          if (size < LEAF_ROWS) {
            state.extend(state, this.values, position++);
          } else {
            state.combine(state, nodeOf<State>(this.nodes, position, size));
            position += size;
          }
        }
      }
    }
    return to;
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
