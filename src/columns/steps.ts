/** Long loops over columns, written so that the engine can pause in them and other callers need not. */

/** Work that yields wherever it could pause. */
export type Steps<Result> = Generator<void, Result, void>;

/** Calls `work` on consecutive ranges that cover 0 up to `count`, yielding after each. */
export function* inRanges(
  count: number,
  work: (start: number, end: number) => void,
  size = 1 << 20,
): Steps<void> {
  for (let start = 0; start < count; start += size) {
    work(start, Math.min(count, start + size));
    yield;
  }
}

/** Copies bytes to the start of `target`. First touching memory is slow enough that even this needs pauses. */
export function copyingBytes(source: Uint8Array, target: Uint8Array): Steps<void> {
  const copyRange = (start: number, end: number): void =>
    target.set(source.subarray(start, end), start);
  return inRanges(source.length, copyRange, 1 << 23);
}

export function atOnce<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) {
    step = steps.next();
  }
  return step.value;
}
