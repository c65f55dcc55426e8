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

function heapOf(heaps: usize, starts: usize, group: i32): usize {
  return addressOf<u64>(heaps, get<i32>(starts, group));
}

/**
 * Offers a chunk of words, the first of which is row `firstRow`'s, to their groups' heaps. Most cost one
 * comparison. A `distinct` heap has no repeats. The rows that may still lead are added, with their words,
 * to the `found` in `rows` and `rowWords`. Gives how many there are then.
 */
export function offerWords(
  words: usize,
  count: i32,
  firstRow: i32,
  ids: usize,
  starts: usize,
  heaps: usize,
  distinct: bool,
  found: i32,
  rows: usize,
  rowWords: usize,
): i32 {
  for (let index = 0; index < count; index++) {
    const word = get<u64>(words, index);
    const group = groupOf(ids, firstRow + index);
    const heap = heapOf(heaps, starts, group);
    if (word <= load<u64>(heap)) {
      put<i32>(rows, found, firstRow + index);
      put<u64>(rowWords, found++, word);
      const size = get<i32>(starts, group + 1) - get<i32>(starts, group);
      if (!distinct || !holds(heap, size, word)) {
        replaceGreatest(heap, size, word);
      }
    }
  }
  return found;
}

/** Keeps, in place, those of the `count` rows whose word is not above their heap's. Gives their number. */
export function keepLeadingWords(
  rows: usize,
  rowWords: usize,
  count: i32,
  ids: usize,
  starts: usize,
  heaps: usize,
): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const row = get<i32>(rows, index);
    if (get<u64>(rowWords, index) <= load<u64>(heapOf(heaps, starts, groupOf(ids, row)))) {
      put<i32>(rows, kept++, row);
    }
  }
  return kept;
}
