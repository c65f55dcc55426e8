/** Writes a frame that was tried into the user's own program, and runs it. */
import { countTwins } from "sashframe/tooling";
import { edited, followed } from "../components/text-edit.ts";
import { counted } from "../components/wording.ts";
import { notify } from "../store/notices.ts";
import type { ProgramParts } from "../store/programs.ts";
import type { Workspace } from "../store/workspace.ts";
import type { Trial } from "../views/index.ts";
import { operatorFrame } from "./operator-window.ts";

/** The program's text or form with the tried frame in it. Throws, with the way out, where it cannot be put there. */
export function withTrial(
  { programs, results }: Workspace,
  { source, frame }: Trial,
): ProgramParts {
  const program = programs.current.value;
  if (program.form) {
    return { form: { ...program.form, ...operatorFrame(frame) } };
  }
  if (!source) {
    throw new Error(
      "The program puts this window together as it runs, so there is no one place to change. Copy the code from the inspector.",
    );
  }
  const code = program[program.language];
  const edits = followed(source.reframe(frame), results.code, code);
  if (!edits || !followed(source.places, results.code, code)) {
    throw new Error("The program has changed since it ran. Run it, and try the frame again.");
  }
  return { [program.language]: edited(code, edits) };
}

export function applyTrial(workspace: Workspace, trial: Trial): void {
  const { programs, results } = workspace;
  const changes = withTrial(workspace, trial);
  const before = programs.current.value;
  const { part } = results;
  const growth = (changes.sql ?? before.sql).length - before.sql.length;
  const isAsRun = before.sql === results.code;
  programs.edit(changes);
  workspace.run(part && isAsRun ? { start: part.start, end: part.end + growth } : undefined);

  /** Takes back this edit alone, and only while the text is as it left it. */
  function undo(): void {
    const { id, language, form } = before;
    const now = programs.current.value;
    const field = form ? "form" : language;
    if (now.id === id && JSON.stringify(now[field]) === JSON.stringify(changes[field])) {
      programs.edit({ [field]: before[field] });
      workspace.run();
    }
  }

  const twins = countTwins(trial.window);
  const others =
    twins > 0 ? ` The same words make ${counted(twins, "more call")}, changed too.` : "";
  const text = `The frame is now in your program.${others}`;
  notify({ tone: "info", text, action: { label: "Undo", run: undo } });
}
