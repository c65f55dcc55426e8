/** The files that make up a table: a source itself or, for a zip, the entries that are meant. */
import { messageOf, SashframeError } from "../../plan/errors.ts";
import type { ReadRequest } from "../../protocol/files.ts";
import {
  type ChosenFiles,
  checkIsPlainFolder,
  foldersIn,
  globMatcher,
  isHidden,
  tablesAmong,
  tablesMatched,
} from "../../protocol/paths.ts";
import type { LoadedSource } from "../../protocol/sources.ts";
import type { Task } from "../../protocol/task.ts";
import { hasMark } from "../byte-builder.ts";
import type { Archive } from "../compression/zip.ts";
import { counted, decoding, optionWouldSettle } from "../file-content.ts";
import { ZIP_MARK } from "../formats.ts";
import { type FetchRanges, fileWithCaller, type RangedFile } from "../ranged-file.ts";
import { unsupportedFile } from "./other-formats.ts";

export interface Member extends Omit<LoadedSource, "content"> {
  /** A Parquet file that is read by ranges stays where it is. */
  open(task: Task): Promise<Uint8Array | RangedFile>;
}

export interface Members {
  readonly members: readonly Member[];
  readonly passedOver: readonly string[];
  /** For a zip, all the files in it. */
  readonly entries?: readonly string[];
}

const MOST_LISTED = 8;

/** Some names as a sentence has them. */
export function listed(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Runs `work`, and names the file in any error that comes of it. */
export async function inFile<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    if (!(thrown instanceof SashframeError) || thrown.code === "ABORTED") {
      throw thrown;
    }
    const { code, message, details, problem } = thrown;
    throw new SashframeError(
      code,
      `In ${file}: ${message}`,
      { ...details, file },
      `In ${file}: ${problem}`,
    );
  }
}

async function bytesOf(content: Blob | Uint8Array): Promise<Uint8Array> {
  try {
    return content instanceof Blob ? new Uint8Array(await content.arrayBuffer()) : content;
  } catch (thrown) {
    const message = `The file cannot be read (${messageOf(thrown)}). If it has changed or moved, choose it again.`;
    throw new SashframeError("SOURCE_UNAVAILABLE", message);
  }
}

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

/** What it takes to get at a source's files. */
export interface Access {
  readonly request: ReadRequest;
  readonly task: Task;
  readonly fetchRanges: FetchRanges | undefined;
}

/** The members of several sources. An entry of a zip among them is named after both. */
export async function membersOfEach(
  sources: readonly LoadedSource[],
  access: Access,
  isInZip = false,
): Promise<Members> {
  const found: Members[] = [];
  for (const source of sources) {
    const own = await inFile(source.name, () => membersOf(source, access, isInZip));
    const prefix = own.entries ? `${source.name}/` : "";
    const members = own.members.map((member) => ({ ...member, name: prefix + member.name }));
    found.push({ ...own, members, passedOver: own.passedOver.map((name) => prefix + name) });
  }
  return {
    members: found.flatMap(({ members }) => members),
    passedOver: found.flatMap(({ passedOver }) => passedOver),
    entries: found.find(({ entries }) => entries)?.entries,
  };
}

/** A zip may hold zips, each of one table, but no deeper: an archive can be made to hold itself. */
export async function membersOf(
  { content, ...source }: LoadedSource,
  access: Access,
  isInZip = false,
): Promise<Members> {
  const { request, task, fetchRanges } = access;
  const itself = (open: Member["open"]): Members => ({
    members: [{ ...source, open }],
    passedOver: [],
  });
  if ("handle" in content) {
    return itself(async () => fileWithCaller(content, fetchRanges as FetchRanges));
  }
  if (!hasMark(await bytesOf(content.slice(0, ZIP_MARK.length)), ZIP_MARK)) {
    return itself(() => bytesOf(content));
  }
  const bytes = await bytesOf(content);
  const { openArchive } = await import("../compression/zip.ts");
  const archive = await decoding("Excel or zip", () => openArchive(bytes));
  checkIsNoDocument(archive);
  if (archive.has("[Content_Types].xml")) {
    return itself(async () => bytes);
  }
  const entries = [...archive.keys()].filter((path) => !/(^|\/)(\.|__MACOSX)/.test(path)).sort();
  const { tables, passedOver } = entriesMeant(entries, request);
  const isNamedAlone = request.entry === undefined || request.entry === tables[0];
  const members: Member[] = [];
  for (const name of tables) {
    const folders = [...(source.folders ?? []), ...(isNamedAlone ? [] : foldersIn(name))];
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
