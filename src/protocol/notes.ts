/** What a reader tells of its guesses and changes, as data. */
import type { ReadChoices, ReadReport } from "./files.ts";

/** What a note is about. Kinds are stable across releases, and more may be added; sentences are not stable. */
export type ReadNoteKind =
  // The file.
  | "filesChosen"
  | "encoding"
  | "separator"
  | "sheet"
  | "rowsFound"
  | "unusedOption"
  | "mayBeCutShort"
  | "readBySpark"
  // Its rows.
  | "titleRows"
  | "header"
  | "rowsLeftOut"
  | "possibleTotal"
  | "badRowsKept"
  | "rowsInCell"
  | "abridged"
  | "emptyRows"
  // Its columns.
  | "columnName"
  | "absentColumn"
  | "keptAsText"
  | "widened"
  | "convertible"
  | "foreignType"
  // Its values.
  | "convention"
  | "nullSpellings"
  | "valuesChanged"
  | "repeatedKey"
  | "uncalculatedFormulas"
  | "mergedCells";

/** The options that change how a file is read, and not only when. */
export type NotedOption = Exclude<keyof ReadChoices, "lazy">;

/**
 * One thing to know about how a file was read.
 *
 * @example
 * const file = new Blob(["1,Oslo\n2,Rome\n"]);
 * const [note] = (await session.read.csv(file)).report.noteDetails;
 * console.log(note.kind, note.option); // header header
 * await session.read.csv(file, note.alternative); // the other reading
 */
export interface ReadNote {
  readonly kind: ReadNoteKind;
  /** What was found or done, in sentences that name no option. */
  readonly text: string;
  /** The option that gives another reading. */
  readonly option?: NotedOption;
  /** A sentence on how to use that option in a program. */
  readonly advice?: string;
  /** Options that give the other reading, where there is just one other. */
  readonly alternative?: ReadChoices;
  /** The name of the column that it concerns. */
  readonly column?: string;
  /** The file that it concerns, where several were read. */
  readonly file?: string;
  /** The line of the file, from 1. */
  readonly line?: number;
  /** Whether the table may have gained or lost a row by it. Such a note is given as a warning too. */
  readonly isWarning?: boolean;
}

export function sentenceOf({ text, advice }: ReadNote): string {
  return advice === undefined ? text : `${text} ${advice}`;
}

/** The notes in both of the forms that a report has. */
export function reportedNotes(
  notes: readonly ReadNote[],
): Pick<ReadReport, "notes" | "noteDetails"> {
  return { notes: notes.map(sentenceOf), noteDetails: notes };
}
