/** The entries of a zip that are meant. */
import type { SashframeError } from "../../plan/errors.ts";
import {
  type ChosenFiles,
  checkIsPlainFolder,
  globMatcher,
  isHidden,
  tablesAmong,
  tablesMatched,
} from "../../protocol/choosing-files.ts";
import type { ReadRequest } from "../../protocol/files.ts";
import { foldersIn } from "../../protocol/paths.ts";
import type { Task } from "../../protocol/task.ts";
import { type Archive, openArchive } from "../compression/zip.ts";
import { counted, decoding, optionWouldSettle } from "../file-content.ts";
import { type Access, listed, type Member, type Members, membersOfEach } from "./members.ts";
import { unsupportedFile } from "./other-formats.ts";

function checkIsNoDocument(archive: Archive): void {
  if (archive.has("mimetype")) {
    throw unsupportedFile("an OpenDocument file", "Save it as .xlsx or CSV");
  }
  if (archive.has("xl/workbook.bin")) {
    throw unsupportedFile("a binary Excel workbook (.xlsb)", "Save it as .xlsx or CSV");
  }
  if (archive.has("Index/Document.iwa")) {
    throw unsupportedFile("a document of Apple's Numbers", "Export it as .xlsx or CSV");
  }
}

function entryError(problem: string, advice: string, choices: readonly string[]): SashframeError {
  return optionWouldSettle("INVALID_FILE", problem, advice, { option: "entry", choices });
}

/** A name that an entry has is never taken for a glob. */
function entriesNamed(name: string, entries: readonly string[], request: ReadRequest): ChosenFiles {
  if (entries.includes(name)) {
    return { tables: [name], passedOver: [] };
  }
  const matcher = globMatcher(name);
  const matched = entries.filter((entry) => matcher.test(entry));
  checkIsPlainFolder(name.includes(".") ? [] : matched.flatMap((entry) => entry.split("/")));
  const shown = matched.filter((entry) => !entry.split("/").some(isHidden));
  const chosen = tablesMatched(name, shown, request.format);
  if (chosen.tables.length === 0) {
    const problem = `The zip archive has no table called ${name}. It holds ${listed(entries)}.`;
    throw entryError(problem, "Pass one of those as `entry`.", entries);
  }
  return chosen;
}

function entriesMeant(entries: readonly string[], request: ReadRequest): ChosenFiles {
  if (request.entry !== undefined) {
    const chosen = [request.entry].flat().map((name) => entriesNamed(name, entries, request));
    return {
      tables: [...new Set(chosen.flatMap(({ tables }) => tables))],
      passedOver: chosen.flatMap(({ passedOver }) => passedOver),
    };
  }
  const chosen =
    entries.length === 1
      ? { tables: entries, passedOver: [] }
      : tablesAmong(entries, request.format);
  if (chosen.tables.length !== 1) {
    throw entryError(
      `The file is a zip archive of ${counted(entries.length, "file")}: ${listed(entries) || "it is empty"}.`,
      'Name one with the option `entry`, or pass `entry: "**"` to read its tables as one.',
      chosen.tables.length > 0 ? chosen.tables : entries,
    );
  }
  return chosen;
}

/**
 * Undefined for a workbook. `above` are the folders that the zip is in. It may hold zips of a table each, but
 * no deeper, since an archive can be made to hold itself.
 */
export async function membersOfZip(
  bytes: Uint8Array,
  above: readonly string[],
  access: Access,
  isInZip: boolean,
): Promise<Members | undefined> {
  const { request, task } = access;
  const archive = await decoding("Excel or zip", () => openArchive(bytes));
  checkIsNoDocument(archive);
  if (archive.has("[Content_Types].xml")) {
    return undefined;
  }
  const entries = [...archive.keys()].filter((path) => !/(^|\/)(\.|__MACOSX)/.test(path)).sort();
  const { tables, passedOver } = entriesMeant(entries, request);
  const isNamedAlone = request.entry === undefined || request.entry === tables[0];
  const members: Member[] = [];
  for (const name of tables) {
    const folders = [...above, ...(isNamedAlone ? [] : foldersIn(name))];
    const open = (own: Task): Promise<Uint8Array> =>
      decoding("zip", () => archive.get(name)?.(own) as Promise<Uint8Array>);
    if (/\.zip$/i.test(name) && !isInZip) {
      const inner = { name, folders, content: (await open(task)) as Uint8Array<ArrayBuffer> };
      const unnamed = { ...access, request: { ...request, entry: undefined } };
      members.push(...(await membersOfEach([inner], unnamed, true)).members);
    } else {
      members.push({ name, folders, open });
    }
  }
  return { members, passedOver, entries };
}
