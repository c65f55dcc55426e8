/** The program in the editor. An example, or a shared program, is saved once the user changes it. */
import { batch, computed, effect, type Signal, signal } from "@preact/signals";
import type { Example } from "../examples/index.ts";
import type { Language } from "../runner/index.ts";
import { newId, type ProgramRecord } from "./records.ts";
import type { SavedPrograms } from "./saving/saved-programs.ts";

export type ProgramParts = Partial<Omit<ProgramRecord, "version" | "kind" | "id" | "createdAt">>;

/** A program that is saved once it is edited. */
export function newProgram(parts: ProgramParts): ProgramRecord {
  const defaults = { title: "Untitled", language: "typescript", typescript: "", sql: "" } as const;
  return { ...defaults, ...parts, version: 1, kind: "program", id: newId(), createdAt: Date.now() };
}

export function programForExample(example: Example, language: Language): ProgramRecord {
  const { id, title, typescript, sql } = example;
  return newProgram({ title, language, typescript, sql, exampleId: id });
}

export function programForTable(table: string, language: Language, limit?: number): ProgramRecord {
  const [call, clause] = limit ? [`.limit(${limit})`, `LIMIT ${limit}\n`] : ["", ""];
  return newProgram({
    title: table,
    language,
    typescript: `const data = session.table("${table}");\n\nawait data${call}.show();\n`,
    sql: `SELECT *\nFROM ${table}\n${clause}`,
  });
}

export class Programs {
  readonly saved: SavedPrograms;
  readonly current: Signal<ProgramRecord>;
  readonly isSaved = computed(() => this.saved.find(this.current.value.id) !== undefined);
  /** The id of the example in the editor, as long as it is unchanged. */
  readonly exampleId = computed(() =>
    this.isSaved.value ? undefined : this.current.value.exampleId,
  );
  /** Stops following what other tabs save. */
  readonly close: () => void;

  readonly #visit: string | undefined;
  #lastSavedId: string | undefined;

  constructor(saved: SavedPrograms, first: ProgramRecord, visit?: string) {
    this.saved = saved;
    this.current = signal(first);
    this.#visit = visit;
    this.close = effect(() => this.#follow());
  }

  /** Every change is stored at once, so that closing the page loses nothing. */
  edit(changes: ProgramParts, action: "change" | "replace" = "change"): void {
    const { title } = this.current.value;
    const ownTitle = this.exampleId.value ? `${title} (edited)` : title;
    const program = { ...this.current.value, title: ownTitle, visit: this.#visit, ...changes };
    batch(() => {
      this.saved.save(program, action);
      this.current.value = program;
    });
  }

  /** Choosing a language is no reason to save an example. */
  setLanguage(language: Language): void {
    this.#adjust({ language }, this.isSaved.value);
  }

  /** A visitor may name a program before they keep a copy, and that alone saves nothing. */
  setTitle(title: string): void {
    this.#adjust({ title }, this.isSaved.value || !this.#visit);
  }

  #adjust(changes: ProgramParts, saves: boolean): void {
    if (saves) {
      this.edit(changes);
    } else {
      this.current.value = { ...this.current.value, ...changes };
    }
  }

  /** A program that another tab deletes stays in the editor, and an edit saves it again. */
  #follow(): void {
    const current = this.current.value;
    const saved = this.saved.find(current.id);
    const wasDeleted = !saved && this.#lastSavedId === current.id;
    this.#lastSavedId = saved?.id;
    if (wasDeleted) {
      this.current.value = { ...current, exampleId: undefined };
    } else if (saved && JSON.stringify(saved) !== JSON.stringify(current)) {
      this.current.value = saved;
    }
  }
}
