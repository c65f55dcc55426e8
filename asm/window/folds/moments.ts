/**
 * The states of the statistics: central moments, extended by Welford's update ("Note on a method for
 * calculating corrected sums of squares and products", 1962) and combined by Pébay's formulas
 * ("Formulas for robust, one-pass parallel computation of covariances and arbitrary-order statistical
 * moments", 2008). No variance can come out negative, and that of equal values is exactly 0.
 */

import { get, put } from "../../order/elements";
import { Statistic } from "../codes";
import { recordAt } from "../memory";

/** The difference of two means, which counts for nothing if either is that of no rows. */
function gapOf(leftCount: f64, leftMean: f64, rightCount: f64, rightMean: f64): f64 {
  return leftCount * rightCount == 0 ? 0 : rightMean - leftMean;
}

function meanOf(leftCount: f64, leftMean: f64, rightMean: f64, step: f64): f64 {
  return leftCount == 0 ? rightMean : leftMean + step;
}

export class Spread {
  count: f64;
  mean: f64;
  squares: f64;

  clear(): void {
    this.count = 0;
    this.mean = 0;
    this.squares = 0;
  }

  extend(base: Spread, values: usize, position: i32): void {
    const count = base.count + 1;
    const gap = get<f64>(values, position) - base.mean;
    const step = gap / count;
    this.count = count;
    this.mean = base.mean + step;
    this.squares = base.squares + gap * (gap - step);
  }

  combine(left: Spread, right: Spread): void {
    const count = left.count + right.count;
    const gap = gapOf(left.count, left.mean, right.count, right.mean);
    const step = gap * (right.count / (count == 0 ? 1 : count));
    this.squares = left.squares + right.squares + gap * step * left.count;
    this.mean = meanOf(left.count, left.mean, right.mean, step);
    this.count = count;
  }
}

export class Shape {
  count: f64;
  mean: f64;
  squares: f64;
  cubes: f64;
  fourths: f64;

  clear(): void {
    this.count = 0;
    this.mean = 0;
    this.squares = 0;
    this.cubes = 0;
    this.fourths = 0;
  }

  extend(base: Shape, values: usize, position: i32): void {
    const count = base.count + 1;
    const gap = get<f64>(values, position) - base.mean;
    const step = gap / count;
    const squares = base.squares + gap * (gap - step);
    const cubes = base.cubes - 3 * step * squares + gap * (gap * gap - step * step);
    const shifted = base.fourths - 4 * step * cubes - 6 * (step * step) * squares;
    this.fourths = shifted + gap * (gap * (gap * gap) - step * (step * step));
    this.cubes = cubes;
    this.squares = squares;
    this.mean = base.mean + step;
    this.count = count;
  }

  combine(left: Shape, right: Shape): void {
    const a = left.count;
    const b = right.count;
    const gap = gapOf(a, left.mean, b, right.mean);
    const share = gap / (a + b == 0 ? 1 : a + b);
    const between = gap * share * a * b;
    const cubes = between * share * (a - b) + 3 * share * (a * right.squares - b * left.squares);
    const fourths =
      between * share * share * (a * a - a * b + b * b) +
      6 * share * share * (a * a * right.squares + b * b * left.squares) +
      4 * share * (a * right.cubes - b * left.cubes);
    this.fourths = left.fourths + right.fourths + fourths;
    this.cubes = left.cubes + right.cubes + cubes;
    this.squares = left.squares + right.squares + between;
    this.mean = meanOf(a, left.mean, right.mean, share * b);
    this.count = a + b;
  }
}

/** Reads two doubles a row, side by side. */
export class Pairs {
  count: f64;
  xMean: f64;
  yMean: f64;
  xSquares: f64;
  ySquares: f64;
  products: f64;

  clear(): void {
    this.count = 0;
    this.xMean = 0;
    this.yMean = 0;
    this.xSquares = 0;
    this.ySquares = 0;
    this.products = 0;
  }

  extend(base: Pairs, values: usize, position: i32): void {
    const x = get<f64>(values, 2 * position);
    const y = get<f64>(values, 2 * position + 1);
    const xGap = x - base.xMean;
    const yGap = y - base.yMean;
    this.count = base.count + 1;
    this.xMean = base.xMean + xGap / this.count;
    this.yMean = base.yMean + yGap / this.count;
    this.xSquares = base.xSquares + xGap * (x - this.xMean);
    this.ySquares = base.ySquares + yGap * (y - this.yMean);
    this.products = base.products + xGap * (y - this.yMean);
  }

  combine(left: Pairs, right: Pairs): void {
    const count = left.count + right.count;
    const xGap = gapOf(left.count, left.xMean, right.count, right.xMean);
    const yGap = gapOf(left.count, left.yMean, right.count, right.yMean);
    const share = right.count / (count == 0 ? 1 : count);
    const weight = left.count * share;
    this.xSquares = left.xSquares + right.xSquares + xGap * xGap * weight;
    this.ySquares = left.ySquares + right.ySquares + yGap * yGap * weight;
    this.products = left.products + right.products + xGap * yGap * weight;
    this.xMean = meanOf(left.count, left.xMean, right.xMean, xGap * share);
    this.yMean = meanOf(left.count, left.yMean, right.yMean, yGap * share);
    this.count = count;
  }
}

export function finishSpreads(statistic: Statistic, states: usize, count: i32, out: usize): void {
  const lost = f64(statistic == Statistic.SampleVariance || statistic == Statistic.SampleDeviation);
  const isDeviation = statistic >= Statistic.SampleDeviation;
  for (let target = 0; target < count; target++) {
    const state = recordAt<Spread>(states, target);
    const variance = state.squares / (state.count - lost);
    put<f64>(out, target, isDeviation ? sqrt(variance) : variance);
  }
}

/** Where all values are equal there is no result, which a size of 0 records. */
export function finishShapes(
  statistic: Statistic,
  states: usize,
  count: i32,
  sizes: usize,
  out: usize,
): void {
  for (let target = 0; target < count; target++) {
    const state = recordAt<Shape>(states, target);
    const squares = state.squares;
    if (squares == 0) {
      put<i32>(sizes, target, 0);
    } else if (statistic == Statistic.Skewness) {
      put<f64>(out, target, (sqrt(state.count) * state.cubes) / sqrt(squares * squares * squares));
    } else {
      put<f64>(out, target, (state.count * state.fourths) / (squares * squares) - 3);
    }
  }
}

/** Where one side does not vary there is no correlation, which a size of 0 records. */
export function finishPairs(
  statistic: Statistic,
  states: usize,
  count: i32,
  sizes: usize,
  out: usize,
): void {
  const lost = f64(statistic == Statistic.SampleCovariance);
  const correlates = statistic == Statistic.Correlation;
  for (let target = 0; target < count; target++) {
    const state = recordAt<Pairs>(states, target);
    const divisor = correlates ? sqrt(state.xSquares * state.ySquares) : state.count - lost;
    if (divisor == 0) {
      put<i32>(sizes, target, 0);
    } else {
      put<f64>(out, target, state.products / divisor);
    }
  }
}

/** Of the line that predicts a pair's first value from its second. */
function regression(statistic: Statistic, state: Pairs): f64 {
  const slope = state.products / state.ySquares;
  if (statistic == Statistic.Determination) {
    return state.xSquares == 0 ? 1 : (slope * state.products) / state.xSquares;
  }
  return statistic == Statistic.Slope ? slope : state.xMean - slope * state.yMean;
}

/** Where the predictor does not vary there is no line, which a size of 0 records. */
export function finishRegressions(
  statistic: Statistic,
  states: usize,
  count: i32,
  sizes: usize,
  out: usize,
): void {
  for (let target = 0; target < count; target++) {
    const state = recordAt<Pairs>(states, target);
    if (state.ySquares == 0) {
      put<i32>(sizes, target, 0);
    } else {
      put<f64>(out, target, regression(statistic, state));
    }
  }
}
