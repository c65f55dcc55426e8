/**
 * Folds the distinct values of each frame. A segment tree has a leaf for every value, which is empty
 * while the value is not in the frame; its ancestors are recombined, never subtracted from, when the
 * value enters or leaves. That costs O(log n), and a value that has left leaves no trace.
 */

import { put } from "../../order/elements";
import { TARGETS_PER_RUN } from "../codes";
import { recordAt } from "../memory";
import { sweep } from "./sweep";
import { Tally } from "./tally";

export class DistinctTree extends Tally {
  values: usize;
  /** `2 * leaves` cleared states. The root is at 1, and the one at 0 stays empty. */
  nodes: usize;
  leaves: i32;
  /** Receives the states of a run of frames. */
  states: usize;

  run<State>(from: i32, to: i32): i32 {
    return sweep(changetype<TreeOf<State>>(this), from, to);
  }
}

class TreeOf<State> extends DistinctTree {
  node(index: i32): State {
    return recordAt<State>(this.nodes, index);
  }

  add(position: i32): void {
    const code = this.codeAt(position);
    if (this.enter(code)) {
      this.node(this.leaves + code).extend(this.node(0), this.values, position);
      this.recombineAbove(code);
    }
  }

  remove(position: i32): void {
    const code = this.codeAt(position);
    if (this.leave(code)) {
      this.node(this.leaves + code).clear();
      this.recombineAbove(code);
    }
  }

  recombineAbove(code: i32): void {
    for (let index = (this.leaves + code) >> 1; index > 0; index >>= 1) {
      this.node(index).combine(this.node(2 * index), this.node(2 * index + 1));
    }
  }

  answer(target: i32): void {
    put<i32>(this.sizes, target, this.distinct);
    const state = recordAt<State>(this.states, target & (TARGETS_PER_RUN - 1));
    state.combine(this.node(0), this.node(1));
  }
}

export function openDistinctTree(
  record: usize,
  values: usize,
  nodes: usize,
  leaves: i32,
  states: usize,
): void {
  const bag = changetype<DistinctTree>(record);
  bag.values = values;
  bag.nodes = nodes;
  bag.leaves = leaves;
  bag.states = states;
}
