/**
 * Sessions on a real worker thread, so that no test passes by sharing memory or module state with the
 * engine. One thread serves them all, each through a port of its own.
 */
import * as threads from "node:worker_threads";
import { inProcessSession, sessionOn } from "../../scripts/in-process-session.ts";
import { portChannel } from "../../src/client/channel.ts";
import { spawnInNode } from "../../src/client/workers.ts";

/** Set by scripts/test-worker.ts. Commands that run outside Vitest have the engine in their own thread. */
const { TEST_WORKER } = process.env;
const QUIET = { onWarning: () => undefined };

export const session = await (TEST_WORKER
  ? sessionOn(spawnInNode(threads, new URL(TEST_WORKER)), QUIET)
  : inProcessSession(QUIET));

export function newSession(settings = {}) {
  const { port } = session.context.backend.openPort();
  return sessionOn(portChannel(port), { ...QUIET, ...settings });
}
