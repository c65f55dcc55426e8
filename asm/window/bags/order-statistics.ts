/**
 * Percentiles and sorted sets, from the ordered set of the ranks in the frame.
 *
 * A cursor stays on the last answer and knows how many values lie below it. It has to move no more
 * steps than rows have entered and left, so a frame costs amortised O(log n / 6), whatever its width.
 */
import { get, put } from "../../order/elements";
import { between, placeReaching } from "../sorted/quantiles";
import { deleteRank, insertRank, nextRank, previousRank } from "./rank-set";
import { sweep } from "./sweep";
import { Tally } from "./tally";

class OrderStatistics extends Tally {
  words: usize;
  leaves: i32;
  /** Whether a repeated value counts only once. */
  isDistinct: bool;
  /** Results are doubles if this is set, and otherwise input rows. */
  interpolates: bool;
  fraction: f64;
  /** For each rank, its value as a double if `interpolates`, and otherwise a row that holds it. */
  byRank: usize;
  out: usize;
  size: i32;
  cursor: i32;
  below: i32;

  add(position: i32): void {
    const rank = this.codeAt(position);
    const isNew = this.enter(rank);
    if (isNew) {
      insertRank(this.words, this.leaves, rank);
    }
    this.account(rank, i32(isNew || !this.isDistinct));
  }

  remove(position: i32): void {
    const rank = this.codeAt(position);
    const wasLast = this.leave(rank);
    if (wasLast) {
      deleteRank(this.words, this.leaves, rank);
    }
    this.account(rank, -i32(wasLast || !this.isDistinct));
  }

  account(rank: i32, change: i32): void {
    this.size += change;
    this.below += change * i32(rank < this.cursor);
  }

  weightOf(rank: i32): i32 {
    return this.isDistinct ? min(this.countOf(rank), 1) : this.countOf(rank);
  }

  /** Moves the cursor to the value at `place`, from 0, in the sorted frame, and returns its rank. */
  seek(place: i32): i32 {
    let cursor = this.cursor;
    let below = this.below;
    while (below > place) {
      cursor = previousRank(this.words, this.leaves, cursor);
      below -= this.weightOf(cursor);
    }
    while (below + this.weightOf(cursor) <= place) {
      below += this.weightOf(cursor);
      cursor = nextRank(this.words, this.leaves, cursor);
    }
    this.cursor = cursor;
    this.below = below;
    return cursor;
  }

  interpolate(): f64 {
    const exact = this.fraction * f64(this.size - 1);
    const place = floor(exact);
    const rank = this.seek(i32(place));
    const lower = get<f64>(this.byRank, rank);
    if (exact == place || i32(place) + 1 < this.below + this.weightOf(rank)) {
      return lower;
    }
    const upper = get<f64>(this.byRank, nextRank(this.words, this.leaves, rank));
    return between(exact, lower, upper);
  }

  answer(target: i32): void {
    const size = this.size;
    put<i32>(this.sizes, target, size);
    if (this.interpolates) {
      put<f64>(this.out, target, size == 0 ? 0 : this.interpolate());
    } else {
      const place = placeReaching(this.fraction, size);
      put<i32>(this.out, target, size == 0 ? -1 : get<i32>(this.byRank, this.seek(place)));
    }
  }
}

export function openOrderStatistics(
  record: usize,
  words: usize,
  leaves: i32,
  isDistinct: bool,
  interpolates: bool,
  fraction: f64,
  byRank: usize,
  out: usize,
): void {
  const bag = changetype<OrderStatistics>(record);
  bag.words = words;
  bag.leaves = leaves;
  bag.isDistinct = isDistinct;
  bag.interpolates = interpolates;
  bag.fraction = fraction;
  bag.byRank = byRank;
  bag.out = out;
  bag.size = 0;
  bag.cursor = 0;
  bag.below = 0;
}

export function sweepPercentiles(record: usize, from: i32, to: i32): i32 {
  return sweep(changetype<OrderStatistics>(record), from, to);
}

/** Lists a row for each distinct value of each frame, ascending, one frame after another. */
class SortedSet extends Tally {
  words: usize;
  leaves: i32;
  rowByRank: usize;
  out: usize;
  listed: i32;

  add(position: i32): void {
    const rank = this.codeAt(position);
    if (this.enter(rank)) {
      insertRank(this.words, this.leaves, rank);
    }
  }

  remove(position: i32): void {
    const rank = this.codeAt(position);
    if (this.leave(rank)) {
      deleteRank(this.words, this.leaves, rank);
    }
  }

  answer(_target: i32): void {
    let rank = 0;
    for (let place = 0; place < this.distinct; place++) {
      if (place > 0 || this.countOf(0) == 0) {
        rank = nextRank(this.words, this.leaves, rank);
      }
      put<i32>(this.out, this.listed++, get<i32>(this.rowByRank, rank));
    }
  }
}

export function openSortedSet(
  record: usize,
  words: usize,
  leaves: i32,
  rowByRank: usize,
  out: usize,
): void {
  const bag = changetype<SortedSet>(record);
  bag.words = words;
  bag.leaves = leaves;
  bag.rowByRank = rowByRank;
  bag.out = out;
  bag.listed = 0;
}

export function sweepSortedSets(record: usize, from: i32, to: i32): i32 {
  return sweep(changetype<SortedSet>(record), from, to);
}
