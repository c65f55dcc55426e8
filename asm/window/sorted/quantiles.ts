/** Percentiles and the median absolute deviation of any frames, from a wavelet matrix of ranks. */
import { get, put } from "../../order/elements";
import { Wavelet } from "./wavelet";

/** The value `exact` places into a sorted frame, from those at the whole places to either side. */
export function between(exact: f64, lower: f64, upper: f64): f64 {
  const place = floor(exact);
  return exact == place || lower == upper
    ? lower
    : (place + 1 - exact) * lower + (exact - place) * upper;
}

/** The first place at which a fraction of `size` values has been reached. */
export function placeReaching(fraction: f64, size: i32): i32 {
  return max(i32(ceil(fraction * f64(size))) - 1, 0);
}

function valueAt(wavelet: Wavelet, byRank: usize, target: i32, place: i32): f64 {
  return get<f64>(byRank, wavelet.codeAt(target, place));
}

function interpolate(wavelet: Wavelet, byRank: usize, target: i32, exact: f64): f64 {
  const lower = valueAt(wavelet, byRank, target, i32(exact));
  return exact == floor(exact)
    ? lower
    : between(exact, lower, valueAt(wavelet, byRank, target, i32(exact) + 1));
}

/** `byRank` and `out` have doubles if `interpolates`, and otherwise input rows. */
export function searchPercentiles(
  record: usize,
  interpolates: bool,
  fraction: f64,
  byRank: usize,
  sizes: usize,
  out: usize,
  from: i32,
  to: i32,
): i32 {
  const wavelet = changetype<Wavelet>(record);
  for (let target = from; target < to; target++) {
    const size = wavelet.sizeOf(target);
    put<i32>(sizes, target, size);
    if (interpolates) {
      const exact = fraction * f64(size - 1);
      put<f64>(out, target, size == 0 ? 0 : interpolate(wavelet, byRank, target, exact));
    } else {
      const place = placeReaching(fraction, size);
      put<i32>(out, target, size == 0 ? -1 : get<i32>(byRank, wavelet.codeAt(target, place)));
    }
  }
  return to;
}

/**
 * The half of a frame that is nearest to its median is a stretch of the sorted values. Its start is
 * sought in steps that double from where the last frame's was, and then halve: O(1) searches where
 * frames are alike, and O(log w) at worst.
 */
class Deviation extends Wavelet {
  byRank: usize;
  start: i32;

  of(target: i32, size: i32): f64 {
    const byRank = this.byRank;
    const median = interpolate(this, byRank, target, f64(size - 1) / 2);
    if (!Number.isFinite(median)) {
      return f64.NaN;
    }
    const span = (size - 1) >> 1;
    // A stretch from `early` reaches further down than up, and one from `late` does not.
    let early = -1;
    let late = size - span;
    let earlyReach = f64.NaN;
    let lateReach = f64.NaN;
    let start = min(this.start, late - 1);
    for (let step = 1; late - early > 1; step = min(2 * step, size)) {
      const down = median - valueAt(this, byRank, target, start);
      const up = valueAt(this, byRank, target, start + span) - median;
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
    this.start = late;
    const isEarly = Number.isNaN(lateReach) ? early >= 0 : earlyReach < lateReach;
    const reach = isEarly ? earlyReach : lateReach;
    if (size & 1) {
      return reach;
    }
    return between(0.5, reach, this.nextNearest(target, size, median, isEarly ? early : late));
  }

  /** The distance of the nearer of the two values beside the stretch from `start`. NaN is the farthest. */
  nextNearest(target: i32, size: i32, median: f64, start: i32): f64 {
    const end = start + (size >> 1);
    const down = start > 0 ? median - valueAt(this, this.byRank, target, start - 1) : f64.NaN;
    const up = end < size ? valueAt(this, this.byRank, target, end) - median : f64.NaN;
    return Number.isNaN(up) || down < up ? down : up;
  }
}

/** Writes a double for each frame. `byRank` has the value of each rank. */
export function searchDeviations(
  record: usize,
  byRank: usize,
  sizes: usize,
  out: usize,
  from: i32,
  to: i32,
): i32 {
  const deviation = changetype<Deviation>(record);
  deviation.byRank = byRank;
  deviation.start = 0;
  for (let target = from; target < to; target++) {
    const size = deviation.sizeOf(target);
    put<i32>(sizes, target, size);
    put<f64>(out, target, size == 0 ? 0 : deviation.of(target, size));
  }
  return to;
}
