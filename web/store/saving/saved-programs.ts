/** The user's programs: those that are stored, with this tab's edits that are still on their way there. */
import { batch, computed, signal } from "@preact/signals";
import type { ProgramRecord, ProgramVersion } from "../records.ts";
import { type ProgramEdit, writeEdit } from "./program-edits.ts";
import { recordsOf, type Storage } from "./storage.ts";

const SUBJECT = "Your program";

/** Told when another tab changed the same text first, so that this tab's went into `copy`. */
export type ConflictListener = (original: ProgramRecord, copy: ProgramRecord) => void;

export class SavedPrograms {
  /** Oldest first. Only the first is ever being written. */
  readonly unwritten = signal<readonly ProgramEdit[]>([]);

  /** Newest first. */
  readonly list = computed(() => {
    const byId = new Map(recordsOf(this.#storage, "program").map((stored) => [stored.id, stored]));
    for (const { program, action } of this.unwritten.value) {
      if (action === "delete") {
        byId.delete(program.id);
      } else {
        byId.set(program.id, program);
      }
    }
    return [...byId.values()].sort((a, b) => b.createdAt - a.createdAt);
  });

  /** The last version of each deleted program, the latest first. */
  readonly deleted = computed(() =>
    recordsOf(this.#storage, "history")
      .filter(({ id }) => !this.find(id))
      .flatMap(({ versions }) => versions.slice(0, 1))
      .sort((a, b) => b.keptAt - a.keptAt),
  );

  readonly #storage: Storage;
  readonly #onConflict: ConflictListener | undefined;
  #writing: ProgramEdit | undefined;

  constructor(storage: Storage, onConflict?: ConflictListener) {
    this.#storage = storage;
    this.#onConflict = onConflict;
  }

  find(id: string): ProgramRecord | undefined {
    return this.list.value.find((program) => program.id === id);
  }

  /** A program's earlier versions, the latest first. */
  versionsOf(id: string): readonly ProgramVersion[] {
    return recordsOf(this.#storage, "history").find((history) => history.id === id)?.versions ?? [];
  }

  save(program: ProgramRecord, action: ProgramEdit["action"] = "change"): void {
    this.enqueue({ base: this.find(program.id), program, action });
  }

  /** Keystrokes that arrive while a write is under way are written as one. */
  enqueue(edit: ProgramEdit): void {
    const edits = this.unwritten.value;
    const last = edits.at(-1);
    const joins =
      last !== this.#writing &&
      last?.program.id === edit.program.id &&
      last.action === "change" &&
      edit.action === "change";
    this.unwritten.value = joins ? edits.with(-1, { ...edit, base: last.base }) : [...edits, edit];
    if (!this.#writing) {
      void this.#writeAll();
    }
  }

  /** Erases a deleted program's versions, and the tables of a visit to which no other program belongs. */
  async erase({ id, visit }: ProgramRecord): Promise<void> {
    const others = [...this.list.value, ...this.deleted.value.map(({ program }) => program)];
    const isLast = visit && !others.some((other) => other.visit === visit && other.id !== id);
    const tables = recordsOf(this.#storage, "table").filter((table) => table.visit === visit);
    await this.#storage.change(SUBJECT, async (transaction) => {
      // Another tab may have brought it back.
      if (!(await transaction.get("program", id))) {
        transaction.remove({ version: 1, kind: "history", id, versions: [] });
        for (const table of isLast ? tables : []) {
          transaction.remove(table);
        }
      }
    });
  }

  /** An edit that could not be written stays, and is tried again with the next. */
  async #writeAll(): Promise<void> {
    while (this.unwritten.value.length > 0) {
      const [edit] = this.unwritten.value;
      this.#writing = edit;
      const written = await this.#storage.change(SUBJECT, (open) => writeEdit(open, edit));
      if (!written) {
        break;
      }
      batch(() => this.#finish(edit, written.result));
    }
    this.#writing = undefined;
  }

  /** After a conflict, what was typed since then belongs to the copy too. */
  #finish({ program }: ProgramEdit, copy: ProgramRecord | undefined): void {
    const moved = (later: ProgramRecord): ProgramRecord =>
      copy && later.id === program.id
        ? { ...later, id: copy.id, title: copy.title, createdAt: copy.createdAt }
        : later;
    this.unwritten.value = this.unwritten.value.slice(1).map((edit) => ({
      ...edit,
      base: edit.base && moved(edit.base),
      program: moved(edit.program),
    }));
    if (copy) {
      this.#onConflict?.(program, copy);
    }
  }
}
