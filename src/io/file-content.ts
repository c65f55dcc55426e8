/** What each format's reader gives, and the errors and notes that readers and writers share. */

import { type ErrorCode, type ErrorDetails, messageOf, SashframeError } from "../plan/errors.ts";
import type { Field } from "../plan/types/data-type.ts";
import type { ReadChoices, ReadSettings } from "../protocol/files.ts";
import type { NotedOption, ReadNote } from "../protocol/notes.ts";
import type { StoredTable } from "../protocol/stored-table.ts";
import type { Task } from "../protocol/task.ts";

/** A row that does not fit the table. */
export interface BadRow {
  readonly line: number;
  readonly reason: string;
  readonly raw: string;
  readonly column?: string;
  readonly value?: string;
  /** Set where several files were read. */
  readonly file?: string;
}

export interface FileContent {
  readonly table: StoredTable;
  readonly notes: readonly ReadNote[];
  readonly options?: ReadChoices;
  /** In the order of their lines. */
  readonly badRows?: readonly BadRow[];
  readonly sheets?: readonly string[];
}

export type FormatReader = (
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
) => Promise<FileContent>;

const LONGEST_SHOWN = 80;

/** A value as a message shows it. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** An error that one of a reader's options would settle. Only `advice` speaks of that option. */
export function optionWouldSettle(
  code: ErrorCode,
  problem: string,
  advice: string,
  details: ErrorDetails & { readonly option: keyof ReadChoices },
): SashframeError {
  return new SashframeError(code, `${problem} ${advice}`, details, problem);
}

export function dirtyRowError({ line, reason, raw, column, value = raw }: BadRow): SashframeError {
  return optionWouldSettle(
    "DIRTY_ROW",
    `Line ${line}: ${reason}.`,
    'Mend the file, or pass `badRows: "setAside"` to read the other rows and keep such rows apart, or `badRows: "keep"` to read them with NULLs.',
    { line, column, value: value.slice(0, 1000), option: "badRows" },
  );
}

export function raggedRow(line: number, raw: string, cellCount: number, width: number): BadRow {
  const expected = `${width} ${width === 1 ? "is" : "are"} expected`;
  return {
    line,
    raw,
    reason: `the row has ${counted(cellCount, "field")} where ${expected}: ${quoted(raw)}`,
  };
}

const KEPT_ROWS = {
  short: "with too few cells, and NULL stands for the missing ones",
  long: "with too many cells, and those past the last column were dropped",
  misfit: "with what does not fit, and NULL stands for that",
};

/** The note on the bad rows of one kind that `badRows: "keep"` let in. It warns where values were lost. */
export function keptRowsNotes(
  first: BadRow | undefined,
  count: number,
  kind: keyof typeof KEPT_ROWS,
): ReadNote[] {
  if (!first) {
    return [];
  }
  const { line, column, reason } = first;
  const text = `Kept ${counted(count, "row")} ${KEPT_ROWS[kind]}. On line ${line}, ${reason}.`;
  return [
    {
      kind: "badRowsKept",
      text,
      line,
      column,
      isWarning: kind !== "short",
      ...changedBy("badRows"),
    },
  ];
}

/** The part of a note that names an option and no setting for it. */
export function changedBy(option: NotedOption): Pick<ReadNote, "option" | "advice"> {
  return { option, advice: `The option \`${option}\` changes that.` };
}

/** The part of a note that offers one other setting. `sentence` is given that setting as code. */
export function offering<Option extends NotedOption>(
  option: Option,
  setting: ReadChoices[Option],
  sentence: (code: string) => string,
): Pick<ReadNote, "option" | "advice" | "alternative"> {
  const advice = sentence(`\`${option}: ${JSON.stringify(setting)}\``);
  return { option, advice, alternative: { [option]: setting } };
}

export function damagedFile(format: string, reason: string): SashframeError {
  return new SashframeError(
    "INVALID_FILE",
    `The ${format} file is damaged or cut short: ${reason}. Export or download it again.`,
  );
}

/** Runs a decoder, and takes whatever it trips over for damage in the file. */
export async function decoding<Result>(
  format: string,
  decode: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await decode();
  } catch (thrown) {
    const isExplained =
      thrown instanceof SashframeError || /allocation failed/i.test(messageOf(thrown));
    throw isExplained ? thrown : damagedFile(format, messageOf(thrown).replace(/\.$/, ""));
  }
}

/** Reports progress, and lets a cancellation in. */
export function advance(task: Task, stage: string, fraction: number): Promise<void> {
  task.report({ stage, fraction });
  return task.checkpoint();
}

/** Refuses to write two columns of one name to a format whose readers would keep only one. */
export function checkDistinctNames(format: string, fields: readonly Field[]): void {
  const seen = new Set<string>();
  for (const { name } of fields) {
    if (seen.has(name)) {
      const message = `Two columns are called \`${name}\`, which ${format} cannot hold. Rename or drop one.`;
      throw new SashframeError("AMBIGUOUS_COLUMN", message, { column: name });
    }
    seen.add(name);
  }
}
