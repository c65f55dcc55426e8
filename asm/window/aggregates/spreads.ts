/** The statistics of one column's moments. */
import { Step } from "../codes";
import { noValue, runStatistic } from "../folds/fold";
import { Shape, Spread } from "./moments";

class SampleVariance {
  of(state: Spread): f64 {
    return state.count < 2 ? noValue() : state.squares / (state.count - 1);
  }
}

export function var_samp(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Spread, SampleVariance>(step, record, from, to);
}

class PopulationVariance {
  of(state: Spread): f64 {
    return state.squares / state.count;
  }
}

export function var_pop(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Spread, PopulationVariance>(step, record, from, to);
}

class SampleDeviation {
  of(state: Spread): f64 {
    return state.count < 2 ? noValue() : sqrt(state.squares / (state.count - 1));
  }
}

export function stddev_samp(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Spread, SampleDeviation>(step, record, from, to);
}

class PopulationDeviation {
  of(state: Spread): f64 {
    return sqrt(state.squares / state.count);
  }
}

export function stddev_pop(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Spread, PopulationDeviation>(step, record, from, to);
}

class Skewness {
  of(state: Shape): f64 {
    const squares = state.squares;
    const scale = sqrt(squares * squares * squares);
    return squares == 0 ? noValue() : (sqrt(state.count) * state.cubes) / scale;
  }
}

export function skewness(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Shape, Skewness>(step, record, from, to);
}

class Kurtosis {
  of(state: Shape): f64 {
    const squares = state.squares;
    return squares == 0 ? noValue() : (state.count * state.fourths) / (squares * squares) - 3;
  }
}

export function kurtosis(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Shape, Kurtosis>(step, record, from, to);
}
