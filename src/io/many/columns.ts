/** Matches the columns of several files by name, and settles the type of each. */
import { isValid } from "../../columns/validity.ts";
import type { Vector } from "../../columns/vector.ts";
import { SashframeError } from "../../plan/errors.ts";
import {
  type DataType,
  type Field,
  STRING,
  sameType,
  typeName,
  VOID,
} from "../../plan/types/data-type.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { FORMATS } from "../formats.ts";
import { listed } from "../opening/members.ts";
import type { ReadFile } from "./read-files.ts";
import { keysOf, widerType } from "./widen.ts";

/** Where a file keeps a column. */
export interface Occurrence {
  readonly index: number;
  /** `void` where the type was detected from nothing but NULLs, and so says nothing. */
  readonly type: DataType;
}

export interface MatchedColumn extends Field {
  /** For each file; undefined where it lacks the column. */
  readonly occurrences: readonly (Occurrence | undefined)[];
  /** Whether some of it is text only because the files disagree. Those must then be read again, as text. */
  readonly isMixed: boolean;
}

function isAllNull({ validity, length }: Vector): boolean {
  for (let row = 0; row < length; row++) {
    if (isValid(validity, row)) {
      return false;
    }
  }
  return true;
}

function conflict(
  name: string,
  files: readonly ReadFile[],
  occurrences: MatchedColumn["occurrences"],
  at: number,
): SashframeError {
  const type = occurrences[at]?.type ?? VOID;
  const other = occurrences.findIndex((each) => each && !widerType(each.type, type));
  const file = files[at].member.name;
  return new SashframeError(
    "TYPE_MISMATCH",
    `The column \`${name}\` is ${typeName(type)} in ${file}, but ${typeName(occurrences[other]?.type ?? VOID)} in ${files[other]?.member.name}, and no type holds both. Read those files apart, cast the column, and use unionByName.`,
    { column: name, file },
  );
}

/** Text files that disagree give text, as one file with all their rows would. Typed ones are refused. */
function settled(
  name: string,
  files: readonly ReadFile[],
  occurrences: MatchedColumn["occurrences"],
): MatchedColumn {
  const mayMix = files.every(
    (file, at) => !occurrences[at] || FORMATS[file.content.format].detectsTypes,
  );
  let type = VOID;
  let isMixed = false;
  for (const [at, occurrence] of occurrences.entries()) {
    const own = occurrence?.type ?? VOID;
    isMixed ||= !widerType(type, own);
    const wider = widerType(type, own, mayMix ? STRING : undefined);
    if (!wider) {
      throw conflict(name, files, occurrences, at);
    }
    type = wider;
  }
  const first = occurrences.findIndex(Boolean);
  const asFirstRead = files[first].content.table.fields[occurrences[first]?.index ?? 0].type;
  return { name, type: type.kind === "void" ? asFirstRead : type, occurrences, isMixed };
}

/** In the order in which they first appear. */
export async function matchColumns(
  files: readonly ReadFile[],
  task: Task,
): Promise<MatchedColumn[]> {
  const byKey = new Map<string, { name: string; occurrences: (Occurrence | undefined)[] }>();
  for (const [at, { content }] of files.entries()) {
    const { table, format } = content;
    for (const [index, key] of keysOf(table.fields).entries()) {
      const { name, type } = table.fields[index];
      const column = byKey.get(key) ?? { name, occurrences: files.map(() => undefined) };
      byKey.set(key, column);
      const saysNothing =
        FORMATS[format].detectsTypes && isAllNull(await table.vector(index, task));
      column.occurrences[at] = { index, type: saysNothing ? VOID : type };
    }
  }
  return [...byKey.values()].map(({ name, occurrences }) => settled(name, files, occurrences));
}

export function columnNotes(
  files: readonly ReadFile[],
  { name, type, occurrences, isMixed }: MatchedColumn,
): ReadNote[] {
  const notes: ReadNote[] = [];
  const lacking = files.filter(({ content }, at) => !occurrences[at] && content.table.rowCount > 0);
  if (lacking.length > 0) {
    const text = `\`${name}\` is NULL for the files that lack it: ${listed(lacking.map(({ member }) => member.name))}.`;
    notes.push({ kind: "absentColumn", column: name, text });
  }
  const at = occurrences.findIndex(
    (each) => each && each.type.kind !== "void" && !sameType(each.type, type),
  );
  if (at >= 0) {
    const file = files[at].member.name;
    const text = `\`${name}\` is ${typeName(occurrences[at]?.type ?? VOID)} in ${file}, and was read as ${typeName(type)} to hold the values of the other files too.`;
    notes.push({ kind: isMixed ? "keptAsText" : "widened", column: name, file, text });
  }
  return notes;
}
