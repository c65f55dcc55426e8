/**
 * Lets this thread's garbage collector feel the weight of the worker's tables. A table is freed once the
 * collector finds that nothing refers to it. But the reference is tiny, so a program that makes table after
 * table could fill the worker for hours and never give the collector a reason to run.
 */

const LEAST_GROWTH_BYTES = 32 * 2 ** 20;

/** Engines start a full collection when this much memory is asked for. It is never touched, so it costs none. */
const HINT_BYTES = 128 * 2 ** 20;

function askForCollection(): void {
  try {
    // The call keeps a minifier from dropping the allocation.
    new ArrayBuffer(HINT_BYTES).slice(0, 0);
  } catch {
    // An engine that is short of memory has collected its garbage before it refused.
  }
}

export class MemoryPressure {
  readonly #bytesByTable = new Map<string, number>();
  #held = 0;
  /** The least that has been held since a collection was last asked for. */
  #lowest = 0;

  /** Asks for a collection each time that the tables have grown by half. */
  add(id: string, bytes: number): void {
    this.#bytesByTable.set(id, bytes);
    this.#held += bytes;
    if (this.#held - this.#lowest > Math.max(LEAST_GROWTH_BYTES, this.#lowest / 2)) {
      this.#lowest = this.#held;
      askForCollection();
    }
  }

  remove(id: string): void {
    this.#held -= this.#bytesByTable.get(id) ?? 0;
    this.#bytesByTable.delete(id);
    this.#lowest = Math.min(this.#lowest, this.#held);
  }
}
