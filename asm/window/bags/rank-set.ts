/**
 * An ordered set of ranks as a tree of 64-bit words, in which every operation touches one word a level.
 *
 * All levels share one zeroed bitmap of `2 * leaves` bits, where `leaves` is a power of two above
 * every rank. Rank r is bit `leaves + r`, and bit b above the leaves says that word b is not empty.
 */
import { get, put } from "../../order/elements";

// Both changes climb to the top even when they could stop, which costs less than a mispredicted branch.

export function insertRank(words: usize, leaves: i32, rank: i32): void {
  for (let bit = leaves + rank; bit != 0; bit >>= 6) {
    put<u64>(words, bit >> 6, get<u64>(words, bit >> 6) | (u64(1) << u64(bit)));
  }
}

export function deleteRank(words: usize, leaves: i32, rank: i32): void {
  let isEmptied: u64 = 1;
  for (let bit = leaves + rank; bit != 0; bit >>= 6) {
    const word = get<u64>(words, bit >> 6) & ~(isEmptied << u64(bit));
    put<u64>(words, bit >> 6, word);
    isEmptied = u64(word == 0);
  }
}

/** The least member above `rank`, of which there must be one. */
export function nextRank(words: usize, leaves: i32, rank: i32): i32 {
  let bit = leaves + rank;
  let above = get<u64>(words, bit >> 6) & (~u64(1) << u64(bit));
  while (above == 0) {
    bit >>= 6;
    above = get<u64>(words, bit >> 6) & (~u64(1) << u64(bit));
  }
  bit = (bit & ~63) | i32(ctz(above));
  while (bit < leaves) {
    bit = (bit << 6) | i32(ctz(get<u64>(words, bit)));
  }
  return bit - leaves;
}

/** The greatest member below `rank`, of which there must be one. */
export function previousRank(words: usize, leaves: i32, rank: i32): i32 {
  let bit = leaves + rank;
  let below = get<u64>(words, bit >> 6) & ((u64(1) << u64(bit)) - 1);
  while (below == 0) {
    bit >>= 6;
    below = get<u64>(words, bit >> 6) & ((u64(1) << u64(bit)) - 1);
  }
  bit = (bit & ~63) | (63 - i32(clz(below)));
  while (bit < leaves) {
    bit = (bit << 6) | (63 - i32(clz(get<u64>(words, bit))));
  }
  return bit - leaves;
}
