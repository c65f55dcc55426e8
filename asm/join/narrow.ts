/**
 * Narrows each left row's candidates, the `sizes[row]` places from `firsts[row]` on, where the right rows
 * stand in order of a key. Keys are i64, and all else is i32.
 */
import { get, put } from "../order/elements";

/** Fills `target` with signed i32 keys as i64. */
export function widenKeys(keys: usize, count: i32, target: usize): void {
  for (let row = 0; row < count; row++) {
    put<i64>(target, row, get<i32>(keys, row));
  }
}

/** Rows that search together. `work` holds two i32 for each. */
const LANES = 128;

function isBelow(key: i64, bound: i64, tiesAreBelow: i32): i32 {
  return <i32>(key < bound) | (tiesAreBelow & <i32>(key == bound));
}

/** Cuts a row's candidates after the first `below` of them. */
function keepOneSide(firsts: usize, sizes: usize, row: i32, below: i32, keepsAbove: bool): void {
  put<i32>(firsts, row, get<i32>(firsts, row) + (keepsAbove ? below : 0));
  put<i32>(sizes, row, keepsAbove ? get<i32>(sizes, row) - below : below);
}

/**
 * Keeps the candidates whose key in `sorted` is above the row's own in `bounds`, or else those below it.
 * Many rows take each step of a binary search together and without a branch, so that their cache misses
 * overlap.
 */
export function narrowMatches(
  firsts: usize,
  sizes: usize,
  start: i32,
  end: i32,
  bounds: usize,
  sorted: usize,
  keepsAbove: bool,
  isStrict: bool,
  work: usize,
): void {
  const tiesAreBelow = <i32>(keepsAbove == isStrict);
  for (let first = start; first < end; first += LANES) {
    const lanes = min(LANES, end - first);
    let longest = 0;
    for (let lane = 0; lane < lanes; lane++) {
      const size = get<i32>(sizes, first + lane);
      put<i32>(work, 2 * lane, get<i32>(firsts, first + lane));
      put<i32>(work, 2 * lane + 1, size);
      longest = max(longest, size);
    }
    for (; longest > 1; longest -= longest >> 1) {
      for (let lane = 0; lane < lanes; lane++) {
        const place = get<i32>(work, 2 * lane);
        const size = get<i32>(work, 2 * lane + 1);
        const half = size >> 1;
        const key = get<i64>(sorted, place + half);
        const step = half & -isBelow(key, get<i64>(bounds, first + lane), tiesAreBelow);
        put<i32>(work, 2 * lane, place + step);
        put<i32>(work, 2 * lane + 1, size - half);
      }
    }
    for (let lane = 0; lane < lanes; lane++) {
      const row = first + lane;
      const place = get<i32>(work, 2 * lane);
      const isPast = isBelow(get<i64>(sorted, place), get<i64>(bounds, row), tiesAreBelow);
      const below = place + (get<i32>(work, 2 * lane + 1) & isPast) - get<i32>(firsts, row);
      inline.always(keepOneSide(firsts, sizes, row, below, keepsAbove));
    }
  }
}

export function areAscending(keys: usize, count: i32): bool {
  let row = 1;
  while (row < count && get<i64>(keys, row - 1) <= get<i64>(keys, row)) {
    row++;
  }
  return row >= count;
}

/**
 * As `narrowMatches`, by a merge, where the bounds ascend and each row's candidates are its whole group.
 * `passed` starts as zeros. At each group's first place, it holds how many of the group are known to be below.
 */
export function mergeMatches(
  firsts: usize,
  sizes: usize,
  start: i32,
  end: i32,
  bounds: usize,
  sorted: usize,
  keepsAbove: bool,
  isStrict: bool,
  passed: usize,
): void {
  const tiesAreBelow = <i32>(keepsAbove == isStrict);
  for (let row = start; row < end; row++) {
    const first = get<i32>(firsts, row);
    const size = get<i32>(sizes, row);
    if (size == 0) {
      continue;
    }
    const bound = get<i64>(bounds, row);
    let below = get<i32>(passed, first);
    while (below < size && isBelow(get<i64>(sorted, first + below), bound, tiesAreBelow)) {
      below++;
    }
    put<i32>(passed, first, below);
    inline.always(keepOneSide(firsts, sizes, row, below, keepsAbove));
  }
}

/** Adds up the sizes. */
export function countMatches(sizes: usize, count: i32): f64 {
  let pairs: i64 = 0;
  for (let row = 0; row < count; row++) {
    pairs += get<i32>(sizes, row);
  }
  return <f64>pairs;
}
