/** Finds the input rows whose values a function gives back, so that one kernel serves every type. */

import { get, put } from "../order/elements";
import { Piece } from "./bounds/piece";
import { recordAt, rowAt } from "./memory";

/**
 * For lag and lead: the row `offset` (not 0) places after each row in its partition, or -1.
 * Where `before` is not null, only the `selected` rows count as places.
 */
export function pickByOffset(
  offset: i32,
  partitions: usize,
  partitionCount: i32,
  selected: usize,
  before: usize,
  out: usize,
): void {
  // Going forward, counting starts after the row, whether or not the row is selected itself.
  const skip = i32(offset > 0);
  for (let partition = 0; partition < partitionCount; partition++) {
    const first = get<i32>(partitions, partition);
    const end = get<i32>(partitions, partition + 1);
    const lowest = rowAt(before, first);
    const size = rowAt(before, end) - lowest;
    for (let position = first; position < end; position++) {
      const place = rowAt(before, position + skip) + offset - skip;
      put<i32>(out, position, u32(place - lowest) < u32(size) ? rowAt(selected, place) : -1);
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

/** The row at `place` (from 0, or -1 for the last) in each frame, or -1 where there is none. */
export function pickInFrames(
  place: i32,
  pieces: usize,
  pieceCount: i32,
  count: i32,
  rows: usize,
  out: usize,
): void {
  for (let target = 0; target < count; target++) {
    const position =
      place < 0
        ? lastPosition(pieces, pieceCount, target)
        : nthPosition(pieces, pieceCount, target, place);
    put<i32>(out, target, position < 0 ? -1 : rowAt(rows, position));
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
