/** Runs a program against a session and a set of tables. It draws nothing. */

import type { DataFrame, Session } from "sashframe";
import { exportFrame, importFrame, joinSession, openPort } from "sashframe/tooling";
import type { Settings } from "../store/settings.ts";
import { errorOutput } from "./output.ts";
import { type Preamble, Reporter, type RunOptions, whenAborted } from "./run.ts";
import { prepareSandbox } from "./sandbox/frame.ts";
import { runSql } from "./sql.ts";

export type { ErrorOutput, FrameOutput, LogOutput, Output } from "./output.ts";
export { errorOutput, messageOf } from "./output.ts";
export type { Preamble, RunOptions };

export type Language = "typescript" | "sql";

export interface Program {
  readonly language: Language;
  readonly code: string;
}

/** Fetches what a run in this language will need, so that it can load beside the engine. */
export function preload(language: Language): void {
  if (language === "typescript") {
    // The run itself reports a failure to load.
    Promise.all([import("./typescript.ts"), prepareSandbox()]).catch(() => {});
  }
}

/** A session with a catalog of its own over `tables`. What it makes is freed when `signal` aborts. */
export async function openCatalog(
  session: Session,
  tables: RunOptions["tables"],
  signal: AbortSignal,
  settings?: Settings,
): Promise<Session> {
  const { port, close } = openPort(session);
  whenAborted(signal, close);
  // Warnings are read from the frames that carry them.
  const joined = await joinSession(port, { ...settings, onWarning: () => {} });
  for (const [name, frame] of tables) {
    importFrame(joined, exportFrame(frame)).createOrReplaceTempView(name);
  }
  return joined;
}

/** Each run has a fresh catalog, so a script that creates tables can be run again. */
async function supervise(
  options: RunOptions,
  work: (reporter: Reporter) => Promise<void>,
): Promise<void> {
  const { session, tables, signal, settings } = options;
  const stopped = new Promise<void>((resolve) => whenAborted(signal, () => resolve()));
  const finished = openCatalog(session, tables, signal, settings)
    .then((own) => work(new Reporter(own, options)))
    .catch((thrown) => signal.aborted || options.onOutput(errorOutput(thrown)));
  await Promise.race([finished, stopped]);
}

/** Resolves when the program has ended or was stopped. A failure is an output, never a rejection. */
export function runProgram({ language, code }: Program, options: RunOptions): Promise<void> {
  if (language === "sql") {
    return supervise(options, async (reporter) => {
      await options.preamble?.runSql(reporter.session, (text) => reporter.log("warning", text));
      return runSql(code, reporter);
    });
  }
  return supervise(options, async (reporter) => {
    const { runTypeScript } = await import("./typescript.ts");
    return runTypeScript(code, options, reporter);
  });
}

/** Runs the page's own code, which makes frames, as if it were a program that showed them. */
export function runFrames(
  make: (session: Session) => DataFrame[],
  options: RunOptions,
): Promise<void> {
  return supervise(options, async (reporter) => {
    for (const frame of make(reporter.session)) {
      for (const warning of frame.warnings) {
        reporter.log("warning", warning);
      }
      await reporter.show(frame);
    }
  });
}
