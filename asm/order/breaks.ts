/**
 * Breaks say how each position of an order differs from the one before it, in a byte: 0 for a tie, 1
 * for a new peer group, 2 for a new partition. These kernels write and read them, one pass each.
 */
import { addressOf, get, put } from "./elements";
import { sortWords } from "./radix";

function lowHalves(left: v128, right: v128): v128 {
  return i32x4.shuffle(left, right, 0, 2, 4, 6);
}

/** All ones in each of four lanes whose word, of the two in `left` and two in `right`, lacks `mask`. */
function lacking(left: v128, right: v128, mask: v128): v128 {
  const zero = i64x2.splat(0);
  return lowHalves(i64x2.eq(v128.and(left, mask), zero), i64x2.eq(v128.and(right, mask), zero));
}

/**
 * Writes the row number of each sorted word, and the break of each but the first. The bits from
 * `partitionShift` up, if it is below 64, belong to partition keys.
 */
export function unpackWords(
  words: usize,
  count: i32,
  rowBits: i32,
  partitionShift: i32,
  rows: usize,
  breaks: usize,
): void {
  const keyMask = u64.MAX_VALUE << rowBits;
  const partitionMask: u64 = partitionShift < 64 ? u64.MAX_VALUE << partitionShift : 0;
  put<u32>(rows, 0, <u32>(load<u64>(words) & ~keyMask));
  let index = 1;
  if (ASC_FEATURE_SIMD) {
    const keyMasks = i64x2.splat(keyMask);
    const partitionMasks = i64x2.splat(partitionMask);
    const rowMasks = i32x4.splat(<i32>~keyMask);
    const twos = i32x4.splat(2);
    for (; index + 4 <= count; index += 4) {
      const before = addressOf<u64>(words, index - 1);
      const left = v128.load(before, 8);
      const right = v128.load(before, 24);
      v128.store(addressOf<u32>(rows, index), v128.and(lowHalves(left, right), rowMasks));
      const leftChanges = v128.xor(left, v128.load(before));
      const rightChanges = v128.xor(right, v128.load(before, 16));
      const samePeers = inline.always(lacking(leftChanges, rightChanges, keyMasks));
      const samePartition = inline.always(lacking(leftChanges, rightChanges, partitionMasks));
      const levels = i32x4.add(twos, i32x4.add(samePeers, samePartition));
      const halves = i16x8.narrow_i32x4_s(levels, levels);
      v128.store32_lane(breaks + index, i8x16.narrow_i16x8_s(halves, halves), 0);
    }
  }
  for (; index < count; index++) {
    const word = get<u64>(words, index);
    const changes = word ^ get<u64>(words, index - 1);
    put<u32>(rows, index, <u32>(word & ~keyMask));
    put<u8>(breaks, index, <u8>((changes & keyMask) != 0) + <u8>((changes & partitionMask) != 0));
  }
}

/** A bit for each of the up to sixteen bytes from `first` on that is at least `level`. */
function bytesFrom(bytes: usize, first: i32, count: i32, level: u8): i32 {
  let bits = 0;
  if (ASC_FEATURE_SIMD) {
    bits = i8x16.bitmask(i8x16.ge_u(v128.load(bytes + first), i8x16.splat(level)));
  } else {
    for (let lane = 0; lane < 16; lane++) {
      bits |= (<i32>(get<u8>(bytes, first + lane) >= level)) << lane;
    }
  }
  return count - first < 16 ? bits & ((1 << (count - first)) - 1) : bits;
}

export function countBreaks(breaks: usize, count: i32, level: u8): i32 {
  let found = 0;
  for (let first = 0; first < count; first += 16) {
    found += popcnt(inline.always(bytesFrom(breaks, first, count, level)));
  }
  return found;
}

/** Lists the positions whose break is at least `level`, and then `count`. */
export function listBreaks(breaks: usize, count: i32, level: u8, starts: usize): void {
  let found = 0;
  for (let first = 0; first < count; first += 16) {
    let bits = inline.always(bytesFrom(breaks, first, count, level));
    for (; bits != 0; bits &= bits - 1) {
      put<i32>(starts, found++, first + ctz(bits));
    }
  }
  put<i32>(starts, found, count);
}

/** The reverse of `listBreaks`: sets the break at each of `count` i32 positions to `level`. */
export function markBreaks(starts: usize, count: i32, level: u8, breaks: usize): void {
  for (let index = 0; index < count; index++) {
    put<u8>(breaks, get<i32>(starts, index), level);
  }
}

/** The first position from `start` on that is tied with the one before it, or `count`. */
function nextTie(breaks: usize, start: i32, count: i32): i32 {
  for (let first = start; first < count; first += 16) {
    const ties = ~inline.always(bytesFrom(breaks, first, count, 1)) & 0xffff;
    if (ties != 0) {
      return first + ctz(ties);
    }
  }
  return count;
}

/**
 * Lists each run of tied positions as two i32, its start and its length, and copies the runs' row numbers
 * end to end. Gives the number of runs.
 */
export function listTies(
  breaks: usize,
  rows: usize,
  count: i32,
  runs: usize,
  tiedRows: usize,
): i32 {
  let runCount = 0;
  let copied = 0;
  let position = nextTie(breaks, 1, count);
  while (position < count) {
    const start = position - 1;
    put<i32>(tiedRows, copied++, get<i32>(rows, start));
    for (; position < count && get<u8>(breaks, position) == 0; position++) {
      put<i32>(tiedRows, copied++, get<i32>(rows, position));
    }
    put<i32>(runs, 2 * runCount, start);
    put<i32>(runs, 2 * runCount + 1, position - start);
    runCount++;
    position = nextTie(breaks, position, count);
  }
  return runCount;
}

/** `sortWords`, then `unpackWords`, while the words are in the cache. */
export function sortAndUnpackWords(
  words: usize,
  count: i32,
  rowBits: i32,
  partitionShift: i32,
  spare: usize,
  counters: usize,
  rows: usize,
  breaks: usize,
): void {
  sortWords(words, count, rowBits, spare, counters);
  unpackWords(words, count, rowBits, partitionShift, rows, breaks);
}

/**
 * Gives the row at each position the number of its peer group, counting on from `rank`, and notes each
 * group's first row. Gives the last number used.
 */
export function ranksFromBreaks(
  breaks: usize,
  rows: usize,
  start: i32,
  end: i32,
  rank: i32,
  ranks: usize,
  firstRows: usize,
): i32 {
  for (let position = start; position < end; position++) {
    const row = rows == 0 ? position : get<i32>(rows, position);
    if (get<u8>(breaks, position) != 0) {
      put<i32>(firstRows, ++rank, row);
    }
    put<i32>(ranks, row, rank);
  }
  return rank;
}
