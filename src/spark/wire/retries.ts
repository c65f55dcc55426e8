/** When to try a call again. The figures are those of PySpark's client, which outlast ten minutes' outage. */
import { Disconnection } from "./failures.ts";

export const DEFAULT_RETRIES = 15;

const FIRST_PAUSE = 50;
const GROWTH = 4;
const LONGEST_PAUSE = 60_000;
const LONGEST_PAUSE_ASKED_FOR = 600_000;

/** Long pauses vary, so that clients which failed together do not come back together. */
const JITTER = { from: 2000, most: 500 };

/** In milliseconds, before the retry with this number from 0. */
export function pauseBefore(retry: number, askedFor = 0): number {
  const own = Math.min(FIRST_PAUSE * GROWTH ** retry, LONGEST_PAUSE);
  const pause = Math.max(own, Math.min(askedFor, LONGEST_PAUSE_ASKED_FOR));
  return pause >= JITTER.from ? pause + Math.random() * JITTER.most : pause;
}

/** The failures of one call in a row. */
export class Retries {
  readonly #most: number;
  readonly #signal: AbortSignal | undefined;
  readonly #deadline: number;
  #count = 0;

  constructor(most: number, signal?: AbortSignal, deadline = Infinity) {
    this.#most = most;
    this.#signal = signal;
    this.#deadline = deadline;
  }

  /** The server has answered, so the next failure starts a new count. */
  reset(): void {
    this.#count = 0;
  }

  /** Waits until the call may be made again, or else throws the failure. */
  async after(failure: unknown): Promise<void> {
    if (!(failure instanceof Disconnection) || this.#count >= this.#most) {
      throw failure;
    }
    const pause = pauseBefore(this.#count++, failure.retryDelay);
    if (Date.now() + pause >= this.#deadline) {
      throw failure;
    }
    const { setTimeout: sleep } = await import("node:timers/promises");
    await sleep(pause, null, { signal: this.#signal }).catch(() => this.#signal?.throwIfAborted());
  }
}
