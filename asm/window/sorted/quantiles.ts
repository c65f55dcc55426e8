/** Percentiles of any frames, from a wavelet matrix of ranks. */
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

/** `Sorted` has `valueAt(place): f64`. */
export function interpolate<Sorted>(sorted: Sorted, exact: f64): f64 {
  const lower = sorted.valueAt(i32(exact));
  return exact == floor(exact) ? lower : between(exact, lower, sorted.valueAt(i32(exact) + 1));
}

/** One frame of a wavelet matrix, as its values in ascending order. */
export class SortedFrame extends Wavelet {
  /** A double for each rank. */
  byRank: usize;
  target: i32;
  /** For the search of a deviation. */
  start: i32;

  valueAt(place: i32): f64 {
    return get<f64>(this.byRank, this.codeAt(this.target, place));
  }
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
  const wavelet = changetype<SortedFrame>(record);
  wavelet.byRank = byRank;
  for (let target = from; target < to; target++) {
    const size = wavelet.sizeOf(target);
    put<i32>(sizes, target, size);
    if (interpolates) {
      wavelet.target = target;
      const exact = fraction * f64(size - 1);
      put<f64>(out, target, size == 0 ? 0 : interpolate(wavelet, exact));
    } else {
      const place = placeReaching(fraction, size);
      put<i32>(out, target, size == 0 ? -1 : get<i32>(byRank, wavelet.codeAt(target, place)));
    }
  }
  return to;
}
