/** How long work reports on itself and is cancelled. */
import type { Steps } from "../columns/steps.ts";
import { SashframeError } from "../plan/errors.ts";

/** How far an action has come. */
export interface Progress {
  /** What is being done, in a few words. */
  readonly stage: string;
  /** From 0 to 1, over the whole action. */
  readonly fraction: number;
}

/** Options that every action takes. */
export interface ActionOptions {
  /** Ends the action with the code `ABORTED`. Tables stay as they were. */
  readonly signal?: AbortSignal;
  /** Called now and then while a long action runs. */
  readonly onProgress?: (progress: Progress) => void;
}

/** The worker's side of an action. */
export interface Task {
  /**
   * Throws if the action was cancelled. A cancellation arrives as a message, so work must await this at
   * least every 200 ms. It costs next to nothing when called more often.
   */
  checkpoint(): Promise<void>;
  /** Cheap: reports are thinned before they are sent. */
  report(progress: Progress): void;
}

/** Lets waiting messages in. A browser would stretch a timer to 4 ms, or far more in a hidden tab. */
export function pause(): Promise<void> {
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

export function abortedError(): SashframeError {
  return new SashframeError("ABORTED", "The action was cancelled.");
}

/** Runs `steps` to the end, with a checkpoint wherever they yield. */
export async function stepwise<Result>(steps: Steps<Result>, task: Task): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    await task.checkpoint();
    step = steps.next();
  }
  return step.value;
}
