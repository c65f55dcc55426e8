/** The stored format. A release may add a version, but must go on reading every earlier one. */
import type { ReadChoices } from "sashframe";
import type { BuilderForm } from "../builder/form.ts";
import type { Language } from "../runner/index.ts";

export interface ProgramRecord {
  readonly version: 1;
  readonly kind: "program";
  readonly id: string;
  readonly title: string;
  /** A program keeps a text in each language, and this says which is in use. */
  readonly language: Language;
  readonly typescript: string;
  readonly sql: string;
  /** A program made with the window builder has a form in place of code. */
  readonly form?: BuilderForm;
  /** The example that this began as. */
  readonly exampleId?: string;
  /** It came in a link, a workspace file or a widget, so each of its requests needs leave. */
  readonly isShared?: boolean;
  /** Milliseconds since 1970. */
  readonly createdAt: number;
}

/** A table is kept as the file that it came from, so that its options stay open to correction. */
export interface TableRecord {
  readonly version: 1;
  readonly kind: "table";
  readonly name: string;
  readonly fileName: string;
  readonly content: Blob;
  /** What the user chose. The rest is detected each time. */
  readonly options: ReadChoices;
}

export type StoredRecord = ProgramRecord | TableRecord;

export function keyOf(record: StoredRecord): string {
  return record.kind === "program" ? `program:${record.id}` : `table:${record.name.toLowerCase()}`;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** False for a damaged record, and for one that a later release wrote. */
export function isReadable(value: unknown): value is StoredRecord {
  if (!isObject(value) || value.version !== 1) {
    return false;
  }
  const hasText = (...names: string[]) => names.every((name) => typeof value[name] === "string");
  if (value.kind === "table") {
    return hasText("name", "fileName") && value.content instanceof Blob && isObject(value.options);
  }
  const hasLanguage = value.language === "typescript" || value.language === "sql";
  return value.kind === "program" && hasLanguage && hasText("id", "title", "typescript", "sql");
}
