/** Reads several files as one table. */

import { SashframeError } from "../../plan/errors.ts";
import { STRING, sameType } from "../../plan/types/data-type.ts";
import { requireZone } from "../../plan/types/time/zone.ts";
import type { ReadChoices, ReadRequest } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { counted, optionWouldSettle } from "../file-content.ts";
import { FORMATS } from "../formats.ts";
import type { Member } from "../opening/members.ts";
import type { MemberContent } from "../opening/read-member.ts";
import { columnNotes, type MatchedColumn, matchColumns } from "./columns.ts";
import { combineFiles, joinedAtOnce, withConstants } from "./combine.ts";
import { type ConstantColumn, partitionsOf } from "./partitions.ts";
import { type ReadFile, readAgain, readFiles } from "./read-files.ts";

/** A declared type may be that of a partition or of the column of file names, which no file has. */
function withoutPartitions(
  request: ReadRequest,
  partitions: readonly ConstantColumn[],
): ReadRequest {
  const { schema } = request;
  const names = [...partitions.map(({ name }) => name), request.fileNameColumn].map((name) =>
    name?.toLowerCase(),
  );
  const fields = schema?.fields.filter(({ name }) => !names.includes(name.toLowerCase())) ?? [];
  return { ...request, schema: schema && fields.length > 0 ? { ...schema, fields } : undefined };
}

/** Reads again, as text, the cells that another file's have made text. Converting them would lose their spelling. */
async function withMixedAsText(
  files: readonly ReadFile[],
  columns: readonly MatchedColumn[],
  task: Task,
): Promise<ReadFile[]> {
  const again: ReadFile[] = [];
  for (const [at, file] of files.entries()) {
    const declared = columns.flatMap(({ type, isMixed, occurrences: { [at]: own } }) =>
      isMixed && own && own.type.kind !== "void" && !sameType(own.type, type)
        ? [{ name: file.content.table.fields[own.index].name, type }]
        : [],
    );
    again.push(declared.length > 0 ? await readAgain(file, declared, task) : file);
  }
  return again;
}

/** The notes of all the files. Those that differ only in their figures are given once, for the first. */
function fileNotes(files: readonly ReadFile[]): ReadNote[] {
  const alike = new Map<string, { note: ReadNote; file: string; count: number; isSame: boolean }>();
  for (const { member, content } of files) {
    for (const note of content.notes) {
      const key = note.text.replace(/"[^"]*"|\d+/g, "");
      const first = alike.get(key) ?? { note, file: member.name, count: 0, isSame: true };
      alike.set(key, {
        ...first,
        count: first.count + 1,
        isSame: first.isSame && first.note.text === note.text,
      });
    }
  }
  return [...alike.values()].map(({ note, file, count, isSame }) => {
    const others = count > 1 ? `, and likewise ${counted(count - 1, "more time")}` : "";
    return isSame && count === files.length
      ? note
      : { ...note, file, text: `In ${file}${others}: ${note.text}` };
  });
}

/** The choices that are the same for every file, which give the same table if they are passed back. */
function sharedOptions(files: readonly ReadFile[]): ReadChoices {
  const [first, ...others] = files.map(({ content }) => content.options as Record<string, unknown>);
  const isShared = ([name, value]: [string, unknown]): boolean =>
    others.every((options) => JSON.stringify(options[name]) === JSON.stringify(value));
  return Object.fromEntries(Object.entries(first).filter(isShared));
}

function fileNames(
  name: string,
  files: readonly ReadFile[],
  taken: readonly { name: string }[],
): ConstantColumn {
  if (taken.some((column) => column.name.toLowerCase() === name.toLowerCase())) {
    const problem = `The files already have a column called \`${name}\`.`;
    const details = { option: "fileNameColumn", column: name } as const;
    throw optionWouldSettle(
      "AMBIGUOUS_COLUMN",
      problem,
      "Pass another name as `fileNameColumn`.",
      details,
    );
  }
  return { name, type: STRING, values: files.map(({ member }) => member.name) };
}

export async function readMany(
  members: readonly Member[],
  request: ReadRequest,
  task: Task,
): Promise<MemberContent> {
  const ofFiles = withoutPartitions(request, partitionsOf(members, request).columns);
  const firstRead = await readFiles(members, ofFiles, task);
  if (firstRead.length === 0) {
    throw new SashframeError(
      "INVALID_FILE",
      members.length > 1 ? "The files are all empty." : "The file is empty.",
    );
  }
  const firstColumns = await matchColumns(firstRead, task);
  const files = await withMixedAsText(firstRead, firstColumns, task);
  const columns = firstColumns.some(({ isMixed }) => isMixed)
    ? await matchColumns(files, task)
    : firstColumns;
  const partitions = partitionsOf(
    files.map(({ member }) => member),
    request,
  );
  const { fileNameColumn, timeZone } = request;
  const named = fileNameColumn
    ? [fileNames(fileNameColumn, files, [...columns, ...partitions.columns])]
    : [];
  const combined = combineFiles(files, columns, requireZone(timeZone));
  const isDecoded = files.every(({ content }) => content.format !== "parquet");
  const formats = files.map(({ content }) => content.format);
  return {
    table: withConstants(isDecoded ? await joinedAtOnce(combined, task) : combined, [
      ...partitions.columns,
      ...named,
    ]),
    format: formats[0],
    options: sharedOptions(files),
    notes: [
      ...fileNotes(files),
      ...firstColumns.flatMap((column) => columnNotes(firstRead, column)),
      ...partitions.notes,
      ...mixedFormatNotes(files),
    ],
    badRows: files.flatMap(
      ({ member, content }) => content.badRows?.map((row) => ({ ...row, file: member.name })) ?? [],
    ),
    sheets: files[0].content.sheets,
  };
}

function mixedFormatNotes(files: readonly ReadFile[]): ReadNote[] {
  const names = [...new Set(files.map(({ content }) => FORMATS[content.format].name))];
  const text = `The files are of several formats: ${names.join(", ")}.`;
  return names.length > 1 ? [{ kind: "filesChosen", text }] : [];
}
