/**
 * The states of the statistics: central moments, extended by Welford's update ("Note on a method for
 * calculating corrected sums of squares and products", 1962) and combined by Pébay's formulas
 * ("Formulas for robust, one-pass parallel computation of covariances and arbitrary-order statistical
 * moments", 2008). No variance can come out negative, and that of equal values is exactly 0.
 */

import { get } from "../../order/elements";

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

  /** Many of these run in a row, so they keep the slow division apart from the mean that each waits for. */
  prepend(values: usize, position: i32, base: Spread): void {
    const count = base.count + 1;
    const gap = get<f64>(values, position) - base.mean;
    const step = gap * (1 / count);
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

  prepend(values: usize, position: i32, base: Shape): void {
    inline.always(this.extend(base, values, position));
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
  firstMean: f64;
  secondMean: f64;
  firstSquares: f64;
  secondSquares: f64;
  products: f64;

  clear(): void {
    this.count = 0;
    this.firstMean = 0;
    this.secondMean = 0;
    this.firstSquares = 0;
    this.secondSquares = 0;
    this.products = 0;
  }

  extend(base: Pairs, values: usize, position: i32): void {
    const first = get<f64>(values, 2 * position);
    const second = get<f64>(values, 2 * position + 1);
    const firstMean = base.firstMean + (first - base.firstMean) / (base.count + 1);
    const secondMean = base.secondMean + (second - base.secondMean) / (base.count + 1);
    inline.always(this.add(base, first, second, firstMean, secondMean));
  }

  prepend(values: usize, position: i32, base: Pairs): void {
    const first = get<f64>(values, 2 * position);
    const second = get<f64>(values, 2 * position + 1);
    const share = 1 / (base.count + 1);
    const firstMean = base.firstMean + (first - base.firstMean) * share;
    const secondMean = base.secondMean + (second - base.secondMean) * share;
    inline.always(this.add(base, first, second, firstMean, secondMean));
  }

  /** Adds a pair that leads to these means. The arithmetic is Spark's, so that a group's last digits are too. */
  add(base: Pairs, first: f64, second: f64, firstMean: f64, secondMean: f64): void {
    const firstGap = first - base.firstMean;
    const secondGap = second - base.secondMean;
    this.count = base.count + 1;
    this.firstMean = firstMean;
    this.secondMean = secondMean;
    this.firstSquares = base.firstSquares + firstGap * (first - firstMean);
    this.secondSquares = base.secondSquares + secondGap * (second - secondMean);
    this.products = base.products + firstGap * (second - secondMean);
  }

  combine(left: Pairs, right: Pairs): void {
    const count = left.count + right.count;
    const firstGap = gapOf(left.count, left.firstMean, right.count, right.firstMean);
    const secondGap = gapOf(left.count, left.secondMean, right.count, right.secondMean);
    const share = right.count / (count == 0 ? 1 : count);
    const weight = left.count * share;
    this.firstSquares = left.firstSquares + right.firstSquares + firstGap * firstGap * weight;
    this.secondSquares = left.secondSquares + right.secondSquares + secondGap * secondGap * weight;
    this.products = left.products + right.products + firstGap * secondGap * weight;
    this.firstMean = meanOf(left.count, left.firstMean, right.firstMean, firstGap * share);
    this.secondMean = meanOf(left.count, left.secondMean, right.secondMean, secondGap * share);
    this.count = count;
  }
}
