/** Reads each of several files, so that every error names the one at fault. */
import { SashframeError } from "../../plan/errors.ts";
import type { Field } from "../../plan/types/data-type.ts";
import type { DeclaredSchema, ReadRequest } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { changedBy } from "../file-content.ts";
import { inFile, type Member } from "../opening/members.ts";
import { type MemberContent, openMember, readMember } from "../opening/read-member.ts";

export interface ReadFile {
  readonly member: Member;
  /** What it was read with. */
  readonly request: ReadRequest;
  readonly content: MemberContent;
  /** An error for each column that an option names and the file lacks. */
  readonly unknown: readonly SashframeError[];
}

/** What one file may leave open and the others settle, as the cells of one file do for each other. */
const CONVENTIONS = ["dateOrder", "decimalSeparator"] as const;
/** A file this short may be what a writer leaves for a part with no rows. */
const LONGEST_BLANK = 8;

function isBlank(opened: unknown): boolean {
  return (
    opened instanceof Uint8Array &&
    opened.length <= LONGEST_BLANK &&
    new TextDecoder().decode(opened).trim() === ""
  );
}

/** The request with nothing said of one column in one option, or undefined if that is not how to mend `error`. */
function withoutColumn(
  request: ReadRequest,
  { code, details }: SashframeError,
): ReadRequest | undefined {
  const { option = "", column = "" } = details;
  const setting = request[option as keyof ReadRequest];
  if (code !== "UNKNOWN_COLUMN" || typeof setting !== "object") {
    return undefined;
  }
  if (option !== "schema") {
    const others = Object.entries(setting).filter(([name]) => name !== column);
    return column in setting ? { ...request, [option]: Object.fromEntries(others) } : undefined;
  }
  const { fields: all } = setting as DeclaredSchema;
  const fields = all.filter(({ name }) => name !== column);
  return fields.length < all.length
    ? { ...request, schema: { fields, ordered: false } }
    : undefined;
}

/** Undefined for a file with nothing in it. An option may name a column that only other files have. */
function readFile(member: Member, given: ReadRequest, task: Task): Promise<ReadFile | undefined> {
  return inFile(member.name, async () => {
    const opened = await openMember(member, task);
    const unknown: SashframeError[] = [];
    for (let request = given; !isBlank(opened); ) {
      try {
        return {
          member,
          request,
          unknown,
          content: await readMember(member, opened, request, task),
        };
      } catch (thrown) {
        const narrower = thrown instanceof SashframeError && withoutColumn(request, thrown);
        // DDL of which no name is known was meant to rename the columns, and the file has too few or too many.
        if (!narrower || (given.schema?.ordered && narrower.schema?.fields.length === 0)) {
          throw given.schema?.ordered ? (unknown[0] ?? thrown) : thrown;
        }
        unknown.push(thrown);
        request = narrower;
      }
    }
    return undefined;
  });
}

/** Refuses an option that names a column which no file has. */
function checkNamedColumns(files: readonly ReadFile[]): void {
  for (const error of files[0]?.unknown ?? []) {
    if (
      files.every(({ unknown }) =>
        unknown.some(({ details }) => details.column === error.details.column),
      )
    ) {
      throw error;
    }
  }
}

export async function readAgain(
  { member, request }: ReadFile,
  declared: readonly Field[],
  task: Task,
): Promise<ReadFile> {
  const fields = [...(request.schema?.fields ?? []), ...declared];
  return (await readFile(
    member,
    { ...request, schema: { fields, ordered: false } },
    task,
  )) as ReadFile;
}

/** Reads a file that was `ambiguous` by the convention that every other file with such a column follows. */
async function readLikeOthers(
  member: Member,
  request: ReadRequest,
  ambiguous: SashframeError,
  others: readonly ReadFile[],
  task: Task,
): Promise<ReadFile> {
  const option = CONVENTIONS.find((name) => name === ambiguous.details.option);
  const { column = "" } = ambiguous.details;
  const settings = others.map(({ content }) => option && content.options[option]);
  const found = new Set(
    settings.flatMap((each) => (typeof each === "object" ? each[column] : each) ?? []),
  );
  if (!option || found.size !== 1 || request[option] !== undefined) {
    throw ambiguous;
  }
  const file = (await readFile(member, { ...request, [option]: [...found][0] }, task)) as ReadFile;
  const text = `\`${column}\` could be read in two ways, and was read as in the other files.`;
  const note: ReadNote = { kind: "convention", column, text, ...changedBy(option) };
  return { ...file, content: { ...file.content, notes: [...file.content.notes, note] } };
}

export async function readFiles(
  members: readonly Member[],
  request: ReadRequest,
  task: Task,
): Promise<ReadFile[]> {
  const files: (ReadFile | undefined)[] = [];
  const ambiguous = new Map<number, SashframeError>();
  for (const [index, member] of members.entries()) {
    const stage = `Reading file ${index + 1} of ${members.length}`;
    const share: Task = {
      checkpoint: () => task.checkpoint(),
      report: ({ fraction }) =>
        task.report({ stage, fraction: (index + fraction) / members.length }),
    };
    share.report({ stage, fraction: 0 });
    await task.checkpoint();
    try {
      files[index] = await readFile(member, request, share);
    } catch (thrown) {
      if (!(thrown instanceof SashframeError && thrown.code === "AMBIGUOUS_FILE")) {
        throw thrown;
      }
      ambiguous.set(index, thrown);
    }
  }
  const settled = files.filter((file) => file !== undefined);
  for (const [index, error] of ambiguous) {
    files[index] = await readLikeOthers(members[index], request, error, settled, task);
  }
  const read = files.filter((file) => file !== undefined);
  checkNamedColumns(read);
  return read;
}
