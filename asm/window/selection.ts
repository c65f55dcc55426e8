/**
 * Takes NULL and filtered rows out before an aggregate starts, so that no other kernel meets them:
 * the rows that count are packed together, and frames are narrowed to positions among those.
 */
import { get, put } from "../order/elements";
import { rowAt } from "./memory";

/**
 * Lists in `selected` the rows whose flag is 1, and returns how many they are. `before`, of
 * `count + 1`, receives for each position the number of selected rows before it.
 */
export function selectFlagged(
  flags: usize,
  rows: usize,
  count: i32,
  selected: usize,
  before: usize,
): i32 {
  let kept = 0;
  for (let position = 0; position < count; position++) {
    put<i32>(before, position, kept);
    put<i32>(selected, kept, rowAt(rows, position));
    kept += get<u8>(flags, position);
  }
  put<i32>(before, count, kept);
  return kept;
}

/** Flags the frames that hold a row, and returns how many do not. */
export function flagSizes(sizes: usize, count: i32, flags: usize): i32 {
  let lacking = count;
  for (let target = 0; target < count; target++) {
    const isFilled = get<i32>(sizes, target) > 0;
    put<u8>(flags, target, u8(isFilled));
    lacking -= i32(isFilled);
  }
  return lacking;
}
