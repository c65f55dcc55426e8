/** Keeps programs and tables in IndexedDB. Where it cannot, it says so and the page works on. */
import { createStore, del, set, type UseStore, values } from "idb-keyval";
import { notify } from "./notices.ts";
import { isReadable, keyOf, type StoredRecord } from "./records.ts";

/** None of these rejects. */
export interface Storage {
  load(): Promise<StoredRecord[]>;
  save(record: StoredRecord): Promise<void>;
  remove(record: StoredRecord): Promise<void>;
}

/** For a workspace that must leave no trace and see nothing saved. */
export const noStorage: Storage = {
  load: async () => [],
  save: async () => {},
  remove: async () => {},
};

function explainFailure(thrown: unknown, record?: StoredRecord): string {
  if ((thrown as Error | null)?.name === "QuotaExceededError") {
    const what = record?.kind === "table" ? `The table ${record.name}` : "Your program";
    return `${what} was not saved, because this browser's storage is full. It works until you close the page; delete a table to make room.`;
  }
  return "This browser does not let the page use its storage. Everything works, but your programs and tables will be gone when you close the page.";
}

export function browserStorage(): Storage {
  const told = new Set<string>();
  let store: UseStore | undefined;

  async function attempt<Result>(
    work: (store: UseStore) => Promise<Result>,
    record?: StoredRecord,
  ): Promise<Result | undefined> {
    try {
      store ??= createStore("sashframe", "workspace");
      return await work(store);
    } catch (thrown) {
      const text = explainFailure(thrown, record);
      if (!told.has(text)) {
        told.add(text);
        notify({ tone: "warning", text });
      }
      return undefined;
    }
  }

  return {
    async load() {
      const stored = (await attempt((store) => values<unknown>(store))) ?? [];
      if (!stored.every(isReadable)) {
        const text = "Some saved work is damaged or from a newer Sashframe. It was left untouched.";
        notify({ tone: "warning", text });
      }
      return stored.filter(isReadable);
    },
    save: (record) => attempt((store) => set(keyOf(record), record, store), record),
    remove: (record) => attempt((store) => del(keyOf(record), store)),
  };
}
