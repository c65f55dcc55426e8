/**
 * Pairs each left row of a join with the right rows of its group. The right rows stand group by group in
 * one list; a left row's are the `sizes[row]` from `firsts[row]` on. All buffers hold i32.
 */
import { bitAt, get, put } from "./elements";

/**
 * `groups` has each left row's group, and `starts` each group's place in the list. A row
 * that is NULL in `validity`, unless that is 0, has no match. Gives the number of pairs.
 */
export function locateMatches(
  groups: usize,
  validity: usize,
  start: i32,
  end: i32,
  starts: usize,
  firsts: usize,
  sizes: usize,
): f64 {
  let pairs: i64 = 0;
  for (let row = start; row < end; row++) {
    const group = get<i32>(groups, row);
    const first = get<i32>(starts, group);
    let size = get<i32>(starts, group + 1) - first;
    if (validity != 0) {
      size *= bitAt(validity, row);
    }
    put<i32>(firsts, row, first);
    put<i32>(sizes, row, size);
    pairs += size;
  }
  return <f64>pairs;
}

/**
 * Writes the next `count` pairs, which must exist. `cursor` holds a left row and how many of its pairs
 * are done. The right rows are looked up in a loop of their own, whose cache misses can overlap.
 */
export function listMatches(
  firsts: usize,
  sizes: usize,
  list: usize,
  cursor: usize,
  count: i32,
  left: usize,
  right: usize,
): void {
  let row = get<i32>(cursor, 0);
  let done = get<i32>(cursor, 1);
  for (let index = 0; index < count; ) {
    const size = get<i32>(sizes, row);
    put<i32>(left, index, row);
    put<i32>(right, index, get<i32>(firsts, row) + done);
    index += <i32>(size > 0);
    const isLast = done + 1 >= size;
    done = select<i32>(0, done + 1, isLast);
    row += <i32>isLast;
  }
  put<i32>(cursor, 0, row);
  put<i32>(cursor, 1, done);
  for (let index = 0; index < count; index++) {
    put<i32>(right, index, get<i32>(list, get<i32>(right, index)));
  }
}

/** Writes each left row's first or last right row, or -1, and gives how many have one. */
export function pickMatches(
  firsts: usize,
  sizes: usize,
  list: usize,
  takesLast: bool,
  start: i32,
  end: i32,
  matches: usize,
): i32 {
  let count = 0;
  for (let row = start; row < end; row++) {
    const size = get<i32>(sizes, row);
    const place = get<i32>(firsts, row) + (takesLast ? max(size - 1, 0) : 0);
    put<i32>(matches, row, select<i32>(get<i32>(list, place), -1, size > 0));
    count += <i32>(size > 0);
  }
  return count;
}
