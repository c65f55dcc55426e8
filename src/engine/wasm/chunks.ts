/** Splits long kernel calls, so that an action can be cancelled between them. */
import type { Task } from "../../protocol/task.ts";
import type { Pointer, Scratch } from "./scratch.ts";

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

const PAGE_BYTES = 4096;
const TOUCHED_BYTES = 1 << 24;

/**
 * Room for a kernel that fills it in one call. Such a pass is short unless the memory is fresh, which is
 * slow to touch for the first time, so a large block is touched here, with checkpoints.
 */
export async function allocateTouched(
  bytes: number,
  { scratch, task }: { scratch: Scratch; task: Task },
): Promise<Pointer> {
  const pointer = scratch.allocate(bytes);
  const touch = (from: number, to: number): void => {
    const block = scratch.view(Uint8Array, pointer + from, to - from);
    for (let at = 0; at < block.length; at += PAGE_BYTES) {
      block[at] = 0;
    }
  };
  await inChunks(bytes > TOUCHED_BYTES ? bytes : 0, task, touch, TOUCHED_BYTES);
  return pointer;
}
