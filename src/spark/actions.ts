/** The actions that a session has under way, each of which ends when it is cancelled or the session closes. */
import { SashframeError } from "../plan/errors.ts";
import type { ActionOptions } from "../protocol/task.ts";

type Work<Result> = (options: ActionOptions) => Promise<Result>;

function closedError(): SashframeError {
  return new SashframeError("SESSION_CLOSED", "The session is closed. Connect again.");
}

export class Actions {
  readonly #running = new Map<Promise<unknown>, AbortController>();
  #isClosed = false;

  /** `work` is given a signal whose reason is the error that the action should fail with. */
  async run<Result>({ signal, onProgress }: ActionOptions, work: Work<Result>): Promise<Result> {
    if (this.#isClosed) {
      throw closedError();
    }
    const controller = new AbortController();
    const cancel = (): void =>
      controller.abort(new SashframeError("ABORTED", "The action was cancelled."));
    if (signal?.aborted) {
      cancel();
      controller.signal.throwIfAborted();
    }
    signal?.addEventListener("abort", cancel);
    const result = work({ signal: controller.signal, onProgress });
    this.#running.set(result, controller);
    try {
      return await result;
    } finally {
      signal?.removeEventListener("abort", cancel);
      this.#running.delete(result);
    }
  }

  /** Tidies up once the actions now under way are over. What fails to go goes with the session. */
  afterRunning(work: Work<void>): void {
    const before = [...this.#running.keys()];
    const tidy: Work<void> = async (options) => {
      await Promise.allSettled(before);
      await work(options);
    };
    this.run({}, tidy).catch(() => {});
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    for (const controller of this.#running.values()) {
      controller.abort(closedError());
    }
    await Promise.allSettled(this.#running.keys());
  }
}
