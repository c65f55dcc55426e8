/** Fetches the pages of a long table that are in view, and forgets those left far behind. */
import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useMemo, useRef } from "preact/hooks";

export const PAGE_ROWS = 64;
const PAGES_KEPT = 48;

export type PageLoader<Page> = (index: number, signal: AbortSignal) => Promise<Page>;

export interface Pages<Page> {
  /** A page or, until it arrives, the same page of the table shown before. */
  at(index: number): Page | undefined;
  readonly complete: boolean;
  readonly error?: unknown;
}

/** One request runs at a time, so a fling down the scrollbar queues nothing for rows it passed. */
class PageCache<Page> {
  readonly pages = signal<ReadonlyMap<number, Page>>(new Map());
  readonly error = signal<unknown>(undefined);
  readonly controller = new AbortController();
  #wanted: readonly number[] = [];
  #busy = false;
  readonly #load: PageLoader<Page>;

  constructor(load: PageLoader<Page>) {
    this.#load = load;
  }

  async want(wanted: readonly number[]): Promise<void> {
    this.#wanted = wanted;
    if (this.#busy || this.error.peek()) {
      return;
    }
    this.#busy = true;
    try {
      for (let index = this.#nextMissing(); index !== undefined; index = this.#nextMissing()) {
        const page = await this.#load(index, this.controller.signal);
        const kept = [...this.pages.peek()].filter(
          ([other], age, all) => age > all.length - PAGES_KEPT || this.#wanted.includes(other),
        );
        this.pages.value = new Map(kept).set(index, page);
      }
    } catch (error) {
      this.error.value = error;
    }
    this.#busy = false;
  }

  #nextMissing(): number | undefined {
    return this.#wanted.find((index) => !this.pages.peek().has(index));
  }
}

/** The indexes of the pages of `size` that cover `start` up to `end`. */
export function pagesCovering(start: number, end: number, size = PAGE_ROWS): number[] {
  const first = Math.floor(start / size);
  const length = end > start ? Math.ceil(end / size) - first : 0;
  return Array.from({ length }, (_, index) => first + index);
}

/** A new `load` stands for a new table. */
export function usePages<Page>(load: PageLoader<Page>, wanted: readonly number[]): Pages<Page> {
  const cache = useMemo(() => new PageCache(load), [load]);
  const lastComplete = useRef<ReadonlyMap<number, Page>>(new Map());
  useEffect(() => () => cache.controller.abort(), [cache]);
  useLayoutEffect(() => void cache.want(wanted), [cache, wanted.join()]);

  const pages = cache.pages.value;
  const complete = wanted.every((index) => pages.has(index));
  if (complete) {
    lastComplete.current = pages;
  }
  return {
    at: (index) => pages.get(index) ?? lastComplete.current.get(index),
    complete,
    error: cache.error.value,
  };
}
