/** The statistics of two columns. A regression predicts the first from the second. */
import { Step } from "../codes";
import { noValue, runStatistic } from "../folds/fold";
import { Pairs } from "./moments";

class SampleCovariance {
  of(state: Pairs): f64 {
    return state.count < 2 ? noValue() : state.products / (state.count - 1);
  }
}

export function covar_samp(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Pairs, SampleCovariance>(step, record, from, to);
}

class PopulationCovariance {
  of(state: Pairs): f64 {
    return state.products / state.count;
  }
}

export function covar_pop(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Pairs, PopulationCovariance>(step, record, from, to);
}

class Correlation {
  of(state: Pairs): f64 {
    const scale = sqrt(state.firstSquares * state.secondSquares);
    return state.count < 2 || scale == 0 ? noValue() : state.products / scale;
  }
}

export function corr(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Pairs, Correlation>(step, record, from, to);
}

function hasLine(state: Pairs): bool {
  return state.count > 1 && state.secondSquares != 0;
}

function slopeOf(state: Pairs): f64 {
  return state.products / state.secondSquares;
}

class Slope {
  of(state: Pairs): f64 {
    return hasLine(state) ? slopeOf(state) : noValue();
  }
}

export function regr_slope(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Pairs, Slope>(step, record, from, to);
}

class Intercept {
  of(state: Pairs): f64 {
    return hasLine(state) ? state.firstMean - slopeOf(state) * state.secondMean : noValue();
  }
}

export function regr_intercept(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Pairs, Intercept>(step, record, from, to);
}

class Determination {
  of(state: Pairs): f64 {
    if (!hasLine(state)) {
      return noValue();
    }
    return state.firstSquares == 0 ? 1 : (slopeOf(state) * state.products) / state.firstSquares;
  }
}

export function regr_r2(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Pairs, Determination>(step, record, from, to);
}

class FirstSquares {
  of(state: Pairs): f64 {
    return state.firstSquares;
  }
}

export function regr_syy(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Pairs, FirstSquares>(step, record, from, to);
}

class SecondSquares {
  of(state: Pairs): f64 {
    return state.secondSquares;
  }
}

export function regr_sxx(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Pairs, SecondSquares>(step, record, from, to);
}

class Products {
  of(state: Pairs): f64 {
    return state.products;
  }
}

export function regr_sxy(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Pairs, Products>(step, record, from, to);
}
