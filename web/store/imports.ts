/** The files that are being added to a workspace. One that reads well becomes a table unasked. */
import { signal } from "@preact/signals";
import type { ReadChoices } from "sashframe";
import { nameForFile } from "./names.ts";
import { TableImport } from "./table-import.ts";
import type { Table, Tables } from "./tables.ts";

export class Imports {
  readonly pending = signal<readonly TableImport[]>([]);
  /** Those that wait for the user: they failed, or their options were asked for. */
  readonly inReview = signal<readonly TableImport[]>([]);

  readonly #tables: Tables;
  readonly #restored: Promise<void>;
  readonly #onAdded: (name: string) => void;

  /** `restored` resolves when the stored tables are listed, and so their names are known. */
  constructor(tables: Tables, restored: Promise<void>, onAdded: (name: string) => void) {
    this.#tables = tables;
    this.#restored = restored;
    this.#onAdded = onAdded;
  }

  async add(content: Blob | URL, fileName: string): Promise<void> {
    await this.#restored;
    const pendingNames = this.pending.value.map(({ name }) => name.value);
    const name = nameForFile(fileName, [...this.#tables.takenNames(), ...pendingNames]);
    const entry = new TableImport(this.#tables, { name, fileName, content });
    this.pending.value = [...this.pending.value, entry];
    await this.retry(entry, {});
    if (entry.failure.value) {
      this.inReview.value = [...this.inReview.value, entry];
    }
  }

  /** Opens a table's options to correction. */
  review(table: Table): void {
    if (table.record) {
      const entry = new TableImport(this.#tables, table.record, table);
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

  accept(entry: TableImport): void {
    this.#forget(entry);
    entry.accept();
    this.#onAdded(entry.name.value);
  }

  cancel(entry: TableImport): void {
    this.#forget(entry);
    entry.cancel();
  }

  #forget(entry: TableImport): void {
    this.pending.value = this.pending.value.filter((other) => other !== entry);
    this.inReview.value = this.inReview.value.filter((other) => other !== entry);
  }
}
