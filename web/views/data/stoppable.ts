/** Lets a host's Stop button end the queries that the views start: a sort, a chart, an inspection. */
import { computed, signal } from "@preact/signals";
import { SashframeError } from "sashframe";

/** Most work is over sooner than this, and Stop should not flicker for it. */
const NOTICEABLE_MILLISECONDS = 200;

const noticeable = signal<readonly AbortController[]>([]);

export const viewsAreBusy = computed(() => noticeable.value.length > 0);

export function stopViews(): void {
  for (const controller of noticeable.value) {
    controller.abort();
  }
}

/** Runs `work` with a signal that aborts with `cancelled`, or at `stopViews`. */
export async function stoppable<Value>(
  work: (signal: AbortSignal) => Promise<Value>,
  cancelled: AbortSignal,
): Promise<Value> {
  const controller = new AbortController();
  cancelled.addEventListener("abort", () => controller.abort());
  const timer = setTimeout(() => {
    noticeable.value = [...noticeable.value, controller];
  }, NOTICEABLE_MILLISECONDS);
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    noticeable.value = noticeable.value.filter((other) => other !== controller);
  }
}

export function wasStopped(error: unknown): boolean {
  return error instanceof SashframeError && error.code === "ABORTED";
}
