/** A workspace's engine, and the tables that are loaded in it. */
import { computed, effect, signal, untracked } from "@preact/signals";
import type { DataFrame, FileFrame, Session } from "sashframe";
import { setTimeZone, startSession, whenLost } from "sashframe/tooling";
import { errorOutput } from "../runner/index.ts";
import { sampleFile } from "../samples/download.ts";
import { type Sample, samples } from "../samples/index.ts";
import { sourcesOf } from "./import-content.ts";
import { badRowsName, mentions, nameForFile, nameProblem } from "./names.ts";
import { notify } from "./notices.ts";
import { keyOf, newId, type TableRecord } from "./records.ts";
import { recordsOf, type Storage, type Transaction } from "./saving/storage.ts";
import { isSameRevision, removeTable, writeTable } from "./saving/table-writes.ts";

/** A sample or an imported file. Until it has a frame or an error, it is waiting to be read. */
export interface Table {
  readonly name: string;
  readonly sample?: Sample;
  readonly record?: TableRecord;
  readonly frame?: FileFrame;
  readonly error?: string;
}

export function holdsTimes(frame: DataFrame): boolean {
  return frame.dtypes.some(([, type]) => type.includes("timestamp"));
}

export function releaseFile(frame: FileFrame | undefined): void {
  frame?.release();
  frame?.badRows?.release();
}

/** The library's own advice for a lost worker is for programs, which make their sessions themselves. */
export function readingFailure(thrown: unknown): string {
  const { code, message } = errorOutput(thrown);
  return code === "WORKER_FAILED"
    ? "The engine stopped while reading the file, which may be too large for this browser's memory."
    : message;
}

interface TablesOptions {
  readonly storage: Storage;
  readonly siteUrl: string;
  /** The visit whose tables these are. */
  readonly visit?: string;
  /** Called when the engine has died, and another is reading the tables again. */
  onEngineLost(): void;
}

export class Tables {
  readonly list = signal<readonly Table[]>(
    samples.map((sample) => ({ name: sample.name, sample })),
  );

  /** What programs can name: each table that has been read, and its rows set aside. */
  readonly frames = computed(() => {
    const frames = new Map<string, DataFrame>();
    for (const { name, frame } of this.list.value) {
      if (frame) {
        frames.set(name, frame);
      }
      if (frame?.badRows) {
        frames.set(badRowsName(name), frame.badRows);
      }
    }
    return frames;
  });

  readonly #options: TablesOptions;
  readonly #stopFollowing: () => void;
  /** The keys under which the list is ahead of what is stored, each with the latest change to it. */
  readonly #unwritten = new Map<string, object>();
  #received: readonly TableRecord[] = [];
  readonly #reads = new WeakMap<Table, Promise<void>>();
  #session: Promise<Session> | undefined;
  #timeZone: string | undefined;

  constructor(options: TablesOptions) {
    this.#options = options;
    this.#stopFollowing = effect(() => this.#follow());
  }

  session(): Promise<Session> {
    this.#session ??= this.#startEngine();
    return this.#session;
  }

  /** The names that a new table may not take. */
  takenNames(except?: Table): string[] {
    const others = this.list.value.filter(({ name }) => name !== except?.name);
    return others.flatMap(({ name }) => [name, badRowsName(name)]);
  }

  /** Lists the tables that came with a link. They are not stored until `keepReceived`. */
  receive(records: readonly TableRecord[]): void {
    this.#received = records.map((record) => this.#stamped(record));
    for (const record of this.#received) {
      this.#unwritten.set(keyOf(record), record);
    }
    this.#listFirst(this.#received.map((record) => ({ name: record.name, record })));
  }

  keepReceived(): void {
    const listed = this.list.peek().map(({ record }) => record);
    for (const record of this.#received.filter((received) => listed.includes(received))) {
      void this.#store(record);
    }
    this.#received = [];
  }

  /** Sets the zone of the times that files give without one. Tables that hold times are read again. */
  async readTimesIn(timeZone: string | undefined): Promise<void> {
    const session = await this.session();
    if (timeZone === this.#timeZone) {
      return;
    }
    this.#timeZone = timeZone;
    setTimeZone(session, timeZone);
    const outdated = this.list.value.filter((table) =>
      table.frame ? holdsTimes(table.frame) : this.#reads.has(table),
    );
    // The results on view may still read the old rows, which are freed with them.
    this.list.value = this.list.value.map((table) =>
      outdated.includes(table) ? { ...table, frame: undefined } : table,
    );
    void this.load(outdated.map(({ name }) => name).join(" "));
  }

  /** Reads the tables that `code` mentions. A failure is noted on its table. */
  load(code: string): Promise<void> {
    return this.#loadWhere(({ name }) => mentions(code, name));
  }

  /** Reads the tables that have not been tried. */
  loadUnread(): Promise<void> {
    return this.#loadWhere(({ error }) => !error);
  }

  /** Adds a table and stores it, in the place of `replaced` if that is given. */
  async add(given: TableRecord, frame?: FileFrame, replaced?: Table): Promise<void> {
    const record = this.#stamped(given);
    const previous = this.list.value.find(({ name }) => name === replaced?.name);
    const table = { name: record.name, record, frame };
    if (previous) {
      this.#replace(previous, table);
      releaseFile(previous.frame);
    } else {
      this.list.value = [table, ...this.list.value];
    }
    if (record.inPlace) {
      this.#listUnstored(record, replaced?.record);
    } else {
      await this.#store(record, replaced?.record);
    }
  }

  async remove(table: Table): Promise<void> {
    const { record } = table;
    this.list.value = this.list.value.filter((other) => other !== table);
    releaseFile(table.frame);
    if (record) {
      await this.#write([record], (transaction) => removeTable(transaction, record));
    }
  }

  /** Undoes `remove`. Another table may have taken the name meanwhile. */
  async putBack({ name, record }: Table): Promise<void> {
    if (record) {
      const taken = this.takenNames();
      await this.add({
        ...record,
        name: nameProblem(name, taken) ? nameForFile(name, taken) : name,
      });
    }
  }

  close(): void {
    this.#stopFollowing();
    // An engine that has failed has nothing to close.
    this.#session?.then((session) => session.close()).catch(() => {});
  }

  /** After a failure to start, the next use tries again. */
  async #startEngine(): Promise<Session> {
    try {
      const session = await startSession({ timeZone: this.#timeZone });
      whenLost(session, () => this.#replaceEngine());
      return session;
    } catch (thrown) {
      this.#session = undefined;
      throw thrown;
    }
  }

  /** A table that was still being read may be what ended the engine, so it waits to be asked for. */
  #replaceEngine(): void {
    const names = [...this.frames.value.keys()];
    this.#session = undefined;
    this.list.value = this.list.value.map((table) =>
      table.frame ? { ...table, frame: undefined } : table,
    );
    void this.load(names.join(" "));
    this.#options.onEngineLost();
  }

  #stamped(record: TableRecord): TableRecord {
    return { ...record, revision: newId(), visit: this.#options.visit };
  }

  #listUnstored(record: TableRecord, replaced: TableRecord | undefined): void {
    if (replaced) {
      this.#unwritten.delete(keyOf(replaced));
    } else {
      const text = `The table ${record.name} is too large to keep across a reload.`;
      notify({ tone: "warning", text });
    }
    this.#unwritten.set(keyOf(record), record);
  }

  async #store(record: TableRecord, replaced?: TableRecord): Promise<void> {
    const touched = replaced ? [record, replaced] : [record];
    const name = await this.#write(touched, (open) => writeTable(open, record, replaced));
    if (name && name !== record.name) {
      const text = `Another tab has just stored a table called ${record.name}, so the one from this tab is ${name}.`;
      notify({ tone: "warning", text });
    }
  }

  /** Until a change is stored, which may be never, the list keeps its own version of those tables. */
  async #write<Result>(
    touched: readonly TableRecord[],
    work: (transaction: Transaction) => Promise<Result>,
  ): Promise<Result | undefined> {
    const keys = touched.map(keyOf);
    for (const key of keys) {
      this.#unwritten.set(key, work);
    }
    const written = await this.#options.storage.change(`The table ${touched[0].name}`, work);
    if (written) {
      for (const key of keys.filter((own) => this.#unwritten.get(own) === work)) {
        this.#unwritten.delete(key);
      }
      this.#follow();
    }
    return written?.result;
  }

  /** Brings the list into line with what is stored. A new table is read when first needed. */
  #follow(): void {
    const { storage, visit } = this.#options;
    const isWritten = (record: TableRecord) => !this.#unwritten.has(keyOf(record));
    const stored = recordsOf(storage, "table").filter((record) => record.visit === visit);
    untracked(() => {
      const listed = this.list.value;
      const gone = listed.filter(
        ({ record }) =>
          record && isWritten(record) && !stored.some((other) => isSameRevision(other, record)),
      );
      const added = stored.filter(
        (record) =>
          isWritten(record) && !listed.some((table) => isSameRevision(record, table.record)),
      );
      for (const { frame } of gone) {
        releaseFile(frame);
      }
      if (gone.length + added.length > 0) {
        const tables = added.map((record) => ({ name: record.name, record }));
        this.#listFirst(tables, gone);
      }
    });
  }

  /** A table hides a sample of its name. */
  #listFirst(tables: readonly Table[], without: readonly Table[] = []): void {
    const names = tables.map(({ name }) => name.toLowerCase());
    const others = this.list.value.filter(
      (table) => !without.includes(table) && !(table.sample && names.includes(table.name)),
    );
    this.list.value = [...tables, ...others];
  }

  async #loadWhere(isNeeded: (table: Table) => boolean): Promise<void> {
    const needed = this.list.value.filter((table) => !table.frame && isNeeded(table));
    await Promise.all(needed.map((table) => this.#reads.get(table) ?? this.#startReading(table)));
  }

  #startReading(table: Table): Promise<void> {
    const read = this.#read(table).then(
      (frame) => this.#replace(table, { ...table, frame, error: undefined }),
      (thrown) => this.#replace(table, { ...table, error: readingFailure(thrown) }),
    );
    this.#reads.set(table, read);
    return read;
  }

  async #read({ sample, record }: Table): Promise<FileFrame> {
    const session = await this.session();
    return record
      ? session.read.auto(sourcesOf(record, record.fileName), record.options)
      : session.read.csv(await sampleFile(sample as Sample, this.#options.siteUrl));
  }

  /** A table may have been deleted while it was being read. */
  #replace(previous: Table, next: Table): void {
    if (this.list.value.includes(previous)) {
      this.list.value = this.list.value.map((table) => (table === previous ? next : table));
    } else {
      releaseFile(next.frame);
    }
  }
}
