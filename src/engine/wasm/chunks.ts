/** Splits long kernel calls, so that an action can be cancelled between them. */
import type { Task } from "../../protocol/task.ts";

/** Calls `work` on consecutive ranges that cover 0 up to `count`, with a checkpoint after each. */
export async function inChunks(
  count: number,
  task: Task,
  work: (start: number, end: number) => void,
  chunkRows = 1 << 20,
): Promise<void> {
  for (let start = 0; start < count; start += chunkRows) {
    work(start, Math.min(count, start + chunkRows));
    await task.checkpoint();
  }
}
