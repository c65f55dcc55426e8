/** Reads one file, in whichever format it has. */
import type { ReadChoices, ReadFormat, ReadRequest } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { formatOf, unpack } from "../detect-format.ts";
import type { FileContent } from "../file-content.ts";
import { FORMATS } from "../formats.ts";
import type { RangedFile } from "../ranged-file.ts";
import type { Member } from "./members.ts";

export interface MemberContent extends FileContent {
  readonly format: ReadFormat;
  readonly options: ReadChoices;
}

/** These apply to every format, so no reader reports them. */
const GENERAL_OPTIONS = ["format", "badRows", "timeZone", "entry", "fileNameColumn", "lazy"];
const PIECE_BYTES = 1 << 20;
/** Enough to tell that a file is Parquet, which is all that one read by ranges can be. */
const PARQUET_START = Uint8Array.from("PAR1\x15", (character) => character.charCodeAt(0));

/** A reader reports every option that it knows, so those of `read.auto` that it does not were of no use. */
function unusedOptionNotes(
  request: ReadRequest,
  format: ReadFormat,
  { options = {} }: FileContent,
): ReadNote[] {
  return Object.entries(request)
    .filter(([name, value]) => value !== undefined && !(name in options))
    .filter(([name]) => !GENERAL_OPTIONS.includes(name))
    .map(([name]) => ({
      kind: "unusedOption",
      text: `The option \`${name}\` does not apply to the format ${format} and was not used.`,
    }));
}

async function isUtf8(bytes: Uint8Array, task: Task): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    await task.checkpoint();
    try {
      decoder.decode(bytes.subarray(start, start + PIECE_BYTES), {
        stream: start + PIECE_BYTES < bytes.length,
      });
    } catch {
      return false;
    }
  }
  return true;
}

/**
 * The encoding that a server gave, where it is one that exists. Servers put their default on every file, so
 * it does not overrule bytes that are valid UTF-8, nor claim that others are.
 */
async function servedEncoding(
  charset: string,
  bytes: Uint8Array,
  task: Task,
): Promise<string | undefined> {
  let encoding: string;
  try {
    encoding = /^(us-)?ascii$/i.test(charset) ? "utf-8" : new TextDecoder(charset).encoding;
  } catch {
    return undefined;
  }
  const isPassedOver =
    encoding === "utf-8" || (encoding !== "iso-2022-jp" && (await isUtf8(bytes, task)));
  return isPassedOver ? undefined : encoding;
}

async function readOpened(
  opened: Uint8Array | RangedFile,
  charset: string | undefined,
  request: ReadRequest,
  task: Task,
): Promise<[ReadFormat, FileContent]> {
  if (!(opened instanceof Uint8Array)) {
    const format = await formatOf(PARQUET_START, request);
    const { readRangedParquet } = await import("../parquet/read/index.ts");
    return [format, await readRangedParquet(opened, request, task)];
  }
  const format = await formatOf(opened, request);
  const isServedText = charset !== undefined && !FORMATS[format].isSigned;
  const encoding =
    request.encoding ?? (isServedText ? await servedEncoding(charset, opened, task) : undefined);
  const read = await FORMATS[format].reader();
  return [format, await read(opened, { ...request, encoding }, task)];
}

/** The member's bytes with any compression undone, or the file itself if it is read by ranges. */
export async function openMember(member: Member, task: Task): Promise<Uint8Array | RangedFile> {
  const opened = await member.open(task);
  return opened instanceof Uint8Array ? unpack(opened, task) : opened;
}

export async function readMember(
  { charset }: Member,
  opened: Uint8Array | RangedFile,
  request: ReadRequest,
  task: Task,
): Promise<MemberContent> {
  const [format, content] = await readOpened(opened, charset, request, task);
  const chosen = Object.entries(content.options ?? {}).filter(([, value]) => value !== undefined);
  const options: ReadChoices = Object.fromEntries(chosen);
  return {
    ...content,
    format: options.sep === "\t" ? "tsv" : format,
    options,
    notes: [...content.notes, ...unusedOptionNotes(request, format, content)],
  };
}
