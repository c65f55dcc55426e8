/**
 * Folds frames whose bounds move, in amortised O(1) a frame: the two-stacks algorithm of Tangwongsan,
 * Hirzel and Schneider ("Low-latency sliding-window aggregation in worst-case constant time", 2017).
 *
 * A pivot splits the frame. One stack holds the state of each suffix that ends at the pivot, the other
 * that of the prefix that starts there, and the frame's state is one of each combined. When the start
 * passes the pivot, the pivot moves to the frame's end, so each row enters each stack once.
 */

import { get } from "../../order/elements";
import { TARGETS_PER_RUN } from "../codes";
import { recordAt } from "../memory";

/** A call returns after about this many rows, since one frame alone can hold the whole table. */
const ROWS_PER_CALL = 1 << 20;

export class TwoStacks {
  values: usize;
  starts: usize;
  ends: usize;
  /** Entry i is the state of the i rows before the pivot. */
  suffixes: usize;
  /** Entry i * `prefixStep` is the state of the i rows from the pivot on. */
  prefixes: usize;
  /** 0 where ends never move back, so that only the longest prefix is kept; otherwise 1. */
  prefixStep: i32;
  /** Receives the states of a run of frames, or has them combined into it for a later piece. */
  states: usize;
  isLaterPiece: bool;
  /** The stacks cover the rows from `low` up to `high`. */
  low: i32;
  pivot: i32;
  high: i32;

  run<State>(from: i32, to: i32): i32 {
    const values = this.values;
    const suffixes = this.suffixes;
    const prefixes = this.prefixes;
    const step = this.prefixStep;
    let low = this.low;
    let pivot = this.pivot;
    let high = this.high;
    const reach = high + ROWS_PER_CALL;
    let target = from;
    for (; target < to; target++) {
      const start = get<i32>(this.starts, target);
      const end = get<i32>(this.ends, target);
      if (start > pivot || end < pivot) {
        // A frame that shares no row with the last is folded left to right, as running totals are.
        pivot = start >= high ? start : end;
        low = pivot;
        high = pivot;
        recordAt<State>(prefixes, 0).clear();
      }
      for (const lowest = max(start, low - ROWS_PER_CALL); low > lowest; low--) {
        const shorter = recordAt<State>(suffixes, pivot - low);
        inline.always(recordAt<State>(suffixes, pivot - low + 1).prepend(values, low - 1, shorter));
      }
      for (const highest = min(end, reach); high < highest; high++) {
        const shorter = recordAt<State>(prefixes, (high - pivot) * step);
        const longer = recordAt<State>(prefixes, (high - pivot + 1) * step);
        inline.always(longer.extend(shorter, values, high));
      }
      if (low > start || end > reach) {
        break;
      }
      const state = recordAt<State>(this.states, target & (TARGETS_PER_RUN - 1));
      let suffix = recordAt<State>(suffixes, pivot - start);
      if (this.isLaterPiece) {
        state.combine(state, suffix);
        suffix = state;
      }
      inline.always(state.combine(suffix, recordAt<State>(prefixes, (end - pivot) * step)));
    }
    this.low = low;
    this.pivot = pivot;
    this.high = high;
    return target;
  }
}

/** A stack has room for one state more than the widest frame has rows, and its first is cleared. */
export function openTwoStacks(
  record: usize,
  values: usize,
  starts: usize,
  ends: usize,
  suffixes: usize,
  prefixes: usize,
  endsMoveBack: bool,
  states: usize,
  isLaterPiece: bool,
): void {
  const stacks = changetype<TwoStacks>(record);
  stacks.values = values;
  stacks.starts = starts;
  stacks.ends = ends;
  stacks.suffixes = suffixes;
  stacks.prefixes = prefixes;
  stacks.prefixStep = i32(endsMoveBack);
  stacks.states = states;
  stacks.isLaterPiece = isLaterPiece;
  stacks.low = 0;
  stacks.pivot = 0;
  stacks.high = 0;
}
