/** Ties something that is loaded, and may have to be freed, to the life of a component. */
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { stoppable } from "./stoppable.ts";

export interface Resource<Value> {
  /** The latest value. It stays while its successor loads, so that nothing flickers. */
  readonly value?: Value;
  /** Set where the latest load failed. */
  readonly error?: unknown;
  readonly pending: boolean;
}

interface Outcome<Value> {
  readonly request?: symbol;
  readonly value?: Value;
  readonly error?: unknown;
}

interface ResourceOptions<Value> {
  readonly release?: (value: Value) => void;
  /** Lets a run finish before the next starts, so that a stream of changes still shows results. */
  readonly patient?: boolean;
}

/** Runs `load` whenever `inputs` change, cancelling the run before it. `previous` is not freed until it ends. */
export function useResource<Value>(
  load: (signal: AbortSignal, previous: Value | undefined) => Promise<Value>,
  inputs: readonly unknown[],
  { release, patient }: ResourceOptions<Value> = {},
): Resource<Value> {
  const latest = useMemo(() => Symbol(), inputs);
  const [outcome, setOutcome] = useState<Outcome<Value>>({});
  const held = useRef<Value | undefined>(undefined);
  const running = useRef(latest);
  if (!patient || outcome.request === running.current) {
    running.current = latest;
  }
  const request = running.current;

  function free(value: Value | undefined): void {
    if (value !== undefined) {
      release?.(value);
    }
  }

  useLayoutEffect(() => {
    const controller = new AbortController();
    function settle(next: Outcome<Value>): void {
      if (controller.signal.aborted) {
        free(next.value);
        return;
      }
      free(held.current);
      held.current = next.value;
      setOutcome({ ...next, request });
    }
    stoppable((signal) => load(signal, held.current), controller.signal).then(
      (value) => settle({ value }),
      (error) => settle({ error }),
    );
    return () => controller.abort();
  }, [request]);

  useLayoutEffect(() => () => free(held.current), []);

  const pending = outcome.request !== latest;
  return { value: outcome.value, error: pending ? undefined : outcome.error, pending };
}
