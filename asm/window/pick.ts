/** Finds the input rows whose values a function gives back, so that one kernel serves every type. */

import { get, put } from "../order/elements";
import { Piece } from "./bounds/piece";
import { TOO_FAR } from "./codes";
import { recordAt, rowAt } from "./memory";

/**
 * Turns i64 counts of rows, in place, into i32 steps: `factor * count + shift`, or too far for a count
 * below `least`. One whose byte in `present` is 0 counts as 0, unless `present` is null.
 */
export function countsToSteps(
  counts: usize,
  present: usize,
  factor: i32,
  shift: i32,
  least: i32,
  from: i32,
  to: i32,
): void {
  for (let index = from; index < to; index++) {
    const given = present == 0 || get<u8>(present, index) != 0 ? get<i64>(counts, index) : 0;
    const count = i32(max<i64>(-TOO_FAR, min<i64>(given, TOO_FAR)));
    put<i32>(counts, index, count < least ? TOO_FAR : factor * count + shift);
  }
}

/**
 * For lag and lead: the row `offset` places after each row in its partition, or -1. Unless `offsets` is
 * null, it has each row's own. Where `before` is not null, only the `selected` rows count as places.
 */
export function pickByOffset(
  offset: i32,
  offsets: usize,
  partitions: usize,
  partitionCount: i32,
  rows: usize,
  selected: usize,
  before: usize,
  out: usize,
): void {
  for (let partition = 0; partition < partitionCount; partition++) {
    const first = get<i32>(partitions, partition);
    const end = get<i32>(partitions, partition + 1);
    const lowest = rowAt(before, first);
    const size = rowAt(before, end) - lowest;
    for (let position = first; position < end; position++) {
      const steps = offsets == 0 ? offset : get<i32>(offsets, position);
      // Going forward, counting starts after the row, whether or not the row is selected itself.
      const skip = i32(steps > 0);
      const place = rowAt(before, position + skip) + steps - skip;
      const row = u32(place - lowest) < u32(size) ? rowAt(selected, place) : -1;
      put<i32>(out, position, steps == 0 ? rowAt(rows, position) : row);
    }
  }
}

/**
 * Lists in `missing` the rows whose pick is -1, and returns how many they are. Their picks become the
 * numbers from `count` up, where their defaults are to follow the values.
 */
export function pickDefaults(picks: usize, count: i32, missing: usize): i32 {
  let found = 0;
  for (let row = 0; row < count; row++) {
    if (get<i32>(picks, row) < 0) {
      put<i32>(picks, row, count + found);
      put<i32>(missing, found++, row);
    }
  }
  return found;
}

function nthPosition(pieces: usize, pieceCount: i32, target: i32, place: i32): i32 {
  let remaining = place;
  for (let index = 0; index < pieceCount; index++) {
    const piece = recordAt<Piece>(pieces, index);
    const size = piece.endOf(target) - piece.startOf(target);
    if (remaining < size) {
      return piece.startOf(target) + remaining;
    }
    remaining -= size;
  }
  return -1;
}

function lastPosition(pieces: usize, pieceCount: i32, target: i32): i32 {
  for (let index = pieceCount - 1; index >= 0; index--) {
    const piece = recordAt<Piece>(pieces, index);
    if (piece.endOf(target) > piece.startOf(target)) {
      return piece.endOf(target) - 1;
    }
  }
  return -1;
}

/** Replaces each of `places` (from 1, or -1 for the last) with the row there in its frame, or with -1. */
export function pickInFrames(
  places: usize,
  pieces: usize,
  pieceCount: i32,
  rows: usize,
  from: i32,
  to: i32,
): void {
  for (let target = from; target < to; target++) {
    const place = get<i32>(places, target);
    const position =
      place < 0
        ? lastPosition(pieces, pieceCount, target)
        : nthPosition(pieces, pieceCount, target, place - 1);
    put<i32>(places, target, position < 0 ? -1 : rowAt(rows, position));
  }
}

/** Lists all the rows of the frames from `from` up to `to`, each at its place in `offsets`. */
export function listFrames(
  pieces: usize,
  pieceCount: i32,
  from: i32,
  to: i32,
  rows: usize,
  offsets: usize,
  out: usize,
): void {
  for (let target = from; target < to; target++) {
    let next = get<i32>(offsets, target);
    for (let index = 0; index < pieceCount; index++) {
      const piece = recordAt<Piece>(pieces, index);
      const end = piece.endOf(target);
      for (let position = piece.startOf(target); position < end; position++) {
        put<i32>(out, next++, rowAt(rows, position));
      }
    }
  }
}
