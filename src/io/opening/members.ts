/** The files that make up a table: a source itself or, for a zip, the entries that are meant. */
import { messageOf, SashframeError } from "../../plan/errors.ts";
import type { ReadRequest } from "../../protocol/files.ts";
import type { LoadedSource } from "../../protocol/sources.ts";
import type { Task } from "../../protocol/task.ts";
import { hasMark } from "../byte-builder.ts";
import { ZIP_MARK } from "../formats.ts";
import { type FetchRanges, fileWithCaller, type RangedFile } from "../ranged-file.ts";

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

export async function membersOf(
  { content, ...source }: LoadedSource,
  access: Access,
  isInZip = false,
): Promise<Members> {
  const itself = (open: Member["open"]): Members => ({
    members: [{ ...source, open }],
    passedOver: [],
  });
  if ("handle" in content) {
    return itself(async () => fileWithCaller(content, access.fetchRanges as FetchRanges));
  }
  if (!hasMark(await bytesOf(content.slice(0, ZIP_MARK.length)), ZIP_MARK)) {
    return itself(() => bytesOf(content));
  }
  const bytes = await bytesOf(content);
  const { membersOfZip } = await import("./zip-entries.ts");
  return (
    (await membersOfZip(bytes, source.folders ?? [], access, isInZip)) ?? itself(async () => bytes)
  );
}
