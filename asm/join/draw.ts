/**
 * Draws pairs from the left rows' candidates: the `sizes[row]` right rows from `list[firsts[row]]` on.
 *
 * A sieve passes only the candidates whose value reaches the left row's threshold. It is a binary tree of
 * i64 in which node 1 is the root, each node holds the greatest value below it, and the leaves are the
 * places of the list. So the next candidate that passes is found in logarithmic time, however many fail.
 */
import { addressOf, bump, get, put } from "../order/elements";
import { startsFromCounts } from "../order/radix";

/** Fills the nodes from `end` down to `start`, of which those from `leaves` on hold their values already. */
export function buildSieve(tree: usize, leaves: i32, start: i32, end: i32, flips: bool): void {
  for (let node = end - 1; node >= start; node--) {
    if (node < leaves) {
      put<i64>(tree, node, max(get<i64>(tree, 2 * node), get<i64>(tree, 2 * node + 1)));
    } else if (flips) {
      put<i64>(tree, node, ~get<i64>(tree, node));
    }
  }
}

/** Turns each key into the least value that passes. Flipping all bits reverses the order of keys. */
export function keysToThresholds(
  keys: usize,
  start: i32,
  end: i32,
  flips: bool,
  isStrict: bool,
  sizes: usize,
): void {
  for (let row = start; row < end; row++) {
    const key = flips ? ~get<i64>(keys, row) : get<i64>(keys, row);
    put<i64>(keys, row, key + <i64>isStrict);
    if (isStrict && key == i64.MAX_VALUE) {
      put<i32>(sizes, row, 0);
    }
  }
}

/** The first place from `place` on that passes. It may be `end`, or any later one, if none does. */
function nextPassing(tree: usize, leaves: i32, place: i32, end: i32, threshold: i64): i32 {
  let node = leaves + place;
  let width = 1;
  while (true) {
    const levels = ctz(node);
    node >>= levels;
    width <<= levels;
    if (get<i64>(tree, node) >= threshold) {
      break;
    }
    place += width;
    if (place >= end) {
      return end;
    }
    node++;
  }
  while (node < leaves) {
    node = 2 * node + <i32>(get<i64>(tree, 2 * node) < threshold);
  }
  return node - leaves;
}

/**
 * Takes up to `quota` candidates away from each row, starting with the row at `cursor`, and writes them as
 * pairs. It stops at `endRow`, or after the row that brings it to `enough` pairs, and gives their number.
 * `tree` is 0 where there is no sieve, and only then can candidates be taken `fromLast`.
 */
export function drawMatches(
  firsts: usize,
  sizes: usize,
  list: usize,
  tree: usize,
  leaves: i32,
  thresholds: usize,
  fromLast: bool,
  quota: i32,
  cursor: usize,
  endRow: i32,
  enough: i32,
  left: usize,
  right: usize,
): i32 {
  let row = load<i32>(cursor);
  let count = 0;
  for (; row < endRow && count < enough; row++) {
    let place = get<i32>(firsts, row);
    let end = place + get<i32>(sizes, row);
    for (const most = count + quota; place < end && count < most; ) {
      if (tree != 0) {
        place = min(end, nextPassing(tree, leaves, place, end, get<i64>(thresholds, row)));
      }
      if (place < end) {
        put<i32>(left, count, row);
        put<i32>(right, count++, fromLast ? --end : place++);
      }
    }
    put<i32>(firsts, row, place);
    put<i32>(sizes, row, end - place);
  }
  store<i32>(cursor, row);
  // In a loop of its own, whose cache misses can overlap.
  for (let index = 0; index < count; index++) {
    put<i32>(right, index, get<i32>(list, get<i32>(right, index)));
  }
  return count;
}

const MOST_INSERTED = 32;

function insertionSort(rows: usize, count: i32): void {
  for (let next = 1; next < count; next++) {
    const row = get<i32>(rows, next);
    let hole = next;
    for (; hole > 0 && get<i32>(rows, hole - 1) > row; hole--) {
      put<i32>(rows, hole, get<i32>(rows, hole - 1));
    }
    put<i32>(rows, hole, row);
  }
}

function radixSort(rows: usize, count: i32, rowBits: i32, spare: usize, counters: usize): void {
  for (let shift = 0; shift < rowBits; shift += 8) {
    memory.fill(counters, 0, 4 * 256);
    for (let index = 0; index < count; index++) {
      bump<i32>(addressOf<i32>(counters, (get<i32>(rows, index) >> shift) & 255));
    }
    startsFromCounts(counters, 256);
    for (let index = 0; index < count; index++) {
      const row = get<i32>(rows, index);
      put<i32>(spare, bump<i32>(addressOf<i32>(counters, (row >> shift) & 255)), row);
    }
    memory.copy(rows, spare, 4 * count);
  }
}

/** Sorts each left row's right rows. `spare` holds as many i32 as any has, and `counters` 256. */
export function sortMatches(
  left: usize,
  right: usize,
  count: i32,
  rowBits: i32,
  spare: usize,
  counters: usize,
): void {
  for (let start = 0, end = 1; start < count; start = end++) {
    let isSorted = true;
    for (; end < count && get<i32>(left, end) == get<i32>(left, start); end++) {
      isSorted = isSorted && get<i32>(right, end - 1) < get<i32>(right, end);
    }
    if (isSorted) {
      continue;
    }
    if (end - start <= MOST_INSERTED) {
      insertionSort(addressOf<i32>(right, start), end - start);
    } else {
      radixSort(addressOf<i32>(right, start), end - start, rowBits, spare, counters);
    }
  }
}
