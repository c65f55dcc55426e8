/** The median absolute deviation: from a sorted array where frames are narrow, and otherwise from a wavelet matrix. */
import { addressOf, get, put } from "../../order/elements";
import { sweep } from "../bags/sweep";
import { between, interpolate, SortedFrame } from "./quantiles";

/** The distance of the nearer of the two values beside the half from `start`. NaN is the farthest. */
function nextNearest<Sorted>(sorted: Sorted, size: i32, median: f64, start: i32): f64 {
  const end = start + (size >> 1);
  const down = start > 0 ? median - sorted.valueAt(start - 1) : f64.NaN;
  const up = end < size ? sorted.valueAt(end) - median : f64.NaN;
  return Number.isNaN(up) || down < up ? down : up;
}

/**
 * The half of a frame that is nearest to its median is a stretch of the sorted values. Its start is
 * sought in steps that double from `sorted.start`, where the last frame's was, and then halve. That reads
 * O(1) values where frames are alike, and O(log w) at worst.
 */
function deviationOf<Sorted>(sorted: Sorted, size: i32): f64 {
  const median = interpolate(sorted, f64(size - 1) / 2);
  if (!Number.isFinite(median)) {
    return f64.NaN;
  }
  const span = (size - 1) >> 1;
  // A stretch from `early` reaches further down than up, and one from `late` does not.
  let early = -1;
  let late = size - span;
  let earlyReach = f64.NaN;
  let lateReach = f64.NaN;
  let start = min(sorted.start, late - 1);
  for (let step = 1; late - early > 1; step = min(2 * step, size)) {
    const down = median - sorted.valueAt(start);
    const up = sorted.valueAt(start + span) - median;
    if (up < down) {
      early = start;
      earlyReach = down;
      start = min(start + step, (early + late + 1) >> 1);
    } else {
      late = start;
      lateReach = up;
      start = max(start - step, (early + late) >> 1);
    }
  }
  sorted.start = late;
  const isEarly = Number.isNaN(lateReach) ? early >= 0 : earlyReach < lateReach;
  const reach = isEarly ? earlyReach : lateReach;
  if (size & 1) {
    return reach;
  }
  return between(0.5, reach, nextNearest(sorted, size, median, isEarly ? early : late));
}

/** Writes a double for each frame of a wavelet matrix. `byRank` has the value of each rank. */
export function searchDeviations(
  record: usize,
  byRank: usize,
  sizes: usize,
  out: usize,
  from: i32,
  to: i32,
): i32 {
  const frame = changetype<SortedFrame>(record);
  frame.byRank = byRank;
  frame.start = 0;
  for (let target = from; target < to; target++) {
    const size = frame.sizeOf(target);
    frame.target = target;
    put<i32>(sizes, target, size);
    put<f64>(out, target, size == 0 ? 0 : deviationOf(frame, size));
  }
  return to;
}

/** A bag that keeps its doubles in order by moving them, which up to some thousands beats any tree. None is NaN. */
class SortedArray {
  values: usize;
  /** Room for the widest frame. */
  sorted: usize;
  pieces: usize;
  pieceCount: i32;
  out: usize;
  size: i32;
  start: i32;

  valueAt(place: i32): f64 {
    return get<f64>(this.sorted, place);
  }

  placeOf(value: f64): i32 {
    let low = 0;
    for (let size = this.size; size > 0; size >>= 1) {
      low += (size - (size >> 1)) & -i32(this.valueAt(low + (size >> 1)) < value);
    }
    return low;
  }

  add(position: i32): void {
    const value = get<f64>(this.values, position);
    const place = this.placeOf(value);
    const at = addressOf<f64>(this.sorted, place);
    memory.copy(at + 8, at, 8 * (this.size++ - place));
    store<f64>(at, value);
  }

  remove(position: i32): void {
    const place = this.placeOf(get<f64>(this.values, position));
    const at = addressOf<f64>(this.sorted, place);
    memory.copy(at, at + 8, 8 * (--this.size - place));
  }

  answer(target: i32): void {
    put<f64>(this.out, target, this.size == 0 ? 0 : deviationOf(this, this.size));
  }
}

export function openSortedArray(
  record: usize,
  values: usize,
  sorted: usize,
  pieces: usize,
  pieceCount: i32,
  out: usize,
): void {
  const bag = changetype<SortedArray>(record);
  bag.values = values;
  bag.sorted = sorted;
  bag.pieces = pieces;
  bag.pieceCount = pieceCount;
  bag.out = out;
  bag.size = 0;
  bag.start = 0;
}

export function sweepDeviations(record: usize, from: i32, to: i32): i32 {
  return sweep(changetype<SortedArray>(record), from, to);
}
