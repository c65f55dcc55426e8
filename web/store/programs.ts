/** The user's programs, and the one in the editor. An example becomes theirs when they change it. */
import { batch, computed, type Signal, signal } from "@preact/signals";
import type { Example } from "../examples/index.ts";
import type { Language } from "../runner/index.ts";
import type { ProgramRecord } from "./records.ts";
import type { Storage } from "./storage.ts";

export type ProgramParts = Partial<Omit<ProgramRecord, "version" | "kind" | "id" | "createdAt">>;

/** A program that is saved once it is edited. */
export function newProgram(parts: ProgramParts): ProgramRecord {
  const createdAt = Date.now();
  // randomUUID would need a secure context, and a page on a local network has none.
  const id = crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
  const defaults = { title: "Untitled", language: "typescript", typescript: "", sql: "" } as const;
  return { ...defaults, ...parts, version: 1, kind: "program", id, createdAt };
}

export function programForExample(example: Example, language: Language): ProgramRecord {
  const { id, title, typescript, sql } = example;
  return newProgram({ title, language, typescript, sql, exampleId: id });
}

export function programForTable(table: string, language: Language): ProgramRecord {
  return newProgram({
    title: table,
    language,
    typescript: `const data = session.table("${table}");\n\nawait data.show();\n`,
    sql: `SELECT *\nFROM ${table}\n`,
  });
}

export class Programs {
  readonly saved = signal<readonly ProgramRecord[]>([]);
  readonly current: Signal<ProgramRecord>;
  readonly isSaved = computed(() =>
    this.saved.value.some(({ id }) => id === this.current.value.id),
  );
  /** The id of the example in the editor, as long as it is unchanged. */
  readonly exampleId = computed(() =>
    this.isSaved.value ? undefined : this.current.value.exampleId,
  );

  readonly #storage: Storage;

  constructor(storage: Storage, first: ProgramRecord) {
    this.#storage = storage;
    this.current = signal(first);
  }

  restore(records: readonly ProgramRecord[]): void {
    const others = records.filter(({ id }) => !this.saved.value.some((saved) => saved.id === id));
    this.saved.value = [...this.saved.value, ...others].sort((a, b) => b.createdAt - a.createdAt);
  }

  /** Every change is stored at once, so that closing the page loses nothing. */
  edit(changes: ProgramParts): void {
    const { title } = this.current.value;
    const ownTitle = this.exampleId.value ? `${title} (edited)` : title;
    this.save({ ...this.current.value, title: ownTitle, ...changes });
  }

  /** Choosing a language is no reason to save an example. */
  setLanguage(language: Language): void {
    if (this.isSaved.value) {
      this.edit({ language });
    } else {
      this.current.value = { ...this.current.value, language };
    }
  }

  save(program: ProgramRecord): void {
    batch(() => {
      this.saved.value = this.saved.value.filter(({ id }) => id !== program.id);
      this.restore([program]);
      if (program.id === this.current.value.id) {
        this.current.value = program;
      }
    });
    this.#storage.save(program);
  }

  remove(program: ProgramRecord): void {
    this.saved.value = this.saved.value.filter(({ id }) => id !== program.id);
    this.#storage.remove(program);
  }
}
