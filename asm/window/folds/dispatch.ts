/** The one place that pairs each fold with its state, for any strategy that has a generic `run`. */
import { Fold } from "../codes";
import { recordAt } from "../memory";
import { Pairs, Shape, Spread } from "./moments";
import {
  BitAnd,
  BitOr,
  BitXor,
  FloatMax,
  FloatMin,
  FloatSum,
  IntegerMax,
  IntegerMin,
  SmallSum,
} from "./operators";
import { DecimalSum, IntegerSum, Word } from "./totals";

export function runFold<Strategy>(fold: Fold, strategy: Strategy, from: i32, to: i32): i32 {
  switch (fold) {
    case Fold.FloatSum:
      return strategy.run<Word<f64, FloatSum>>(from, to);
    case Fold.FloatMin:
      return strategy.run<Word<f64, FloatMin>>(from, to);
    case Fold.FloatMax:
      return strategy.run<Word<f64, FloatMax>>(from, to);
    case Fold.SmallSum:
      return strategy.run<Word<i64, SmallSum>>(from, to);
    case Fold.IntegerMin:
      return strategy.run<Word<i64, IntegerMin>>(from, to);
    case Fold.IntegerMax:
      return strategy.run<Word<i64, IntegerMax>>(from, to);
    case Fold.BitAnd:
      return strategy.run<Word<i64, BitAnd>>(from, to);
    case Fold.BitOr:
      return strategy.run<Word<i64, BitOr>>(from, to);
    case Fold.BitXor:
      return strategy.run<Word<i64, BitXor>>(from, to);
    case Fold.IntegerSum:
      return strategy.run<IntegerSum>(from, to);
    case Fold.DecimalSum:
      return strategy.run<DecimalSum>(from, to);
    case Fold.Spread:
      return strategy.run<Spread>(from, to);
    case Fold.Shape:
      return strategy.run<Shape>(from, to);
    default:
      return strategy.run<Pairs>(from, to);
  }
}

class Measure {
  run<State>(_from: i32, _to: i32): i32 {
    return i32(offsetof<State>());
  }
}

export function stateBytes(fold: Fold): i32 {
  return runFold(fold, changetype<Measure>(0), 0, 0);
}

/** The record is the array of states itself. */
class Clear {
  run<State>(from: i32, to: i32): i32 {
    for (let index = from; index < to; index++) {
      recordAt<State>(changetype<usize>(this), index).clear();
    }
    return to;
  }
}

export function clearStates(fold: Fold, states: usize, count: i32): void {
  runFold(fold, changetype<Clear>(states), 0, count);
}
