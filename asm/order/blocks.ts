/**
 * Moves the rows of a column that is too large for the cache, where each random access would also miss the TLB.
 * A block is 65,536 consecutive rows. Values pass through a form in which each block's stand together but
 * in window order, which is one cached shuffle from input order and a few sequential streams from window
 * order. `cursors` has each block's next i32 place in that form; `slots` has, for each place, the u16
 * row within its block. A row of -1 is in block -1. Values are 4 or 8 bytes wide.
 */
import { addressOf, bump, get, put } from "./elements";

function nextPlace(cursors: usize, row: i32): i32 {
  return bump<i32>(addressOf<i32>(cursors, row >> 16));
}

/** Counts the places that each block needs for the positions from `start` up to `end`. */
export function sizeBlocks(rows: usize, start: i32, end: i32, cursors: usize): void {
  for (let position = start; position < end; position++) {
    nextPlace(cursors, get<i32>(rows, position));
  }
}

/** Fills `slots` for the positions from `start` up to `end`. */
export function listBlockSlots(
  rows: usize,
  start: i32,
  end: i32,
  cursors: usize,
  slots: usize,
): void {
  for (let position = start; position < end; position++) {
    const row = get<i32>(rows, position);
    put<u16>(slots, nextPlace(cursors, row), <u16>row);
  }
}

function split<T>(
  source: usize,
  rows: usize,
  start: i32,
  end: i32,
  cursors: usize,
  slots: usize,
  blocks: usize,
): void {
  for (let position = start; position < end; position++) {
    const row = get<i32>(rows, position);
    const place = nextPlace(cursors, row);
    put<u16>(slots, place, <u16>row);
    put<T>(blocks, place, get<T>(source, position));
  }
}

/** Moves values from window order to their blocks, and fills `slots`. */
export function splitIntoBlocks(
  source: usize,
  width: i32,
  rows: usize,
  start: i32,
  end: i32,
  cursors: usize,
  slots: usize,
  blocks: usize,
): void {
  if (width == 4) {
    split<u32>(source, rows, start, end, cursors, slots, blocks);
  } else {
    split<u64>(source, rows, start, end, cursors, slots, blocks);
  }
}

function merge<T>(
  blocks: usize,
  rows: usize,
  start: i32,
  end: i32,
  cursors: usize,
  target: usize,
): void {
  for (let position = start; position < end; position++) {
    put<T>(target, position, get<T>(blocks, nextPlace(cursors, get<i32>(rows, position))));
  }
}

/** Moves values from their blocks to window order. */
export function mergeBlocks(
  blocks: usize,
  width: i32,
  rows: usize,
  start: i32,
  end: i32,
  cursors: usize,
  target: usize,
): void {
  if (width == 4) {
    merge<u32>(blocks, rows, start, end, cursors, target);
  } else {
    merge<u64>(blocks, rows, start, end, cursors, target);
  }
}

function shuffle<T>(source: usize, slots: usize, count: i32, toInput: bool, target: usize): void {
  if (toInput) {
    for (let place = 0; place < count; place++) {
      put<T>(target, get<u16>(slots, place), get<T>(source, place));
    }
  } else {
    for (let place = 0; place < count; place++) {
      put<T>(target, place, get<T>(source, get<u16>(slots, place)));
    }
  }
}

/** Moves one block's values to input order, or from it. */
export function shuffleBlock(
  source: usize,
  width: i32,
  slots: usize,
  count: i32,
  toInput: bool,
  target: usize,
): void {
  if (width == 4) {
    shuffle<u32>(source, slots, count, toInput, target);
  } else {
    shuffle<u64>(source, slots, count, toInput, target);
  }
}
