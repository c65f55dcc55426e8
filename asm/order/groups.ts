/**
 * Numbers the distinct words of a column in order of first appearance, a chunk at a time. A slot of
 * `table` is an i32: zero, or one more than a group's number. `firstRow` is the row of the chunk's first
 * word. The kernels that number give how many groups there are so far.
 */
import { addressOf, bump, FETCHED_TOGETHER, get, keepRead, put } from "./elements";

/** For words small enough to index `table` themselves. */
export function indexGroups(
  words: usize,
  count: i32,
  firstRow: i32,
  table: usize,
  groupCount: i32,
  ids: usize,
  firstRows: usize,
): i32 {
  for (let index = 0; index < count; index++) {
    const slot = addressOf<i32>(table, get<i32>(words, 2 * index));
    let entry = load<i32>(slot);
    if (entry == 0) {
      put<i32>(firstRows, groupCount, firstRow + index);
      entry = ++groupCount;
      store<i32>(slot, entry);
    }
    put<i32>(ids, index, entry - 1);
  }
  return groupCount;
}

export function mix(word: u64): u64 {
  const product = word * 0x9e3779b97f4a7c15;
  return (product ^ (product >> 32)) * 0xd6e8feb86659fd93;
}

/** The slot that holds `word`, or the empty one where it belongs. */
function slotOf(word: u64, table: usize, tableBits: i32, groupWords: usize): usize {
  let index = <i32>(mix(word) >> (64 - tableBits));
  let entry = get<i32>(table, index);
  while (entry != 0 && get<u64>(groupWords, entry - 1) != word) {
    index = (index + 1) & ((1 << tableBits) - 1);
    entry = get<i32>(table, index);
  }
  return addressOf<i32>(table, index);
}

const MOST_CACHED_BITS = 16;

/** Brings into the cache the slots of some words, and the words that those slots hold. */
function fetchGroups(
  words: usize,
  start: i32,
  end: i32,
  table: usize,
  tableBits: i32,
  groupWords: usize,
): void {
  let sum = 0;
  for (let index = start; index < end; index++) {
    const entry = get<i32>(table, <i32>(mix(get<u64>(words, index)) >> (64 - tableBits)));
    sum += get<i32>(groupWords, 2 * max(entry - 1, 0));
  }
  keepRead(sum);
}

/** For any words, by linear probing. `groupWords` holds each group's word. */
export function hashGroups(
  words: usize,
  count: i32,
  firstRow: i32,
  table: usize,
  tableBits: i32,
  groupWords: usize,
  groupCount: i32,
  ids: usize,
  firstRows: usize,
): i32 {
  for (let index = 0; index < count; index++) {
    if (tableBits > MOST_CACHED_BITS && index % FETCHED_TOGETHER == 0) {
      fetchGroups(words, index, min(count, index + FETCHED_TOGETHER), table, tableBits, groupWords);
    }
    const word = get<u64>(words, index);
    const slot = inline.always(slotOf(word, table, tableBits, groupWords));
    let entry = load<i32>(slot);
    if (entry == 0) {
      put<i32>(firstRows, groupCount, firstRow + index);
      put<u64>(groupWords, groupCount, word);
      entry = ++groupCount;
      store<i32>(slot, entry);
    }
    put<i32>(ids, index, entry - 1);
  }
  return groupCount;
}

/** Enters the groups from `start` up to `end` in a table that has grown. */
export function rehashGroups(
  groupWords: usize,
  start: i32,
  end: i32,
  table: usize,
  tableBits: i32,
): void {
  for (let group = start; group < end; group++) {
    let index = <i32>(mix(get<u64>(groupWords, group)) >> (64 - tableBits));
    while (get<i32>(table, index) != 0) {
      index = (index + 1) & ((1 << tableBits) - 1);
    }
    put<i32>(table, index, group + 1);
  }
}

/** Adds each row to the i32 size of its group. */
export function sizeGroups(ids: usize, start: i32, end: i32, sizes: usize): void {
  for (let row = start; row < end; row++) {
    bump<i32>(addressOf<i32>(sizes, get<i32>(ids, row)));
  }
}

/** Puts each row's number at its group's cursor, and advances the cursor. */
export function collectGroups(ids: usize, start: i32, end: i32, cursors: usize, rows: usize): void {
  for (let row = start; row < end; row++) {
    put<i32>(rows, bump<i32>(addressOf<i32>(cursors, get<i32>(ids, row))), row);
  }
}

/** Gives each key, as its i32 id, its distance from `origin`; or `outside` if that is not less. */
export function offsetGroups(
  keys: usize,
  wide: bool,
  count: i32,
  origin: i64,
  outside: i32,
  ids: usize,
): void {
  for (let row = 0; row < count; row++) {
    const key = wide ? get<i64>(keys, row) : <i64>get<i32>(keys, row);
    put<i32>(ids, row, <i32>min<u64>(key - origin, outside));
  }
}
