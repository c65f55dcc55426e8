/** What a workspace needs of the place where its programs and tables are kept. */
import { type ReadonlySignal, signal } from "@preact/signals";
import type { RecordOf, StoredRecord } from "../records.ts";

/** No other tab writes while one is open. It ends as soon as anything but its own reads is awaited. */
export interface Transaction {
  /** Nothing where there is no record, or only one that this release cannot read. */
  get<Kind extends StoredRecord["kind"]>(
    kind: Kind,
    name: string,
  ): Promise<RecordOf<Kind> | undefined>;
  put(record: StoredRecord): void;
  remove(record: StoredRecord): void;
}

export interface Storage {
  /** What is stored, by key. It follows this tab's changes and those of other tabs. */
  readonly records: ReadonlySignal<ReadonlyMap<string, StoredRecord>>;
  /** Resolves when `records` is first filled. */
  readonly loaded: Promise<void>;
  /** Whether closing the page could lose a change: one is under way, or has failed. */
  readonly isBehind: boolean;
  /**
   * Makes all of `work`'s changes or none. Where it cannot, it gives nothing and tells the user that
   * `subject`, such as "The table sales", was not saved.
   */
  change<Result>(
    subject: string,
    work: (transaction: Transaction) => Promise<Result>,
  ): Promise<{ readonly result: Result } | undefined>;
}

/** For a workspace that must leave no trace and see nothing saved. */
export const noStorage: Storage = {
  records: signal(new Map()),
  loaded: Promise.resolve(),
  isBehind: false,
  change: async () => undefined,
};

export function recordsOf<Kind extends StoredRecord["kind"]>(
  storage: Storage,
  kind: Kind,
): RecordOf<Kind>[] {
  const records = [...storage.records.value.values()];
  return records.filter((record): record is RecordOf<Kind> => record.kind === kind);
}
