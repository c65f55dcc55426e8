/**
 * Finds the rows that may lead their group, without sorting. Each group has a max-heap of its least
 * words, filled at first with the greatest word there is. `starts` has the i32 index in `heaps` of each
 * group's heap. Where `ids` is 0 there is one group.
 */
import { addressOf, get, put } from "./elements";

function groupOf(ids: usize, row: i32): i32 {
  return ids == 0 ? 0 : get<i32>(ids, row);
}

function replaceGreatest(heap: usize, size: i32, word: u64): void {
  let hole = 0;
  for (let child = 1; child < size; child = 2 * hole + 1) {
    if (child + 1 < size && get<u64>(heap, child + 1) > get<u64>(heap, child)) {
      child++;
    }
    if (get<u64>(heap, child) <= word) {
      break;
    }
    put<u64>(heap, hole, get<u64>(heap, child));
    hole = child;
  }
  put<u64>(heap, hole, word);
}

function holds(heap: usize, size: i32, word: u64): bool {
  for (let index = 0; index < size; index++) {
    if (get<u64>(heap, index) == word) {
      return true;
    }
  }
  return false;
}

/** Offers each word to its group's heap. Most cost one comparison. A `distinct` heap has no repeats. */
export function offerWords(
  words: usize,
  ids: usize,
  start: i32,
  end: i32,
  starts: usize,
  heaps: usize,
  distinct: bool,
): void {
  for (let row = start; row < end; row++) {
    const word = get<u64>(words, row);
    const group = groupOf(ids, row);
    const heap = addressOf<u64>(heaps, get<i32>(starts, group));
    if (word < load<u64>(heap)) {
      const size = get<i32>(starts, group + 1) - get<i32>(starts, group);
      if (!distinct || !holds(heap, size, word)) {
        replaceGreatest(heap, size, word);
      }
    }
  }
}

/** Adds to `rows`, which has `found`, those whose word is not above their heap's. Gives the new count. */
export function listLeadingWords(
  words: usize,
  ids: usize,
  start: i32,
  end: i32,
  starts: usize,
  heaps: usize,
  found: i32,
  rows: usize,
): i32 {
  for (let row = start; row < end; row++) {
    if (get<u64>(words, row) <= get<u64>(heaps, get<i32>(starts, groupOf(ids, row)))) {
      put<i32>(rows, found++, row);
    }
  }
  return found;
}
