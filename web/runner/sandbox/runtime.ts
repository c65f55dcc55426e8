/** Runs one program in the sandbox's worker, with the library in reach. */

import type { DataFrame, Session, SessionOptions } from "sashframe";
import {
  exportFrame,
  importFrame,
  type JoinOptions,
  joinSession,
  library,
  loadExtras,
} from "sashframe/tooling";
import { errorOutput, MAX_FRAMES } from "../output.ts";
import {
  clearTimers,
  lineOf,
  PROGRAM_NAME,
  track,
  trackMethods,
  trackTimers,
  whenIdle,
} from "./activity.ts";
import { callThrough, type Remote } from "./calls.ts";
import { formatArguments } from "./format.ts";
import { replaceConsole, replaceFetch } from "./globals.ts";
import type { SandboxModule } from "./modules.ts";
import { notePlaces } from "./places.ts";
import type { Host, NamedFrame } from "./protocol.ts";

type Program = (require: (name: string) => unknown, exports: object) => Promise<void>;

// biome-ignore lint/security/noGlobalEval: running a stranger's code is what the sandbox is for.
const evaluate = globalThis.eval;

/** An uncaught error ends the program, as it does in Node. */
function fail(host: Remote<Host>, thrown: unknown, fallbackLine?: number): void {
  clearTimers();
  const { message, code } = errorOutput(thrown);
  const text = code ? message : formatArguments([thrown]);
  host.finish({ kind: "error", message: text, code, line: lineOf(thrown) ?? fallbackLine });
}

function reportFailures(host: Remote<Host>): void {
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    fail(host, event.reason);
  });
  addEventListener("error", (event) => {
    event.preventDefault();
    // A syntax error has no stack, but its event has the line.
    const line = event.error instanceof SyntaxError ? event.lineno : undefined;
    fail(host, event.error, line);
  });
}

/** Gives the program's `createSession`: each session joins the page's engine and has the tables. */
function sessionMaker(
  host: Remote<Host>,
  tables: readonly NamedFrame[],
  usual: JoinOptions,
): (options?: SessionOptions) => Promise<Session> {
  let shown = 0;

  async function onShow(frame: DataFrame): Promise<void> {
    const error = shown++ <= MAX_FRAMES ? await host.show(exportFrame(frame)) : undefined;
    if (error) {
      throw new library.SashframeError(error.code ?? "INTERNAL", error.message);
    }
  }

  async function open(options?: SessionOptions): Promise<Session> {
    const session = await joinSession(await host.openPort(), { ...usual, ...options, onShow });
    for (const { name, frame } of tables) {
      importFrame(session, frame).createOrReplaceTempView(name);
    }
    // The results are read after the program has ended, so it is the page that closes the session.
    session.close = async () => {};
    return session;
  }

  return (options) => track(open(options));
}

/** The code starts on the wrapper's first line, so that its line numbers stay true. */
function execute(code: string, modules: ReadonlyMap<string, unknown>): void {
  const program: Program = evaluate(
    `(async function (require, exports) {${code}\n})\n//# sourceURL=${PROGRAM_NAME}`,
  );
  const require = (name: string): unknown => {
    if (!modules.has(name)) {
      throw new Error(`Cannot import "${name}" here, only "sashframe" and "apache-arrow".`);
    }
    return modules.get(name);
  };
  track(program(require, {}));
}

/** Called by bootstrap.js. */
export async function start(
  port: MessagePort,
  importModules: (modules: SandboxModule[]) => Promise<unknown>,
): Promise<void> {
  const host = callThrough<Host>(port);
  const importLazily = async (name: string) => importModules(await host.modules(name));
  Error.stackTraceLimit = 100;
  reportFailures(host);
  const { code, tables, settings } = await host.program();
  Object.assign(globalThis, { importLazily });
  await loadExtras();
  const sqlWriter = code.includes("toSql") ? await import("./sql-writer.ts") : undefined;
  const createSession = sessionMaker(host, tables, {
    ...settings,
    writeSql: sqlWriter?.sparkSqlOf,
  });
  const session = await createSession();
  Object.assign(globalThis, { session });
  const modules = new Map<string, unknown>();
  modules.set("sashframe", { ...library, createSession });
  if (code.includes("apache-arrow")) {
    modules.set("apache-arrow", await import("apache-arrow"));
  }
  replaceConsole(host);
  replaceFetch(host);
  trackTimers();
  notePlaces(library.lit(0));
  const frame = session.range(0);
  for (const instance of [frame, frame.write, session.read]) {
    trackMethods(instance);
  }
  whenIdle(() => host.finish());
  // Outside this promise, a syntax error arrives as an error event.
  queueMicrotask(() => execute(code, modules));
}
