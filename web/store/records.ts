/** The stored format. A release may add a version, but must go on reading every earlier one. */

import type { ReadChoices } from "sashframe";
import type { BuilderForm } from "../builder/form.ts";
import type { Language } from "../runner/index.ts";
import type { Settings } from "./settings.ts";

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
  readonly settings?: Settings;
  /** The example that this began as. */
  readonly exampleId?: string;
  /** It came in a link, a workspace file or a widget, so each of its requests needs leave. */
  readonly isShared?: boolean;
  /** The visit in which it was edited. It opens as that visit again, and sees only that visit's tables. */
  readonly visit?: string;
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
  /** Where a table that is too large to keep is read from. Such a record has no content, and is never stored. */
  readonly inPlace?: Blob | URL | readonly File[];
  /** What the user chose. The rest is detected each time. */
  readonly options: ReadChoices;
  /** New each time that the table is stored, so that a tab can tell its own from another tab's. */
  readonly revision?: string;
  /** The visit that it belongs to. The user's own tables have none. */
  readonly visit?: string;
}

export interface ProgramVersion {
  /** When it was overwritten or deleted, in milliseconds since 1970. */
  readonly keptAt: number;
  readonly program: ProgramRecord;
}

/** The earlier versions of the program with this id, the latest first. They outlast the program. */
export interface HistoryRecord {
  readonly version: 1;
  readonly kind: "history";
  readonly id: string;
  readonly versions: readonly ProgramVersion[];
}

export type StoredRecord = ProgramRecord | TableRecord | HistoryRecord;

export type RecordOf<Kind extends StoredRecord["kind"]> = Extract<StoredRecord, { kind: Kind }>;

/** randomUUID would need a secure context, and a page on a local network has none. */
export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

/** What tells a record from the others of its kind. */
export function storedNameOf(record: StoredRecord): string {
  if (record.kind !== "table") {
    return record.id;
  }
  return `${record.visit ? `${record.visit}/` : ""}${record.name.toLowerCase()}`;
}

export function keyFor(kind: StoredRecord["kind"], storedName: string): string {
  return `${kind}:${storedName}`;
}

export function keyOf(record: StoredRecord): string {
  return keyFor(record.kind, storedNameOf(record));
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
  if (value.kind === "history") {
    const { versions } = value;
    return Array.isArray(versions) && versions.every((earlier) => isReadable(earlier?.program));
  }
  const hasLanguage = value.language === "typescript" || value.language === "sql";
  return value.kind === "program" && hasLanguage && hasText("id", "title", "typescript", "sql");
}
