/** One action in the worker: it can be cancelled, and it reports its progress. */
import { SashframeError } from "../plan/errors.ts";
import type { Progress, Task } from "../protocol/task.ts";

const MILLISECONDS_BETWEEN_PAUSES = 40;
const MILLISECONDS_BETWEEN_REPORTS = 50;

/** Lets waiting messages in. A browser would stretch a timer to 4 ms, or far more in a hidden tab. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") {
      setImmediate(resolve);
      return;
    }
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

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
    this.#cancellation.abort(new SashframeError("ABORTED", "The action was cancelled."));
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
