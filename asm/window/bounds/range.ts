/** The edges of RANGE frames, by a cursor that follows the rows through their keys: O(1) a row. */

import { get, put } from "../../order/elements";
import { RangeKey } from "../codes";
import { CalendarKey, DecimalKey, FloatKey, GivenBounds, IntegerKey } from "./range-keys";

/** Gives the rows from `first` up to `end`, whose keys are NULL, one another as their frame. */
function frameNulls(first: i32, end: i32, isEnd: bool, out: usize): void {
  for (let position = first; position < end; position++) {
    put<i32>(out, position, isEnd ? end : first);
  }
}

function follow<Key>(
  key: Key,
  keys: usize,
  first: i32,
  end: i32,
  direction: i32,
  isEnd: bool,
  out: usize,
): void {
  // A start passes the keys short of its bound; an end passes those at the bound too.
  const passed = i32(isEnd);
  let edge = first;
  for (let position = first; position < end; position++) {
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

function followByKind(
  kind: RangeKey,
  offset: usize,
  keys: usize,
  first: i32,
  end: i32,
  direction: i32,
  isEnd: bool,
  out: usize,
): void {
  if (kind == RangeKey.Integer) {
    follow(changetype<IntegerKey>(offset), keys, first, end, direction, isEnd, out);
  } else if (kind == RangeKey.Float) {
    follow(changetype<FloatKey<f32>>(offset), keys, first, end, direction, isEnd, out);
  } else if (kind == RangeKey.Double) {
    follow(changetype<FloatKey<f64>>(offset), keys, first, end, direction, isEnd, out);
  } else if (kind == RangeKey.Decimal) {
    follow(changetype<DecimalKey>(offset), keys, first, end, direction, isEnd, out);
  } else if (kind == RangeKey.GivenBounds) {
    follow(changetype<GivenBounds>(offset), keys, first, end, direction, isEnd, out);
  } else {
    const key = changetype<CalendarKey>(offset).open(kind == RangeKey.DateByMonths);
    follow(key, keys, first, end, direction, isEnd, out);
  }
}

/**
 * `keys` are in window order, ascending if `direction` is 1 and descending if it is -1. `present`,
 * unless it is null, has a 0 for each NULL key; those stand together at one end of a partition.
 */
export function rangeEdge(
  kind: RangeKey,
  offset: usize,
  keys: usize,
  present: usize,
  direction: i32,
  isEnd: bool,
  partitions: usize,
  partitionCount: i32,
  out: usize,
): void {
  for (let partition = 0; partition < partitionCount; partition++) {
    const first = get<i32>(partitions, partition);
    const end = get<i32>(partitions, partition + 1);
    let keyedFirst = first;
    let keyedEnd = end;
    while (present != 0 && keyedFirst < end && get<u8>(present, keyedFirst) == 0) {
      keyedFirst++;
    }
    while (present != 0 && keyedEnd > keyedFirst && get<u8>(present, keyedEnd - 1) == 0) {
      keyedEnd--;
    }
    frameNulls(first, keyedFirst, isEnd, out);
    followByKind(kind, offset, keys, keyedFirst, keyedEnd, direction, isEnd, out);
    frameNulls(keyedEnd, end, isEnd, out);
  }
}
