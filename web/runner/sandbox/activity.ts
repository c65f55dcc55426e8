/**
 * Knows what a program still has under way, so that it ends when it would end in Node, and knows
 * which of its lines started that work, so that a failure in the engine points there.
 */

/** The name that the program has in stack traces. */
export const PROGRAM_NAME = "sashframe-program.ts";

const startTimer = globalThis.setTimeout.bind(globalThis);
const underWay = new Set<unknown>();
const startedAt = new WeakMap<object, Error>();
let onIdle = (): void => {};

function finish(work: unknown): void {
  underWay.delete(work);
  if (underWay.size === 0) {
    // What awaited this work may start more, and does so before a timer fires.
    startTimer(() => underWay.size === 0 && onIdle());
  }
}

export function whenIdle(callback: () => void): void {
  onIdle = callback;
}

export function track<Value>(work: Promise<Value>): Promise<Value> {
  const callSite = new Error();
  underWay.add(work);
  return work
    .catch((thrown) => {
      if (thrown instanceof Error && !startedAt.has(thrown)) {
        startedAt.set(thrown, callSite);
      }
      throw thrown;
    })
    .finally(() => finish(work));
}

/** Tracks the promises given by the methods of an object's class, and of the classes above it. */
export function trackMethods(instance: object): void {
  const prototype = Object.getPrototypeOf(instance);
  if (prototype === Object.prototype) {
    return;
  }
  trackMethods(prototype);
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof value === "function" && name !== "constructor") {
      Reflect.set(prototype, name, function (this: unknown, ...values: unknown[]) {
        const result = value.apply(this, values);
        return result instanceof Promise ? track(result) : result;
      });
    }
  }
}

export function trackTimers(): void {
  const { setInterval, clearTimeout } = globalThis;
  const clear = (timer?: number): void => {
    clearTimeout(timer);
    finish(timer);
  };
  Object.assign(globalThis, {
    setTimeout(callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]) {
      const timer = startTimer(() => {
        finish(timer);
        callback(...values);
      }, delay);
      underWay.add(timer);
      return timer;
    },
    setInterval(...values: Parameters<typeof setInterval>) {
      const timer = setInterval(...values);
      underWay.add(timer);
      return timer;
    },
    clearTimeout: clear,
    clearInterval: clear,
  });
}

export function clearTimers(): void {
  for (const work of underWay) {
    if (typeof work === "number") {
      clearTimeout(work);
    }
  }
}

function lineIn(error: Error | undefined): number | undefined {
  const place = error?.stack?.split(`${PROGRAM_NAME}:`)[1];
  return place === undefined ? undefined : Number.parseInt(place, 10);
}

/** The innermost line of the program that led to an error. */
export function lineOf(thrown: unknown): number | undefined {
  return thrown instanceof Error ? (lineIn(thrown) ?? lineIn(startedAt.get(thrown))) : undefined;
}
