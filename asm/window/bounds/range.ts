/** The edges of RANGE frames, by a cursor that follows the rows through their keys: O(1) a row. */

import { get, put } from "../../order/elements";
import { RangeKey } from "../codes";
import { CalendarKey, DecimalKey, FloatKey, GivenBounds, overflows } from "./range-keys";

class RangeEdge {
  kind: RangeKey;
  /** The record of the kind of key, which for integers is one i64. */
  offset: usize;
  /** In window order, ascending if `direction` is 1 and descending if it is -1. */
  keys: usize;
  direction: i32;
  /** Unless it is null, a 0 for each NULL key. Those stand together at one end of a partition. */
  present: usize;
  isEnd: bool;
  /** 1 if the edge lies after the keys that equal the bound, and 0 if before them. */
  passed: i32;
  /** Where the start of the partition in hand is listed. */
  partition: usize;
  out: usize;

  /** Finds the edges of the rows from `from` up to `to`, among the keys from `first` up to `end`. */
  follow<Key>(key: Key, first: i32, end: i32, from: i32, to: i32): void {
    const keys = this.keys;
    const direction = this.direction;
    const passed = this.passed;
    const out = this.out;
    let edge = from > first ? get<i32>(out, from - 1) : first;
    for (let position = from; position < to; position++) {
      while (edge < end && inline.always(key.compare(keys, edge, position)) * direction < passed) {
        edge++;
      }
      // A month before 30 March 23:00 is later than a month before 31 March 01:00.
      if (key instanceof CalendarKey || key instanceof GivenBounds) {
        while (edge > first && key.compare(keys, edge - 1, position) * direction >= passed) {
          edge--;
        }
      }
      put<i32>(out, position, edge);
    }
  }

  followByKind(first: i32, end: i32, from: i32, to: i32): void {
    const kind = this.kind;
    const offset = this.offset;
    if (kind == RangeKey.Integer) {
      this.followIntegers(first, end, from, to);
    } else if (kind == RangeKey.Float) {
      this.follow(changetype<FloatKey<f32>>(offset), first, end, from, to);
    } else if (kind == RangeKey.Double) {
      this.follow(changetype<FloatKey<f64>>(offset), first, end, from, to);
    } else if (kind == RangeKey.Decimal) {
      this.follow(changetype<DecimalKey>(offset), first, end, from, to);
    } else if (kind == RangeKey.GivenBounds) {
      this.follow(changetype<GivenBounds>(offset), first, end, from, to);
    } else {
      const key = changetype<CalendarKey>(offset).open(kind == RangeKey.DateByMonths);
      this.follow(key, first, end, from, to);
    }
  }

  /**
   * `follow` for the commonest keys. How far the edge moves is hard to predict, so four keys are compared
   * at a time and the answers added up, with a branch only where it passes them all.
   */
  followIntegers(first: i32, end: i32, from: i32, to: i32): void {
    const keys = this.keys;
    const out = this.out;
    // Complementing descending keys makes them ascend.
    const flip = i64(this.direction >> 1);
    const reach = load<i64>(this.offset) * this.direction - (1 - this.passed);
    let edge = from > first ? get<i32>(out, from - 1) : first;
    for (let position = from; position < to; position++) {
      const own = get<i64>(keys, position) ^ flip;
      const last = own + reach;
      if (overflows(own, reach, last)) {
        edge = reach < 0 ? first : end;
      } else {
        let steps = 4;
        for (; steps == 4 && edge + 4 <= end; edge += steps) {
          steps =
            i32((get<i64>(keys, edge) ^ flip) <= last) +
            i32((get<i64>(keys, edge + 1) ^ flip) <= last) +
            (i32((get<i64>(keys, edge + 2) ^ flip) <= last) +
              i32((get<i64>(keys, edge + 3) ^ flip) <= last));
        }
        while (steps == 4 && edge < end && (get<i64>(keys, edge) ^ flip) <= last) {
          edge++;
        }
      }
      put<i32>(out, position, edge);
    }
  }

  /** The same for rows of one partition, in which rows with NULL keys have one another as their frame. */
  followPartition(first: i32, end: i32, from: i32, to: i32): void {
    const present = this.present;
    const startsNull = present != 0 && get<u8>(present, first) == 0;
    const turn = present == 0 ? end : endOfRun(present, first, end);
    const nullsFirst = startsNull ? first : turn;
    const nullsEnd = startsNull ? turn : end;
    for (let position = max(from, nullsFirst); position < min(to, nullsEnd); position++) {
      put<i32>(this.out, position, this.isEnd ? nullsEnd : nullsFirst);
    }
    const keyedFirst = startsNull ? turn : first;
    const keyedEnd = startsNull ? end : turn;
    this.followByKind(keyedFirst, keyedEnd, max(from, keyedFirst), min(to, keyedEnd));
  }
}

/** The first position whose flag differs from that of `first`, or `end`. The flags change at most once. */
function endOfRun(flags: usize, first: i32, end: i32): i32 {
  let low = first;
  for (let size = end - first; size > 0; size >>= 1) {
    const isSame = get<u8>(flags, low + (size >> 1)) == get<u8>(flags, first);
    low += select(size - (size >> 1), 0, isSame);
  }
  return low;
}

/** `isOpen` leaves the keys that equal the bound out of the frame. */
export function openRangeEdge(
  record: usize,
  kind: RangeKey,
  offset: usize,
  keys: usize,
  present: usize,
  direction: i32,
  isEnd: bool,
  isOpen: bool,
  partitions: usize,
  out: usize,
): void {
  const edge = changetype<RangeEdge>(record);
  edge.kind = kind;
  edge.offset = offset;
  edge.keys = keys;
  edge.present = present;
  edge.direction = direction;
  edge.isEnd = isEnd;
  edge.passed = i32(isEnd != isOpen);
  edge.partition = partitions;
  edge.out = out;
}

/** Carries on from the call before, which ended at `from`. */
export function rangeEdge(record: usize, from: i32, to: i32): void {
  const edge = changetype<RangeEdge>(record);
  for (let position = from; position < to; ) {
    const end = get<i32>(edge.partition, 1);
    edge.followPartition(get<i32>(edge.partition, 0), end, position, min(to, end));
    position = min(to, end);
    edge.partition += position == end ? 4 : 0;
  }
}
