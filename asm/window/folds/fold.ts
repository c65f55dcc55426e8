/**
 * Runs any strategy on any kind of state. An aggregate's kernel is one call of a function here.
 *
 * A state summarises consecutive rows, and every kind has the same four methods:
 *
 * - `clear()` makes it that of no rows;
 * - `extend(base, values, position)` makes it that of `base`'s rows and then one more;
 * - `prepend(values, position, base)` makes it that of one row and then `base`'s;
 * - `combine(left, right)` makes it that of `left`'s rows and then `right`'s.
 *
 * An argument may be the state itself. Combining must be associative but need not commute, as every
 * strategy keeps the rows in order. Nothing is ever taken out of a state. `values` has a 64-bit word for
 * each of a row's arguments, side by side, and a parameter is an argument like any other.
 */
import { put } from "../../order/elements";
import { DistinctTree } from "../bags/distinct-tree";
import { Step } from "../codes";
import { recordAt } from "../memory";
import { BlockScan } from "./block-scan";
import { ByGroup } from "./by-group";
import { RangeTree } from "./range-tree";
import { TwoStacks } from "./two-stacks";

/** Works from `from` towards `to`, and returns how far it came. */
export function runFold<State>(step: Step, record: usize, from: i32, to: i32): i32 {
  switch (step) {
    case Step.Measure:
      return i32(offsetof<State>());
    case Step.Clear:
      for (let index = from; index < to; index++) {
        recordAt<State>(record, index).clear();
      }
      return to;
    case Step.ByGroup:
      return changetype<ByGroup>(record).run<State>(from, to);
    case Step.BlockScan:
      return changetype<BlockScan>(record).run<State>(from, to);
    case Step.TwoStacks:
      return changetype<TwoStacks>(record).run<State>(from, to);
    case Step.DistinctTree:
      return changetype<DistinctTree>(record).run<State>(from, to);
    case Step.GrowRangeTree:
      return changetype<RangeTree>(record).grow<State>(from, to);
    case Step.RangeTree:
      return changetype<RangeTree>(record).run<State>(from, to);
    default:
      return unreachable();
  }
}

/** A signalling NaN, which no arithmetic gives. */
const NO_VALUE_BITS: i64 = 0x7ff0000000000001;

/** What a statistic gives for NULL. */
export function noValue(): f64 {
  return reinterpret<f64>(NO_VALUE_BITS);
}

class Finish {
  states: usize;
  /** An i32 for each state. It is set to 0, as for an empty frame, where the result is NULL. */
  sizes: usize;
  out: usize;
}

export function openFinish(record: usize, states: usize, sizes: usize, out: usize): void {
  const finish = changetype<Finish>(record);
  finish.states = states;
  finish.sizes = sizes;
  finish.out = out;
}

/** For a fold whose result is not its state. `Statistic` has a method `of(state): f64`. */
export function runStatistic<State, Statistic>(step: Step, record: usize, from: i32, to: i32): i32 {
  if (step != Step.Finish) {
    return runFold<State>(step, record, from, to);
  }
  const states = changetype<Finish>(record).states;
  const sizes = changetype<Finish>(record).sizes;
  const out = changetype<Finish>(record).out;
  for (let index = from; index < to; index++) {
    const value = inline.always(changetype<Statistic>(0).of(recordAt<State>(states, index)));
    if (reinterpret<i64>(value) == NO_VALUE_BITS) {
      put<i32>(sizes, index, 0);
    }
    put<f64>(out, index, value);
  }
  return to;
}
