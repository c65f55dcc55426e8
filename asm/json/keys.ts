/** Numbers the keys of a file's objects in the order in which they come. A nested key is known with its parent. */
import { cellLength, cellStart, sameText, storeCell } from "../csv/cells";

const MOST_KEYS = 512;
/** The parent of a row's own keys, and the answer where there are too many keys. */
export const NO_KEY = -1;

/** An entry is a cell, then two i32: its parent, and the key that last came after it. */
const ENTRY_BYTES = 16;
const PARENT = 8;
const SUCCESSOR = 12;
export const KEYS: usize = memory.data(ENTRY_BYTES * MOST_KEYS, 16);

let count = 0;
let latest = 0;

export function keyCount(): i32 {
  return count;
}

function isKey(key: i32, cell: usize, parent: i32): bool {
  const entry = KEYS + ENTRY_BYTES * key;
  return (
    cellLength(entry) == cellLength(cell) &&
    load<i32>(entry, PARENT) == parent &&
    inline.always(sameText(cellStart(entry), cellStart(cell), cellLength(cell)))
  );
}

function search(cell: usize, parent: i32): i32 {
  for (let key = 0; key < count; key++) {
    if (isKey(key, cell, parent)) {
      return key;
    }
  }
  if (count == MOST_KEYS) {
    return NO_KEY;
  }
  const copy = heap.alloc(cellLength(cell) + 16);
  memory.copy(copy, cellStart(cell), cellLength(cell));
  storeCell(KEYS + ENTRY_BYTES * count, copy, u32(cellLength(cell)));
  store<i32>(KEYS + ENTRY_BYTES * count, parent, PARENT);
  return count++;
}

/** Rows mostly have their keys in one order, so the key that came next the last time is tried first. */
export function keyOf(cell: usize, parent: i32): i32 {
  const before = KEYS + ENTRY_BYTES * latest;
  const expected = load<i32>(before, SUCCESSOR);
  const key =
    count > 0 && inline.always(isKey(expected, cell, parent)) ? expected : search(cell, parent);
  latest = max(key, 0);
  store<i32>(before, latest, SUCCESSOR);
  return key;
}
