/** Reads one row of a kernel's argument. */

/** 0 for a NULL, which is otherwise an empty text. */
export function startOf(texts: usize, row: i32): usize {
  return load<u32>(texts + 8 * row);
}

export function endOf(texts: usize, row: i32): usize {
  return load<u32>(texts + 8 * row, 4);
}

export function intAt(ints: usize, row: i32): i32 {
  return load<i32>(ints + 4 * row);
}
