/** A workspace's engine, and the tables that are loaded in it. */
import { computed, signal } from "@preact/signals";
import type { DataFrame, FileFrame, Session } from "sashframe";
import { startSession } from "sashframe/tooling";
import { messageOf } from "../runner/index.ts";
import { sampleFile } from "../samples/download.ts";
import { type Sample, samples } from "../samples/index.ts";
import { badRowsName, mentions, nameForFile, nameProblem } from "./names.ts";
import type { TableRecord } from "./records.ts";
import type { Storage } from "./storage.ts";

/** A sample or an imported file. Until it has a frame or an error, it is waiting to be read. */
export interface Table {
  readonly name: string;
  readonly sample?: Sample;
  readonly record?: TableRecord;
  readonly frame?: FileFrame;
  readonly error?: string;
}

export function releaseFile(frame: FileFrame | undefined): void {
  frame?.release();
  frame?.badRows?.release();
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

  readonly #storage: Storage;
  readonly #siteUrl: string;
  readonly #reads = new WeakMap<Table, Promise<void>>();
  #session: Promise<Session> | undefined;

  constructor(storage: Storage, siteUrl: string) {
    this.#storage = storage;
    this.#siteUrl = siteUrl;
  }

  session(): Promise<Session> {
    this.#session ??= startSession();
    return this.#session;
  }

  /** The names that a new table may not take. */
  takenNames(except?: Table): string[] {
    const others = this.list.value.filter(({ name }) => name !== except?.name);
    return others.flatMap(({ name }) => [name, badRowsName(name)]);
  }

  /** Lists tables that are stored already. Each is read when first needed, and hides a sample of its name. */
  restore(records: readonly TableRecord[]): void {
    const tables = records.map((record) => ({ name: record.name, record }));
    const names = records.map(({ name }) => name.toLowerCase());
    const others = this.list.value.filter(({ name, sample }) => !(sample && names.includes(name)));
    this.list.value = [...tables, ...others];
  }

  /** Reads the tables that `code` mentions, or all of them. A failure is noted on its table. */
  async load(code?: string): Promise<void> {
    const needed = this.list.value.filter(
      ({ name, frame }) => !frame && (code === undefined || mentions(code, name)),
    );
    await Promise.all(needed.map((table) => this.#reads.get(table) ?? this.#startReading(table)));
  }

  /** Adds a table and stores it, in the place of `replaced` if that is given. */
  async add(record: TableRecord, frame?: FileFrame, replaced?: Table): Promise<void> {
    const previous = this.list.value.find(({ name }) => name === replaced?.name);
    const table = { name: record.name, record, frame };
    if (previous) {
      this.#replace(previous, table);
      releaseFile(previous.frame);
    } else {
      this.list.value = [table, ...this.list.value];
    }
    await this.#storage.save(record);
    if (previous?.record && previous.name.toLowerCase() !== record.name.toLowerCase()) {
      await this.#storage.remove(previous.record);
    }
  }

  async remove(table: Table): Promise<void> {
    this.list.value = this.list.value.filter((other) => other !== table);
    releaseFile(table.frame);
    if (table.record) {
      await this.#storage.remove(table.record);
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

  /** Ends the engine. The next use starts another, and reads the tables again. */
  closeEngine(): void {
    // An engine that has failed has nothing to close.
    this.#session?.then((session) => session.close()).catch(() => {});
    this.#session = undefined;
    this.list.value = this.list.value.map(({ name, sample, record }) => ({ name, sample, record }));
  }

  #startReading(table: Table): Promise<void> {
    const read = this.#read(table).then(
      (frame) => this.#replace(table, { ...table, frame, error: undefined }),
      (thrown) => this.#replace(table, { ...table, error: messageOf(thrown) }),
    );
    this.#reads.set(table, read);
    return read;
  }

  async #read({ sample, record }: Table): Promise<FileFrame> {
    const session = await this.session();
    return record
      ? session.read.auto(new File([record.content], record.fileName), record.options)
      : session.read.csv(await sampleFile(sample as Sample, this.#siteUrl));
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
