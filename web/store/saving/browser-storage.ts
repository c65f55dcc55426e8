/** Keeps work in IndexedDB, for all tabs. Where it cannot, it says so and the page works on. */
import { signal } from "@preact/signals";
import { createStore, getMany, promisifyRequest, type UseStore, values } from "idb-keyval";
import { notify } from "../notices.ts";
import { isReadable, keyFor, keyOf, type RecordOf, type StoredRecord } from "../records.ts";
import type { Storage, Transaction } from "./storage.ts";
import { fallBackOnBytes, fromStoredForm, toStoredForm } from "./stored-form.ts";

/** Stored values by key. A key that was removed has `undefined`. */
type Changes = Map<string, unknown>;
type Writes = Map<string, StoredRecord | undefined>;

function isFull(thrown: unknown): boolean {
  return (thrown as Error | null)?.name === "QuotaExceededError";
}

function explainFailure(thrown: unknown, subject: string): string {
  if (isFull(thrown)) {
    return `${subject} was not saved, because this browser's storage is full. It works until you close the page; delete a table to make room.`;
  }
  return "This browser does not let the page use its storage. Everything works, but your programs and tables will be gone when you close the page.";
}

/** What it writes is noted in `written`, and what it reads in `seen`. */
function transactionOn(store: IDBObjectStore, seen: Changes, written: Writes): Transaction {
  return {
    async get<Kind extends StoredRecord["kind"]>(kind: Kind, name: string) {
      const key = keyFor(kind, name);
      const value = fromStoredForm(await promisifyRequest(store.get(key)));
      seen.set(key, value);
      return isReadable(value) ? (value as RecordOf<Kind>) : undefined;
    },
    put(record) {
      written.set(keyOf(record), record);
      store.put(toStoredForm(record), keyOf(record));
    },
    remove(record) {
      store.delete(keyOf(record));
      written.set(keyOf(record), undefined);
    },
  };
}

export class BrowserStorage implements Storage {
  readonly records = signal<ReadonlyMap<string, StoredRecord>>(new Map());
  readonly loaded: Promise<void>;

  /** Carries the keys that a tab has written. */
  readonly #tabs = new BroadcastChannel("sashframe.workspace");
  readonly #store: UseStore = createStore("sashframe", "workspace");
  readonly #told = new Set<string>();
  readonly #failedSubjects = new Set<string>();
  #changesUnderWay = 0;
  #hasAskedToPersist = false;

  constructor() {
    this.#tabs.onmessage = ({ data: keys }: MessageEvent<string[]>) => this.#readAgain(keys);
    this.loaded = this.#load().catch((thrown) => this.#tell(thrown, "Your work"));
  }

  get isBehind(): boolean {
    return this.#changesUnderWay > 0 || this.#failedSubjects.size > 0;
  }

  async change<Result>(
    subject: string,
    work: (transaction: Transaction) => Promise<Result>,
  ): Promise<{ result: Result } | undefined> {
    this.#changesUnderWay++;
    try {
      const result = await this.#attempt(work);
      this.#failedSubjects.delete(subject);
      return { result };
    } catch (thrown) {
      this.#failedSubjects.add(subject);
      this.#tell(thrown, subject);
      return undefined;
    } finally {
      this.#changesUnderWay--;
    }
  }

  async #attempt<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const written: Writes = new Map();
    try {
      return await this.#store("readwrite", (store) => this.#transact(store, written, work));
    } catch (thrown) {
      if (!isFull(thrown) && (await fallBackOnBytes(written.values()))) {
        return this.#attempt(work);
      }
      throw thrown;
    }
  }

  async #transact<Result>(
    store: IDBObjectStore,
    written: Writes,
    work: (transaction: Transaction) => Promise<Result>,
  ): Promise<Result> {
    const seen: Changes = new Map();
    const working = work(transactionOn(store, seen, written));
    // Work that throws must leave nothing half done, and one that the browser refused has ended already.
    working.catch(() => store.transaction.error ?? store.transaction.abort());
    const [result] = await Promise.all([working, promisifyRequest(store.transaction)]);
    this.#takeIn(new Map([...seen, ...written]));
    this.#tabs.postMessage([...written.keys()]);
    return result;
  }

  async #load(): Promise<void> {
    const stored = (await values<unknown>(this.#store)).map(fromStoredForm);
    if (!stored.every(isReadable)) {
      const text = "Some saved work is damaged or from a newer Sashframe. It was left untouched.";
      notify({ tone: "warning", text });
    }
    this.#takeIn(new Map(stored.filter(isReadable).map((record) => [keyOf(record), record])));
  }

  async #readAgain(keys: string[]): Promise<void> {
    try {
      const stored = await getMany<unknown>(keys, this.#store);
      this.#takeIn(new Map(keys.map((key, index) => [key, fromStoredForm(stored[index])])));
    } catch (thrown) {
      this.#tell(thrown, "Your work");
    }
  }

  /** Transactions end in the order that they began, so these values are never older than those held. */
  #takeIn(changes: Changes): void {
    const records = new Map(this.records.peek());
    for (const [key, value] of changes) {
      if (isReadable(value)) {
        records.set(key, value);
      } else {
        records.delete(key);
      }
    }
    this.records.value = records;
    if (records.size > 0) {
      this.#askToPersist();
    }
  }

  /** A browser that is short of space clears other storage first. Some ask the user, so this waits for work. */
  #askToPersist(): void {
    if (!this.#hasAskedToPersist) {
      this.#hasAskedToPersist = true;
      navigator.storage?.persist?.().catch(() => {});
    }
  }

  #tell(thrown: unknown, subject: string): void {
    const text = explainFailure(thrown, subject);
    if (!this.#told.has(text)) {
      this.#told.add(text);
      notify({ tone: "warning", text });
    }
  }
}
