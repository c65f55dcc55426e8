/** Means in which each value has a weight of its own. */
import { get } from "../../order/elements";
import { Step } from "../codes";
import { noValue, runStatistic } from "../folds/fold";

/** Reads a value and its weight. */
class Weighted {
  total: f64;
  weight: f64;

  clear(): void {
    this.total = 0;
    this.weight = 0;
  }

  extend(base: Weighted, values: usize, position: i32): void {
    const weight = get<f64>(values, 2 * position + 1);
    this.total = base.total + get<f64>(values, 2 * position) * weight;
    this.weight = base.weight + weight;
  }

  prepend(values: usize, position: i32, base: Weighted): void {
    inline.always(this.extend(base, values, position));
  }

  combine(left: Weighted, right: Weighted): void {
    this.total = left.total + right.total;
    this.weight = left.weight + right.weight;
  }
}

class WeightedMean {
  of(state: Weighted): f64 {
    return state.weight == 0 ? noValue() : state.total / state.weight;
  }
}

export function weighted_avg(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Weighted, WeightedMean>(step, record, from, to);
}

/** A value that holds for no time counts for nothing, even if it is infinite. */
function areaOf(value: f64, start: f64, end: f64): f64 {
  return start == end ? 0 : value * (end - start);
}

/** Reads a value and its time, in ascending order of time. Each value holds until the next. */
class Steps {
  isEmpty: bool;
  start: f64;
  end: f64;
  lastValue: f64;
  area: f64;

  clear(): void {
    this.set(0, 0, 0, 0);
    this.isEmpty = true;
  }

  set(start: f64, end: f64, lastValue: f64, area: f64): void {
    this.isEmpty = false;
    this.start = start;
    this.end = end;
    this.lastValue = lastValue;
    this.area = area;
  }

  extend(base: Steps, values: usize, position: i32): void {
    const value = get<f64>(values, 2 * position);
    const time = get<f64>(values, 2 * position + 1);
    if (base.isEmpty) {
      this.set(time, time, value, 0);
    } else {
      this.set(base.start, time, value, base.area + areaOf(base.lastValue, base.end, time));
    }
  }

  prepend(values: usize, position: i32, base: Steps): void {
    const value = get<f64>(values, 2 * position);
    const time = get<f64>(values, 2 * position + 1);
    if (base.isEmpty) {
      this.set(time, time, value, 0);
    } else {
      this.set(time, base.end, base.lastValue, areaOf(value, time, base.start) + base.area);
    }
  }

  combine(left: Steps, right: Steps): void {
    if (left.isEmpty || right.isEmpty) {
      const other = left.isEmpty ? right : left;
      const isEmpty = other.isEmpty;
      this.set(other.start, other.end, other.lastValue, other.area);
      this.isEmpty = isEmpty;
    } else {
      const area = left.area + areaOf(left.lastValue, left.end, right.start) + right.area;
      this.set(left.start, right.end, right.lastValue, area);
    }
  }
}

class MeanOverTime {
  of(state: Steps): f64 {
    return state.start == state.end ? noValue() : state.area / (state.end - state.start);
  }
}

export function time_weighted_avg(step: Step, record: usize, from: i32, to: i32): i32 {
  return runStatistic<Steps, MeanOverTime>(step, record, from, to);
}
