/** Makes one table and its report out of whatever sources were given. */
import { vectorOf } from "../../columns/values.ts";
import { INT, STRING } from "../../plan/types/data-type.ts";
import type { ReadOutcome, ReadReport, ReadRequest } from "../../protocol/files.ts";
import { type ReadNote, reportedNotes } from "../../protocol/notes.ts";
import type { LoadedFiles, LoadedSource } from "../../protocol/sources.ts";
import { type StoredTable, storedTable } from "../../protocol/stored-table.ts";
import type { Task } from "../../protocol/task.ts";
import { advance, type BadRow, changedBy } from "../file-content.ts";
import { remembering } from "../parts.ts";
import type { FetchRanges } from "../ranged-file.ts";
import { listed, type Members, membersOf, membersOfEach } from "./members.ts";
import { type MemberContent, openMember, readMember } from "./read-member.ts";

export interface Reading {
  readonly table: StoredTable;
  readonly badRows: StoredTable | null;
  readonly outcome: ReadOutcome;
}

const BAD_ROW_FIELDS = [
  { name: "line", type: INT },
  { name: "reason", type: STRING },
  { name: "raw", type: STRING },
  { name: "file", type: STRING },
] as const;

function badRowsTable(rows: readonly BadRow[]): StoredTable | null {
  const fields = BAD_ROW_FIELDS.filter(({ name }) => rows[0]?.[name] !== undefined);
  const vectors = fields.map(({ name, type }) =>
    vectorOf(
      type,
      rows.map((row) => row[name] ?? null),
    ),
  );
  return rows.length === 0 ? null : storedTable({ fields, vectors, rowCount: rows.length });
}

function sourceNotes({ passedOver, entries }: Members, { entry }: ReadRequest): ReadNote[] {
  const notes: ReadNote[] = [];
  if (passedOver.length > 0) {
    const text = `Going by their names, these files were not taken for part of the table: ${listed(passedOver)}.`;
    notes.push({ kind: "filesChosen", text, ...(entries && changedBy("entry")) });
  }
  if (entry !== undefined && !entries) {
    const text = "The option `entry` applies only to a zip archive and was not used.";
    notes.push({ kind: "unusedOption", text });
  }
  return notes;
}

async function contentOf(
  { members }: Members,
  isSeveral: boolean,
  request: ReadRequest,
  task: Task,
): Promise<MemberContent> {
  const [member] = members;
  if (isSeveral || members.length > 1 || member.folders?.length || request.fileNameColumn) {
    return (await import("../many/index.ts")).readMany(members, request, task);
  }
  return readMember(member, await openMember(member, task), request, task);
}

export async function readSources(
  sources: LoadedSource | LoadedFiles,
  request: ReadRequest,
  task: Task,
  fetchRanges: FetchRanges | undefined,
): Promise<Reading> {
  await advance(task, "Opening the file", 0);
  const isSeveral = "files" in sources;
  const access = { request, task, fetchRanges };
  const found = await (isSeveral
    ? membersOfEach(sources.files, access)
    : membersOf(sources, access));
  const passedOver = [...(isSeveral ? sources.passedOver : []), ...found.passedOver];
  const content = await contentOf(found, isSeveral, request, task);
  const { table, format, sheets, badRows: rejected = [] } = content;
  const { members, entries } = found;
  const { entry, fileNameColumn } = request;
  const { name } = sources;
  const { fields, rowCount } = table;
  const report: ReadReport = {
    name,
    format,
    options: {
      ...content.options,
      ...(entries && entry && { entry }),
      ...(fileNameColumn && { fileNameColumn }),
    },
    ...reportedNotes([...sourceNotes({ ...found, passedOver }, request), ...content.notes]),
    rowCount,
    badRowCount: rejected.length,
    ...(sheets && { sheets }),
    ...((isSeveral || entries) && { files: members.map((member) => member.name) }),
    ...(entries && { entries }),
  };
  await advance(task, "Done", 1);
  const badRows = badRowsTable(rejected);
  const outcome = { name, fields, rowCount, badRowFields: badRows?.fields, report };
  return { table: remembering(table), badRows, outcome };
}
