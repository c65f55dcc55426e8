/** The files that are being added to a workspace. One that reads well becomes a table unasked. */
import { signal } from "@preact/signals";
import type { FileFrame, ReadChoices } from "sashframe";
import type { ImportContent } from "./import-content.ts";
import type { ImportSource, TableImport } from "./importing/table-import.ts";
import { nameForFile } from "./names.ts";
import { notify } from "./notices.ts";
import type { Table, Tables } from "./tables.ts";

/** What is known of a table before its file is read. */
interface Given {
  readonly name?: string;
  readonly options?: ReadChoices;
  /** The table is added without being opened, or a program being run on it. */
  readonly isQuiet?: boolean;
  /** Asked about the first reading, or with nothing if that failed. False ends the import without a word. */
  readonly isWanted?: (frame?: FileFrame) => boolean;
}

/** A list of files belongs to the zip that the page made of them, and to no other. */
function optionsForAnother({ record }: Table): ReadChoices {
  const { entry, ...others } = record?.options ?? {};
  return Array.isArray(entry) || entry === "**" ? others : { ...record?.options };
}

export class Imports {
  readonly pending = signal<readonly TableImport[]>([]);
  /** Those that wait for the user: they failed, or their options were asked for. */
  readonly inReview = signal<readonly TableImport[]>([]);

  readonly #tables: Tables;
  readonly #restored: Promise<void>;
  readonly #onAdded: (name: string, isQuiet: boolean) => void;

  /** `restored` resolves when the stored tables are listed, and so their names are known. */
  constructor(
    tables: Tables,
    restored: Promise<void>,
    onAdded: (name: string, isQuiet: boolean) => void,
  ) {
    this.#tables = tables;
    this.#restored = restored;
    this.#onAdded = onAdded;
  }

  /** The table is named after its file, unless `given` has a name. Gives its name, if it was added unasked. */
  async add(
    content: ImportContent,
    fileName: string,
    given: Given = {},
  ): Promise<string | undefined> {
    await this.#restored;
    const pendingNames = this.pending.value.map(({ name }) => name.value);
    const name =
      given.name ?? nameForFile(fileName, [...this.#tables.takenNames(), ...pendingNames]);
    const entry = await this.#start({ ...given, name, fileName, content });
    this.pending.value = [...this.pending.value, entry];
    const isRead = await entry.read();
    if ((isRead || entry.failure.value) && given.isWanted?.(entry.frame.value) === false) {
      this.cancel(entry);
    } else if (isRead) {
      // Another tab may have taken the name meanwhile.
      if (entry.nameProblem.value) {
        entry.name.value = nameForFile(name, this.#tables.takenNames());
      }
      this.accept(entry, given.isQuiet);
      return entry.name.value;
    } else if (entry.failure.value) {
      this.inReview.value = [...this.inReview.value, entry];
    }
    return undefined;
  }

  /** Reads another file as a table, with the options that it has. Until that works, the table stays as it is. */
  async replace(table: Table, content: ImportContent, fileName: string): Promise<void> {
    const source = { name: table.name, fileName, content, options: optionsForAnother(table) };
    const entry = await this.#start(source, table);
    this.pending.value = [...this.pending.value, entry];
    if (await entry.read()) {
      this.accept(entry);
    } else if (entry.failure.value) {
      this.inReview.value = [...this.inReview.value, entry];
    }
  }

  /** Opens a table's options to correction. */
  async review(table: Table): Promise<void> {
    if (table.record) {
      const entry = await this.#start(table.record, table);
      this.inReview.value = [...this.inReview.value, entry];
      entry.read();
    }
  }

  /** Reads with some options changed, and adds the table if that works. */
  async retry(entry: TableImport, changes: ReadChoices): Promise<void> {
    if ((await entry.read(changes)) && !entry.nameProblem.value) {
      this.accept(entry);
    }
  }

  /** For when the engine that held the previews is gone. */
  readAgain(): void {
    for (const entry of this.inReview.value.filter(({ progress }) => !progress.value)) {
      entry.read();
    }
  }

  accept(entry: TableImport, isQuiet = false): void {
    this.#forget(entry);
    const { replaces, frame } = entry;
    if (replaces && entry.hasNewFile) {
      this.#tellOfReplacing(replaces, frame.value);
    }
    entry.accept();
    this.#onAdded(entry.name.value, isQuiet);
  }

  cancel(entry: TableImport): void {
    this.#forget(entry);
    entry.cancel();
  }

  /** Queries that name a column which has gone, or has another type, may now fail. */
  #tellOfReplacing(old: Table, frame: FileFrame | undefined): void {
    const types = new Map(frame?.dtypes);
    const changes = (old.frame?.dtypes ?? []).flatMap(([column, type]) => {
      const now = types.get(column);
      return now === type ? [] : `${column} ${now ? `is now ${now}` : "is gone"}`;
    });
    const run = async (): Promise<void> => {
      const current = this.#tables.list.value.find(({ name }) => name === old.name);
      if (old.record) {
        await this.#tables.add(old.record, undefined, current);
        this.#onAdded(old.name, false);
      }
    };
    const text = `${old.name} now has the new file${changes.length > 0 ? `, where ${changes.join(", ")}` : ""}.`;
    notify({ tone: changes.length > 0 ? "warning" : "info", text, action: { label: "Undo", run } });
  }

  /** A widget adds no files, and so does not load the code that reads them in. */
  async #start(source: ImportSource, replaces?: Table): Promise<TableImport> {
    return new (await import("./importing/table-import.ts")).TableImport(
      this.#tables,
      source,
      replaces,
    );
  }

  #forget(entry: TableImport): void {
    this.pending.value = this.pending.value.filter((other) => other !== entry);
    this.inReview.value = this.inReview.value.filter((other) => other !== entry);
  }
}
