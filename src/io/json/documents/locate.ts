/** Works out how to read the rows of a JSON document: from where, or as which columns. */
import { SashframeError } from "../../../plan/errors.ts";
import type { ReadNote } from "../../../protocol/notes.ts";
import type { Task } from "../../../protocol/task.ts";
import { changedBy, offering, quoted } from "../../file-content.ts";
import type { JsonParser } from "../parser.ts";
import { type Columns, columnsIn, isGrid, memberColumns, namesBeside } from "./object-tables.ts";
import { Outline } from "./outline.ts";
import { findRows, follow } from "./paths.ts";

/** The rows are `columns`, or else those of the array at `start`, or else the values from there on. */
export interface Located {
  readonly start: number;
  readonly columns?: Columns;
  readonly isArray?: boolean;
  /** For rows that are arrays. */
  readonly names?: readonly string[];
  readonly rowsAt?: string;
  readonly notes: readonly ReadNote[];
}

const READ_AS_TABLE: ReadNote = {
  kind: "rowsFound",
  text: "The object was read as a table.",
  ...offering("rowsAt", "", (code) => `With ${code} it is one row.`),
};
/** A position in a path may be that of a row which an outline leaves out. */
const LATER_POSITION = /(^|[.[])[1-9]\d*($|[.[\]])/;

/** `whole` parses the document again with nothing left out, which only a plain list of rows does without. */
async function rowsAtPath(
  outline: Outline,
  path: string,
  whole: () => Promise<Outline>,
): Promise<Omit<Located, "notes">> {
  const sketch = follow(outline.root, path);
  const start = outline.extents.get(sketch.value)?.start;
  const isNamed =
    sketch.parent instanceof Map && isGrid(sketch.value) && namesBeside(sketch.parent);
  if (Array.isArray(sketch.value) && start !== undefined && !isNamed) {
    return { start, isArray: true };
  }
  const { root } = outline.isAbridged ? await whole() : outline;
  const { value, parent, isEachMember } = follow(root, path);
  if (value instanceof Map) {
    return {
      start: start ?? 0,
      columns: (!isEachMember && columnsIn(value)) || memberColumns(value),
    };
  }
  return start === undefined
    ? { start: 0, columns: memberColumns(new Map(value.map((row, at) => [String(at), row]))) }
    : {
        start,
        isArray: true,
        names: parent instanceof Map ? namesBeside(parent)?.names : undefined,
      };
}

/** The parser stands at the file's first value. `given` is the option `rowsAt`. */
export async function locateRows(
  parser: JsonParser,
  given: string | undefined,
  task: Task,
): Promise<Located> {
  const start = parser.position;
  const whole = (): Promise<Outline> => Outline.parse(parser, start, true, task);
  const outline = await Outline.parse(parser, start, LATER_POSITION.test(given ?? ""), task);
  const { root, extents } = outline;
  const isAlone = parser.peek() === undefined;
  if (given && !isAlone) {
    const message = `The file has several values, not one with rows at ${quoted(given)}.`;
    throw new SashframeError("INVALID_ARGUMENT", message, { option: "rowsAt" });
  }
  if (given) {
    return { ...(await rowsAtPath(outline, given, whole)), rowsAt: given, notes: [] };
  }
  if (given === "" || !isAlone || !(root instanceof Map)) {
    return { start, rowsAt: given, notes: [] };
  }
  if (columnsIn(root)) {
    return { ...(await rowsAtPath(outline, "", whole)), notes: [READ_AS_TABLE] };
  }
  const { path, notes } = findRows(root, extents);
  const rowsAt = path?.join(".");
  if (!rowsAt) {
    return { start, notes };
  }
  const note: ReadNote = {
    kind: "rowsFound",
    text: `The rows are those under the key ${quoted(rowsAt)}.`,
    ...changedBy("rowsAt"),
  };
  return { ...(await rowsAtPath(outline, rowsAt, whole)), rowsAt, notes: [note] };
}
