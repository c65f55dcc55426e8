/**
 * Percentiles of values that each count some number of times, from Fenwick's tree ("A new data structure
 * for cumulative frequency tables", 1994) of the weight of each rank: O(log n) for a row that moves.
 */
import { get, put } from "../../order/elements";
import { between } from "../sorted/quantiles";
import { sweep } from "./sweep";
import { Tally } from "./tally";

class WeightTree extends Tally {
  /** An i64 for each position. */
  weights: usize;
  /** `leaves + 1` zeroed i64. Node n has the weight of the ranks below n, as many as its lowest bit says. */
  nodes: usize;
  leaves: i32;
  byRank: usize;
  out: usize;
  fraction: f64;

  add(position: i32): void {
    this.change(this.codeAt(position), get<i64>(this.weights, position));
  }

  remove(position: i32): void {
    this.change(this.codeAt(position), -get<i64>(this.weights, position));
  }

  change(rank: i32, weight: i64): void {
    for (let node = rank + 1; node <= this.leaves; node += node & -node) {
      put<i64>(this.nodes, node, get<i64>(this.nodes, node) + weight);
    }
  }

  valueAt(place: i64): f64 {
    let rank = 0;
    let remaining = place;
    for (let step = this.leaves >> 1; step > 0; step >>= 1) {
      const weight = get<i64>(this.nodes, rank + step);
      if (weight <= remaining) {
        rank += step;
        remaining -= weight;
      }
    }
    return get<f64>(this.byRank, rank);
  }

  answer(target: i32): void {
    const total = get<i64>(this.nodes, this.leaves);
    put<i32>(this.sizes, target, i32(total > 0));
    if (total > 0) {
      const exact = this.fraction * f64(total - 1);
      const lower = this.valueAt(min(i64(floor(exact)), total - 1));
      const upper = this.valueAt(min(i64(ceil(exact)), total - 1));
      put<f64>(this.out, target, between(exact, lower, upper));
    }
  }
}

export function openWeightTree(
  record: usize,
  weights: usize,
  nodes: usize,
  leaves: i32,
  fraction: f64,
  byRank: usize,
  out: usize,
): void {
  const bag = changetype<WeightTree>(record);
  bag.weights = weights;
  bag.nodes = nodes;
  bag.leaves = leaves;
  bag.fraction = fraction;
  bag.byRank = byRank;
  bag.out = out;
}

export function sweepWeightTree(record: usize, from: i32, to: i32): i32 {
  return sweep(changetype<WeightTree>(record), from, to);
}
