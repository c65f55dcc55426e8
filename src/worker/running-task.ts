/** One action in the worker: it can be cancelled, and it reports its progress. */
import { abortedError, type Progress, pause, type Task } from "../protocol/task.ts";

const MILLISECONDS_BETWEEN_PAUSES = 40;
const MILLISECONDS_BETWEEN_REPORTS = 50;

export class RunningTask implements Task {
  readonly #send: (progress: Progress) => void;
  readonly #cancellation = new AbortController();
  #lastPause = performance.now();
  #lastReport = -Infinity;
  #fraction = 0;

  constructor(send: (progress: Progress) => void) {
    this.#send = send;
  }

  cancel(): void {
    this.#cancellation.abort(abortedError());
  }

  async checkpoint(): Promise<void> {
    if (performance.now() - this.#lastPause > MILLISECONDS_BETWEEN_PAUSES) {
      await pause();
      this.#lastPause = performance.now();
    }
    this.#cancellation.signal.throwIfAborted();
  }

  report({ stage, fraction }: Progress): void {
    this.#fraction = Math.max(this.#fraction, Math.min(fraction, 1));
    if (performance.now() - this.#lastReport > MILLISECONDS_BETWEEN_REPORTS) {
      this.#lastReport = performance.now();
      this.#send({ stage, fraction: this.#fraction });
    }
  }

  /** Waits for another thread, which may never answer, only until the task is cancelled. */
  unlessCancelled<Result>(answer: Promise<Result>): Promise<Result> {
    const { signal } = this.#cancellation;
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const stop = (): void => reject(signal.reason);
      signal.addEventListener("abort", stop);
      answer.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
    });
  }
}
