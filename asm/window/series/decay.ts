/**
 * Exponentially weighted means and variances, by pandas' rules, in one pass. The old rows' weight
 * shrinks at each step, and a new value takes its share of the total as in West's update ("Updating mean
 * and variance estimates: an improved method", 1979), so no variance can come out negative.
 */
import { get, put } from "../../order/elements";
import { Decayed } from "../codes";

/** 2 to the power of `-exponent`, which is not negative. The library's own needs static data. */
function halved(exponent: f64): f64 {
  if (exponent > 1022) {
    return 0;
  }
  const whole = nearest(exponent);
  const x = (whole - exponent) * Math.LN2;
  // Taylor's series for e^x, in pairs of terms so that they can be computed side by side.
  const square = x * x;
  const low = x + square * (1.0 / 2 + x * (1.0 / 6));
  const middle = 1.0 / 24 + x * (1.0 / 120) + square * (1.0 / 720 + x * (1.0 / 5040));
  const high = 1.0 / 40320 + x * (1.0 / 362880) + square * (1.0 / 3628800 + x * (1.0 / 39916800));
  const highest = 1.0 / 479001600 + x * (1.0 / 6227020800);
  const fourth = square * square;
  const series = 1 + (low + fourth * (middle + fourth * (high + fourth * highest)));
  return series * reinterpret<f64>(i64(1023 - i32(whole)) << 52);
}

class Decay {
  /** A double for each position, which the result replaces. */
  values: usize;
  /** A byte for each position, 0 for NULL, which the result's own replaces. */
  present: usize;
  /** Where the start of the next partition is listed. */
  nextPartition: usize;
  /** A double for each position, or null where weights shrink by rows. */
  times: usize;
  result: Decayed;
  adjusts: bool;
  skipsNulls: bool;
  /** By rows, the share of its weight that a value loses at each; by time, the half-life. */
  rate: f64;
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
  times: usize,
  result: Decayed,
  adjusts: bool,
  skipsNulls: bool,
  rate: f64,
): void {
  const decay = changetype<Decay>(record);
  decay.values = values;
  decay.present = present;
  decay.nextPartition = partitions;
  decay.times = times;
  decay.result = result;
  decay.adjusts = adjusts;
  decay.skipsNulls = skipsNulls;
  decay.rate = rate;
}

/** Carries on from the call before, which ended at `from`. */
export function decayRows(record: usize, from: i32, to: i32): void {
  const decay = changetype<Decay>(record);
  const values = decay.values;
  const present = decay.present;
  const times = decay.times;
  const result = decay.result;
  const adjusts = decay.adjusts;
  const rate = decay.rate;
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
      weight *= times == 0 ? 1 - rate : inline.always(halved(elapsed(times, position) / rate));
    }
    const value = get<f64>(values, position);
    if (isPresent && weight <= 0) {
      weight = 1;
      mean = value;
      spread = 0;
      diversity = 0;
    } else if (isPresent) {
      const own = adjusts ? 1 : times == 0 ? rate : 1 - weight;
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

function elapsed(times: usize, position: i32): f64 {
  return abs(get<f64>(times, position) - get<f64>(times, position - 1));
}
