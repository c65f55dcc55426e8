/** Writes one change of a program over whatever is stored by then, and loses no text in doing so. */
import { editBetween } from "../../components/text-edit.ts";
import { type HistoryRecord, newId, type ProgramRecord } from "../records.ts";
import type { Transaction } from "./storage.ts";

export interface ProgramEdit {
  /** The program as this tab had it before. A new program has none. */
  readonly base?: ProgramRecord;
  readonly program: ProgramRecord;
  /** "replace" keeps the stored text as an earlier version, however little of it changes. */
  readonly action: "change" | "replace" | "delete";
}

const MOST_VERSIONS = 30;
const MINUTES_BETWEEN_VERSIONS = 10;
/** Typing removes a few characters at a time. To remove this many at once is to overwrite. */
const OVERWRITTEN_LENGTH = 24;

/** What a person has written. Of the other fields, the later change wins. */
const CONTENT = ["typescript", "sql", "form"] as const;

type Field = keyof ProgramRecord;

function textIn(program: ProgramRecord | undefined, field: Field): string {
  const value = program?.[field];
  return typeof value === "string" ? value : (JSON.stringify(value) ?? "");
}

function differ(field: Field, left: ProgramRecord | undefined, right: ProgramRecord): boolean {
  return textIn(left, field) !== textIn(right, field);
}

/** The stored program with this tab's changes, or nothing if both have changed the same text. */
function merged({ base, program }: ProgramEdit, stored: ProgramRecord): ProgramRecord | undefined {
  const clashes = (field: Field) =>
    differ(field, base, program) && differ(field, base, stored) && differ(field, program, stored);
  if (CONTENT.some(clashes)) {
    return undefined;
  }
  const fields = Object.keys({ ...base, ...program }) as Field[];
  const changed = fields.filter((field) => differ(field, base, program));
  return { ...stored, ...Object.fromEntries(changed.map((field) => [field, program[field]])) };
}

function overwrites(before: ProgramRecord, after: ProgramRecord): boolean {
  return CONTENT.some((field) => {
    const text = textIn(before, field);
    const { start, end } = editBetween(text, textIn(after, field));
    return end - start >= OVERWRITTEN_LENGTH || end - start > Math.max(1, text.length / 2);
  });
}

function isVersionDue(program: ProgramRecord, history: HistoryRecord | undefined): boolean {
  const since = history?.versions[0]?.keptAt ?? program.createdAt;
  return Date.now() - since > MINUTES_BETWEEN_VERSIONS * 60_000;
}

function withVersion(history: HistoryRecord | undefined, program: ProgramRecord): HistoryRecord {
  const others = (history?.versions ?? []).filter((version) =>
    CONTENT.some((field) => differ(field, version.program, program)),
  );
  const versions = [{ keptAt: Date.now(), program }, ...others].slice(0, MOST_VERSIONS);
  return { version: 1, kind: "history", id: program.id, versions };
}

/** Where another tab has changed the same text, theirs stays, and this gives the copy that holds ours. */
export async function writeEdit(
  transaction: Transaction,
  edit: ProgramEdit,
): Promise<ProgramRecord | undefined> {
  const { program, action } = edit;
  const stored = await transaction.get("program", program.id);
  const history = await transaction.get("history", program.id);
  if (action === "delete") {
    transaction.put(withVersion(withVersion(history, program), stored ?? program));
    transaction.remove(program);
    return undefined;
  }
  const next = stored ? merged(edit, stored) : program;
  if (!next) {
    const title = `${program.title} (conflicting copy)`;
    const copy = { ...program, id: newId(), title, createdAt: Date.now() };
    transaction.put(copy);
    return copy;
  }
  if (stored && CONTENT.some((field) => differ(field, stored, next))) {
    if (action === "replace" || overwrites(stored, next) || isVersionDue(stored, history)) {
      transaction.put(withVersion(history, stored));
    }
  }
  transaction.put(next);
  return undefined;
}
