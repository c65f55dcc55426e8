/**
 * Exponentially weighted means and variances, by pandas' rules, in one pass. The old rows' weight
 * shrinks at each step, and a new value takes its share of the total as in West's update ("Updating mean
 * and variance estimates: an improved method", 1979), so no variance can come out negative.
 */
import { get, put } from "../../order/elements";
import { Decayed } from "../codes";

function plus(constant: f64, factor: v128, rest: v128): v128 {
  return f64x2.add(f64x2.splat(constant), f64x2.mul(factor, rest));
}

/** Adding this to a small double rounds it to a whole number, which then stands in its lowest bits. */
const ROUNDER: f64 = 4503599627370496;

/** 2 to the power of minus each lane, which is not negative. The library's own needs static data. */
function halved(lanes: v128): v128 {
  const exponent = f64x2.pmin(lanes, f64x2.splat(1023));
  const rounded = f64x2.add(exponent, f64x2.splat(ROUNDER));
  const whole = f64x2.sub(rounded, f64x2.splat(ROUNDER));
  const x = f64x2.mul(f64x2.sub(whole, exponent), f64x2.splat(Math.LN2));
  // Taylor's series for e^x, whose even and odd terms are summed side by side.
  const square = f64x2.mul(x, x);
  let even = plus(1.0 / 3628800, square, f64x2.splat(1.0 / 479001600));
  let odd = plus(1.0 / 362880, square, f64x2.splat(1.0 / 39916800));
  even = plus(1.0 / 720, square, plus(1.0 / 40320, square, even));
  odd = plus(1.0 / 120, square, plus(1.0 / 5040, square, odd));
  even = plus(1, square, plus(1.0 / 2, square, plus(1.0 / 24, square, even)));
  odd = plus(1, square, plus(1.0 / 6, square, odd));
  const power = i64x2.shl(i64x2.sub(i64x2.splat(1023), rounded), 52);
  return f64x2.mul(f64x2.add(even, f64x2.mul(x, odd)), power);
}

/**
 * Replaces each i64 time with the double by which weights shrink since the time before. It works
 * backwards, two at a time, and so must be given the last rows first. `from` is even.
 */
export function decayFactors(times: usize, halfLife: f64, from: i32, to: i32): void {
  for (let position = (to - 1) & ~1; position >= from; position -= 2) {
    const before = f64(get<i64>(times, max(position - 1, 0)));
    const first = f64(get<i64>(times, position));
    const second = f64(get<i64>(times, position + 1));
    const elapsed = f64x2.abs(f64x2.replace_lane(f64x2.splat(first - before), 1, second - first));
    put<v128>(
      times,
      position >> 1,
      inline.always(halved(f64x2.div(elapsed, f64x2.splat(halfLife)))),
    );
  }
}

class Decay {
  /** A double for each position, which the result replaces. */
  values: usize;
  /** A byte for each position, 0 for NULL, which the result's own replaces. */
  present: usize;
  /** Where the start of the next partition is listed. */
  nextPartition: usize;
  /** What `decayFactors` gives, or null where weights shrink by rows. */
  factors: usize;
  result: Decayed;
  adjusts: bool;
  skipsNulls: bool;
  /** By rows, the share of its weight that a value loses at each. */
  alpha: f64;
  /** The weight of the values so far, or -1 before the first. */
  weight: f64;
  mean: f64;
  /** Their weighted variance, before the correction for bias. */
  spread: f64;
  /** One less the sum of their squared shares, which is that correction. */
  diversity: f64;
}

export function openDecay(
  record: usize,
  values: usize,
  present: usize,
  partitions: usize,
  factors: usize,
  result: Decayed,
  adjusts: bool,
  skipsNulls: bool,
  alpha: f64,
): void {
  const decay = changetype<Decay>(record);
  decay.values = values;
  decay.present = present;
  decay.nextPartition = partitions;
  decay.factors = factors;
  decay.result = result;
  decay.adjusts = adjusts;
  decay.skipsNulls = skipsNulls;
  decay.alpha = alpha;
}

/** Carries on from the call before, which ended at `from`. */
export function decayRows(record: usize, from: i32, to: i32): void {
  const decay = changetype<Decay>(record);
  const values = decay.values;
  const present = decay.present;
  const factors = decay.factors;
  const result = decay.result;
  const adjusts = decay.adjusts;
  const alpha = decay.alpha;
  let nextPartition = decay.nextPartition;
  let weight = decay.weight;
  let mean = decay.mean;
  let spread = decay.spread;
  let diversity = decay.diversity;
  for (let position = from; position < to; position++) {
    const isPresent = get<u8>(present, position) != 0;
    if (position == load<i32>(nextPartition)) {
      nextPartition += 4;
      weight = -1;
    } else if (weight > 0 && (isPresent || !decay.skipsNulls)) {
      weight *= factors == 0 ? 1 - alpha : get<f64>(factors, position);
    }
    const value = get<f64>(values, position);
    if (isPresent && weight <= 0) {
      weight = 1;
      mean = value;
      spread = 0;
      diversity = 0;
    } else if (isPresent) {
      const own = adjusts ? 1 : factors == 0 ? alpha : 1 - weight;
      const inverse = 1 / (weight + own);
      const kept = weight * inverse;
      const share = own * inverse;
      if (result != Decayed.Mean) {
        spread = kept * (spread + share * (value - mean) * (value - mean));
        diversity = kept * (kept * diversity + 2 * share);
      }
      // Equal values keep their mean exactly.
      if (value != mean) {
        mean = kept * mean + share * value;
      }
      weight = adjusts ? weight + 1 : 1;
    }
    if (result == Decayed.Mean) {
      put<f64>(values, position, mean);
      put<u8>(present, position, u8(weight >= 0));
    } else {
      const variance = spread / diversity;
      put<f64>(values, position, result == Decayed.Variance ? variance : sqrt(variance));
      put<u8>(present, position, u8(weight >= 0 && diversity > 0));
    }
  }
  decay.nextPartition = nextPartition;
  decay.weight = weight;
  decay.mean = mean;
  decay.spread = spread;
  decay.diversity = diversity;
}
