/**
 * The functions that put each frame in an order of their own. A position's code is its *place* in that
 * order among the positions of a stretch, so no two are equal.
 */
import { get, put } from "../../order/elements";
import { Ranking } from "../codes";
import { rowAt } from "../memory";
import { Wavelet } from "./wavelet";

/** Inverts `sorted`, which has the index at each place. */
export function placesOf(sorted: usize, count: i32, places: usize): void {
  for (let place = 0; place < count; place++) {
    put<i32>(places, rowAt(sorted, place), place);
  }
}

/** For each index, the place of its first peer or, if `isEnd`, the one after its last. */
export function peerPlaces(
  sorted: usize,
  breaks: usize,
  count: i32,
  isEnd: bool,
  out: usize,
): void {
  let edge = count;
  for (let step = 0; step < count; step++) {
    const place = isEnd ? count - 1 - step : step;
    const next = select(place, edge, get<u8>(breaks, place) != 0);
    put<i32>(out, rowAt(sorted, place), isEnd ? edge : next);
    edge = next;
  }
}

/** The bucket, from 1, of the row at `place` of `size`. The first buckets take the rows left over. */
function bucketOf(place: i32, size: i32, buckets: i32): i32 {
  const small = size / buckets;
  const inLarge = (size % buckets) * (small + 1);
  return 1 + (place < inLarge ? place / (small + 1) : (place - (size % buckets)) / small);
}

/** Ranks each row by how many of its frame's places are below its entry in `limits`. */
export function rankInFrames(
  record: usize,
  ranking: Ranking,
  buckets: i32,
  limits: usize,
  out: usize,
  from: i32,
  to: i32,
): i32 {
  const wavelet = changetype<Wavelet>(record);
  for (let target = from; target < to; target++) {
    const below = wavelet.countBelow(target, get<i32>(limits, target - wavelet.first));
    const size = wavelet.sizeOf(target);
    if (ranking == Ranking.PercentRank) {
      put<f64>(out, target, size > 1 ? f64(below) / f64(size - 1) : 0);
    } else if (ranking == Ranking.CumeDist) {
      put<f64>(out, target, f64(below) / f64(max(size, 1)));
    } else if (ranking == Ranking.Bucket) {
      put<i32>(out, target, size == 0 ? 0 : bucketOf(min(below, size - 1), size, buckets));
    } else {
      put<i32>(out, target, below + 1);
    }
  }
  return to;
}

/**
 * Replaces each of `steps` with an input row, or -1: that many rows after the target's own in its frame's
 * order, whether or not the frame holds the target. Where `places` is null it counts from the frame's
 * start instead, from 1, or back from its end. `rows` has the input row at each place.
 */
export function pickInOrder(
  record: usize,
  places: usize,
  rows: usize,
  steps: usize,
  from: i32,
  to: i32,
): i32 {
  const wavelet = changetype<Wavelet>(record);
  for (let target = from; target < to; target++) {
    const step = get<i32>(steps, target);
    const isForward = i32(step > 0);
    const size = wavelet.sizeOf(target);
    let origin = isForward ? 0 : size;
    if (places != 0) {
      const own = get<i32>(places, target - wavelet.first);
      if (step == 0) {
        put<i32>(steps, target, get<i32>(rows, own));
        continue;
      }
      origin = wavelet.countBelow(target, own + isForward);
    }
    const place = origin + step - isForward;
    put<i32>(
      steps,
      target,
      u32(place) < u32(size) ? get<i32>(rows, wavelet.codeAt(target, place)) : -1,
    );
  }
  return to;
}

/**
 * Lists input rows from the start or the end of each frame's order, as many as `offsets` has room for.
 * `from` and `to` count elements, of which the first is in no frame before `target`. Returns the last's frame.
 */
export function listInOrder(
  record: usize,
  fromEnd: bool,
  rows: usize,
  offsets: usize,
  out: usize,
  target: i32,
  from: i32,
  to: i32,
): i32 {
  const wavelet = changetype<Wavelet>(record);
  let list = target;
  for (let element = from; element < to; element++) {
    while (get<i32>(offsets, list + 1) <= element) {
      list++;
    }
    const index = element - get<i32>(offsets, list);
    const place = fromEnd ? wavelet.sizeOf(list) - 1 - index : index;
    put<i32>(out, element, get<i32>(rows, wavelet.codeAt(list, place)));
  }
  return list;
}
