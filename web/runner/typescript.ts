/** Runs a TypeScript program in the sandbox, and answers what it asks of the page. */
import { exportFrame, importFrame, loadExtras, openPort } from "sashframe/tooling";
import { withOverPlaces } from "../source/over-places.ts";
import { compile } from "./compile.ts";
import { type ErrorOutput, errorOutput, MAX_LOG_LENGTH } from "./output.ts";
import { performRequest } from "./requests.ts";
import { type Reporter, type RunOptions, whenAborted } from "./run.ts";
import { answerCalls } from "./sandbox/calls.ts";
import { startSandboxedWorker } from "./sandbox/frame.ts";
import { sandboxModules } from "./sandbox/modules.ts";
import type { Host } from "./sandbox/protocol.ts";

/** Rebuilds an error from the sandbox out of plain parts. */
function checkedError({ message, code, line }: ErrorOutput): ErrorOutput {
  return {
    kind: "error",
    message: String(message).slice(0, MAX_LOG_LENGTH),
    code: typeof code === "string" ? code : undefined,
    line: Number.isInteger(line) ? line : undefined,
  };
}

/** Counts an error's line from the end of the preamble's opening. */
function placedAfter(opening: string, error: ErrorOutput): ErrorOutput {
  const line = error.line && error.line - (opening.split("\n").length - 1);
  return line === undefined || line > 0
    ? { ...error, line }
    : { ...error, line: undefined, message: `In an earlier example: ${error.message}` };
}

function createHost(code: string, options: RunOptions, reporter: Reporter): Omit<Host, "finish"> {
  const { session, signal, settings } = options;
  const tables = [...options.tables].map(([name, frame]) => ({ name, frame: exportFrame(frame) }));
  return {
    program: () => ({ code, tables, settings }),
    openPort() {
      const { port, close } = openPort(session);
      whenAborted(signal, close);
      return port;
    },
    async show(portable) {
      try {
        await reporter.show(importFrame(reporter.session, portable));
        return undefined;
      } catch (thrown) {
        return errorOutput(thrown);
      }
    },
    log(level, text) {
      reporter.log(level === "warning" || level === "error" ? level : "info", String(text));
    },
    fetch: (request) => performRequest(request, options, signal),
    modules: sandboxModules,
  };
}

/** Resolves when the program has nothing left to do, or at its first uncaught error. */
export async function runTypeScript(
  source: string,
  options: RunOptions,
  reporter: Reporter,
): Promise<void> {
  const { opening = "", ending = "" } = options.preamble ?? {};
  const whole = opening + withOverPlaces(source) + ending;
  // The page prints the plans that the program builds, whichever functions they call.
  const [compiled] = await Promise.all([compile(whole), loadExtras()]);
  return new Promise((resolve, reject) => {
    let hasFailed = false;
    function finish(error?: ErrorOutput): void {
      if (error && !hasFailed) {
        hasFailed = true;
        reporter.emit(placedAfter(opening, checkedError(error)));
      }
      resolve();
    }

    if (typeof compiled !== "string") {
      finish(compiled);
      return;
    }
    const host: Host = { ...createHost(compiled, options, reporter), finish };
    startSandboxedWorker(options.signal, (reason) => {
      finish({ kind: "error", message: `The program's worker failed. ${reason}` });
    }).then((port) => answerCalls(port, host), reject);
  });
}
