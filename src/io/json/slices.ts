/** Walks a column of parsed values a slice at a time, with room for a cancellation in between. */
import type { Task } from "../../protocol/task.ts";

const SLICE_LENGTH = 1 << 14;

export async function eachSlice<Item>(
  items: readonly Item[],
  task: Task,
  visit: (slice: readonly Item[], start: number) => void,
): Promise<void> {
  for (let start = 0; start < items.length; start += SLICE_LENGTH) {
    visit(items.slice(start, start + SLICE_LENGTH), start);
    await task.checkpoint();
  }
}
