/** The program and the result that go into an answer in Markdown. They always belong together. */
import { readCells, sqlForSelection, withWindowFrame } from "sashframe/tooling";
import { typescriptFor } from "../builder/operator.ts";
import type { Program } from "../runner/index.ts";
import type { ProgramRecord } from "../store/records.ts";
import type { Workspace } from "../store/workspace.ts";
import type { ResultExcerpt } from "./markdown.ts";

const EXCERPT = { row: 0, rowCount: 20, column: 0, columnCount: 20 };
const LONGEST_CELL = 80;

export interface Answer {
  readonly program: Program;
  /** Missing where the program has not run as it now stands. */
  readonly result?: ResultExcerpt;
}

function programIn({ language, form, ...texts }: ProgramRecord): Program {
  return form
    ? { language: "typescript", code: typescriptFor(form) }
    : { language, code: texts[language] };
}

/** A frame that is being tried is written into the answer's code, though not into the user's. */
export async function answerOf(workspace: Workspace, signal: AbortSignal): Promise<Answer> {
  const { programs, results } = workspace;
  const current = programs.current.value;
  const shown = results.frames.value[Number(results.shown.value)]?.frame;
  const isAsRun = current.form || current[current.language] === results.code;
  if (!shown || !isAsRun || results.areStale.value) {
    return { program: programIn(current) };
  }
  const trial = results.mark.value?.trial;
  const changes = trial && (await import("../source/apply-frame.ts")).withTrial(workspace, trial);
  const program = programIn({ ...current, ...changes });
  const { part } = results;
  const end = part && part.end + program.code.length - results.code.length;
  const selected = part && end && sqlForSelection(program.code, { start: part.start, end });

  const frame = trial ? withWindowFrame(trial.window, trial.frame) : shown;
  const result = {
    columns: frame.dtypes.slice(0, EXCERPT.columnCount),
    rows: await readCells(frame, EXCERPT, { signal, maxLength: LONGEST_CELL }),
    rowCount: await frame.count({ signal }),
    columnCount: frame.columns.length,
  };
  const code = selected ? selected.replace(/\n\s*\n/g, "\n\n") : program.code;
  return { program: { ...program, code }, result };
}
